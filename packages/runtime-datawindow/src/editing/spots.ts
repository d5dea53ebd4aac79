import type { PowerObject } from "@pb2ts/runtime-core";
import type { Point } from "@pb2ts/runtime-graphics";
import type { Engine } from "../engine/engine.js";
import { propertyInRow } from "../expressions/evaluation.js";
import { showsSheets } from "../layout/view/views.js";
import type { Control } from "../model/control.js";
import { NO_ROW } from "../rows/row.js";
import { isEnterable, moveFocus } from "./focus.js";
import { revealFocus, revealRow } from "./scrolling.js";
import { nodeHiding } from "./tree.js";

/** A place in a DataWindow. With no control, it is the background of a band. */
export interface Spot {
  readonly band: string;
  readonly control: Control | undefined;
  /** The row that the band belongs to. 0 when there are no rows, and below the last. */
  readonly row: number;
}

/** A property's value at a spot, with any condition evaluated. */
export function propertyAt(dw: Engine, { control, row }: Spot, name: string): string {
  return control
    ? propertyInRow(dw, control, name, dw.buffers.primary.at(row - 1) ?? NO_ROW, row - 1)
    : "";
}

export const isOnAt = (dw: Engine, spot: Spot, name: string): boolean =>
  !/^(?:0|no|false|)$/i.test(propertyAt(dw, spot, name));

/** Whether the user can put the focus in the column at a spot. */
export function isEditable(dw: Engine, { control, row }: Spot): boolean {
  return (
    control?.kind === "column" &&
    row > 0 &&
    !showsSheets(dw) &&
    isEnterable(dw, control, row) &&
    !nodeHiding(dw, row)
  );
}

/** Moves the pointer, and gives what a mouse event there has after x and y: the row and the DWObject. */
export function pointAt(
  dw: Engine,
  { band, control, row }: Spot,
  within: Point,
): [number, PowerObject] {
  dw.view.pointer = {
    row: band === "detail" ? row : 0,
    bandRow: row,
    control: control?.name ?? "",
    band,
    within,
  };
  return [dw.view.pointer.row, dw.services.objectFor(dw, control?.name ?? "datawindow")];
}

/** Makes a spot's row current, and its column too if that can be entered. False if it is refused. */
export function focusSpot(dw: Engine, spot: Spot): boolean {
  const { band, control, row } = spot;
  if (row === 0 || (band !== "detail" && !isEditable(dw, spot)) || showsSheets(dw)) return true;
  const entered = isEditable(dw, spot) ? control : undefined;
  if (!moveFocus(dw, row, entered)) return false;
  if (entered) revealFocus(dw);
  else revealRow(dw, row);
  return true;
}
