import { readFileSync } from "node:fs";
import { PbBlob } from "@pb2ts/runtime-blob";
import {
  isValid,
  type Maybe,
  NotImplementedError,
  type PDFStandard,
  type PowerObject,
  type Ref,
} from "@pb2ts/runtime-core";
import { Bridge } from "../bridge/index.js";
import { attempt } from "../files/attempt.js";
import { outcome } from "../files/file-system.js";
import { nativePath } from "../files/paths.js";
import { readablePath } from "../files/shipped-files.js";
import { saveFile } from "../files/whole-writes.js";
import { missingGlyphsWarning, namedFontFiles } from "../fonts/font-files.js";
import { PDFDocumentBase } from "../generated/PDFDocument.base.js";
import { PDFDocumentProperties } from "../generated/PDFDocumentProperties.js";
import type { PDFModel } from "../generated/PDFModel.js";
import { PDFSecurity } from "../generated/PDFSecurity.js";
import { PDFWatermark } from "../generated/PDFWatermark.js";
import { asPdf } from "./as-pdf.js";
import { PDFAttachment } from "./attachment.js";
import { PDFImage, PDFText } from "./contents.js";
import { describe } from "./describe.js";
import { marginMethods } from "./margins.js";
import { PDF_CODES } from "./messages.js";
import { contents, paper, PDFPage } from "./page.js";
import { Parts } from "./parts.js";

const bridge = new Bridge<typeof import("./pdf.worker.js")>(
  new URL("./pdf.worker.js", import.meta.url),
);

/** A PDF document, made of new pages and pages of other PDF files. */
export class PDFDocument extends PDFDocumentBase {
  override properties: Maybe<PDFDocumentProperties> = new PDFDocumentProperties();
  override security: Maybe<PDFSecurity> = new PDFSecurity();
  override attachment: Maybe<PDFAttachment> = new PDFAttachment();
  override watermark: Maybe<PDFWatermark> = Object.assign(new PDFWatermark(), {
    image: new PDFImage(),
    text: new PDFText(),
  });
  readonly #pages = new Parts<PDFPage>();

  override addPage(page: Maybe<PDFPage>): number {
    return this.#pages.insert(page);
  }

  override insertPage(page: Maybe<PDFPage>, index: number | null): number | null {
    return index === null ? null : this.#pages.insert(page, index);
  }

  override getPage(sought: number | string | null): Maybe<PDFPage> {
    return this.#pages.find(sought) ?? null;
  }

  override getPageCount(): number {
    return this.#pages.all.length;
  }

  override indexOf(sought: Maybe<PDFPage> | string): number {
    return this.#pages.indexOf(sought);
  }

  override removePage(sought: Maybe<PDFPage> | number): number {
    return this.#pages.remove(sought);
  }

  override searchObject(name: string | null): Maybe<PDFModel> {
    const inPages = this.#pages.all.map((page) => page[contents].find(name));
    return this.#pages.find(name) ?? inPages.find(Boolean) ?? null;
  }

  /** Takes a password, the first and last page, and the place for them, each optional. */
  override importPDF(
    source: string | PbBlob | null,
    ...options: (string | number | null | undefined)[]
  ): number | null {
    if (source === null || options.includes(null)) return null;
    const password = options.find((option) => typeof option === "string") ?? "";
    const bytes =
      typeof source === "string"
        ? attempt(undefined, () => readFileSync(readablePath(source)))
        : source.toBytes();
    const range = options.filter((option) => typeof option === "number");
    return bytes ? this.#importPages(bytes, password, range) : PDF_CODES.sourceNotOpened;
  }

  override importDataWindow(source: Maybe<PowerObject>, place?: number | null): number | null {
    return this.#importObject(source, place);
  }

  override importRichTextEdit(source: Maybe<PowerObject>, place?: number | null): number | null {
    return this.#importObject(source, place);
  }

  #importObject(source: Maybe<PowerObject>, place: number | null | undefined): number | null {
    if (place === null) return null;
    const write: unknown = isValid(source) && Reflect.get(source, asPdf);
    if (typeof write !== "function") return PDF_CODES.invalidObject;
    const bytes: unknown = write.call(source);
    return bytes instanceof Uint8Array
      ? this.#importPages(bytes, "", [1, undefined, place])
      : PDF_CODES.general;
  }

  #importPages(bytes: Uint8Array, password: string, range: (number | undefined)[]): number {
    const sizes = bridge.call("pageSizes", bytes, password);
    if (!sizes) return PDF_CODES.sourceNotOpened;
    const count = this.#pages.all.length;
    const [first = 1, last = sizes.length, place = count + 1] = range;
    if (first < 1 || first > sizes.length) return PDF_CODES.invalidStart;
    if (last < first || last > sizes.length) return PDF_CODES.invalidRange;
    if (place < 1 || place > count + 1) return PDF_CODES.invalidIndex;
    sizes.slice(first - 1, last).forEach((size, offset) => {
      const page = new PDFPage();
      page[paper] = { ...size, source: { bytes, password, index: first - 1 + offset } };
      this.#pages.insert(page, place + offset);
    });
    return 1;
  }

  override save(
    target: string | Ref<PbBlob> | null,
    standard: PDFStandard | null = "pdf_none!",
  ): number | null {
    if (target === null || standard === null) return null;
    if (standard !== "pdf_none!") throw new NotImplementedError("Saving as PDF/A");
    const document = describe(this, this.#pages.all);
    const { security } = document;
    if (security && [security.userPassword, ""].includes(security.ownerPassword))
      return PDF_CODES.invalidPassword;
    const result = bridge.call("write", document, namedFontFiles());
    if (typeof result === "number") return result;
    if (result.undrawn !== "")
      process.emitWarning(missingGlyphsWarning(Array.from(result.undrawn), "the PDF"));
    if (typeof target === "string")
      return outcome(() => saveFile(nativePath(target), result.bytes), PDF_CODES.notCreated);
    target.value = PbBlob.from(result.bytes);
    return 1;
  }
}

Object.assign(PDFDocument.prototype, marginMethods);
