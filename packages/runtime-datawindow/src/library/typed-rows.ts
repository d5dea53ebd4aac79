import type { ColumnDefinition } from "@pb2ts/parser/datawindow/definition";
import type { PbBlob } from "@pb2ts/runtime-blob";
import type { Decimal, PbDate, PbDateTime, PbTime } from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import type { Column, Item } from "../model/column.js";
import { insertRow } from "../editing/insert-delete.js";
import type { Row } from "../rows/row.js";

interface ItemTypes {
  char: string;
  string: string;
  timestamp: string;
  decimal: Decimal;
  date: PbDate;
  time: PbTime;
  datetime: PbDateTime;
  blob: PbBlob;
}

type ItemOf<Type> = Type extends `${infer Name}(${string}`
  ? ItemOf<Name>
  : Type extends keyof ItemTypes
    ? ItemTypes[Type]
    : number;

/** A row with those columns. Any item may be null. */
export type RowWith<Columns extends readonly ColumnDefinition[]> = {
  [Each in Columns[number] as Each["name"]]: ItemOf<Each["type"]> | null;
};

/** The primary buffer of a DataWindow, with checked column names and types. Rows count from 1. */
export class TypedRows<Fields> implements Iterable<Fields> {
  readonly #dw: Engine;
  readonly #names: readonly string[];

  /** Use `rowsOf` of a DataWindow object. */
  constructor(dw: Engine, names: readonly string[]) {
    this.#dw = dw;
    this.#names = names;
  }

  get count(): number {
    return this.#dw.rowCount;
  }

  get<Name extends keyof Fields & string>(row: number, name: Name): Fields[Name] {
    const column = this.#column(name);
    return column.load(this.#row(row).values[column.index] ?? null) as Fields[Name];
  }

  /** Changes an item as SetItem does. */
  set<Name extends keyof Fields & string>(row: number, name: Name, value: Fields[Name]): void {
    this.#dw.buffers.setItem(this.#row(row), ...this.#item(name, value), row - 1);
  }

  /** A copy of a whole row. */
  at(row: number): Fields {
    return Object.fromEntries(
      this.#names.map((name) => [name, this.get(row, name as keyof Fields & string)]),
    ) as Fields;
  }

  /** Inserts a row before that one, or at the end, and gives its number. */
  insert(values: Partial<Fields> = {}, before = 0): number {
    const given = Object.entries(values).filter(([, value]) => value !== undefined);
    const items = given.map(([name, value]) => this.#item(name, value));
    const number = insertRow(this.#dw, before);
    for (const item of items) this.#dw.buffers.setItem(this.#row(number), ...item, number - 1);
    return number;
  }

  *[Symbol.iterator](): Iterator<Fields> {
    for (let row = 1; row <= this.count; row++) yield this.at(row);
  }

  #row(number: number): Row {
    const row = this.#dw.buffers.primary.at(number - 1);
    if (!row) throw new RangeError(`There is no row ${number}: the DataWindow has ${this.count}.`);
    return row;
  }

  #column(name: string): Column {
    const column = this.#dw.model.column(name);
    if (!column) throw new RangeError(`The DataWindow has no column ${name}.`);
    return column;
  }

  #item(name: string, value: unknown): [index: number, item: Item] {
    const column = this.#column(name);
    const item = column.store(value);
    if (item === undefined) throw new TypeError(`Column ${name} takes a ${column.datatype}.`);
    return [column.index, item];
  }
}
