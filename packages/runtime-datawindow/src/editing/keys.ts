// The keys that move through a DataWindow.
import type { KeyCode } from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import { nodeStart } from "../items/tree-nodes.js";
import { showsSheets } from "../layout/view/views.js";
import type { Control } from "../model/control.js";
import { acceptText, getText } from "./accept-text.js";
import { currentColumn, currentControl, moveFocus, tabStops } from "./focus.js";
import {
  horizontalScroll,
  revealFocus,
  scrollAcrossTo,
  scrollDownTo,
  scrollLines,
  scrollPage,
  scrollToRow,
  topOf,
} from "./scrolling.js";
import { nodeHiding, stepAcrossTree, stepThroughTree } from "./tree.js";

/** Accepts the typed text. A required item that is still empty holds the user even if nothing was typed. */
function leaveItem(dw: Engine): boolean {
  const [column, control] = [
    currentColumn(dw),
    dw.view.focusedButton ? undefined : currentControl(dw),
  ];
  const canBeNull = column?.datatype !== "string" || control?.styleFlag("nilisnull");
  if (control?.styleFlag("required") && canBeNull && getText(dw) === "") dw.view.type("");
  return acceptText(dw);
}

/** Puts the focus on a column or a button in the tab order. */
export function enterStop(dw: Engine, row: number, stop: Control): void {
  const isColumn = stop.kind === "column";
  if (!acceptText(dw) || !moveFocus(dw, row, isColumn ? stop : undefined)) return;
  if (!isColumn) dw.view.focusedButton = stop;
  revealFocus(dw);
}

/** What is outside the detail band comes once: with the first row of all or of its group, or with the last. */
function stopsIn(dw: Engine, row: number): Control[] {
  if (nodeHiding(dw, row)) return [];
  return tabStops(dw, row).filter((stop) => {
    const band = stop.text("band");
    if (
      band === "detail" ||
      (row === dw.view.currentRow && stop === (dw.view.focusedButton ?? currentControl(dw)))
    )
      return true;
    const level = Number(/^header\.(\d+)$/.exec(band)?.[1]);
    if (level > 0) return row === nodeStart(dw, row, level);
    return row === (/^(?:summary|footer|trailer)/.test(band) ? dw.rowCount : 1);
  });
}

/** False when the focus is to leave the DataWindow. */
export function tab(dw: Engine, direction: 1 | -1): boolean {
  // The scripts of the item that is left may protect or free the columns that follow.
  if (!leaveItem(dw)) return true;
  const { currentRow, focusedButton } = dw.view;
  const from = focusedButton ?? currentControl(dw);
  const hasStops =
    !showsSheets(dw) &&
    !dw.model.datawindow.flag("readonly") &&
    dw.model.controls.some(({ tabSequence }) => tabSequence > 0);
  for (let row = currentRow; hasStops && row >= 1 && row <= dw.rowCount; row += direction) {
    const stops = direction > 0 ? stopsIn(dw, row) : stopsIn(dw, row).reverse();
    // The item that is left may itself have become protected.
    const next =
      row !== currentRow || !from
        ? stops[0]
        : stops.includes(from)
          ? stops[stops.indexOf(from) + 1]
          : stops.find(({ tabSequence }) => (tabSequence - from.tabSequence) * direction > 0);
    if (!next) continue;
    enterStop(dw, row, next);
    return true;
  }
  return dw.fire(direction > 0 ? "pbm_dwntabout" : "pbm_dwnbacktabout") === 1;
}

function stepRow(dw: Engine, direction: 1 | -1): void {
  const row = dw.view.currentRow + direction;
  const isTree = dw.model.is("treeview");
  if (isTree && stepThroughTree(dw, direction)) return;
  if (!isTree && row >= 1 && row <= dw.rowCount) scrollToRow(dw, row);
  else if (acceptText(dw)) dw.fire(direction > 0 ? "pbm_dwntabdownout" : "pbm_dwntabupout");
}

/** At the end of the rows, the page keys go to the last row or the first. */
function stepPage(dw: Engine, direction: 1 | -1): void {
  const before = topOf(dw);
  if (scrollPage(dw, direction) < 0 || showsSheets(dw)) return;
  const { row, offset } = topOf(dw);
  if (row === before.row && offset === before.offset)
    scrollToRow(dw, direction > 0 ? dw.rowCount : 1);
}

const STEP_ACROSS = 40;

/** The keys of a DataWindow in which nothing is being edited, where no caret needs them. */
export function pressOutsideEditor(dw: Engine, key: KeyCode): boolean {
  if (key === "keyhome!" || key === "keyend!") return goToEnd(dw, key === "keyend!");
  const forward = key === "keyrightarrow!" || key === "keyadd!";
  if (!forward && key !== "keyleftarrow!" && key !== "keysubtract!") return false;
  if (dw.model.is("treeview") && !showsSheets(dw)) stepAcrossTree(dw, forward);
  else scrollAcrossTo(dw, horizontalScroll(dw).position + (forward ? STEP_ACROSS : -STEP_ACROSS));
  return true;
}

function goToEnd(dw: Engine, last: boolean): true {
  if (showsSheets(dw)) scrollDownTo(dw, last ? Infinity : 0);
  else scrollToRow(dw, last ? dw.rowCount : 1);
  return true;
}

/** What a key that types nothing does. Returns whether the DataWindow has used it up. */
export function pressKey(
  dw: Engine,
  key: KeyCode,
  { shift, control }: { shift: boolean; control: boolean },
): boolean {
  if (control) return (key === "keyhome!" || key === "keyend!") && goToEnd(dw, key === "keyend!");
  switch (key) {
    case "keytab!":
      return tab(dw, shift ? -1 : 1);
    case "keyenter!":
      if (dw.fire("pbm_dwnprocessenter") === 1) return true;
      stepRow(dw, shift ? -1 : 1);
      return dw.view.typedText !== undefined;
    case "keydownarrow!":
    case "keyuparrow!":
      (showsSheets(dw) ? scrollLines : stepRow)(dw, key === "keydownarrow!" ? 1 : -1);
      return true;
    case "keypagedown!":
    case "keypageup!":
      stepPage(dw, key === "keypagedown!" ? 1 : -1);
      return true;
    case "keyescape!":
      dw.view.dropTypedText();
      return false;
    default:
      return false;
  }
}
