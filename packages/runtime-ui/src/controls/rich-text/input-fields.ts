import { isValid, type Location, type PowerObject } from "@pb2ts/runtime-core";
import { engineOf } from "@pb2ts/runtime-datawindow/control";
import type { RichDocument } from "./document.js";
import type { Glyph } from "@pb2ts/runtime-graphics/rich-text";

function fieldName({ inline }: Glyph): string | undefined {
  return inline?.kind === "input" ? inline.name : undefined;
}

function isField(glyph: Glyph, name?: string): boolean {
  const own = fieldName(glyph)?.toLowerCase();
  return own !== undefined && (name === undefined || own === name.toLowerCase());
}

const hasField = ({ glyphs }: RichDocument, name: string) =>
  glyphs.some((glyph) => isField(glyph, name));

function inputFieldCurrentName({ story }: RichDocument): string {
  return (story.end - story.start <= 1 && fieldName(story.at(story.start))) || "";
}

export function scrollToRow(document: RichDocument, row: number): number {
  const count = document.sourceEngine?.rowCount ?? 0;
  if (count === 0) return -1;
  document.row = Math.min(Math.max(row, 1), count);
  return 1;
}

/** @methodsOf RichTextEdit */
export const inputFieldMethods = {
  inputFieldCurrentName,
  scrollToRow,
  scrollNextRow: (document: RichDocument): number => scrollToRow(document, document.row + 1),
  scrollPriorRow: (document: RichDocument): number => scrollToRow(document, document.row - 1),

  inputFieldGetData: (document: RichDocument, name: string): string =>
    hasField(document, name) ? document.dataOf(name) : "",

  inputFieldInsert({ story }: RichDocument, name: string): number {
    if (name === "") return -1;
    story.insertInline({ kind: "input", name });
    return 1;
  },

  /** A field that shows a DataWindow's column changes that column. */
  inputFieldChangeData(document: RichDocument, name: string, data: string): number {
    if (!hasField(document, name)) return -1;
    const dw = document.sourceEngine;
    const column = dw?.model.column(name);
    if (dw && column) {
      const [row, item] = [dw.buffers.primary.at(document.row - 1), column.parse(data)];
      if (!row || item === undefined) return -1;
      dw.buffers.setItem(row, column.index, item);
    } else document.fieldData.set(name.toLowerCase(), data);
    document.noteChange();
    return 1;
  },

  inputFieldDeleteCurrent(document: RichDocument): number {
    const { story } = document;
    if (inputFieldCurrentName(document) === "") return -1;
    story.select(story.start, story.start + 1);
    return story.clear();
  },

  inputFieldLocate({ story }: RichDocument, location: Location, name?: string): string {
    const wanted = (glyph: Glyph, at: number) =>
      isField(glyph, name) &&
      (location === "next!" ? at >= story.end : location !== "prior!" || at < story.start);
    const backwards = location === "last!" || location === "prior!";
    const found = backwards ? story.glyphs.findLastIndex(wanted) : story.glyphs.findIndex(wanted);
    if (found < 0) return "";
    story.select(found, found + 1);
    return fieldName(story.at(found)) ?? "";
  },

  dataSource(document: RichDocument, source: PowerObject | undefined): number {
    if (!isValid(source) || !engineOf(source)) return -1;
    document.source = source;
    document.row = 1;
    return 1;
  },
};
