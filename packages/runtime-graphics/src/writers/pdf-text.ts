import { missingGlyphsWarning } from "@pb2ts/runtime-system";
import type { Font as FontFile, GlyphRun } from "fontkit";
import {
  decorationsOf,
  hexOf,
  overflows,
  placedLines,
  type PlacedLine,
  type TextItem,
} from "../drawing/index.js";
import { warnOnce } from "../platform/warnings.js";
import { textRuns, textWidth } from "../text/measure.js";
import type { Typeface } from "../text/typeface.js";

const shaped = /[\p{M}\u0590-\u109f\u1780-\u17ff\ufb1d-\ufefc]/u;

/** Writes the text of one PDF, and remembers which characters it could not draw. */
export class PdfText {
  readonly #names = new Map<Typeface, string>();
  readonly #missing = new Set<string>();

  constructor(private readonly document: PDFKit.PDFDocument) {}

  draw(item: TextItem): void {
    const { document } = this;
    const clipped = overflows(item);
    if (clipped || item.angle) document.save();
    if (item.angle) document.rotate(-item.angle, { origin: [item.x, item.y] });
    if (clipped) document.rect(item.x, item.y, item.width, item.height).clip();
    document.fillColor(hexOf(item.color));
    for (const line of placedLines(item)) {
      this.#line(item, line);
      for (const { x, y, width, height } of decorationsOf(item, line))
        document.rect(x, y, width, height).fill();
    }
    if (clipped || item.angle) document.restore();
  }

  warnOfMissingGlyphs(title: string): void {
    if (this.#missing.size === 0) return;
    warnOnce(missingGlyphsWarning([...this.#missing], title ? `the PDF "${title}"` : "the PDF"));
  }

  #line({ font }: TextItem, line: PlacedLine): void {
    let { x } = line;
    const words = line.wordSpacing ? line.text.split(/(?<= )/) : [line.text];
    for (const word of words) {
      for (const { text, typeface, rightToLeft } of textRuns(word, font, this.#missing)) {
        // With features, pdfkit lays out the whole run and not word by word from the left.
        const features = rightToLeft ? [] : undefined;
        this.document
          .font(this.#nameOf(typeface), font.size)
          .text(text, x, line.y, { lineBreak: false, baseline: "alphabetic", features });
        x += textWidth(text, font);
      }
      x += line.wordSpacing;
    }
  }

  #nameOf(typeface: Typeface): string {
    let name = this.#names.get(typeface);
    if (name === undefined) {
      this.#names.set(typeface, (name = `typeface ${this.#names.size}`));
      // pdfkit takes an opened font, although its published types do not say so.
      const source: unknown = unkerned(typeface.file);
      this.document.registerFont(name, source as PDFKit.Mixins.PDFFontSource);
    }
    return name;
  }
}

type Layout = Pick<GlyphRun, "glyphs" | "advanceWidth"> & { positions: Record<string, number>[] };

/** The font, placing glyphs as they were measured. Only the scripts that need shaping get it. */
function unkerned(file: FontFile): FontFile {
  const layout = (text: string): Layout | GlyphRun => {
    if (shaped.test(text)) return file.layout(text, { kern: false });
    const glyphs = Array.from(text, (each) => file.glyphForCodePoint(each.codePointAt(0) ?? 0));
    const positions = glyphs.map((glyph) => ({ xAdvance: glyph.advanceWidth }));
    return {
      glyphs,
      positions,
      get advanceWidth() {
        return positions.reduce((sum, { xAdvance }) => sum + xAdvance, 0);
      },
    };
  };
  // pdfkit asks for one glyph, the missing character's, and forgets to scale its width.
  const getGlyph = (id: number): { advanceWidth: number } => ({
    advanceWidth: (file.getGlyph(id).advanceWidth * 1000) / file.unitsPerEm,
  });
  const own: Readonly<Record<PropertyKey, unknown>> = { layout, getGlyph };
  return new Proxy(file, {
    get(target, key): unknown {
      const member: unknown = own[key] ?? Reflect.get(target, key);
      return typeof member === "function" ? member.bind(target) : member;
    },
  });
}
