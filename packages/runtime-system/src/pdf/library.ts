import { createRequire } from "node:module";
import type * as PdfLib from "@cantoo/pdf-lib";
import type * as Fontkit from "fontkit";

export const fontkit: typeof Fontkit = createRequire(import.meta.url)("fontkit");
export const pdfLib: typeof PdfLib = createRequire(import.meta.url)("@cantoo/pdf-lib");

/** A step that failed, with PDF Builder's code for it. */
export class PdfFailure extends Error {
  constructor(readonly code: number) {
    super(`PDF Builder error ${code}`);
  }
}

export async function failingAs<T>(code: number, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch {
    throw new PdfFailure(code);
  }
}
