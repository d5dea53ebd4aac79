import type { Fill, Point } from "@pb2ts/runtime-graphics";
import { type Hit, hitAmong, type PlacedBand } from "../draw/placed.js";
import type { Pagination } from "../place/pagination.js";

/** Where a view is scrolled to. */
export interface Top {
  /** From 1. */
  readonly row: number;
  /** How many pixels of that row, or of the page on which it begins, are above the view. */
  readonly offset: number;
}

/** What is in view. Its lengths are to be multiplied by `scale`. */
export interface Viewport {
  readonly scale: number;
  readonly background: Fill;
  /** Of the content, which may be wider than the view. */
  readonly width: number;
  /** From 1; 0 when there are no rows. The last is wholly in view, unless it is also the first. */
  readonly firstRow: number;
  readonly lastRow: number;
  /** From back to front. */
  readonly bands: readonly PlacedBand[];
}

/** How a DataWindow scrolls: through its rows, or through its sheets of paper. It keeps no position. */
export interface View {
  /** What the page functions of expressions count. */
  readonly pages: Pagination;
  rowsInView(top: Top): { first: number; last: number };
  /** The least scrolling that shows a row. */
  reveal(top: Top, row: number): Top;
  /** The same top when there is no further page. */
  byPage(top: Top, direction: 1 | -1): Top;
  byLines(top: Top, count: number): Top;
  /** For a scroll bar, in pixels. Where rows differ in height, each counts as tall as the first. */
  scroll(top: Top): { position: number; maximum: number };
  topAt(position: number): Top;
  /** `margin` is how many pixels to lay out beyond the bottom of the view. */
  viewport(top: Top, margin?: number): Viewport;
}

/** How far a line scrolls within a sheet, or within a row that is taller than the view. */
export const LINE = 32;

/** What is at a point of the view, counted from the left of the content. Below the rows, it is the detail band. */
export function hitAt({ bands, scale, lastRow }: Viewport, { x, y }: Point): Hit {
  return hitAmong(bands, { x: x / scale, y: y / scale }) ?? { band: "detail", row: lastRow };
}
