import { isValid } from "@pb2ts/runtime-core";
import {
  currentColumn,
  engineKey,
  focusSpot,
  isEnterable,
  objectFor,
  pickChoice,
  pointAt,
  pressKey,
  propertyAt,
  type Spot,
  toggleCheckBox,
} from "@pb2ts/runtime-datawindow/control";
import { keyCodeOf, keyDown, keyFlags } from "../../desktop/keyboard.js";
import {
  type Clicking,
  type DoubleClicking,
  ImpossibleInputError,
  type InputBehavior,
  type Typing,
} from "../../objects/user-input.js";
import { pressButton } from "./button-actions.js";
import type { DataWindow } from "./datawindow.js";
import { editorOver, isDisplayOnly } from "./edit-box.js";
import { unmaskedText } from "./masked-text.js";

/** A column or other control by its name, in a row. Both default to the current ones. */
type Target = [name?: string, row?: number];

export type DataWindowInput = InputBehavior &
  Clicking<Target> &
  DoubleClicking<Target> &
  Typing<Target>;

function refuse(control: DataWindow, reason: string): never {
  throw new ImpossibleInputError(`In ${control.className()}, ${reason}.`);
}

function spotOf(control: DataWindow, ...[name, row]: Target): Spot {
  const dw = control[engineKey];
  const column = currentColumn(dw);
  const found =
    name === undefined ? column && dw.model.controlOf(column) : dw.model.named(name)?.control;
  const spot = { control: found, row: row ?? dw.view.currentRow };
  if (name !== undefined && !found) refuse(control, `there is no control ${name}`);
  const needsRow = row !== undefined || found?.text("band") === "detail";
  if (needsRow && !dw.buffers.primary.at(spot.row - 1))
    refuse(control, `there is no row ${spot.row}`);
  if (/^(?:0|no|false)$/.test(propertyAt(dw, spot, "visible")))
    refuse(control, `${found?.name} is hidden`);
  return spot;
}

function click(control: DataWindow, spot: Spot): void {
  const dw = control[engineKey];
  const place = pointAt(dw, spot);
  dw.fire("pbm_dwnlbuttondown", ...place);
  if (dw.fire("pbm_dwnlbuttonclk", ...place) !== 1 && isValid(control) && focusSpot(dw, spot)) {
    if (spot.control?.kind === "button") pressButton(control, spot);
    else if (spot.control?.editStyle === "checkbox" && isEnterable(dw, spot.control, spot.row)) {
      toggleCheckBox(dw, spot.control);
    }
  }
  dw.fire("pbm_dwnlbuttonup", ...place);
}

/** In a column with a list, the text picks the entry that shows it, and is accepted at once. */
function type(control: DataWindow, text: string, spot: Spot): void {
  const dw = control[engineKey];
  const field = spot.control;
  const column = field && dw.model.named(field.name)?.column;
  if (!field || !column || !isEnterable(dw, field, spot.row) || isDisplayOnly(field)) {
    refuse(control, `${field?.name ?? "the current row"} cannot be edited`);
  }
  if (!focusSpot(dw, spot)) return;
  if (/^(?:dddw|ddlb|radiobuttons|checkbox)$/.test(field.editStyle)) {
    if (pickChoice(dw, column, text)) return;
    if (!field.styleFlag("allowedit")) refuse(control, `${field.name} has no choice ${text}`);
  }
  editorOver(dw)?.select(1, Number.MAX_SAFE_INTEGER);
  if (text === "") editorOver(dw)?.enter("");
  for (const character of text.match(/\r\n|./gsu) ?? []) {
    const key = keyCodeOf(
      /^[a-z\d ]$/i.test(character) ? character.toUpperCase().charCodeAt(0) : 0,
    );
    if (dw.fire("pbm_dwnkey", key, keyFlags()) !== 1) editorOver(dw)?.enter(character);
  }
  const mask = field.editStyle === "editmask" ? field.text("editmask.mask") : "";
  if (mask && dw.view.typedText) dw.view.type(unmaskedText(column, mask, dw.view.typedText));
}

export function dataWindowInput(control: DataWindow): DataWindowInput {
  const dw = control[engineKey];
  return {
    keyEventId: "pbm_dwnkey",
    click: (...target) => click(control, spotOf(control, ...target)),
    type: (text, ...target) => type(control, text, spotOf(control, ...target)),
    dropTarget: (row) => [row, objectFor(dw, "datawindow")],
    doubleClick(...target) {
      const spot = spotOf(control, ...target);
      click(control, spot);
      dw.fire("pbm_dwnlbuttondblclk", ...pointAt(dw, spot));
    },
    rightClick() {
      const place = pointAt(dw, spotOf(control));
      for (const id of ["pbm_dwnrbuttondown", "pbm_dwnrbuttonup"]) dw.fire(id, ...place);
    },
    press(key) {
      if (key !== "keyback!" && key !== "keydelete!")
        return pressKey(dw, key, keyDown("keyshift!"));
      const [editor, field] = [editorOver(dw), spotOf(control).control];
      if (!editor || !field || isDisplayOnly(field)) return true;
      if (editor.selected === "") editor.select(editor.caret + (key === "keyback!" ? 0 : 1), 1);
      editor.clear();
      return true;
    },
  };
}
