import type { KeyCode } from "@pb2ts/runtime-core";
import {
  type Control,
  type Engine,
  engineKey,
  enterStop,
  indexAmong,
  isEditable,
  isOnAt,
  listedChoices,
  pickChoice,
  pressKey,
  pressOutsideEditor,
  propertyAt,
  revealRow,
  showsSheets,
  tab,
  toggleCheckBox,
} from "@pb2ts/runtime-datawindow/control";
import { keyDown } from "../../desktop/keyboard.js";
import { mnemonicOf } from "../../objects/looks.js";
import { moveOn } from "../../windows/focus.js";
import { windowOf } from "../../windows/window-state.js";
import { MaskEditor } from "../edits/mask-editor.js";
import type { TextEditor } from "../edits/text-editor.js";
import { pressButton } from "./button-actions.js";
import { columnListOf } from "./column-list.js";
import type { DataWindow } from "./datawindow.js";
import { resetEditor, spin, usersEditor } from "./edit-box.js";
import { currentSpot, editedControl, hasList, spotOn } from "./parts.js";

/** Whether the caret has a line to go to in that direction. */
function hasLineToward(editor: TextEditor, key: KeyCode): boolean {
  const line = editor.lineAt(editor.moving);
  return key === "keyuparrow!"
    ? line > 0
    : key === "keydownarrow!" && line < editor.lines().length - 1;
}

/** The keys that a column's edit style has a use of its own for. */
function pressInColumn(dw: Engine, control: Control, key: KeyCode): boolean {
  if (hasList(control)) return columnListOf(dw).press(key);
  const step = /^key(?:down|right)arrow!/.test(key)
    ? 1
    : /^key(?:up|left)arrow!/.test(key)
      ? -1
      : 0;
  if (control.editStyle === "radiobuttons") {
    const choices = listedChoices(dw);
    const index = indexAmong(dw, choices);
    if (step !== 0)
      pickChoice(dw, index < 0 ? 0 : (index + step + choices.length) % choices.length);
    else if (key === "keyspacebar!" && index < 0) pickChoice(dw, 0);
    return step !== 0 || key === "keyspacebar!";
  }
  if (control.editStyle === "checkbox") {
    if (key === "keyspacebar!") toggleCheckBox(dw, control);
    return key === "keyspacebar!";
  }
  return /^key(?:up|down)arrow!/.test(key) && spin(dw, step > 0 ? -1 : 1);
}

/** Returns whether the key is used up. What is not goes to the editor, and then to the window. */
export function useKey(control: DataWindow, key: KeyCode): boolean {
  const dw = control[engineKey];
  const [edited, editor] = [editedControl(dw), usersEditor(dw)];
  if (dw.view.focusedButton && (key === "keyspacebar!" || key === "keyenter!")) {
    pressButton(control, currentSpot(dw));
    return true;
  }
  if (edited && pressInColumn(dw, edited, key)) return true;
  if (keyDown("keyalt!")) return false;
  if (editor?.layout && edited) {
    if (hasLineToward(editor, key)) return false;
    if (
      key === "keyenter!" &&
      (edited.styleFlag("autovscroll") || edited.styleFlag("vscrollbar"))
    ) {
      if (dw.fire("pbm_dwnprocessenter") !== 1) editor.enter("\r\n");
      return true;
    }
  }
  if (key === "keyescape!") resetEditor(dw);
  if (!editor && pressOutsideEditor(dw, key)) return true;
  return pressKey(dw, key, { shift: keyDown("keyshift!"), control: keyDown("keycontrol!") });
}

export function useCharacter(control: DataWindow, text: string): void {
  const dw = control[engineKey];
  const [edited, editor] = [editedControl(dw), usersEditor(dw)];
  if (!edited) return;
  revealRow(dw, dw.view.currentRow);
  if (!editor) return hasList(edited) ? columnListOf(dw).seek(text) : undefined;
  columnListOf(dw).typed();
  editor.enter(text.replace(/\r?\n/g, "\r\n"));
  const skips = edited.styleFlag("autoskip") && editor instanceof MaskEditor && editor.full;
  const window = skips && !tab(dw, 1) && windowOf(control);
  if (window) moveOn(window, control, false);
}

/** Alt and a letter: a column's Accelerator, or the mnemonic of a button. */
export function accelerate(control: DataWindow, letter: string): boolean {
  const dw = control[engineKey];
  const row = dw.view.currentRow;
  const target = dw.model.controls.find((each) => {
    const spot = spotOn(each, row);
    return each.kind === "button"
      ? mnemonicOf(propertyAt(dw, spot, "text")) === letter &&
          isOnAt(dw, spot, "visible") &&
          !showsSheets(dw)
      : propertyAt(dw, spot, "accelerator").toUpperCase() === letter && isEditable(dw, spot);
  });
  if (!target || control.setFocus() !== 1) return false;
  if (target.kind === "button") pressButton(control, spotOn(target, row));
  else enterStop(dw, row, target);
  return true;
}
