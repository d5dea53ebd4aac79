// One paragraph as lines.
import {
  baselineOf,
  colorOf,
  fontOf,
  thousandthsOfAnInch,
  type DisplayItem,
  type Font,
  type Page,
} from "../drawing/index.js";
import { textLines, unbrokenPieces } from "../text/line-breaks.js";
import { textOf, type CharacterFormat, type Glyph, type ParagraphFormat } from "./glyphs.js";
import { figureOf } from "./figures.js";

/** A line of a document. Its items are placed from the line's top and the document's left edge. */
export interface RichLine {
  /** The positions that it shows. `end` is before the paragraph mark, if the line has that. */
  readonly start: number;
  readonly end: number;
  readonly height: number;
  readonly items: readonly DisplayItem[];
  /** The x of each position from `start` to `end`, where a caret would stand. */
  readonly stops: readonly number[];
}

/** A character, or a figure, with its measures. An input field gives one for each of its characters. */
interface Atom {
  readonly position: number;
  readonly character: string;
  readonly format: CharacterFormat;
  readonly font: Font;
  /** What stands in place of a character, with its foot on the baseline. */
  readonly figure?: Page;
  width: number;
}

const spacings = { "spacing1!": 1, "spacing15!": 1.5, "spacing2!": 2 };
const tabWidth = 48;
const pixels = (thousandths: number): number => thousandths * thousandthsOfAnInch.x;

function richFont({ font, size, bold, italic, underline, strikeout }: CharacterFormat): Font {
  const style = { weight: bold ? 700 : 400, italic, underline, strikeThrough: strikeout };
  return fontOf({ face: font, height: -size, ...style });
}

/** `glyphs` end with the paragraph's mark or a page break, and the first is at `start`. */
export function paragraphLines(
  glyphs: readonly Glyph[],
  start: number,
  width: number,
  dataOf: (field: string) => string,
): RichLine[] {
  const mark = glyphs.at(-1);
  if (!mark) return [];
  const { paragraph } = mark;
  const atoms = atomsOf(glyphs.slice(0, -1), start, dataOf);
  const right = width - pixels(paragraph.rightMargin);
  const leftOf = (line: number): number =>
    Math.max(0, pixels(paragraph.leftMargin + (line === 0 ? paragraph.indent : 0)));
  const broken = breakAtoms(atoms, leftOf, right, pixels(paragraph.leftMargin));
  return broken.map((line, n) => {
    const next = broken[n + 1]?.[0];
    const range = {
      start: n === 0 ? start : (line[0]?.position ?? start),
      end: next?.position ?? start + glyphs.length - 1,
    };
    const wrapped = next !== undefined && line.at(-1)?.character !== "\n";
    return placed(
      line,
      range,
      { left: leftOf(n), right, wrapped },
      paragraph,
      richFont(mark.format),
    );
  });
}

function isSameFormat(a: CharacterFormat, b: CharacterFormat): boolean {
  return a === b || (Object.keys(a) as (keyof CharacterFormat)[]).every((key) => a[key] === b[key]);
}

function atomsOf(
  glyphs: readonly Glyph[],
  start: number,
  dataOf: (field: string) => string,
): Atom[] {
  const atoms: Atom[] = [];
  for (let at = 0; at < glyphs.length; at++) {
    const glyph = glyphs[at] as Glyph;
    const { format, inline } = glyph;
    const last = atoms.at(-1);
    const font = last && isSameFormat(last.format, format) ? last.font : richFont(format);
    const shared = { position: start + at, format, font };
    const figure = inline && figureOf(inline, shared.font);
    if (figure) {
      atoms.push({ ...shared, character: glyph.character, figure, width: figure.width });
      continue;
    }
    // The two halves of a surrogate pair are two glyphs.
    const pair = /[\ud800-\udbff]/.test(glyph.character) ? (glyphs[++at]?.character ?? "") : "";
    for (const character of textOf([glyph], dataOf).replace(/\r\n?/g, "\n") + pair) {
      const width = character === "\t" ? 0 : (textLines(character, shared.font)[0]?.width ?? 0);
      atoms.push({ ...shared, character, width });
    }
  }
  return atoms;
}

/** A hanging indent is a tab stop too, which is how lists are made. */
function breakAtoms(
  atoms: readonly Atom[],
  leftOf: (line: number) => number,
  right: number,
  hanging: number,
): Atom[][] {
  const lines: Atom[][] = [];
  let [line, x, next] = [new Array<Atom>(), leftOf(0), 0];
  const endLine = (): void => {
    lines.push(line);
    [line, x] = [[], leftOf(lines.length)];
  };
  const text = atoms.map(({ character }) => character).join("");
  for (const piece of text === "" ? [] : unbrokenPieces(text)) {
    const own = atoms.slice(next, (next += Array.from(piece).length));
    const needed = own.reduce((sum, atom) => sum + (/\s/.test(atom.character) ? 0 : atom.width), 0);
    if (line.length > 0 && x + needed > right) endLine();
    for (const atom of own) {
      if (atom.character === "\t")
        atom.width = x < hanging ? hanging - x : tabWidth - (x % tabWidth);
      if (line.length > 0 && x + atom.width > right && /\S/.test(atom.character)) endLine();
      line.push(atom);
      x += atom.width;
      if (atom.character === "\n") endLine();
    }
  }
  return [...lines, line];
}

const share = { "left!": 0, "justify!": 0, "center!": 0.5, "right!": 1 };

function placed(
  atoms: readonly Atom[],
  { start, end }: { start: number; end: number },
  { left, right, wrapped }: { left: number; right: number; wrapped: boolean },
  { alignment, spacing }: ParagraphFormat,
  emptyFont: Font,
): RichLine {
  const fonts = atoms.length > 0 ? [...new Set(atoms.map(({ font }) => font))] : [emptyFont];
  const tallest = atoms.reduce((most, { figure }) => Math.max(most, figure?.height ?? 0), 0);
  const baseline = fonts.reduce((most, font) => Math.max(most, baselineOf(font)), tallest);
  const descent = fonts.reduce(
    (most, font) => Math.max(most, font.lineHeight - baselineOf(font)),
    0,
  );
  const inked = atoms.slice(0, atoms.findLastIndex(({ character }) => /\S/.test(character)) + 1);
  const room = right - left - inked.reduce((sum, { width }) => sum + width, 0);
  const spare = Number.isFinite(room) ? Math.max(room, 0) : 0;
  const spaces = inked.filter(({ character }) => character === " ").length;
  const stretch = alignment === "justify!" && wrapped && spaces > 0 ? spare / spaces : 0;

  const runs: { atom: Atom; x: number; text: string; width: number; open: boolean }[] = [];
  const stops: number[] = [];
  let x = left + spare * share[alignment];
  for (const atom of atoms) {
    while (stops.length <= atom.position - start) stops.push(x);
    const stretched = atom.character === " " ? stretch : 0;
    const open = !atom.figure && atom.character !== "\t" && stretched === 0;
    const last = runs.at(-1);
    if (last?.open && last.atom.font === atom.font && !atom.figure && atom.character !== "\t")
      Object.assign(last, {
        text: last.text + atom.character,
        width: last.width + atom.width,
        open,
      });
    else runs.push({ atom, x, text: atom.character, width: atom.width, open });
    x += atom.width + stretched;
  }
  while (stops.length <= end - start) stops.push(x);

  const items = runs.flatMap(
    ({ atom: { font, format, figure }, x, text, width }): DisplayItem[] => {
      if (figure) return [{ kind: "group", x, y: baseline - figure.height, items: figure.items }];
      if (text.trim() === "" && !(font.underline && text.startsWith(" "))) return [];
      const box = { x, y: baseline - baselineOf(font), width, height: font.lineHeight };
      const lines = textLines(font.underline ? text.replace("\n", "") : text.trimEnd(), font);
      return [{ kind: "text", ...box, lines, font, color: colorOf(format.color) ?? "#000000" }];
    },
  );
  return { start, end, height: (baseline + descent) * spacings[spacing], items, stops };
}
