import type { Ref } from "@pb2ts/runtime-core";
import {
  type Control,
  currentColumn,
  type Engine,
  getText,
  objectFor,
  richTextForm,
} from "@pb2ts/runtime-datawindow/control";
import { hiddenState } from "../../objects/hidden-state.js";
import { TextEditor } from "../edits/text-editor.js";

/** The edit control that lies over the current item. The engine holds its text. */
interface EditBox {
  item: string;
  editor: TextEditor | undefined;
}

const boxOf = hiddenState((_dw: Engine): EditBox => ({ item: "", editor: undefined }));

export function isDisplayOnly(control: Control): boolean {
  return control.styleFlag("displayonly") || control.styleFlag("readonly");
}

function newEditor(dw: Engine, control: Control): TextEditor {
  const setting = (name: string) => control.text(`${control.editStyle}.${name}`).toLowerCase();
  const textCase =
    setting("case") === "upper" ? "upper!" : setting("case") === "lower" ? "lower!" : "anycase!";
  const settings = {
    limit: Number(setting("limit")),
    textCase,
    password: control.styleFlag("password"),
  } as const;
  const editor = new TextEditor(settings, () => {
    dw.view.type(editor.text);
    dw.fire("pbm_dwnchanging", dw.view.currentRow, objectFor(dw, control.name), editor.text);
  });
  editor.text = getText(dw);
  if (control.styleFlag("autoselect")) editor.select(1, editor.text.length);
  return editor;
}

/** The editor of the current item; undefined when no column is current. */
export function editorOver(dw: Engine): TextEditor | undefined {
  const column = currentColumn(dw);
  const control = column && dw.model.controlOf(column);
  if (!control) return undefined;
  const [box, item] = [boxOf(dw), `${dw.view.currentRow} ${control.name}`];
  if (box.item !== item || box.editor?.text !== getText(dw)) box.editor = newEditor(dw, control);
  box.item = item;
  return box.editor;
}

const linesOf = (text: string) => text.split("\r\n");
const lineOfCaret = ({ text, caret }: TextEditor) => linesOf(text.slice(0, caret)).length;

function editing<Arguments extends unknown[]>(
  method: (editor: TextEditor, ...args: Arguments) => number | null,
) {
  return (dw: Engine, ...args: Arguments): number | null => {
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
  selectText(dw: Engine, start: number, length: number, toLine?: number): number {
    if (toLine !== undefined) return richTextForm(dw, "SelectText", -1);
    return editorOver(dw)?.select(start, length) ?? -1;
  },

  position(dw: Engine, fromLine?: Ref<number>): number | null {
    return fromLine ? richTextForm(dw, "Position", null) : (editorOver(dw)?.start ?? -2) + 1;
  },

  /** @headless */
  lineCount: editing(({ text }) => (text === "" ? 0 : linesOf(text).length)),
  /** @headless */
  selectedLine: editing(lineOfCaret),
  /** @headless */
  scroll: editing((editor, lines: number) =>
    Math.min(Math.max(1 + lines, 1), linesOf(editor.text).length),
  ),

  /** @headless */
  textLine(dw: Engine): string {
    const editor = editorOver(dw);
    return editor ? (linesOf(editor.text)[lineOfCaret(editor) - 1] ?? "") : "";
  },
};
