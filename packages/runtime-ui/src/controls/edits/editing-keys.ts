import type { KeyCode } from "@pb2ts/runtime-core";
import { keyDown } from "../../desktop/keyboard.js";
import { currentHost } from "../../host/current-host.js";
import type { TextEditor } from "./text-editor.js";

/** The keys that move the caret, delete, and use the clipboard. Returns whether it was one. */
export function pressInEditor(editor: TextEditor, key: KeyCode): boolean {
  const [shift, control] = [keyDown("keyshift!"), keyDown("keycontrol!")];
  const is = (letter: KeyCode, other: KeyCode | undefined, held: boolean) =>
    (control && key === letter) || (held && key === other);
  if (is("keyc!", "keyinsert!", control)) editor.copy();
  else if (is("keyx!", "keydelete!", shift)) {
    if (editor.copy() > 0) editor.enter("");
  } else if (is("keyv!", "keyinsert!", shift)) editor.enter(currentHost().clipboard);
  else if (control && key === "keya!") editor.select(1, editor.text.length);
  else if (control && key === "keyz!") {
    if (!editor.readOnly && editor.undo() === 1) editor.changedByUser = true;
  } else if (key === "keyback!" || key === "keydelete!") {
    const to = stepFrom(editor.text, editor.caret, key === "keyback!" ? -1 : 1, control);
    if (editor.selected === "" && !editor.readOnly) editor.moveCaret(to, true);
    if (editor.selected !== "") editor.enter("");
  } else {
    const to = destinationOf(editor, key, shift, control);
    if (to === undefined) return false;
    editor.moveCaret(to, shift);
  }
  return true;
}

function destinationOf(editor: TextEditor, key: KeyCode, shift: boolean, control: boolean) {
  // Breaking a long text into lines is too dear for every key.
  if (!/arrow|home|end/.test(key)) return undefined;
  const { text, moving } = editor;
  const lines = editor.lines();
  const number = editor.lineAt(moving);
  const { start = 0, length = 0 } = lines[number] ?? {};
  switch (key) {
    case "keyleftarrow!":
      return editor.selected && !shift ? editor.start : stepFrom(text, moving, -1, control);
    case "keyrightarrow!":
      return editor.selected && !shift ? editor.caret : stepFrom(text, moving, 1, control);
    case "keyhome!":
      return control ? 0 : start;
    case "keyend!":
      return control ? text.length : start + length;
    case "keyuparrow!":
    case "keydownarrow!": {
      const line = lines[number + (key === "keyuparrow!" ? -1 : 1)];
      return line && line.start + Math.min(moving - start, line.length);
    }
    default:
      return undefined;
  }
}

/** The position one character or one word away. */
function stepFrom(text: string, position: number, direction: 1 | -1, word: boolean): number {
  if (direction > 0) {
    const next = (word ? /^\S*\s*/u : /^(?:\r\n|.)/su).exec(text.slice(position, position + 200));
    return position + (next?.[0].length ?? 0);
  }
  const before = text.slice(Math.max(position - 200, 0), position);
  return position - ((word ? /\S*\s*$/u : /(?:\r\n|.)$/su).exec(before)?.[0].length ?? 0);
}
