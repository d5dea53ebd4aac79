import {
  type Any,
  arrayOf,
  type DWBuffer,
  initialValue,
  PbArray,
  PowerObject,
  toAny,
  type TypeName,
  untag,
  variablesOf,
} from "@pb2ts/runtime-core";
import { rowsChanged } from "../editing/focus.js";
import type { Engine } from "../engine/engine.js";
import { computedField } from "../expressions/evaluation.js";
import { type Breaks, groupBreaks } from "../expressions/groups.js";
import { isOutsideRows, valueIn } from "../items/get-item.js";
import type { Column, Item } from "../model/column.js";
import type { Named } from "../model/model.js";
import { NO_ROW, Row } from "../rows/row.js";

/** Why dot notation failed: the number of PowerBuilder's runtime error. */
export class AccessFault extends Error {
  constructor(readonly number: 37 | 39 = 39) {
    super();
  }
}

/** The items that a data expression names. */
export interface DataRange {
  readonly dw: Engine;
  readonly buffer: DWBuffer;
  readonly original: boolean;
  /** Numbers from 1. */
  readonly rows: "all" | "selected" | number | readonly [first: number, last: number];
  /** One column or computed field, or several columns, which make each row a list. */
  readonly fields: Named | readonly Column[];
}

const isList = (fields: DataRange["fields"]): fields is readonly Column[] => Array.isArray(fields);

function datatypeOf(dw: Engine, { column, control }: Named): TypeName {
  const type = column?.datatype ?? (control && computedField(dw, control)?.type) ?? "any";
  return type === "number" ? "double" : type;
}

/** For a computed field in a group's band, whose subscripts count groups: where each starts. */
function groupsOf({ dw, buffer, fields }: DataRange): Breaks | undefined {
  const control =
    isList(fields) || fields.column || buffer !== "primary!" ? undefined : fields.control;
  const level = Number(
    /^(?:header|trailer|tree\.level)\.(\d+)$/.exec(control?.text("band") ?? "")?.[1],
  );
  return dw.model.groups[level - 1] && groupBreaks(dw, level);
}

const countIn = (range: DataRange) =>
  groupsOf(range)?.length ?? range.dw.buffers.of(range.buffer).length;

/** The row that a subscript stands for. A trailer shows its group's last. */
function rowNumberOf(range: DataRange, field: Named, number: number): number {
  const groups = groupsOf(range);
  if (!groups || range.rows === "selected" || (groups.length === 0 && number === 1)) return number;
  const start = groups[number - 1];
  if (start === undefined) throw new AccessFault();
  return field.control?.text("band").startsWith("trailer")
    ? (groups[number] ?? range.dw.rowCount)
    : start + 1;
}

function numbersIn(range: DataRange): number[] {
  const { dw, buffer, rows } = range;
  if (typeof rows === "number") return [rows];
  const list = dw.buffers.of(buffer);
  const [first, last] =
    typeof rows === "string" ? [1, rows === "all" ? countIn(range) : list.length] : rows;
  if (typeof rows !== "string" && (first < 1 || last < first)) throw new AccessFault();
  const numbers = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  return rows === "selected"
    ? numbers.filter((number) => dw.view.isSelected(list.at(number - 1)))
    : numbers;
}

function readItem(range: DataRange, field: Named, subscript: number): Any {
  const { dw, buffer, original } = range;
  const number = rowNumberOf(range, field, subscript);
  const row =
    dw.buffers.of(buffer).at(number - 1) ?? (isOutsideRows(field, number) ? NO_ROW : undefined);
  const value =
    row &&
    valueIn(dw, field, row, buffer === "primary!" && row !== NO_ROW ? number - 1 : -1, original);
  if (value === undefined) throw new AccessFault();
  return value;
}

/** A row is an array of its items, which assignment turns into a structure by position. */
export function readData(range: DataRange): Any {
  const { dw, fields, rows } = range;
  const tagged = (field: Named, number: number) =>
    toAny(readItem(range, field, number), datatypeOf(dw, field));
  const read = (number: number) =>
    isList(fields)
      ? arrayOf(
          "any",
          fields.map((column) => tagged({ column }, number)),
        )
      : tagged(fields, number);
  if (typeof rows === "number") return read(rows);
  if (typeof rows !== "string" && rows[1] > countIn(range)) throw new AccessFault();
  const numbers = numbersIn(range);
  if (isList(fields)) return arrayOf("any", numbers.map(read));
  const array = new PbArray<Any>(datatypeOf(dw, fields));
  array.replaceWith(numbers.map((number) => readItem(range, fields, number)));
  return array;
}

/** The elements of an array, or the variables of a structure or object in their order. */
function partsOf(source: Any): Any[] {
  if (source instanceof PbArray) return [...source];
  if (!(source instanceof PowerObject)) throw new AccessFault(37);
  return variablesOf(source.constructor as new () => PowerObject).map(({ key }) =>
    Reflect.get(source, key),
  );
}

/** What a row of a range gets when the array is too short. */
function defaultItem(column: Column): Item {
  return column.store(untag(initialValue(column.datatype))) ?? null;
}

function itemsOf(source: Any, fields: DataRange["fields"], columns: readonly Column[]): Item[] {
  const parts = isList(fields) ? partsOf(source) : [source];
  return columns.map((column, position) => {
    const item =
      position < parts.length ? column.store(untag(parts[position]) ?? null) : defaultItem(column);
    if (item === undefined) throw new AccessFault(37);
    return item;
  });
}

/** Every value is converted before the first is written, so a mismatch changes nothing. */
export function writeData(range: DataRange, source: Any): void {
  const { dw, buffer, fields, rows, original } = range;
  const columns = isList(fields) ? fields : fields.column && [fields.column];
  if (!columns || (typeof rows === "number" && rows < 1)) throw new AccessFault();
  const elements = typeof rows !== "number" && source instanceof PbArray ? [...source] : [source];
  const lines = elements.map((element) => itemsOf(element, fields, columns));
  const { buffers } = dw;
  const list = buffers.of(buffer);
  const replaces = rows === "all" && isList(fields);
  if (replaces && buffer === "primary!") dw.shared.clear();
  else if (replaces) list.replace([]);
  const numbers =
    rows === "all"
      ? lines
          .map((_, index) => index + 1)
          .slice(0, replaces || list.length === 0 ? undefined : list.length)
      : numbersIn(range);
  const grows = (numbers.at(-1) ?? 0) > list.length;
  if (grows) {
    const initial = dw.shared.owner.model.initialItems;
    while (list.length < (numbers.at(-1) ?? 0)) list.push(Row.startingWith(initial));
  }
  numbers.forEach((number, position) => {
    const row = list.at(number - 1) as Row;
    const items = lines[position] ?? columns.map(defaultItem);
    columns.forEach(({ index }, place) => {
      if (original) row.original = (row.original ?? row.values).with(index, items[place] ?? null);
      else buffers.setItem(row, index, items[place] ?? null, number - 1);
    });
  });
  if (grows || replaces) rowsChanged(dw);
}
