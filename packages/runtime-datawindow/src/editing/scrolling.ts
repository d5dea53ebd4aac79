import { dataWindowUnits, powerBuilderUnits } from "@pb2ts/runtime-graphics";
import type { Engine } from "../engine/engine.js";
import { rowAt, rulerOf } from "../layout/design/properties.js";
import { reportOf } from "../layout/sequence/report.js";
import type { Top } from "../layout/view/view.js";
import { showsSheets, viewOf } from "../layout/view/views.js";
import { currentControl, moveFocus } from "./focus.js";

export const topOf = ({ view }: Engine): Top => ({ row: view.topRow, offset: view.topOffset });

export const firstRowInView = (dw: Engine): number => viewOf(dw).rowsInView(topOf(dw)).first;
export const lastRowInView = (dw: Engine): number => viewOf(dw).rowsInView(topOf(dw)).last;

/** The vertical scroll bar, in the DataWindow's units. */
export function verticalScroll(dw: Engine): { position: number; maximum: number } {
  const [{ position, maximum }, ruler] = [viewOf(dw).scroll(topOf(dw)), rulerOf(dw)];
  return { position: ruler.unitsDown(position), maximum: ruler.unitsDown(maximum) };
}

/** The current row stays. */
export function scrollTo(dw: Engine, { row, offset }: Top): void {
  const { view } = dw;
  if (row === view.topRow && offset === view.topOffset) return;
  [view.topRow, view.topOffset] = [row, offset];
  if (dw.owner.kind === "control") dw.fire("pbm_dwnvscroll", verticalScroll(dw).position);
}

/** Scrolls to a distance from the top, in pixels. */
export function scrollDownTo(dw: Engine, position: number): void {
  scrollTo(dw, viewOf(dw).topAt(position));
}

export function scrollLines(dw: Engine, count: number): void {
  scrollTo(dw, viewOf(dw).byLines(topOf(dw), count));
}

/** Scrolls the view alone, as the scroll bar does. */
export function scrollScreen(dw: Engine, direction: 1 | -1): void {
  scrollTo(dw, viewOf(dw).byPage(topOf(dw), direction));
}

/** Scrolls as little as brings a row into view. */
export function revealRow(dw: Engine, row: number): void {
  // With no view there is nothing to measure for.
  const isShown = dw.owner.viewHeight?.() !== undefined;
  scrollTo(dw, isShown ? viewOf(dw).reveal(topOf(dw), row) : { row, offset: 0 });
}

/** Makes the nearest row to that number current, and brings it into view. */
export function scrollToRow(dw: Engine, row: number): boolean {
  if (dw.rowCount === 0 || !moveFocus(dw, Math.min(Math.max(row, 1), dw.rowCount))) return false;
  revealRow(dw, dw.view.currentRow);
  return true;
}

/** Moves the view and the current row by a page, and gives the top row; -1 when that fails. */
export function scrollPage(dw: Engine, direction: 1 | -1): number {
  if (dw.rowCount === 0) return -1;
  const [before, top] = [topOf(dw), viewOf(dw).byPage(topOf(dw), direction)];
  if (top.row !== before.row || top.offset !== before.offset) {
    if (!moveFocus(dw, top.row)) return -1;
    scrollTo(dw, top);
  }
  return firstRowInView(dw);
}

/** How many of the DataWindow's units make a pixel across. */
export const unitsPerPixel = ({ model }: Engine): number =>
  1 / dataWindowUnits(model.datawindow.number("units")).x;

const viewWidthOf = ({ owner }: Engine) =>
  Math.round((owner.viewWidth?.() ?? Infinity) * powerBuilderUnits.x);

/** Of the content, as it is shown, in pixels. */
export function contentWidth(dw: Engine): number {
  const { design } = reportOf(dw);
  if (!showsSheets(dw)) return (design.width * (design.own.number("zoom") || 100)) / 100;
  const { width, scale } = viewOf(dw).viewport(topOf(dw));
  return width * scale;
}

/** The horizontal scroll bar, in pixels. */
export function horizontalScroll(dw: Engine): { position: number; maximum: number } {
  const maximum = Math.max(Math.ceil(contentWidth(dw)) - viewWidthOf(dw), 0);
  return { position: Math.min(dw.view.scrollX, maximum), maximum };
}

export function scrollAcrossTo(dw: Engine, pixels: number): void {
  const { position, maximum } = horizontalScroll(dw);
  dw.view.scrollX = Math.max(Math.min(Math.round(pixels), maximum), 0);
  if (dw.view.scrollX !== position)
    dw.fire("pbm_dwnhscroll", Math.round(dw.view.scrollX * unitsPerPixel(dw)), 1);
}

/** A border is drawn outside its control. */
const MARGIN = 2;

export function revealFocus(dw: Engine): void {
  revealRow(dw, dw.view.currentRow);
  revealColumn(dw);
}

/** Scrolls sideways to what has the focus. */
export function revealColumn(dw: Engine): void {
  const control = dw.view.focusedButton ?? currentControl(dw);
  const { design } = reportOf(dw);
  const box = design.controls
    .find((each) => each.control === control)
    ?.bounds(rowAt(dw, dw.view.currentRow - 1));
  if (!box || showsSheets(dw)) return;
  const scale = (design.own.number("zoom") || 100) / 100;
  const [left, right] = [box.x * scale - MARGIN, (box.x + box.width) * scale + MARGIN];
  const [width, { position }] = [viewWidthOf(dw), horizontalScroll(dw)];
  // A column that is only cut off by a little stays where the author put it.
  if (left < position) scrollAcrossTo(dw, right <= width ? 0 : left);
  else if ((left + right) / 2 > position + width || (position > 0 && right > position + width))
    scrollAcrossTo(dw, Math.min(right - width, left));
}
