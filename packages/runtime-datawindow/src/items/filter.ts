import type { DWBuffer } from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import { compileCondition } from "../expressions/evaluation.js";
import type { Row } from "../rows/row.js";
import { sortRows } from "./sort.js";

/**
 * Applies the filter in force and then the sort criteria, as Filter and Retrieve do; false when
 * the filter is not valid. Follow it with `rowsChanged`.
 */
export function filterRows(dw: Engine): boolean {
  const { primary, filtered } = dw.buffers;
  const { filterer } = dw.shared;
  const text = dw.shared.owner.model.table.text("filter");
  const condition = text.trim() === "" ? undefined : compileCondition(filterer, text);
  if (text.trim() !== "" && !condition) return false;
  // All rows are in the primary buffer while it runs, for GetRow() and `id[-1]` to see.
  if (filtered.length > 0) primary.rearrange(primary.all.concat(filtered.all));
  filtered.rearrange([]);
  if (condition) {
    const [rows, { run }] = [primary.all, condition];
    const kept: Row[] = [];
    const hidden: Row[] = [];
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] as Row;
      if (run(row, index) === true) kept.push(row);
      else hidden.push(row);
    }
    primary.rearrange(kept);
    filtered.rearrange(hidden);
    dw.shared.deselect(hidden);
  }
  sortRows(dw);
  return true;
}

/** The first row from `start` towards `end` that meets the condition: 0 for none, -1 if invalid. */
export function findRow(
  dw: Engine,
  text: string,
  start: number,
  end: number,
  buffer?: DWBuffer,
): number {
  const condition = compileCondition(dw, text);
  if (!condition) return -1;
  const list = dw.buffers.of(buffer);
  const low = Math.max(Math.min(start, end), 1);
  const high = Math.min(Math.max(start, end), list.length);
  const step = end < start ? -1 : 1;
  for (let number = step > 0 ? low : high; number >= low && number <= high; number += step) {
    const index = list === dw.buffers.primary ? number - 1 : -1;
    if (condition.run(list.at(number - 1) as Row, index) === true) return number;
  }
  return 0;
}
