import type { Any } from "../any/any.js";
import type { Decimal } from "../values/index.js";

// Types with which a converted project's `src/lookups.ts` checks the column names of a DataWindow.

/** The key of a member that exists only for the type checker. */
export const columns: unique symbol = Symbol("columns");

/** The columns of a row type by their lower-case names, with other names whose type is not known. */
export type Columns<Row, Others extends string = never> = {
  [Name in keyof Row & string as Lowercase<Name>]: NonNullable<Row[Name]>;
} & Record<Others, never>;

/** A DataWindow control that always has one DataWindow object. */
export interface Showing<Row, Others extends string = never> {
  readonly [columns]?: Columns<Row, Others>;
}

/** What a method infers a control's columns from. They are `unknown` where they are not known. */
export interface HasColumns<Fields> {
  readonly [columns]?: Fields;
}

type NamesOf<Fields, Item> = {
  [Name in keyof Fields]: [Fields[Name]] extends [Item] ? Name : never;
}[keyof Fields];

/** A column's number, a name that is not spelt out, or the name of a column that holds an `Item`. */
export type ColumnName<Fields, Name, Item = unknown> = unknown extends Fields
  ? Name
  : Name extends string
    ? {} extends Record<Name, true>
      ? Name
      : Lowercase<Name> extends NamesOf<Fields, Item> | `#${number}`
        ? Name
        : NamesOf<Fields, Item>
    : Name;

type Widened<Item> = Item extends number | Decimal ? number | Decimal | bigint : Item;

/** What SetItem takes for a column. An Any is judged when the call runs. */
export type ItemFor<Fields, Name, Value> = Any extends Value
  ? Value
  : Name extends string
    ? Lowercase<Name> extends keyof Fields
      ? [Fields[Lowercase<Name>]] extends [never]
        ? Value
        : Widened<Fields[Lowercase<Name>]> | null
      : Value
    : Value;
