import {
  paragraphsOf,
  textOf,
  white,
  type Cell,
  type CharacterFormat,
  type Glyph,
  type ParagraphFormat,
} from "./glyphs.js";
import { escapeRtf } from "./rtf-syntax.js";
import { alignmentWords, spacingTwips, styleWords, toTwips } from "./rtf-words.js";

/** A table that says nothing of its columns is as wide as the text on letter paper, in equal ones. */
const tableTwips = 9360;

/** A whole RTF document. Form fields and text frames become their text. */
export function writeRtf(
  parts: { body: readonly Glyph[]; header?: readonly Glyph[]; footer?: readonly Glyph[] },
  dataOf: (field: string) => string,
): string {
  const writer = new Writer(dataOf);
  const margins = (["header", "footer"] as const).map((band) =>
    parts[band]?.length ? `{\\${band}${writer.paragraphs(parts[band])}}` : "",
  );
  const body = writer.paragraphs(parts.body);
  return `{\\rtf1\\ansi\\uc1${writer.tables()}\r\n${margins.join("")}${body}}`;
}

function numberIn<Value>(table: Value[], value: Value): number {
  return table.includes(value) ? table.indexOf(value) : table.push(value) - 1;
}

class Writer {
  readonly #fonts: string[] = [];
  readonly #colors: number[] = [];

  constructor(private readonly dataOf: (field: string) => string) {}

  /** The fonts and colors of all that has been written. */
  tables(): string {
    const fonts = this.#fonts.map((font, number) => `{\\f${number} ${escapeRtf(font)};}`);
    const colors = this.#colors.map(
      (color) => `\\red${color & 255}\\green${(color >> 8) & 255}\\blue${(color >> 16) & 255};`,
    );
    return `{\\fonttbl${fonts.join("")}}{\\colortbl;${colors.join("")}}`;
  }

  paragraphs(glyphs: readonly Glyph[]): string {
    const paragraphs = paragraphsOf(glyphs);
    const cells = [...new Set(glyphs.map(({ cell }) => cell))].filter((cell) => cell !== undefined);
    const rowAt = (index: number) => {
      const cell = paragraphs[index]?.at(-1)?.cell;
      return cell && `${cell.table} ${cell.row}`;
    };
    return paragraphs
      .map((paragraph, index) => {
        const { character, cell, paragraph: format } = paragraph.at(-1) as Glyph;
        const closed = character === "\n";
        const text = this.#runs(closed ? paragraph.slice(0, -1) : paragraph);
        if (!cell) return `${paragraphWords(format)} ${text}${closed ? "\\par\r\n" : ""}`;
        const row = cells.filter((each) => each.table === cell.table && each.row === cell.row);
        return [
          rowAt(index - 1) === rowAt(index) ? "" : this.#rowWords(row),
          `${paragraphWords(format)}\\intbl ${text}`,
          paragraphs[index + 1]?.at(-1)?.cell === cell ? "\\par" : "\\cell",
          rowAt(index + 1) === rowAt(index) ? "" : "\\row\r\n",
        ].join("");
      })
      .join("");
  }

  #color(color: number): number {
    return numberIn(this.#colors, color) + 1;
  }

  #rowWords(row: readonly Cell[]): string {
    const cells = row.map(({ backColor, borderColor, borderWidth, right }, index) => {
      const border = `\\brdrs\\brdrw${borderWidth}\\brdrcf${this.#color(borderColor)}`;
      const sides = borderWidth > 0 ? ["t", "l", "b", "r"] : [];
      return [
        ...sides.map((side) => `\\clbrdr${side}${border}`),
        backColor === white ? "" : `\\clcbpat${this.#color(backColor)}`,
        `\\cellx${right ?? Math.round((tableTwips * (index + 1)) / row.length)}`,
      ].join("");
    });
    return `\\trowd${cells.join("")}`;
  }

  #runs(glyphs: readonly Glyph[]): string {
    const runs: { words: string; text: string }[] = [];
    for (const glyph of glyphs) {
      const [words, last] = [this.#characterWords(glyph.format), runs.at(-1)];
      if (last?.words === words) last.text += this.#content(glyph);
      else runs.push({ words, text: this.#content(glyph) });
    }
    return runs.map(({ words, text }) => `{${words} ${text}}`).join("");
  }

  #characterWords(format: CharacterFormat): string {
    const styles = styleWords.filter(({ style }) => format[style]).map(({ word }) => `\\${word}`);
    const font = `\\f${numberIn(this.#fonts, format.font)}\\fs${Math.round(format.size * 2)}`;
    return `${font}\\cf${this.#color(format.color)}${styles.join("")}`;
  }

  #content(glyph: Glyph): string {
    const { inline } = glyph;
    if (inline?.kind === "picture") return inline.rtf;
    const text = escapeRtf(textOf([glyph], this.dataOf));
    if (inline?.kind !== "input") return text;
    return `{\\field{\\*\\fldinst MERGEFIELD "${escapeRtf(inline.name)}"}{\\fldrslt ${text}}}`;
  }
}

function paragraphWords(format: ParagraphFormat): string {
  const alignment = alignmentWords.find((each) => each.alignment === format.alignment)?.word;
  const spacing = spacingTwips.find((each) => each.spacing === format.spacing)?.twips;
  const [first, left, right] = [format.indent, format.leftMargin, format.rightMargin].map(toTwips);
  return `\\pard\\${alignment}\\fi${first}\\li${left}\\ri${right}\\sl${spacing}\\slmult1`;
}
