// The layout's result: plain data, in pixels. Paper needs only the display lists in it. The rest is
// for a screen, which makes real text and inputs of the cells.
import {
  type Color,
  contains,
  type DisplayList,
  type FieldItem,
  type Fill,
  type Font,
  type GroupItem,
  type Point,
  type Rectangle,
  type TextAlignment,
} from "@pb2ts/runtime-graphics";

export type Medium = "screen" | "preview" | "paper";

export interface CellText {
  readonly text: string;
  readonly font: Font;
  readonly color: Color;
  readonly align: TextAlignment;
  readonly wraps: boolean;
}

/** A check box or one of the radio buttons. */
export interface Choice {
  readonly label: string;
  /** The value that choosing it gives, as a definition spells it. */
  readonly data: string;
  readonly checked: boolean | "mixed";
  /** In the band, with its label. */
  readonly box: Rectangle;
}

/** A control in a row. It and its items, which draw all of it, are placed from the band's corner. */
export interface Cell extends FieldItem {
  /** As in the syntax: `column`, `text`, `compute`, `line`. */
  readonly control: string;
  /** From 1; 0 when there are no rows. */
  readonly row: number;
  readonly background?: Fill | undefined;
  readonly border: number;
  readonly text?: CellText | undefined;
  readonly choices?: readonly Choice[] | undefined;
}

/** A tree node's button. */
export interface TreeNode {
  readonly level: number;
  readonly expanded: boolean;
  readonly box: Rectangle;
}

/** A band on a page or in the view. Nothing of it shows outside its rectangle. */
export interface PlacedBand extends Rectangle {
  /** As the Band property has it, or `paper` for a sheet in the print preview. */
  readonly band: string;
  /** From 1; 0 when there are no rows. */
  readonly row: number;
  /** What lies under the cells: its colour, grid lines and tree lines. */
  readonly items: DisplayList;
  readonly cells: readonly Cell[];
  readonly node?: TreeNode | undefined;
}

export function bandItem({ x, y, width, height, items, cells }: PlacedBand): GroupItem {
  return { kind: "group", x, y, clip: { width, height }, items: [...items, ...cells] };
}

export interface Hit {
  readonly band: string;
  readonly row: number;
  readonly cell?: Cell | undefined;
  readonly node?: TreeNode | undefined;
}

/** A line is too thin to point at exactly. */
const REACH = 2;

function isOn(cell: Cell, point: Point): boolean {
  if (cell.control !== "line") return contains(cell, point);
  const [width, height] = [cell.width + 2 * REACH, cell.height + 2 * REACH];
  return contains({ x: cell.x - REACH, y: cell.y - REACH, width, height }, point);
}

/** What is at a point among bands that lie from back to front. Undefined outside them all. */
export function hitAmong(bands: readonly PlacedBand[], { x, y }: Point): Hit | undefined {
  const under = bands.filter((band) => band.band !== "paper" && contains(band, { x, y }));
  const base = under.findLast(({ band }) => !band.endsWith("ground"));
  for (const placed of under.toReversed()) {
    const point = { x: x - placed.x, y: y - placed.y };
    const { band, row } = base ?? placed;
    if (placed.node && contains(placed.node.box, point)) return { band, row, node: placed.node };
    const cell = placed.cells.findLast((each) => isOn(each, point));
    if (cell) return { band, row: placed === base ? cell.row : row, cell };
  }
  return base && { band: base.band, row: base.row };
}
