import { sqlNameParts } from "@pb2ts/parser/datawindow/definition";
import { DatabaseError } from "@pb2ts/runtime-sql";
import type { SqlCommand } from "@pb2ts/runtime-sql";
import { joinCommands, listOf } from "@pb2ts/runtime-sql/internal";
import type { Session } from "@pb2ts/runtime-sql/internal";
import { identityOf } from "../expressions/values.js";
import type { Column, Item } from "../model/column.js";
import type { Model } from "../model/model.js";
import type { Row } from "../rows/row.js";
import { boundItem } from "./bound-items.js";
import { isTimestamp } from "./result-items.js";
import { nameWriter } from "./sql-names.js";

const UpdateWhere = { key: 0, keyAndUpdatable: 1, keyAndModified: 2 };

/** The item of a row to look for in a column: the original one or the current one. */
export type Version = (row: Row, index: number) => Item;
export const ORIGINAL: Version = (row, index) => row.originalValue(index);
export const CURRENT: Version = (row, index) => row.values[index] ?? null;

/** The table that a DataWindow writes to, and the statements that write a row. */
export class UpdateTable {
  /** Ready for SQL. */
  readonly name: string;
  readonly keys: readonly Column[];
  readonly timestamps: readonly Column[];
  readonly identity: Column | undefined;
  /** The updatable columns, other than the identity column. */
  readonly writable: readonly Column[];
  readonly #names: readonly string[];
  readonly #where: number;
  readonly #keyInPlace: boolean;

  constructor(
    { table, columns }: Model,
    private readonly session: Session,
  ) {
    const name = nameWriter(session);
    const flagged = (flag: string) => columns.filter(({ part }) => part.flag(flag));
    this.name = name(table.text("update").trim());
    this.keys = flagged("key");
    this.timestamps = columns.filter(isTimestamp);
    this.identity = flagged("identity")[0];
    this.writable = flagged("update").filter(({ part }) => !part.flag("identity"));
    this.#names = columns.map(({ dbName }) => name(sqlNameParts(dbName).at(-1) ?? ""));
    this.#where = table.number("updatewhere");
    this.#keyInPlace = table.flag("updatekeyinplace");
  }

  columnName(column: Column): string {
    return this.#names[column.index] ?? "";
  }

  /** Whether a change to the row's key makes it a DELETE and an INSERT. */
  movesRow(row: Row): boolean {
    const isChanged = ({ index }: Column) =>
      row.isItemModified(index) &&
      identityOf(CURRENT(row, index)) !== identityOf(ORIGINAL(row, index));
    return (
      !this.#keyInPlace && this.keys.some((key) => this.writable.includes(key) && isChanged(key))
    );
  }

  /** Every updatable column is sent. With DisableBind, one that has no value gets its default. */
  insert(row: Row): SqlCommand | undefined {
    const columns = this.writable.filter((column) => {
      if (row.isItemModified(column.index)) return true;
      if (isTimestamp(column)) return false;
      return !this.session.showsValues || !row.isNew || CURRENT(row, column.index) !== null;
    });
    if (columns.length === 0) return undefined;
    const names = columns.map((column) => this.columnName(column)).join(", ");
    const values = listOf(columns.map((column) => boundItem(column, CURRENT(row, column.index))));
    return joinCommands([`INSERT INTO ${this.name} ( ${names} ) VALUES ( `, values, " )"]);
  }

  /** Undefined when no updatable column is modified. */
  update(row: Row): SqlCommand | undefined {
    const settings = this.writable
      .filter(({ index }) => row.isItemModified(index))
      .map((column) =>
        joinCommands([
          `${this.columnName(column)} = `,
          boundItem(column, CURRENT(row, column.index)),
        ]),
      );
    if (settings.length === 0) return undefined;
    return joinCommands([`UPDATE ${this.name} SET `, listOf(settings), this.#unchanged(row)]);
  }

  delete(row: Row): SqlCommand {
    return joinCommands([`DELETE FROM ${this.name}`, this.#unchanged(row)]);
  }

  /** Reads some columns of the row that has this key. */
  select(columns: readonly Column[], row: Row, version: Version): SqlCommand {
    const names = columns.map((column) => this.columnName(column)).join(", ");
    return joinCommands([
      `SELECT ${names} FROM ${this.name}`,
      this.#matching(this.keys, row, version),
    ]);
  }

  /** The WHERE clause that finds the row, unless someone else has changed it. */
  #unchanged(row: Row): SqlCommand {
    const isChecked = ({ index, part, datatype }: Column) =>
      datatype !== "blob" &&
      part.flag("updatewhereclause") &&
      (this.#where === UpdateWhere.keyAndUpdatable ||
        (this.#where === UpdateWhere.keyAndModified && row.isItemModified(index)));
    // A timestamp takes the place of the other columns, whichever option is chosen.
    const others = this.timestamps.length > 0 ? this.timestamps : this.writable.filter(isChecked);
    return this.#matching([...new Set([...this.keys, ...others])], row, ORIGINAL);
  }

  #matching(columns: readonly Column[], row: Row, version: Version): SqlCommand {
    if (columns.length === 0) {
      throw new DatabaseError("The DataWindow has no key columns to find its rows by.");
    }
    const tests = columns.map((column) => this.#test(column, version(row, column.index)));
    return joinCommands([" WHERE ", listOf(tests, " AND ")]);
  }

  #test(column: Column, item: Item): SqlCommand | string {
    const name = this.columnName(column);
    if (item === null) return `${name} IS NULL`;
    const value = boundItem(column, item);
    // SQLite keeps a value as it was given: a moment in any spelling, a decimal with any places.
    // A key is compared as it is, so that its index can be used.
    if (this.session.dialect === "sqlite" && !this.keys.includes(column)) {
      const { datatype, size } = column;
      if (datatype === "date") return joinCommands([`date(${name}) = `, value]);
      if (datatype.endsWith("time")) {
        return joinCommands([`julianday(${name}) = julianday(`, value, ")"]);
      }
      if (datatype === "decimal" && size && typeof item === "number") {
        return joinCommands([`round(${name}, ${size}) = `, value]);
      }
    }
    return joinCommands([`${name} = `, value]);
  }
}
