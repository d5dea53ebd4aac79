import type { Alignment, ParagraphSetting, Spacing, TextStyle } from "@pb2ts/runtime-core";
import type { RichDocument } from "./document.js";
import type { CharacterFormat, ParagraphFormat } from "@pb2ts/runtime-graphics/rich-text";

const styles = {
  "bold!": "bold",
  "italic!": "italic",
  "underlined!": "underline",
  "strikeout!": "strikeout",
} as const;

const distances = {
  "indent!": "indent",
  "leftmargin!": "leftMargin",
  "rightmargin!": "rightMargin",
} as const;

function characters({ story }: RichDocument, change: Partial<CharacterFormat>): number {
  story.formatCharacters(change);
  return 1;
}

function paragraphs({ story }: RichDocument, change: Partial<ParagraphFormat>): number {
  story.formatParagraphs(change);
  return 1;
}

/** @methodsOf RichTextEdit */
export const richFormatMethods = {
  getTextColor: ({ story }: RichDocument): number => story.format.color,
  getTextFontName: ({ story }: RichDocument): string => story.format.font,
  getTextFontSize: ({ story }: RichDocument): number => Math.round(story.format.size),
  getAlignment: ({ story }: RichDocument): Alignment => story.paragraph.alignment,
  getSpacing: ({ story }: RichDocument): Spacing => story.paragraph.spacing,
  setTextColor: (document: RichDocument, color: number): number => characters(document, { color }),
  setTextFontName: (document: RichDocument, font: string): number => characters(document, { font }),
  setTextFontSize: (document: RichDocument, size: number): number => characters(document, { size }),
  setSpacing: (document: RichDocument, spacing: Spacing): number =>
    paragraphs(document, { spacing }),
  setAlignment: (document: RichDocument, alignment: Alignment): number =>
    paragraphs(document, { alignment }),
  getParagraphSetting: ({ story }: RichDocument, setting: ParagraphSetting): number =>
    story.paragraph[distances[setting]],
  setParagraphSetting: (document: RichDocument, setting: ParagraphSetting, value: number): number =>
    paragraphs(document, { [distances[setting]]: value }),

  getTextStyle: ({ story }: RichDocument, style: TextStyle): boolean =>
    style !== "subscript!" && style !== "superscript!" && story.format[styles[style]],

  /** Subscript and superscript, which may come in the middle, are ignored as in PowerBuilder. */
  setTextStyle(
    document: RichDocument,
    bold: boolean,
    underline: boolean,
    ...rest: boolean[]
  ): number {
    const [italic = false, strikeout = false] = rest.slice(-2);
    return characters(document, { bold, underline, italic, strikeout });
  },
};
