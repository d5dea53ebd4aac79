import type { DWBuffer } from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import type { Model } from "../model/model.js";
import { addCompositeRow } from "../presentation/reports.js";
import { enteredRow, Row } from "../rows/row.js";
import { rowsChanged } from "./focus.js";
import { haveSameColumns } from "./share-data.js";

/** Inserts a New! row before that one, or at the end, and gives its number. */
export function insertRow(dw: Engine, before: number): number {
  const { primary } = dw.buffers;
  const index = before < 1 || before > primary.length ? primary.length : before - 1;
  primary.insert(index, Row.startingWith(dw.shared.owner.model.initialItems));
  rowsChanged(dw, index, 1);
  return index + 1;
}

/** Takes rows out of a buffer. Numbers are from 1, and must be in range. */
function takeRows(dw: Engine, first: number, last: number, buffer: DWBuffer): Row[] {
  const rows = dw.buffers.of(buffer).remove(first - 1, last - first + 1);
  dw.shared.deselect(rows);
  return rows;
}

export function deleteRow(dw: Engine, number: number): boolean {
  const { primary, deleted } = dw.buffers;
  if (!primary.at(number - 1)) return false;
  for (const row of takeRows(dw, number, number, "primary!")) {
    if (row.status !== "new!" && dw.shared.owner.model.isUpdatable) deleted.push(row);
  }
  rowsChanged(dw, number - 1, -1);
  return true;
}

/** Rows of a buffer by their numbers from 1. The end may lie past the last row. */
export interface RowRange {
  readonly dw: Engine;
  readonly first: number;
  readonly last: number;
  readonly buffer: DWBuffer;
}

export interface RowTarget {
  readonly dw: Engine;
  readonly before: number;
  readonly buffer: DWBuffer;
}

/** The number of the range's last row; undefined when it has no rows. */
function lastOf({ dw, first, last, buffer }: RowRange): number | undefined {
  const end = Math.min(last, dw.buffers.of(buffer).length);
  return first >= 1 && first <= end ? end : undefined;
}

export function discardRows(range: RowRange): boolean {
  const last = lastOf(range);
  if (last === undefined) return false;
  const { length } = takeRows(range.dw, range.first, last, range.buffer);
  if (range.buffer === "primary!") rowsChanged(range.dw, range.first - 1, -length);
  return true;
}

/** Inserts rows, and gives the index of the first. */
function place(rows: readonly Row[], { dw, before, buffer }: RowTarget): number {
  const list = dw.buffers.of(buffer);
  const start = Math.min(Math.max(before - 1, 0), list.length);
  rows.forEach((row, offset) => list.insert(start + offset, row));
  return start;
}

function copiesOf(rows: readonly Row[], target: Model): Row[] {
  return rows.map(({ values }) =>
    enteredRow(target.columns.map((column) => column.store(values[column.index]) ?? null)),
  );
}

export function copyRows(range: RowRange, target: RowTarget): boolean {
  const last = lastOf(range);
  if (last === undefined || !haveSameColumns(range.dw.model, target.dw.model, false)) return false;
  const list = range.dw.buffers.of(range.buffer);
  const rows = Array.from(
    { length: last - range.first + 1 },
    (_, offset) => list.at(range.first - 1 + offset) as Row,
  );
  const start = place(copiesOf(rows, target.dw.model), target);
  if (target.buffer === "primary!") rowsChanged(target.dw, start, rows.length);
  return true;
}

/** Within one DataWindow rows keep their status, so moving out of the delete buffer undeletes. */
export function moveRows(range: RowRange, target: RowTarget): boolean {
  const last = lastOf(range);
  if (last === undefined || !haveSameColumns(range.dw.model, target.dw.model, false)) return false;
  const rows = takeRows(range.dw, range.first, last, range.buffer);
  const within = range.dw.buffers === target.dw.buffers;
  if (within && range.buffer === target.buffer) {
    const passed = Math.min(Math.max(target.before - range.first, 0), rows.length);
    place(rows, { ...target, before: target.before - passed });
    return true;
  }
  const start = place(within ? rows : copiesOf(rows, target.dw.model), target);
  if (range.buffer === "primary!") rowsChanged(range.dw, range.first - 1, -rows.length);
  if (target.buffer === "primary!") rowsChanged(target.dw, start, rows.length);
  return true;
}

/** A script that reaches into a composite's report fills it, often with no Retrieve of the composite. */
export function standReports(dw: Engine): void {
  if (!dw.model.is("composite") || dw.rowCount > 0) return;
  addCompositeRow(dw);
  rowsChanged(dw);
}
