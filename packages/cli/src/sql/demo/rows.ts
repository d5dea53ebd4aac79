import { itemOf, typeOf, ValueMaker } from "./made-up-values.js";
import type { DemoColumn, DemoSchema, DemoTable, Item, Wish } from "./schema.js";

/** The rows of a table that refers to none. */
const LEAST_ROWS = 12;
const MOST_ROWS = 384;

type Domain = readonly DemoColumn[];

const isShared = (column: DemoColumn) => column.domain.length > 1 || column.isSoleKey;

function referredBy(table: DemoTable): DemoTable[] {
  const keys = [...table.columns.values()].flatMap((column) =>
    column.isSoleKey ? [] : column.domain.filter(({ isSoleKey }) => isSoleKey),
  );
  return keys.map((key) => key.table).filter((each) => each !== table);
}

/**
 * Makes up rows. Joined columns draw from one pool of values, and the nth row of every table has
 * the nth value of each pool. So the first rows of all tables join, whatever the query, and a
 * query's wish is met by putting its values in one of them.
 */
export class RowMaker {
  readonly #pools = new Map<Domain, Item[]>();
  /** For a column or a domain, the values that wishes have put in the first rows. */
  readonly #pinned = new Map<DemoColumn | Domain, Map<number, Item>>();
  readonly #sizes = new Map<DemoTable, number>();
  readonly #years: number[];

  constructor(
    schema: DemoSchema,
    private readonly today: Date,
  ) {
    const year = today.getUTCFullYear();
    const mentioned = [...schema.years]
      .filter(([each]) => each < year - 1)
      .sort((a, b) => b[1] - a[1]);
    this.#years = [year, year - 1, ...mentioned.slice(0, 3).map(([each]) => each)];
    for (const wish of schema.wishes) this.#grant(wish);
  }

  rowsOf(table: DemoTable): Item[][] {
    const columns = [...table.columns.values()];
    const [key, other] = table.key;
    const count =
      key && !other ? this.#poolOf(key).length : Math.max(this.#sizeOf(table), 3 * LEAST_ROWS);
    const values = columns.map((column) => this.#valuesOf(column, count));
    const seen = new Set<string>();
    return Array.from({ length: count }, (_, row) =>
      values.map((each) => each[row] ?? null),
    ).filter((row, at) => {
      const own = table.key.map((column) => row[columns.indexOf(column)]);
      const identity = own.length > 0 ? JSON.stringify(own).toLowerCase() : String(at);
      return !own.includes(null) && seen.size < seen.add(identity).size;
    });
  }

  #grant(wish: Wish): void {
    const pins = [...wish].flatMap(([column, wanted]) => {
      const value = itemOf(wanted, typeOf(column));
      const isTooLong =
        typeof value === "string" &&
        typeOf(column) === "string" &&
        value.length > (column.lengths?.[1] ?? Infinity);
      if (value === undefined || isTooLong || (value === null && column.table.key.includes(column)))
        return [];
      const owner = value !== null && isShared(column) ? column.domain : column;
      const rows = this.#pinned.get(owner) ?? new Map<number, Item>();
      this.#pinned.set(owner, rows);
      return { rows, value, isPooled: owner !== column };
    });
    const fits = (row: number) =>
      pins.every(({ rows, value, isPooled }) =>
        rows.has(row) ? rows.get(row) === value : !(isPooled && [...rows.values()].includes(value)),
      );
    // The first row is kept for wishes that take nothing from it, since its keys are the likeliest arguments.
    const isHarmless = pins.every(({ value, isPooled }) => value !== null && !isPooled);
    const row = Array.from({ length: LEAST_ROWS }, (_, at) => at).find(
      (at) => (at > 0 || isHarmless) && fits(at),
    );
    if (row !== undefined) for (const { rows, value } of pins) rows.set(row, value);
  }

  /** Twice the rows of the largest table that it refers to, so that masters have details. */
  #sizeOf(table: DemoTable): number {
    const known = this.#sizes.get(table);
    if (known !== undefined) return known;
    // References may lead back here.
    this.#sizes.set(table, LEAST_ROWS / 2);
    // Of two tables that refer to each other, as departments and employees do, the wider has the details.
    const masters = referredBy(table).filter(
      (each) => each.columns.size <= table.columns.size || !referredBy(each).includes(table),
    );
    const size = Math.min(
      Math.max(LEAST_ROWS, ...masters.map((each) => 2 * this.#sizeOf(each))),
      MOST_ROWS,
    );
    this.#sizes.set(table, size);
    return size;
  }

  #poolOf({ domain }: DemoColumn): Item[] {
    const known = this.#pools.get(domain);
    if (known) return known;
    const keys = domain.filter(({ isSoleKey }) => isSoleKey);
    const model = keys[0] ?? (domain[0] as DemoColumn);
    const maker = this.#makerOf(model);
    const size = Math.max(LEAST_ROWS, ...keys.map(({ table }) => this.#sizeOf(table)));
    const items = (texts: Iterable<string>) =>
      [...texts].map((each) => itemOf(each, maker.type)).filter((each) => each !== undefined);
    const codes = items(domain.find((each) => each.codes)?.codes ?? []);
    const literals =
      maker.type === "string"
        ? items(domain.flatMap((each) => [...each.literals]).filter(Boolean))
        : [];
    const made =
      codes.length > 0
        ? codes
        : [...literals, ...Array.from({ length: size }, (_, row) => maker.distinct(row))].slice(
            0,
            size,
          );
    const pinned = this.#pinned.get(domain) ?? new Map<number, Item>();
    const taken = new Set(pinned.values());
    const pool = [...new Set(made)].filter((each) => !taken.has(each));
    for (const [row, value] of [...pinned].sort((a, b) => a[0] - b[0])) pool.splice(row, 0, value);
    this.#pools.set(domain, pool);
    return pool;
  }

  #valuesOf(column: DemoColumn, count: number): Item[] {
    const maker = this.#makerOf(column);
    const items = (texts: Iterable<string>) =>
      [...texts].map((each) => itemOf(each, maker.type)).filter((each) => each !== undefined);
    const literals =
      maker.type === "string" || maker.type === "integer"
        ? items(column.literals).filter((each) => each !== "")
        : [];
    const choices = isShared(column)
      ? this.#poolOf(column)
      : column.codes
        ? items(column.codes)
        : literals.length > 1
          ? literals
          : [];
    const pinned = this.#pinned.get(column);
    return Array.from({ length: count }, (_, row) => {
      if (pinned?.has(row)) return pinned.get(row) ?? null;
      if (choices.length > 0) {
        const value =
          choices[
            row < Math.max(choices.length, LEAST_ROWS)
              ? row % choices.length
              : maker.index(choices.length)
          ] ?? null;
        const own = itemOf(value, maker.type);
        return own === undefined ? maker.value(row) : own;
      }
      // The part of a key that only tells a master's details apart.
      if (maker.type === "integer" && column.table.key.includes(column))
        return maker.distinct(Math.floor(row / LEAST_ROWS));
      return literals.length > 0 && maker.index(2) === 0 ? (literals[0] ?? null) : maker.value(row);
    });
  }

  #makerOf(column: DemoColumn): ValueMaker {
    return new ValueMaker(column, this.#years, this.today);
  }
}
