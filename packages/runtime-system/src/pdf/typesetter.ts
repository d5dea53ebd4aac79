import type { PDFDocument, PDFFont, PDFPage, RGB } from "@cantoo/pdf-lib";
import type { Font } from "fontkit";
import { shippedFontFile, systemFontFiles, type FontStyle } from "../fonts/font-files.js";
import { fontkit, pdfLib } from "./library.js";
import type { Box, Paragraphs, TextItem } from "./messages.js";

const WHITE = 0xff_ffff;
const LINE_HEIGHT = 1.15;
const ONE_LINE: Paragraphs = {
  alignment: "left",
  lineSpacing: 100,
  firstLineIndent: 0,
  leftIndent: 0,
  rightIndent: 0,
};

export const colorOf = (rgb: number): RGB =>
  pdfLib.rgb((rgb & 255) / 255, ((rgb >> 8) & 255) / 255, ((rgb >> 16) & 255) / 255);

function styleOf({ name, bold, italic }: TextItem["font"]): FontStyle {
  const serif = /times|georgia|garamond|cambria|(?<!sans.)serif/i.test(name);
  return {
    family: serif ? "serif" : /courier|consolas|mono/i.test(name) ? "mono" : "sans",
    bold,
    italic,
  };
}

/** Draws text in embedded subsets of fonts. */
export class Typesetter {
  /** The characters that no font has. */
  readonly undrawn = new Set<string>();
  readonly #opened = new Map<string, Font | undefined>();
  readonly #embedded = new Map<Font, PDFFont>();

  /** `namedFonts` are tried after the shipped font, and before the system's. */
  constructor(
    private readonly document: PDFDocument,
    private readonly namedFonts: readonly string[],
  ) {}

  /** The item's text, and the font that lacks the fewest of its characters. */
  async prepare(item: TextItem): Promise<{ font: PDFFont; text: string }> {
    const text = item.text.replaceAll("\t", "    ");
    const characters = [...new Set(text.replace(/[\r\n]/g, ""))];
    let best: { file: Font; lacking: string[] } | undefined;
    for (const path of this.#candidates(item)) {
      const file = this.#open(path);
      if (!file) continue;
      const lacking = characters.filter(
        (each) => !file.hasGlyphForCodePoint(each.codePointAt(0) ?? 0),
      );
      if (!best || lacking.length < best.lacking.length) best = { file, lacking };
      if (lacking.length === 0) break;
    }
    if (!best) throw new Error("The fonts that come with pb2ts are missing.");
    for (const character of best.lacking) this.undrawn.add(character);
    return { font: await this.#embed(best.file), text };
  }

  *#candidates({ font }: TextItem): Generator<string> {
    yield shippedFontFile(styleOf(font));
    for (const path of this.namedFonts) yield path;
    yield* systemFontFiles();
  }

  #open(path: string): Font | undefined {
    if (!this.#opened.has(path)) {
      try {
        const opened = fontkit.openSync(path);
        this.#opened.set(path, "fonts" in opened ? opened.fonts[0] : opened);
      } catch {
        // The warning about the characters that it should have had names the setting.
        this.#opened.set(path, undefined);
      }
    }
    return this.#opened.get(path);
  }

  async #embed(file: Font): Promise<PDFFont> {
    const known = this.#embedded.get(file);
    if (known) return known;
    // The font is open already, and may be one of a collection.
    this.document.registerFontkit({ create: () => file });
    const font = await this.document.embedFont(new Uint8Array(), { subset: true });
    this.#embedded.set(file, font);
    return font;
  }

  /** Gives the box that the text took. `room` is the width up to the right margin. */
  async draw(page: PDFPage, item: TextItem, box: Box, room: number): Promise<Box> {
    const { font, text } = await this.prepare(item);
    const { size, underline } = item.font;
    const measure = (line: string) => font.widthOfTextAtSize(line, size);
    const layout = item.paragraphs ?? ONE_LINE;
    const paragraphs = text.split(/\r\n|\r|\n/);
    const width = box.width || (item.paragraphs ? room : measure(paragraphs.join(" ")));
    const lines = item.paragraphs
      ? paragraphs.flatMap((paragraph) => wrap(paragraph, width, layout, measure))
      : [{ text: paragraphs.join(" "), indent: 0, spare: 0, last: true }];
    const step = (size * LINE_HEIGHT * layout.lineSpacing) / 100;
    const height = box.height || lines.length * step;
    const top = page.getHeight() - box.y;
    if (item.backColor !== WHITE)
      page.drawRectangle({
        x: box.x,
        y: top - height,
        width,
        height,
        color: colorOf(item.backColor),
      });

    const color = colorOf(item.color);
    lines.forEach((line, index) => {
      const y = top - font.heightAtSize(size, { descender: false }) - index * step;
      const shift = { left: 0, justify: 0, center: line.spare / 2, right: line.spare };
      const start = box.x + line.indent + shift[layout.alignment];
      const spread = layout.alignment === "justify" && !line.last;
      const pieces = spread ? line.text.split(/(?<= )/) : [line.text];
      let [x, end] = [start, start];
      for (const piece of pieces) {
        page.drawText(piece, { x, y, font, size, color });
        end = x + measure(piece);
        x = end + line.spare / (pieces.length - 1);
      }
      if (underline)
        page.drawRectangle({
          x: start,
          y: y - size / 7,
          width: end - start,
          height: size / 18,
          color,
        });
    });
    return { ...box, width, height };
  }
}

interface Line {
  readonly text: string;
  readonly indent: number;
  /** The width that is left over. */
  readonly spare: number;
  readonly last: boolean;
}

function wrap(
  paragraph: string,
  width: number,
  { leftIndent, rightIndent, firstLineIndent }: Paragraphs,
  measure: (text: string) => number,
): Line[] {
  const lines: Line[] = [];
  const lineOf = (words: string, last: boolean): Line => {
    const text = words.trimEnd();
    const indent = leftIndent + (lines.length === 0 ? firstLineIndent : 0);
    return { text, indent, spare: width - indent - rightIndent - measure(text), last };
  };
  let words = "";
  for (const word of paragraph.split(/(?<= )(?! )/)) {
    if (words.trim() !== "" && lineOf(words + word, false).spare < 0) {
      lines.push(lineOf(words, false));
      words = "";
    }
    words += word;
  }
  return [...lines, lineOf(words, true)];
}
