import type { Row } from "../rows/row.js";
import type { Engine } from "./engine.js";

/** What expressions and graphs ask of the layout. `index` is a row's in the primary buffer. */
export interface Pagination {
  /** The index of the first row of each page. */
  breaks(dw: Engine): readonly number[];
  /** Page and PageCount, which both start again where a group resets the count. */
  numberOf(dw: Engine, index: number): number;
  countOf(dw: Engine, index: number): number;
  absoluteOf(dw: Engine, index: number): number;
  acrossOf(dw: Engine): number;
  countAcrossOf(dw: Engine): number;
  /** In the DataWindow's units. */
  rowHeight(dw: Engine, row: Row, index: number): number;
}
