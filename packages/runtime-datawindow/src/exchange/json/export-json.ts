import type { DWBuffer } from "@pb2ts/runtime-core";
import { childEngineOf } from "../../engine/children.js";
import type { Engine } from "../../engine/engine.js";
import type { Column } from "../../model/column.js";
import type { Row } from "../../rows/row.js";
import { type Bounds, boundsIn, rangeOf } from "../ranges.js";
import { BUFFERS, IDENTITY, itemAsJson, ROW_LISTS, STATUSES, supportsJson } from "./json-items.js";

export type ExportJsonArgument = DWBuffer | boolean | number | undefined;

interface Request {
  readonly buffers: readonly DWBuffer[];
  /** DataWindow JSON, as against plain. */
  readonly standard: boolean | undefined;
  readonly changedOnly?: boolean | undefined;
  readonly dropDowns?: boolean | undefined;
  readonly bounds?: Bounds;
}

/** Tells ExportJson's many forms apart. */
function requestOf(given: readonly ExportJsonArgument[]): Request {
  const [first, second] = given;
  const flags = given.filter((argument) => typeof argument === "boolean");
  if (typeof first === "string") {
    const bounds = boundsIn(given);
    // A lone flag after the buffer is the format.
    const hasChangedOnly = typeof second === "boolean" && flags.length + bounds.length > 1;
    return {
      buffers: [first],
      changedOnly: hasChangedOnly && second,
      standard: flags[hasChangedOnly ? 1 : 0],
      bounds,
    };
  }
  if (flags.length < 2) return { buffers: ["primary!"], standard: flags[0] };
  if (flags.length === 2) return { buffers: BUFFERS, changedOnly: flags[0], standard: flags[1] };
  return { buffers: BUFFERS.filter((_, at) => flags[at]), dropDowns: flags[3], standard: flags[4] };
}

const list = (values: readonly string[]) => `[${values.join(",")}]`;

/** Gives a function that writes a row as an object with a member for each column. */
function rowWriter(columns: readonly Column[], value: (column: Column, row: Row) => string) {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  return (row: Row) =>
    `{${columns.map((column, at) => `${keys[at]}${value(column, row)}`).join(",")}}`;
}

const plainValue = (column: Column, row: Row) =>
  itemAsJson(column, row.values[column.index] ?? null);

/** The current value, and then the status and the original value where they add something. */
function standardValue(column: Column, row: Row): string {
  const current = plainValue(column, row);
  const modified = row.isItemModified(column.index);
  if (!modified && !row.original) return `[${current}]`;
  const original =
    row.isNew && !row.original ? "null" : itemAsJson(column, row.originalValue(column.index));
  return modified || original !== current
    ? `[${current},${Number(modified)},${original}]`
    : `[${current}]`;
}

function dropDownLists(dw: Engine): string {
  const members = dw.model.columns.flatMap((column) => {
    const child = childEngineOf(dw, dw.model.controlOf(column));
    if (!child) return [];
    const rows = BUFFERS.flatMap((buffer) => child.buffers.of(buffer).all);
    return `${JSON.stringify(column.name)}:${list(rows.map(rowWriter(child.model.columns, plainValue)))}`;
  });
  return `{${members.join(",")}}`;
}

function metaColumn({ name, datatype }: Column, index: number) {
  const spelling = datatype === "double" ? "number" : datatype === "integer" ? "int" : datatype;
  return { name, index, datatype: spelling, nullable: 1 };
}

export function exportJson(dw: Engine, ...given: ExportJsonArgument[]): string | null {
  if (!dw.hasObject || !supportsJson(dw)) return null;
  const { buffers, standard, changedOnly, dropDowns, bounds = [] } = requestOf(given);
  const range = rangeOf(bounds);
  const columns = range && dw.model.columns.slice(range.firstField, range.fieldsEnd);
  if (!range || !columns?.length) return "";
  const rowsIn = (buffer: DWBuffer) =>
    dw.buffers
      .of(buffer)
      .all.slice(range.firstRow, range.rowsEnd)
      .filter((row) => !changedOnly || buffer === "delete!" || row.isModified);
  if (!standard) return list(buffers.flatMap(rowsIn).map(rowWriter(columns, plainValue)));

  const items = rowWriter(columns, standardValue);
  const write = (row: Row) =>
    `{"row-status":${STATUSES.indexOf(row.status)},"columns":${items(row)}}`;
  const members = [
    `"name":${JSON.stringify(dw.objectName)}`,
    `"meta-columns":${JSON.stringify(columns.map(metaColumn))}`,
    ...buffers.map((buffer) => `"${ROW_LISTS[buffer]}":${list(rowsIn(buffer).map(write))}`),
    ...(dropDowns ? [`"dwchilds":${dropDownLists(dw)}`] : []),
  ];
  return `{"identity":"${IDENTITY}","version":1,"platform":"PowerBuilder","mapping-method":0,"dataobject":{${members.join(",")}}}`;
}

export function exportRowAsJson(dw: Engine, number: number, buffer?: DWBuffer): string | null {
  if (!dw.hasObject || !supportsJson(dw)) return null;
  const row = dw.buffers.of(buffer).at(number - 1);
  return row ? rowWriter(dw.model.columns, plainValue)(row) : "";
}
