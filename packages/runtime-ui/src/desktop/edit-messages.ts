import type { PowerObject } from "@pb2ts/runtime-core";
import { MultiLineEdit } from "../controls/edits/multi-line-edit.js";
import { SingleLineEdit } from "../controls/edits/single-line-edit.js";
import { editorOf } from "../controls/edits/text-editor.js";

const em = {
  getSel: 0xb0,
  setSel: 0xb1,
  lineScroll: 0xb6,
  scrollCaret: 0xb7,
  getLineCount: 0xba,
  lineIndex: 0xbb,
  limitText: 0xc5,
  lineFromChar: 0xc9,
  setReadOnly: 0xcf,
};

/** The result of one of Windows' EM_ messages, which count from 0. Undefined for any other. */
export function deliverEditMessage(
  target: PowerObject,
  message: number,
  word: number,
  long: number,
): number | undefined {
  if (!(target instanceof SingleLineEdit || target instanceof MultiLineEdit)) return undefined;
  const editor = editorOf(target);
  const lineStarts = editor.lines().map(({ start }) => start);
  const lineAt = (position: number) => editor.lineAt(position);
  switch (message) {
    case em.getSel:
      return (editor.caret << 16) | editor.start;
    case em.setSel:
      if (word < 0) editor.select(editor.caret + 1, 0);
      else if (long < 0) editor.select(word + 1, editor.text.length);
      else editor.select(Math.min(word, long) + 1, Math.abs(long - word));
      return 1;
    case em.lineScroll:
      return target instanceof MultiLineEdit ? Math.sign(target.scroll(long) ?? 0) : 0;
    case em.scrollCaret:
      return 1;
    case em.getLineCount:
      return lineStarts.length;
    case em.lineIndex:
      return lineStarts[word < 0 ? lineAt(editor.caret) : word] ?? -1;
    case em.lineFromChar:
      return lineAt(word < 0 ? editor.start : word);
    case em.limitText:
      target.limit = word;
      return 1;
    case em.setReadOnly:
      target.displayOnly = word !== 0;
      return 1;
    default:
      return undefined;
  }
}
