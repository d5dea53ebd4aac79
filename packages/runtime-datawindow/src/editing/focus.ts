import type { Engine } from "../engine/engine.js";
import { propertyInRow } from "../expressions/evaluation.js";
import type { Column } from "../model/column.js";
import type { Control } from "../model/control.js";
import { NO_ROW } from "../rows/row.js";
import { acceptText } from "./accept-text.js";

function holds(dw: Engine, control: Control, property: string, row: number): boolean {
  const value = propertyInRow(
    dw,
    control,
    property,
    dw.buffers.primary.at(row - 1) ?? NO_ROW,
    row - 1,
  );
  return /^(?:yes|true)$/.test(value) || Number.parseFloat(value) > 0;
}

/** Whether a column can take the focus in that row. */
export function isEnterable(dw: Engine, control: Control | undefined, row: number): boolean {
  if (!control || control.tabSequence <= 0 || dw.model.datawindow.flag("readonly")) return false;
  return holds(dw, control, "visible", row) && !holds(dw, control, "protect", row);
}

/** The columns and buttons that can take the focus in that row, in tab order. */
export function tabStops(dw: Engine, row: number): Control[] {
  const isStop = (control: Control) =>
    control.kind === "column"
      ? dw.model.column(control.number("id")) !== undefined
      : control.kind === "button" && holds(dw, control, "enabled", row);
  return dw.model.controls
    .filter((control) => isEnterable(dw, control, row) && isStop(control))
    .sort((a, b) => a.tabSequence - b.tabSequence);
}

/** Applications lay several controls over each other for one column, and show one in each row. */
function controlInRow(dw: Engine, column: Column, row: number): Control | undefined {
  const all = dw.model.controlsOf(column);
  if (all.length < 2) return all[0];
  const preferred = all.filter((each) => each === dw.view.chosenControl);
  return [...preferred, ...all].find((each) => isEnterable(dw, each, row)) ?? all[0];
}

export function currentColumn(dw: Engine): Column | undefined {
  const { model } = dw;
  const { currentRow, chosenColumn } = dw.view;
  if (currentRow === 0) return undefined;
  const inTabOrder =
    chosenColumn && model.controlsOf(chosenColumn).some(({ tabSequence }) => tabSequence > 0);
  if (inTabOrder) return chosenColumn;
  const first = tabStops(dw, currentRow).find(({ kind }) => kind === "column");
  return first && model.column(first.number("id"));
}

/** The control of the current column. */
export function currentControl(dw: Engine): Control | undefined {
  const column = currentColumn(dw);
  return column && controlInRow(dw, column, dw.view.currentRow);
}

/** Fires RowFocusChanging, and says whether its script lets the current row change. */
function allowRowChange(dw: Engine, row: number): boolean {
  return (
    dw.owner.kind !== "control" || dw.fire("pbm_dwnrowchanging", dw.view.currentRow, row) !== 1
  );
}

function announceFocus(dw: Engine, rowChanged: boolean): void {
  if (dw.owner.kind !== "control") return;
  if (rowChanged) dw.fire("pbm_dwnrowchange", dw.view.currentRow);
  const column = currentColumn(dw);
  if (column)
    dw.fire("pbm_dwnitemchangefocus", dw.view.currentRow, dw.objectOf(column, currentControl(dw)));
}

/** Accepts the typed text and moves to an item; false when validation or a script prevents it. */
export function moveFocus(dw: Engine, row: number, control?: Control): boolean {
  const column = control ? dw.model.column(control.number("id")) : dw.view.chosenColumn;
  const rowChanges = row !== dw.view.currentRow;
  const moves =
    rowChanges ||
    (control
      ? control !== currentControl(dw)
      : column !== undefined && column !== currentColumn(dw));
  if (moves && (!acceptText(dw) || (rowChanges && !allowRowChange(dw, row)))) return false;
  // The scripts that just ran may have removed the row.
  if (row > dw.rowCount) return false;
  dw.view.chosenControl = control ?? dw.view.chosenControl;
  if (moves) {
    dw.view.moveTo(row, column);
    announceFocus(dw, rowChanges);
  } else {
    dw.view.keepTo(column);
  }
  return true;
}

/** Keeps the current row on its data after an insertion or removal. Events follow its number. */
function followRows(dw: Engine, index: number, count: number): void {
  const before = dw.view.currentRow;
  let row = before;
  if (index < before && count !== 0) {
    if (index - count >= before) dw.view.dropTypedText();
    row = Math.max(before + count, index + 1);
  }
  const { rowCount } = dw;
  row = Math.min(Math.max(row, 1), rowCount);
  dw.view.topRow = Math.max(Math.min(dw.view.topRow, rowCount), 1);
  if (row === before) return;
  if (count === 0) dw.view.dropTypedText();
  // A row that InsertRow is adding has no number yet.
  const announced = before === 0 && dw.buffers.primary.at(0)?.status === "new!" ? 0 : row;
  // The script can keep the current row's number only while there is such a row.
  if (!allowRowChange(dw, announced) && before >= 1 && before <= dw.rowCount) return;
  dw.view.renumber(Math.min(row, dw.rowCount));
  announceFocus(dw, true);
}

/**
 * To be called after rows have entered or left the primary buffer. It keeps the current row of
 * every sharing DataWindow in range, and fires the focus events. `count` rows were inserted at
 * `index` (from 0), or removed there when it is negative.
 */
export function rowsChanged(dw: Engine, index = 0, count = 0): void {
  for (const viewer of dw.shared.viewers) followRows(viewer, index, count);
}
