import type { Band, Ref } from "@pb2ts/runtime-core";
import { currentHost } from "../../host/current-host.js";
import type { RichDocument } from "./document.js";
import { textOf, type Glyph } from "@pb2ts/runtime-graphics/rich-text";
import { scrollTo } from "./viewport.js";

/** An input field shows as its name in braces. */
const namedText = (glyphs: readonly Glyph[]) => textOf(glyphs, (field) => `{${field}}`);

/** A position where a line wraps is on the next line. */
function placeOf(document: RichDocument, position: number): { line: number; column: number } {
  const { lines } = document.shown;
  const index = Math.max(
    lines.findLastIndex(({ start }) => start <= position),
    0,
  );
  return { line: index + 1, column: position - (lines[index]?.start ?? 0) + 1 };
}

function lineRange({ shown, story }: RichDocument, line: number): [start: number, end: number] {
  const { start = story.length, end = start } = shown.lines[Math.max(line - 1, 0)] ?? {};
  return [start, end];
}

const currentLine = (document: RichDocument) =>
  lineRange(document, placeOf(document, document.story.start).line);

function copy({ story }: RichDocument): number {
  if (story.end > story.start) currentHost().clipboard = namedText(story.selected);
  return story.end - story.start;
}

function selectTextAll(document: RichDocument, band = document.band): number {
  document.band = band;
  return document.story.select(0, Infinity);
}

function findBetween({ search, story }: RichDocument, from: number, to: number): number {
  if (!search) return -1;
  const match = [...story.characters.matchAll(search.pattern)]
    .filter(({ index }) => index >= from && index < to)
    .at(search.forward ? 0 : -1);
  return match ? story.select(match.index, match.index + match[0].length) : 0;
}

function findNext(document: RichDocument): number {
  const { start, end } = document.story;
  return document.search?.forward
    ? findBetween(document, end, Infinity)
    : findBetween(document, 0, start);
}

/** @methodsOf RichTextEdit */
export const richTextMethods = {
  copy,
  findNext,
  selectTextAll,
  clear: ({ story }: RichDocument, _clearsGrid?: boolean): number => story.clear(),
  cut: (document: RichDocument): number => (copy(document) > 0 ? document.story.clear() : 0),
  replaceText: ({ story }: RichDocument, text: string): number => story.insertText(text),
  canUndo: ({ story }: RichDocument): boolean => story.canUndo,
  undo: ({ story }: RichDocument): number => (story.undo() ? 1 : -1),
  selectedText: ({ story }: RichDocument): string => namedText(story.selected),
  selectedLength: ({ story }: RichDocument): number => story.end - story.start,

  clearAll(document: RichDocument): number {
    selectTextAll(document);
    return document.story.clear();
  },

  paste({ story }: RichDocument): number {
    const { clipboard } = currentHost();
    return clipboard === "" ? 0 : story.insertText(clipboard);
  },

  selectedStart: (document: RichDocument): number => placeOf(document, document.story.start).column,
  selectedLine: (document: RichDocument): number => placeOf(document, document.story.caret).line,
  selectedColumn: (document: RichDocument): number =>
    placeOf(document, document.story.caret).column,
  lineCount: ({ shown }: RichDocument): number => shown.lines.length,
  lineLength: (document: RichDocument): number =>
    document.story.glyphs.slice(...currentLine(document)).length,
  textLine: (document: RichDocument): string =>
    namedText(document.story.glyphs.slice(...currentLine(document))),
  selectTextLine: (document: RichDocument): number =>
    document.story.select(...currentLine(document)),

  scroll(document: RichDocument, lines: number): number {
    const { shown, scrolled } = document;
    const top = shown.lines.findLastIndex(({ y }) => y <= scrolled.y + 1);
    const y = shown.lines[Math.max(top + lines, 0)]?.y ?? shown.height;
    scrollTo(document, { x: scrolled.x, y });
    return 1;
  },

  /** With nothing selected, the end is line 0 and character 0. */
  position(
    document: RichDocument,
    ...[fromLine, fromColumn, toLine, toColumn]: [Ref<number>, Ref<number>, ...Ref<number>[]]
  ): Band {
    const { start, end, caret } = document.story;
    ({ line: fromLine.value, column: fromColumn.value } = placeOf(
      document,
      toLine ? start : caret,
    ));
    const last = end > start ? placeOf(document, end - 1) : { line: 0, column: 0 };
    if (toLine) toLine.value = last.line;
    if (toColumn) toColumn.value = last.column;
    return document.band;
  },

  /** The insertion point is at the "to" end, which may come first. */
  selectText(
    document: RichDocument,
    ...[fromLine, fromColumn, toLine, toColumn, band]: [number, number, number, number, Band?]
  ): number {
    document.band = band ?? document.band;
    const offset = (line: number, characters: number) => {
      const [start, end] = lineRange(document, line);
      return Math.min(start + Math.max(characters, 0), end);
    };
    const from = offset(fromLine, fromColumn - 1);
    return document.story.select(from, toLine > 0 ? offset(toLine, toColumn) : from);
  },

  /** Fails at the end of a word, or between words. */
  selectTextWord({ story }: RichDocument): number {
    const word = [...story.characters.matchAll(/[\p{L}\p{N}_]+/gu)].find(
      ({ index, 0: { length } }) => index <= story.end && story.end < index + length,
    );
    return word ? story.select(word.index, word.index + word[0].length) : -1;
  },

  /** Selects the match and returns its length, or 0. */
  find(
    document: RichDocument,
    text: string,
    ...[forward, anyCase, wholeWord, fromCursor]: [boolean, boolean, boolean, boolean]
  ): number {
    const literal = text.replace(/\r\n/g, "\n").replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    const source = wholeWord ? `(?<![\\p{L}\\p{N}_])${literal}(?![\\p{L}\\p{N}_])` : literal;
    document.search = { pattern: new RegExp(source, anyCase ? "giu" : "gu"), forward };
    return fromCursor ? findNext(document) : findBetween(document, 0, Infinity);
  },
};
