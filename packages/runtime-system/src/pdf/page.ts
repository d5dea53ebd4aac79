import type { Maybe, PDFPageSize } from "@pb2ts/runtime-core";
import { statsOf } from "../files/file-system.js";
import { readablePath } from "../files/shipped-files.js";
import type { PDFContent } from "../generated/PDFContent.js";
import { PDFPageBase } from "../generated/PDFPage.base.js";
import { PDFImportContent } from "./contents.js";
import { copyOf } from "./copying.js";
import { marginMethods } from "./margins.js";
import { PDF_CODES, type Size, type SourcePage } from "./messages.js";
import { Parts } from "./parts.js";

const SIZES: Readonly<Record<PDFPageSize, Size>> = {
  "pdfpage_a1!": { width: 1684, height: 2380 },
  "pdfpage_a2!": { width: 1190, height: 1684 },
  "pdfpage_a3!": { width: 842, height: 1190 },
  "pdfpage_a4!": { width: 595, height: 842 },
  "pdfpage_legal!": { width: 612, height: 1008 },
  "pdfpage_letter!": { width: 612, height: 792 },
};

export const contents = Symbol("contents");
/** The size, and the imported page that lies under the contents. */
export const paper = Symbol("paper");

/** A page, A4 until it is given another size. */
export class PDFPage extends PDFPageBase {
  readonly [contents] = new Parts<PDFContent>();
  [paper]: Size & { readonly source?: SourcePage } = SIZES["pdfpage_a4!"];

  override addContent(content: Maybe<PDFContent>): number {
    return this[contents].insert(content);
  }

  override getContent(sought: number | string | null): Maybe<PDFContent> {
    return this[contents].find(sought) ?? null;
  }

  override getContentCount(): number {
    return this[contents].all.length;
  }

  override indexOf(sought: Maybe<PDFContent> | string): number {
    return this[contents].indexOf(sought);
  }

  override removeContent(sought: Maybe<PDFContent> | number): number {
    return this[contents].remove(sought);
  }

  override importContent(
    fileName: string | null,
    sourceIndex: number | null,
    ...box: [x: number | null, y: number | null, width: number | null, height: number | null]
  ): number | null {
    if (fileName === null || sourceIndex === null || box.includes(null)) return null;
    if (!statsOf(readablePath(fileName))?.isFile()) return PDF_CODES.sourceNotOpened;
    const [x, y, width, height] = box;
    const properties = { fileName, sourceIndex, x, y, width, height };
    return this[contents].insert(Object.assign(new PDFImportContent(), properties));
  }

  override getWidth(): number {
    return this[paper].width;
  }

  override getHeight(): number {
    return this[paper].height;
  }

  override setWidth(width: number | null): void {
    if (width !== null) this[paper] = { ...this[paper], width };
  }

  override setHeight(height: number | null): void {
    if (height !== null) this[paper] = { ...this[paper], height };
  }

  override setPageSize(size: number | PDFPageSize | null, height?: number | null): void {
    if (typeof size === "string") this[paper] = { ...this[paper], ...SIZES[size] };
    else if (size && height) this[paper] = { ...this[paper], width: size, height };
  }

  override clone(): PDFPage {
    return copyOfPage(this);
  }
}

Object.assign(PDFPage.prototype, marginMethods);

export function copyOfPage(page: PDFPage): PDFPage {
  const copy = copyOf(page);
  copy[paper] = page[paper];
  for (const content of page[contents].all) copy[contents].insert(copyOf(content));
  return copy;
}
