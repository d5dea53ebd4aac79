import type { ValueType } from "@pb2ts/parser/sql";

/** A value as the `.sql` file will have it. Dates and times are ISO text. */
export type Item = string | number | null;

/** How far a sign of a column's type can be trusted. */
export const Trust = { usage: 1, variable: 10, dataWindow: 1000 };

export class DemoColumn {
  /** The least and the greatest length that a DataWindow gives it. */
  lengths: [number, number] | undefined;
  scale: number | undefined;
  isIdentity = false;
  /** Its text is converted to a number somewhere. */
  holdsDigits = false;
  /** The data values of its code table or check box. */
  codes: readonly string[] | undefined;
  /** The literals that it is compared with. */
  readonly literals = new Set<string>();
  /** The columns that are joined to it, itself among them. They share their values. */
  domain: DemoColumn[] = [this];
  readonly #votes = new Map<ValueType, number>();

  constructor(
    readonly table: DemoTable,
    readonly name: string,
  ) {}

  get isSoleKey(): boolean {
    return this.table.key.length === 1 && this.table.key[0] === this;
  }

  suggest(type: ValueType, trust: number): void {
    if (type !== "unknown" && type !== "null")
      this.#votes.set(type, (this.#votes.get(type) ?? 0) + trust);
  }

  /** The type that its own signs tell, if they are worth at least so much. */
  ownType(trust = Trust.usage): ValueType | undefined {
    return [...this.#votes]
      .filter(([, votes]) => votes >= trust)
      .sort((a, b) => b[1] - a[1])[0]?.[0];
  }

  join(other: DemoColumn): void {
    if (this.domain === other.domain) return;
    const [large, small] = [this.domain, other.domain].sort((a, b) => b.length - a.length) as [
      DemoColumn[],
      DemoColumn[],
    ];
    for (const each of small) each.domain = large;
    large.push(...small);
  }
}

export class DemoTable {
  readonly columns = new Map<string, DemoColumn>();
  key: DemoColumn[] = [];
  /** The number of values of an INSERT that names no columns. */
  width = 0;

  constructor(readonly name: string) {}

  column(name: string): DemoColumn {
    const key = name.toLowerCase();
    const column = this.columns.get(key) ?? new DemoColumn(this, name);
    this.columns.set(key, column);
    return column;
  }
}

/** Values that rows must have together, for one query to find any. */
export type Wish = ReadonlyMap<DemoColumn, Item>;

/** The tables that an application seems to have. Owners are left out, since SQLite has none. */
export class DemoSchema {
  readonly tables = new Map<string, DemoTable>();
  readonly sequences = new Set<string>();
  readonly wishes: Wish[] = [];
  /** How often the sources mention each year in a date. */
  readonly years = new Map<number, number>();

  table(name: string): DemoTable {
    const key = name.toLowerCase();
    const table = this.tables.get(key) ?? new DemoTable(name);
    this.tables.set(key, table);
    return table;
  }
}
