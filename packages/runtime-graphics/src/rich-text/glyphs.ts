import type { Alignment, PbDate, Spacing } from "@pb2ts/runtime-core";
import type { Size } from "../drawing/index.js";

export interface CharacterFormat {
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly strikeout: boolean;
  readonly color: number;
  readonly font: string;
  /** In points. */
  readonly size: number;
}

/** Distances are in thousandths of an inch. */
export interface ParagraphFormat {
  readonly alignment: Alignment;
  readonly spacing: Spacing;
  readonly indent: number;
  readonly leftMargin: number;
  readonly rightMargin: number;
}

export const plainCharacters: CharacterFormat = {
  bold: false,
  italic: false,
  underline: false,
  strikeout: false,
  color: 0,
  font: "Arial",
  size: 10,
};

export const plainParagraph: ParagraphFormat = {
  alignment: "left!",
  spacing: "spacing1!",
  indent: 0,
  leftMargin: 0,
  rightMargin: 0,
};

/** Something that takes the place of one character. */
export type Inline =
  | { readonly kind: "input"; readonly name: string }
  | { readonly kind: "picture"; readonly rtf: string }
  | {
      readonly kind: "frame";
      readonly id: number;
      text: string;
      backColor: number;
      readonly twips: Size;
    }
  | FormField;

/** `emptyTwips` is the room that it keeps while it has no text. */
export type FormField = {
  readonly id: number;
  text: string;
  readonly emptyTwips?: number | undefined;
} & (
  | { readonly kind: "text" }
  | { readonly kind: "checkBox"; readonly marks: readonly [checked: string, unchecked: string] }
  | { readonly kind: "comboBox"; items: readonly (string | null)[] }
  | { readonly kind: "date"; date: PbDate; format: string }
);

export interface Cell {
  readonly table: number;
  readonly row: number;
  readonly column: number;
  backColor: number;
  borderColor: number;
  /** In twips, as is `right`. */
  borderWidth: number;
  /** Where the cell ends. Without it, the cells of a row are equally wide. */
  right?: number;
}

export const white = 0xffffff;

export function newCell(table: number, row: number, column: number): Cell {
  return { table, row, column, backColor: white, borderColor: 0, borderWidth: 0 };
}

/**
 * One position in a document. "\n" ends a paragraph and holds its format, and the last "\n" of a
 * table cell ends the cell. "\f" ends a page.
 */
export interface Glyph {
  readonly character: string;
  readonly format: CharacterFormat;
  readonly paragraph: ParagraphFormat;
  readonly inline?: Inline | undefined;
  readonly cell?: Cell | undefined;
}

export const inlineMark = "\uFFFC";

/** Glyphs for some text, each otherwise like the model. */
export function glyphsOf(text: string, model: Omit<Glyph, "character">): Glyph[] {
  return text
    .replace(/\r\n?/g, "\n")
    .split("")
    .map((character) => ({ ...model, character }));
}

/** The text of glyphs, where `inputText` gives that of an input field. */
export function textOf(glyphs: readonly Glyph[], inputText: (name: string) => string): string {
  return glyphs
    .map(({ character, inline }) => {
      if (!inline) return character === "\n" ? "\r\n" : character;
      if (inline.kind === "input") return inputText(inline.name);
      return inline.kind === "picture" ? "" : inline.text;
    })
    .join("");
}

/** Splits glyphs into paragraphs, each with its closing "\n" if it has one. */
export function paragraphsOf(glyphs: readonly Glyph[]): Glyph[][] {
  const paragraphs: Glyph[][] = [];
  for (const [index, glyph] of glyphs.entries()) {
    if (index === 0 || glyphs[index - 1]?.character === "\n") paragraphs.push([]);
    paragraphs.at(-1)?.push(glyph);
  }
  return paragraphs;
}
