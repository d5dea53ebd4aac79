import {
  pointsOfPixels,
  type DisplayList,
  type GroupItem,
  type Page,
  type Picture,
  type PictureItem,
} from "../drawing/index.js";
import { encodePng, pixelsOf } from "../pictures/pixels.js";
import { pdfLibrary } from "../platform/libraries.js";
import { reasonOf, warnOnce } from "../platform/warnings.js";
import { drawShape } from "./pdf-shapes.js";
import { PdfText } from "./pdf-text.js";

export interface PdfOptions {
  readonly title?: string | undefined;
  readonly author?: string | undefined;
  readonly subject?: string | undefined;
  readonly keywords?: string | undefined;
  /** Needed to open the document. */
  readonly userPassword?: string | undefined;
  /** Needed to do what `permissions` does not allow. */
  readonly ownerPassword?: string | undefined;
  readonly permissions?: PDFKit.DocumentPermissions | undefined;
}

declare global {
  namespace PDFKit.Mixins {
    interface PDFImage {
      openImage(source: Buffer): Buffer;
    }
  }
}

/** Writes a PDF page by page, so that a long report never has all its display lists at once. */
export class PdfWriter {
  readonly #document: PDFKit.PDFDocument;
  readonly #text: PdfText;
  /** By a picture's id. pdfkit embeds an opened picture once. */
  readonly #pictures = new Map<string, Buffer>();
  readonly #title: string;
  readonly #chunks: Uint8Array[] = [];

  constructor({ title = "", author, subject, keywords, ...security }: PdfOptions = {}) {
    const described = { Title: title, Author: author, Subject: subject, Keywords: keywords };
    const given = Object.entries(described).filter(([, value]) => value);
    this.#title = title;
    const chunks = this.#chunks;
    // A stream would queue callbacks that keep the whole document until the event loop turns, which
    // a converted program may never let it do.
    class Document extends pdfLibrary() {
      override push(chunk: Uint8Array | null): boolean {
        if (chunk) chunks.push(chunk);
        return true;
      }
    }
    this.#document = new Document({
      // It would keep the glyphs of every distinct word.
      fontLayoutCache: false,
      autoFirstPage: false,
      // Without this, pdfkit reads the metrics of Helvetica.
      font: "",
      pdfVersion: "1.7ext3",
      info: { Creator: "pb2ts", ...Object.fromEntries(given) },
      ...security,
    });
    this.#text = new PdfText(this.#document);
  }

  addPage({ width, height, items }: Page): void {
    this.#document.addPage({ size: [pointsOfPixels(width), pointsOfPixels(height)], margin: 0 });
    this.#document.scale(pointsOfPixels(1)).lineJoin("miter").miterLimit(2);
    this.#draw(items);
  }

  /** The whole file. Readers refuse a PDF with no page, so it then gets a blank one. */
  finish(): Uint8Array {
    const document = this.#document;
    if (!document.page) document.addPage();
    document.end();
    this.#text.warnOfMissingGlyphs(this.#title);
    return Buffer.concat(this.#chunks);
  }

  #draw(items: DisplayList): void {
    for (const item of items) {
      if (item.kind === "text") this.#text.draw(item);
      else if (item.kind === "field") this.#draw(item.items);
      else if (item.kind === "group") this.#group(item);
      else if (item.kind === "picture") this.#picture(item);
      else drawShape(this.#document, item);
    }
  }

  #group({ x, y, clip, scale = 1, stretch = 1, items }: GroupItem): void {
    this.#document.save().translate(x, y);
    if (clip) this.#document.rect(0, 0, clip.width, clip.height).clip();
    if (scale !== 1 || stretch !== 1) this.#document.scale(scale, scale * stretch);
    this.#draw(items);
    this.#document.restore();
  }

  #picture({ picture, x, y, width, height, opacity }: PictureItem): void {
    const opened = width > 0 && height > 0 && this.#opened(picture);
    if (!opened) return;
    this.#document.save();
    if (opacity !== undefined) this.#document.opacity(opacity);
    this.#document.image(opened, x, y, { width, height }).restore();
  }

  #opened(picture: Picture): Buffer | undefined {
    try {
      let opened = this.#pictures.get(picture.id);
      if (!opened) {
        const pixels = pixelsOf(picture);
        opened = this.#document.openImage(Buffer.from(pixels ? encodePng(pixels) : picture.bytes));
        this.#pictures.set(picture.id, opened);
      }
      return opened;
    } catch (error) {
      warnOnce(
        `A picture of ${picture.width} by ${picture.height} is left blank. ${reasonOf(error)}`,
      );
      return undefined;
    }
  }
}

/** A PDF of the pages. Its text can be searched, and its fonts are embedded as subsets. */
export function writePdf(pages: Iterable<Page>, options?: PdfOptions): Uint8Array {
  const writer = new PdfWriter(options);
  for (const page of pages) writer.addPage(page);
  return writer.finish();
}
