import type { Engine } from "../engine/engine.js";
import { pager, rowHeight } from "../layout/pages.js";
import { NO_ROW } from "../rows/row.js";
import { moveFocus } from "./focus.js";

export function firstRowInView(dw: Engine): number {
  return Math.min(dw.view.topRow, dw.rowCount);
}

export function lastRowInView(dw: Engine): number {
  return pager(dw)(dw.view.topRow - 1);
}

export function scrollPosition(dw: Engine): number {
  return (dw.view.topRow - 1) * rowHeight(dw, NO_ROW);
}

export function scrollMaximum(dw: Engine): number {
  return (topFor(dw, Math.max(dw.rowCount, 1)) - 1) * rowHeight(dw, NO_ROW);
}

/** Scrolls to a distance from the top, in the DataWindow's units; false when it is not a number. */
export function scrollToPosition(dw: Engine, position: number): boolean {
  if (Number.isNaN(position)) return false;
  scrollTo(
    dw,
    Math.floor(Math.min(position, scrollMaximum(dw)) / (rowHeight(dw, NO_ROW) || 1)) + 1,
  );
  return true;
}

/** Puts that row at the top of the view, and gives its number. The current row stays. */
export function scrollTo(dw: Engine, top: number): number {
  const before = dw.view.topRow;
  dw.view.topRow = Math.max(Math.min(top, dw.rowCount), 1);
  if (dw.view.topRow !== before) dw.fire("pbm_dwnvscroll", scrollPosition(dw));
  return firstRowInView(dw);
}

/** The first row of the view that ends with that row. */
function topFor(dw: Engine, bottom: number): number {
  const nextPage = pager(dw);
  let [low, high] = [1, bottom];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (nextPage(middle - 1) >= bottom) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Scrolls as little as brings the current row into view. */
export function revealCurrentRow(dw: Engine): void {
  const row = dw.view.currentRow;
  // With no height for the detail band all rows are in view, and measuring would pass over them.
  if (row < dw.view.topRow) scrollTo(dw, row);
  else if (rowHeight(dw, NO_ROW) > 0 && row > lastRowInView(dw)) scrollTo(dw, topFor(dw, row));
}

/** Makes the nearest row to that number current, and brings it into view. */
export function scrollToRow(dw: Engine, row: number): boolean {
  if (dw.rowCount === 0 || !moveFocus(dw, Math.min(Math.max(row, 1), dw.rowCount))) return false;
  revealCurrentRow(dw);
  return true;
}

/** Moves the view and the current row by a page, and gives the top row; -1 when that fails. */
export function scrollPage(dw: Engine, direction: 1 | -1): number {
  if (dw.rowCount === 0) return -1;
  const top = direction > 0 ? lastRowInView(dw) + 1 : topFor(dw, Math.max(dw.view.topRow - 1, 1));
  if (top > dw.rowCount || top === dw.view.topRow) return dw.view.topRow;
  return moveFocus(dw, top) ? scrollTo(dw, top) : -1;
}
