// Sizing and moving a grid's columns with the mouse. It changes the definition, as Modify would.
import type { Engine } from "../engine/engine.js";
import type { Design } from "../layout/design/design.js";
import { reportOf } from "../layout/sequence/report.js";
import type { Control } from "../model/control.js";
import { unitsPerPixel } from "./scrolling.js";

/** A column of a grid that shows, in pixels. */
export interface GridColumnPlace {
  readonly name: string;
  readonly x: number;
  readonly width: number;
}

type GridColumn = NonNullable<Design["gridColumns"]>[number];

const [NARROWEST, WIDEST] = [8, 4000];

const columnsOf = (dw: Engine): readonly GridColumn[] => reportOf(dw).design.gridColumns ?? [];
const isNamed =
  (name: string) =>
  ({ controls, edge }: GridColumn) =>
    edge !== undefined && controls[0]?.name === name;

export function gridColumnPlaces(dw: Engine): GridColumnPlace[] {
  return columnsOf(dw).flatMap(({ controls: [founder], edge }) => {
    if (!founder || edge === undefined) return [];
    const { x } = founder.box();
    return { name: founder.name, x, width: edge - x };
  });
}

/** Adds to a length, and keeps any expression that it has. */
function lengthen(control: Control, property: string, by: number): void {
  const [, ...expression] = control.text(property).split("\t");
  const length = control.number(property) + by;
  control.set(property, expression.length > 0 ? [length, ...expression].join("\t") : length);
}

function shift({ controls }: GridColumn, by: number): void {
  for (const { control } of controls) {
    for (const property of control.kind === "line" ? ["x1", "x2"] : ["x"])
      lengthen(control, property, by);
  }
}

const unitsOf = ({ controls }: GridColumn, property: string) =>
  controls[0]?.control.number(property) ?? 0;

/** Gives the column with that founder a width, up to its grid line. False when there is none. */
export function sizeGridColumn(dw: Engine, name: string, pixels: number): boolean {
  const columns = columnsOf(dw);
  const at = columns.findIndex(isNamed(name));
  const [column, place] = [columns[at], gridColumnPlaces(dw).find((each) => each.name === name)];
  if (!column || !place) return false;
  const by = Math.round(
    (Math.min(Math.max(pixels, NARROWEST), WIDEST) - place.width) * unitsPerPixel(dw),
  );
  const whole = column.controls[0]?.box().width ?? 0;
  const filling = column.controls.filter((each) => Math.abs(each.box().width - whole) < 3);
  for (const { control } of filling) lengthen(control, "width", by);
  for (const later of columns.slice(at + 1)) shift(later, by);
  dw.model.modified = true;
  return true;
}

/** Puts a column before another, or with an empty name last. False when it cannot be moved. */
export function moveGridColumn(dw: Engine, name: string, before: string): boolean {
  const columns = columnsOf(dw);
  const [moved, next] = [columns.find(isNamed(name)), columns.find(isNamed(before))];
  if (
    !moved ||
    moved === next ||
    (!next && before !== "") ||
    !dw.model.datawindow.flag("grid.columnmove")
  )
    return false;
  const order = columns.filter((each) => each !== moved);
  order.splice(next ? order.indexOf(next) : order.length, 0, moved);
  const gap = Math.round(2 * unitsPerPixel(dw));
  let x = unitsOf(columns[0] ?? moved, "x");
  for (const column of order) {
    shift(column, x - unitsOf(column, "x"));
    // Even a hidden column of no width must start past its neighbour, or it would join that.
    x += Math.max(unitsOf(column, "width"), gap) + gap;
  }
  dw.model.modified = true;
  return true;
}
