import {
  namedFontFiles,
  shippedFontFile,
  systemFontFiles,
  type FontStyle,
} from "@pb2ts/runtime-system";
import type { Font as FontFile } from "fontkit";
import { fontLibrary } from "../platform/libraries.js";
import { reasonOf, warnOnce } from "../platform/warnings.js";

/** One font file, and the widths of its characters. */
export class Typeface {
  readonly file: FontFile;
  readonly #advances = new Map<number, number | undefined>();

  constructor(readonly path: string) {
    const opened = fontLibrary().openSync(path);
    const file = "fonts" in opened ? opened.fonts[0] : opened;
    if (!file) throw new Error("The collection is empty.");
    this.file = file;
  }

  /** The character's width as a part of the font's size, or undefined if it has no glyph. */
  advance(codePoint: number): number | undefined {
    const known = this.#advances.get(codePoint);
    if (known !== undefined || this.#advances.has(codePoint)) return known;
    const advance = this.file.hasGlyphForCodePoint(codePoint)
      ? this.file.glyphForCodePoint(codePoint).advanceWidth / this.file.unitsPerEm
      : undefined;
    this.#advances.set(codePoint, advance);
    return advance;
  }

  /** The width of the box that stands for a character with no glyph. */
  get missingAdvance(): number {
    return this.file.getGlyph(0).advanceWidth / this.file.unitsPerEm;
  }
}

const shipped = {
  sans: new Array<Typeface>(),
  serif: new Array<Typeface>(),
  mono: new Array<Typeface>(),
};
const others = new Map<string, Typeface | undefined>();
let installed: readonly string[] | undefined;

export function shippedTypeface(style: FontStyle): Typeface {
  const index = Number(style.bold) * 2 + Number(style.italic);
  return (shipped[style.family][index] ??= new Typeface(shippedFontFile(style)));
}

/** The first font that has the character, among those of the `fonts` setting and the system's. */
export function fallbackTypeface(codePoint: number): Typeface | undefined {
  return (
    firstWith(codePoint, namedFontFiles()) ??
    firstWith(codePoint, (installed ??= systemFontFiles()))
  );
}

function firstWith(codePoint: number, paths: readonly string[]): Typeface | undefined {
  for (const path of paths) {
    if (!others.has(path)) others.set(path, open(path));
    const typeface = others.get(path);
    if (typeface?.advance(codePoint) !== undefined) return typeface;
  }
  return undefined;
}

function open(path: string): Typeface | undefined {
  try {
    return new Typeface(path);
  } catch (error) {
    warnOnce(`The font ${path} cannot be read: ${reasonOf(error)}`);
    return undefined;
  }
}
