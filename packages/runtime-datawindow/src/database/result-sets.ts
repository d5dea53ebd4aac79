import type { ColumnDefinition } from "@pb2ts/parser/datawindow/definition";
import { create, type DWBuffer } from "@pb2ts/runtime-core";
import { ResultSet } from "@pb2ts/runtime-sql";
import { rowsChanged } from "../editing/focus.js";
import type { Engine } from "../engine/engine.js";
import type { Item } from "../model/column.js";
import { Row } from "../rows/row.js";
import { layOut } from "@pb2ts/runtime-sql/internal";

const contents = Symbol("contents");

type FilledResultSet = ResultSet & { [contents]?: { columns: ColumnDefinition[]; rows: Item[][] } };

/** A ResultSet with the columns of a DataStore, and a copy of the rows in one of its buffers. */
export function generateResultSet(dw: Engine, buffer: DWBuffer | undefined): ResultSet {
  const result: FilledResultSet = create(ResultSet);
  result[contents] = {
    columns: dw.model.columns.map(({ name, part }) => ({ name, type: part.text("type") })),
    rows: dw.buffers.of(buffer).all.map(({ values }) => values.slice()),
  };
  return result;
}

/** Gives a DataStore the columns and rows of a ResultSet; false when that has none. */
export function createFrom(dw: Engine, result: FilledResultSet): boolean {
  const { columns, rows = [] } = result[contents] ?? {};
  if (!columns) return false;
  dw.load({ ...layOut(columns, false, []), columns });
  dw.buffers.primary.replace(rows.map((values) => new Row(values.slice())));
  rowsChanged(dw);
  return true;
}
