import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "../drawing/index.js";
import { PdfWriter } from "../writers/pdf-writer.js";
import { pageText } from "./page-text.js";

/** A job that has been printed. */
export class PrintedJob {
  readonly #pdf: Uint8Array;

  constructor(
    readonly name: string,
    /** The text on each page. Tabs separate the pieces of a line. */
    readonly pages: readonly string[],
    pdf: Uint8Array,
  ) {
    this.#pdf = pdf;
  }

  /** The pages as they look. */
  get pdf(): Uint8Array {
    return this.#pdf;
  }
}

/** Collects the pages of one print job. */
export class PrintSpool {
  readonly #writer: PdfWriter;
  readonly #texts: string[] = [];

  constructor(readonly name: string) {
    this.#writer = new PdfWriter({ title: name });
  }

  get pageCount(): number {
    return this.#texts.length;
  }

  addPage(page: Page): void {
    this.#writer.addPage(page);
    this.#texts.push(pageText(page));
  }

  finish(): PrintedJob {
    return new PrintedJob(this.name, this.#texts, this.#writer.finish());
  }
}

const longestName = 80;

/** A job's name as a file name that every system takes, with no extension. */
export function jobFileName(name: string): string {
  const plain = name
    .replace(/[^\p{L}\p{N}_-]+/gu, " ")
    .slice(0, longestName)
    .trim();
  return /^(|con|prn|aux|nul|com\d|lpt\d)$/i.test(plain) ? `${plain} job`.trim() : plain;
}

/** Writes a job's PDF into a folder, under a name that no file there has. Returns its path. */
export function saveJob(folder: string, name: string, pdf: Uint8Array): string {
  mkdirSync(folder, { recursive: true });
  for (let copy = 1; ; copy++) {
    const file = path.join(folder, `${jobFileName(name)}${copy > 1 ? ` (${copy})` : ""}.pdf`);
    try {
      writeFileSync(file, pdf, { flag: "wx" });
      return file;
    } catch (error) {
      if (!(error instanceof Error && "code" in error && error.code === "EEXIST")) throw error;
    }
  }
}
