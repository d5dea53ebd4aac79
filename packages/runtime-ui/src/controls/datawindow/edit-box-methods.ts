import { type Engine, richTextForm } from "@pb2ts/runtime-datawindow/control";
import type { TextEditor } from "../edits/text-editor.js";
import { editorOver } from "./edit-box.js";

function editing<Arguments extends unknown[], Result>(
  method: (editor: TextEditor, ...args: Arguments) => Result,
) {
  return (dw: Engine, ...args: Arguments): Result | -1 => {
    const editor = editorOver(dw);
    return editor ? method(editor, ...args) : -1;
  };
}

/** @methodsOf DataWindow */
export const editBoxMethods = {
  canUndo: (dw: Engine): boolean => editorOver(dw)?.canUndo ?? false,
  undo: editing((editor) => editor.undo()),
  clear: editing((editor) => editor.clear()),
  copy: editing((editor) => editor.copy()),
  cut: editing((editor) => editor.cut()),
  paste: editing((editor) => editor.paste()),
  replaceText: editing((editor, text: string) => editor.replaceText(text)),
  selectedLength: editing((editor) => editor.selected.length),
  selectedStart: editing((editor) => editor.start + 1),
  selectedText: (dw: Engine): string => editorOver(dw)?.selected ?? "",

  /** The forms with lines are for the RichText presentation style. */
  selectText(dw: Engine, start: number, length: number, ...toLine: unknown[]): number {
    if (toLine.length > 0) return richTextForm(dw, "SelectText", -1);
    return editorOver(dw)?.select(start, length) ?? -1;
  },

  position: ((dw: Engine, ...fromLine: unknown[]) =>
    fromLine.length > 0
      ? richTextForm(dw, "Position", null)
      : (editorOver(dw)?.start ?? -2) + 1) as {
    (dw: Engine): number;
    (dw: Engine, ...fromLine: unknown[]): null;
  },

  lineCount: editing((editor) => (editor.text === "" ? 0 : editor.lines().length)),
  selectedLine: editing((editor) => editor.lineAt(editor.caret) + 1),

  /** The page keeps the caret in view, so this moves the caret by that many lines. */
  scroll: editing((editor, count: number) => {
    const lines = editor.lines();
    const line = Math.min(Math.max(editor.lineAt(editor.caret) + count, 0), lines.length - 1);
    if (count !== 0) editor.moveCaret(lines[line]?.start ?? 0, false);
    return line + 1;
  }),

  textLine(dw: Engine): string {
    const editor = editorOver(dw);
    const line = editor?.lines()[editor.lineAt(editor.caret)];
    return line ? (editor?.text.slice(line.start, line.start + line.length) ?? "") : "";
  },
};
