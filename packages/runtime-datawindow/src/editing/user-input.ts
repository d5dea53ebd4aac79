import type { KeyCode } from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import { propertyInRow } from "../expressions/evaluation.js";
import { choicesOf } from "../items/display-values.js";
import type { Column } from "../model/column.js";
import type { Control } from "../model/control.js";
import { NO_ROW } from "../rows/row.js";
import { acceptText, getText } from "./accept-text.js";
import { currentColumn, isEnterable, moveFocus, tabStops } from "./focus.js";
import { revealCurrentRow, scrollPage, scrollToRow } from "./scrolling.js";

/** A place in a DataWindow. With no control, it is the background of the row. */
export interface Spot {
  readonly control: Control | undefined;
  /** The row that the control's band belongs to; 0 when there are no rows. */
  readonly row: number;
}

/** A property's value at a spot, with any condition evaluated. */
export function propertyAt(dw: Engine, { control, row }: Spot, name: string): string {
  return control
    ? propertyInRow(dw, control, name, dw.buffers.primary.at(row - 1) ?? NO_ROW, row - 1)
    : "";
}

/** Moves the pointer, and gives the arguments of a mouse event there: x, y, the row and the DWObject. */
export function pointAt(dw: Engine, { control, row }: Spot) {
  const band = control?.text("band") ?? "detail";
  dw.view.clicked = {
    row: band === "detail" ? row : 0,
    bandRow: row,
    control: control?.name ?? "",
    band,
  };
  const object = dw.services.objectFor(dw, control?.name ?? "datawindow");
  return [
    control?.number("x") ?? 0,
    control?.number("y") ?? 0,
    dw.view.clicked.row,
    object,
  ] as const;
}

/** Makes a spot's row current, and its column too if that can be entered. False if it is refused. */
export function focusSpot(dw: Engine, { control, row }: Spot): boolean {
  if (row === 0 || (control && control.text("band") !== "detail" && control.kind !== "column"))
    return true;
  const column =
    control?.kind === "column" && isEnterable(dw, control, row)
      ? dw.model.named(control.name)?.column
      : undefined;
  if (!moveFocus(dw, row, column)) return false;
  revealCurrentRow(dw);
  return true;
}

function enterAtOnce(dw: Engine, text: string): void {
  dw.view.type(text);
  acceptText(dw);
}

/** Turns the current check box to its next state: on, the third state if it has one, and off. */
export function toggleCheckBox(dw: Engine, control: Control): void {
  const [on, off, other] = ["on", "off", "other"].map((state) => control.text(`checkbox.${state}`));
  const now = getText(dw);
  enterAtOnce(dw, (now === on ? other || off : other && now === other ? off : on) ?? "");
  // A refused click leaves nothing behind in the box.
  dw.view.dropTypedText();
}

/** Picks the entry of the current column's list that shows that text; false when there is none. */
export function pickChoice(dw: Engine, column: Column, display: string): boolean {
  const dropsDown = dw.model.controlOf(column)?.editStyle === "dddw";
  if (dropsDown) dw.fire("pbm_dwndropdown");
  const choice = choicesOf(dw, column).find((each) => each.display === display);
  if (choice) enterAtOnce(dw, choice.data);
  if (dropsDown) dw.fire("pbm_dwclosedropdown");
  return choice !== undefined;
}

/** Accepts the typed text. A required item that is still empty holds the user even if nothing was typed. */
function leaveItem(dw: Engine): boolean {
  const column = currentColumn(dw);
  const control = column && dw.model.controlOf(column);
  const canBeNull = column?.datatype !== "string" || control?.styleFlag("nilisnull");
  if (control?.styleFlag("required") && canBeNull && getText(dw) === "") dw.view.type("");
  return acceptText(dw);
}

/** False when the focus is to leave the DataWindow. */
function tab(dw: Engine, direction: 1 | -1): boolean {
  // The scripts of the item that is left may protect or free the columns that follow.
  if (!leaveItem(dw)) return true;
  const column = currentColumn(dw);
  for (let row = dw.view.currentRow; row >= 1 && row <= dw.rowCount; row += direction) {
    const stops = direction > 0 ? tabStops(dw, row) : tabStops(dw, row).reverse();
    const next = stops[row === dw.view.currentRow && column ? stops.indexOf(column) + 1 : 0];
    if (!next) continue;
    if (moveFocus(dw, row, next)) revealCurrentRow(dw);
    return true;
  }
  return dw.fire(direction > 0 ? "pbm_dwntabout" : "pbm_dwnbacktabout") === 1;
}

function stepRow(dw: Engine, direction: 1 | -1): void {
  const row = dw.view.currentRow + direction;
  if (row >= 1 && row <= dw.rowCount) scrollToRow(dw, row);
  else if (acceptText(dw)) dw.fire(direction > 0 ? "pbm_dwntabdownout" : "pbm_dwntabupout");
}

/** What a key that types nothing does. Returns whether the DataWindow has used it up. */
export function pressKey(dw: Engine, key: KeyCode, shifted: boolean): boolean {
  switch (key) {
    case "keytab!":
      return tab(dw, shifted ? -1 : 1);
    case "keyenter!":
      if (dw.fire("pbm_dwnprocessenter") === 1) return true;
      stepRow(dw, shifted ? -1 : 1);
      return dw.view.typedText !== undefined;
    case "keydownarrow!":
    case "keyuparrow!":
      stepRow(dw, key === "keydownarrow!" ? 1 : -1);
      return true;
    case "keypagedown!":
    case "keypageup!":
      scrollPage(dw, key === "keypagedown!" ? 1 : -1);
      return true;
    case "keyescape!":
      dw.view.dropTypedText();
      return false;
    default:
      return false;
  }
}
