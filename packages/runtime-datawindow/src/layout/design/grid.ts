// In a grid, the controls of the detail band found the columns. These stand side by side whatever
// Modify has done to one of them, and the controls of the other bands follow their column.
import type { ControlDesign } from "./control-design.js";

/** The pixels between two columns, in which the grid line runs. */
const GAP = 2;
/** The widest gap that a painter leaves, on a screen with large fonts. */
const WIDEST_GAP = 5;

interface Founding {
  readonly founder: ControlDesign;
  readonly members: ControlDesign[];
  /** As the definition has it. */
  readonly start: number;
  readonly width: number;
}

function columnsOf(detail: readonly ControlDesign[]): Founding[] {
  const columns: Founding[] = [];
  const candidates = detail.filter(({ isShape }) => !isShape);
  for (const control of candidates.toSorted((a, b) => a.box().x - b.box().x)) {
    const [{ x, width }, last] = [control.box(), columns.at(-1)];
    const isInside = last && !control.column && x + width <= last.start + last.width;
    if (last && (x - last.start <= GAP || isInside)) last.members.push(control);
    else columns.push({ founder: control, members: [control], start: x, width });
  }
  return columns;
}

function columnOf(control: ControlDesign, columns: readonly Founding[]): Founding | undefined {
  const { x } = control.bounds();
  const beneath = columns.findLast(({ start }) => start <= x + GAP);
  if (beneath?.members.includes(control) || !control.name.endsWith("_t")) return beneath;
  // A heading stays with its column when a script gives only the column another X.
  return columns.find(({ founder }) => `${founder.name}_t` === control.name) ?? beneath;
}

export interface GridColumn {
  /** The one that founds it, and then those of every band that follow it. */
  readonly controls: readonly ControlDesign[];
  /** Where the line at its right runs; undefined when it is hidden. */
  readonly edge: number | undefined;
}

/** Gives the columns from the left, and tells each control of the bands where it stands. */
export function arrangeGrid(
  detail: readonly ControlDesign[],
  all: readonly ControlDesign[],
): GridColumn[] {
  const columns = columnsOf(detail);
  const followers = new Map(columns.map((column) => [column, [column.founder]]));
  for (const control of all) {
    const column = columnOf(control, columns);
    if (column && column.founder !== control) followers.get(column)?.push(control);
  }
  let x = Math.min(columns[0]?.start ?? 0, WIDEST_GAP);
  return columns.map((column, at) => {
    const [controls, place] = [followers.get(column) ?? [], x];
    if (column.width === 0 || !column.members.some((each) => each.mayBe("visible")))
      return { controls, edge: undefined };
    for (const control of controls) {
      control.inGrid = fills(control, column)
        ? {
            shift: place - control.box().x,
            width: control.varies("width") ? undefined : column.width,
          }
        : { shift: place - column.start, width: undefined };
    }
    const painted = (columns[at + 1]?.start ?? 0) - column.start - column.width;
    x += column.width + (painted >= GAP && painted <= WIDEST_GAP ? painted : GAP);
    return { controls, edge: place + column.width + GAP / 2 };
  });
}

/** Whether a heading or a total is as wide as its column. Sliding is how one is made to span several. */
function fills(control: ControlDesign, { founder, members, start }: Founding): boolean {
  if (members.includes(control) || control.isShape || control.varies("x")) return false;
  if (control.mayBe("slideleft") || control.slidesUp) return false;
  return Math.abs(control.box().x - start) <= GAP || control.name === `${founder.name}_t`;
}
