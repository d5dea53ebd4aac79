import type { Band, Ref } from "@pb2ts/runtime-core";
import { currentHost } from "../../host/current-host.js";
import type { RichDocument } from "./document.js";
import { textOf, type Glyph } from "@pb2ts/runtime-graphics/rich-text";
import type { Story } from "./story.js";

/** An input field shows as its name in braces. */
const namedText = (glyphs: readonly Glyph[]) => textOf(glyphs, (field) => `{${field}}`);

function placeOf(story: Story, position: number): { line: number; column: number } {
  const lines = story.characters.slice(0, position).split("\n");
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

function lineRange(story: Story, line: number): [start: number, end: number] {
  const lines = story.characters.split("\n");
  const start = lines
    .slice(0, Math.max(line - 1, 0))
    .reduce((sum, { length }) => sum + length + 1, 0);
  return [start, start + (lines[line - 1]?.length ?? 0)];
}

const currentLine = (story: Story) => lineRange(story, placeOf(story, story.start).line);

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

/**
 * Lines end only at line breaks, since there is no width to wrap them at.
 * @methodsOf RichTextEdit
 */
export const richTextMethods = {
  copy,
  findNext,
  selectTextAll,
  clear: ({ story }: RichDocument): number => story.clear(),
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

  /** @headless */
  selectedStart: ({ story }: RichDocument): number => placeOf(story, story.start).column,
  /** @headless */
  selectedLine: ({ story }: RichDocument): number => placeOf(story, story.end).line,
  /** @headless */
  selectedColumn: ({ story }: RichDocument): number => placeOf(story, story.end).column,
  /** @headless */
  lineCount: ({ story }: RichDocument): number => placeOf(story, story.length).line,
  /** @headless */
  lineLength: ({ story }: RichDocument): number => story.glyphs.slice(...currentLine(story)).length,
  /** @headless */
  textLine: ({ story }: RichDocument): string =>
    namedText(story.glyphs.slice(...currentLine(story))),
  /** @headless */
  selectTextLine: ({ story }: RichDocument): number => story.select(...currentLine(story)),
  /** @headless */
  scroll: (): number => 1,

  /**
   * With nothing selected, the end is line 0 and character 0.
   * @headless
   */
  position(
    { story, band }: RichDocument,
    ...[fromLine, fromColumn, toLine, toColumn]: [Ref<number>, Ref<number>, ...Ref<number>[]]
  ): Band {
    const { start, end } = story;
    ({ line: fromLine.value, column: fromColumn.value } = placeOf(story, toLine ? start : end));
    const last = end > start ? placeOf(story, end - 1) : { line: 0, column: 0 };
    if (toLine) toLine.value = last.line;
    if (toColumn) toColumn.value = last.column;
    return band;
  },

  /** @headless */
  selectText(
    document: RichDocument,
    ...[fromLine, fromColumn, toLine, toColumn, band]: [number, number, number, number, Band?]
  ): number {
    document.band = band ?? document.band;
    const { story } = document;
    const offset = (line: number, characters: number) => {
      const [start, end] = lineRange(story, line);
      return Math.min(start + Math.max(characters, 0), end);
    };
    return story.select(
      offset(fromLine, fromColumn - 1),
      toLine > 0 ? offset(toLine, toColumn) : 0,
    );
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
