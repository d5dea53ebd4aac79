import { readFileSync } from "node:fs";
import type { PDFDocument, PDFImage, PDFPage } from "@cantoo/pdf-lib";
import { failingAs, pdfLib } from "./library.js";
import {
  type Box,
  type ImageItem,
  type Link,
  PDF_CODES,
  type Placed,
  type Size,
  type Watermark,
} from "./messages.js";
import { colorOf, Typesetter } from "./typesetter.js";

const PNG_FIRST_BYTE = 0x89;

/** The size at which something is drawn in a box. A side of 0 sets no limit. */
function fitted(own: Size, box: Size, fit: ImageItem["fit"]): Size {
  if (fit === "entire") return { width: box.width || own.width, height: box.height || own.height };
  const room = Math.min(box.width / own.width || Infinity, box.height / own.height || Infinity);
  const scale = fit === "meet" && room < Infinity ? room : 1;
  return { width: own.width * scale, height: own.height * scale };
}

/** Draws the contents of one document's pages. */
export class Painter {
  readonly typesetter: Typesetter;
  readonly #images = new Map<string, PDFImage>();

  constructor(
    private readonly document: PDFDocument,
    namedFonts: readonly string[],
  ) {
    this.typesetter = new Typesetter(document, namedFonts);
  }

  async place(page: PDFPage, placed: Placed, rightMargin: number): Promise<void> {
    const taken = await this.#draw(page, placed, page.getWidth() - rightMargin - placed.box.x);
    if (placed.link) this.#link(page, taken, placed.link);
  }

  /** In the middle of the page, turned about its own centre. */
  async watermark(page: PDFPage, { item, opacity, degrees, scale }: Watermark): Promise<void> {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const centred = (width: number, height: number) => ({
      x: (page.getWidth() - width * cos + height * sin) / 2,
      y: (page.getHeight() - width * sin - height * cos) / 2,
      rotate: pdfLib.degrees(degrees),
      opacity,
    });
    if (item.kind === "image") {
      const image = await this.#image(item.path);
      const { width, height } = image.scale(scale);
      return page.drawImage(image, { ...centred(width, height), width, height });
    }
    const { font, text } = await this.typesetter.prepare(item);
    const [line, size] = [text.replace(/[\r\n]+/g, " "), item.font.size * scale];
    const place = centred(font.widthOfTextAtSize(line, size), size);
    page.drawText(line, { ...place, font, size, color: colorOf(item.color) });
  }

  async #draw(page: PDFPage, { item, box }: Placed, room: number): Promise<Box> {
    if (item.kind === "text") return this.typesetter.draw(page, item, box, room);
    const at = (size: Size) => ({ ...size, x: box.x, y: page.getHeight() - box.y - size.height });
    if (item.kind === "page") {
      const embedded = await failingAs(PDF_CODES.sourceNotOpened, async () => {
        const source = await pdfLib.PDFDocument.load(readFileSync(item.path));
        return this.document.embedPage(source.getPage(item.index));
      });
      const size = fitted(embedded, box, "meet");
      page.drawPage(embedded, at(size));
      return { ...box, ...size };
    }
    const image = await this.#image(item.path);
    const size = fitted(image, box, item.fit);
    const frame = at(fitted(size, box, "entire"));
    const { pushGraphicsState, rectangle, clip, endPath, popGraphicsState } = pdfLib;
    const edge = rectangle(frame.x, frame.y, frame.width, frame.height);
    page.pushOperators(pushGraphicsState(), edge, clip(), endPath());
    page.drawImage(image, { ...at(size), opacity: item.opacity });
    page.pushOperators(popGraphicsState());
    return { ...box, width: frame.width, height: frame.height };
  }

  async #image(path: string): Promise<PDFImage> {
    const image =
      this.#images.get(path) ??
      (await failingAs(PDF_CODES.imageNotLoaded, () => {
        const bytes = new Uint8Array(readFileSync(path));
        return this.document[bytes[0] === PNG_FIRST_BYTE ? "embedPng" : "embedJpg"](bytes);
      }));
    this.#images.set(path, image);
    return image;
  }

  #link(page: PDFPage, { x, y, width, height }: Box, link: Link): void {
    const { context } = this.document;
    const top = page.getHeight() - y;
    const target = typeof link === "string" ? page : this.document.getPage(link.page);
    const action =
      typeof link === "string"
        ? { S: "URI", URI: pdfLib.PDFHexString.of(Buffer.from(link).toString("hex")) }
        : { S: "GoTo", D: [target.ref, "XYZ", null, target.getHeight() - link.y, null] };
    const annotation = context.obj({
      Type: "Annot",
      Subtype: "Link",
      Rect: [x, top - height, x + width, top],
      Border: [0, 0, 0],
      A: action,
    });
    page.node.addAnnot(context.register(annotation));
  }
}
