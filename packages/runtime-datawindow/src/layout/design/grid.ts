// In a grid, the controls of the detail band found the columns. These stand side by side whatever
// Modify has done to one of them, and the controls of the other bands follow their column.
import type { ControlDesign } from "./control-design.js";

/** The pixels between two columns, in which the grid line runs. */
const GAP = 2;
/** The widest gap that a painter leaves, on a screen with large fonts. */
const WIDEST_GAP = 5;

interface GridColumn {
  readonly founder: ControlDesign;
  readonly members: ControlDesign[];
  /** As the definition has it. */
  readonly start: number;
  readonly width: number;
}

function columnsOf(detail: readonly ControlDesign[]): GridColumn[] {
  const columns: GridColumn[] = [];
  const candidates = detail.filter(({ isShape }) => !isShape);
  for (const control of candidates.toSorted((a, b) => a.box().x - b.box().x)) {
    const [{ x, width }, last] = [control.box(), columns.at(-1)];
    const isInside = last && !control.column && x + width <= last.start + last.width;
    if (last && (x - last.start <= GAP || isInside)) last.members.push(control);
    else columns.push({ founder: control, members: [control], start: x, width });
  }
  return columns;
}

function columnOf(control: ControlDesign, columns: readonly GridColumn[]): GridColumn | undefined {
  const { x } = control.bounds();
  const beneath = columns.findLast(({ start }) => start <= x + GAP);
  if (beneath?.members.includes(control) || !control.name.endsWith("_t")) return beneath;
  // A heading stays with its column when a script gives only the column another X.
  return columns.find(({ founder }) => `${founder.name}_t` === control.name) ?? beneath;
}

export interface Grid {
  /** Where the vertical lines run. */
  readonly edges: readonly number[];
  /** The controls of the columns that are hidden. */
  readonly closed: ReadonlySet<ControlDesign>;
}

/** Tells each control of the bands where it stands. */
export function arrangeGrid(detail: readonly ControlDesign[], all: readonly ControlDesign[]): Grid {
  const columns = columnsOf(detail);
  const places = new Map<GridColumn, number>();
  const edges: number[] = [];
  let x = Math.min(columns[0]?.start ?? 0, WIDEST_GAP);
  for (const [at, column] of columns.entries()) {
    if (column.width === 0 || !column.members.some((each) => each.mayBe("visible"))) continue;
    const painted = (columns[at + 1]?.start ?? 0) - column.start - column.width;
    places.set(column, x);
    edges.push(x + column.width + GAP / 2);
    x += column.width + (painted >= GAP && painted <= WIDEST_GAP ? painted : GAP);
  }
  const closed = new Set<ControlDesign>();
  for (const control of all) {
    const column = columnOf(control, columns);
    if (!column) continue;
    const [place, own] = [places.get(column), control.box().x];
    // Slide Left is how a heading is made to span several columns.
    const isFree = control.isShape || control.flag("slideleft") || control.varies("x");
    const fills =
      !isFree &&
      !detail.includes(control) &&
      (Math.abs(own - column.start) <= GAP || control.name === `${column.founder.name}_t`);
    if (place === undefined) {
      if (!control.isShape) closed.add(control);
    } else if (fills) {
      control.inGrid = {
        shift: place - own,
        width: control.varies("width") ? undefined : column.width,
      };
    } else control.inGrid = { shift: place - column.start, width: undefined };
  }
  return { edges, closed };
}
