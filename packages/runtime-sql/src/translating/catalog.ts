import type { ColumnFacts, SqlCatalog, TableFacts, ValueType } from "@pb2ts/parser/sql";
import { allRows, joinCommands, textParameter } from "../drivers/commands.js";
import type { DatabaseConnection, SqlColumn, SqlCommand, SqlType } from "../drivers/driver.js";
import { columnOf } from "../drivers/postgresql/types.js";
import { declaredColumn } from "../drivers/sqlite/declared-types.js";

export const VALUE_TYPES: Readonly<Record<SqlType, ValueType>> = {
  string: "string",
  boolean: "boolean",
  integer: "integer",
  long: "integer",
  longlong: "integer",
  real: "float",
  double: "float",
  decimal: "decimal",
  date: "date",
  time: "time",
  datetime: "datetime",
  blob: "binary",
  unknown: "unknown",
};

/** A table or view whose name matches. */
interface Found {
  readonly schema: string;
  readonly name: string;
  /** Its name alone finds it. */
  readonly isVisible: boolean;
  readonly columns: ColumnFacts[];
}

type Row = (string | null)[];

function factsOf(
  { name, type, length, scale }: SqlColumn,
  notNull: boolean,
  identity: boolean,
): ColumnFacts {
  return { name, type: VALUE_TYPES[type], length, scale, notNull, identity };
}

function grouped(rows: readonly Row[], columnIn: (rest: string[]) => ColumnFacts): Found[] {
  const tables = new Map<string, Found>();
  for (const [schema = "", name = "", visible, ...rest] of rows.map((row) =>
    row.map((each) => each ?? ""),
  )) {
    const key = JSON.stringify([schema, name]);
    const table = tables.get(key) ?? { schema, name, isVisible: visible === "1", columns: [] };
    tables.set(key, table);
    table.columns.push(columnIn(rest));
  }
  return [...tables.values()];
}

const POSTGRESQL = {
  schemas: "SELECT nspname::text FROM pg_namespace",
  columns: (name: string) =>
    joinCommands([
      `SELECT n.nspname::text, c.relname::text, pg_table_is_visible(c.oid)::int, a.attname::text,
         coalesce(nullif(t.typbasetype, 0), t.oid)::int, greatest(a.atttypmod, t.typtypmod), t.typcategory::text,
         (a.attnotnull AND c.relkind <> 'v')::int,
         (a.attidentity <> '' OR coalesce(pg_get_expr(d.adbin, d.adrelid) LIKE 'nextval(%', false))::int
       FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
       JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
       JOIN pg_type t ON t.oid = a.atttypid
       LEFT JOIN pg_attrdef d ON d.adrelid = c.oid AND d.adnum = a.attnum
       WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT pg_is_other_temp_schema(n.oid)
         AND lower(c.relname) = lower(`,
      textParameter(name),
      ") ORDER BY c.oid, a.attnum",
    ]),
  columnIn([name = "", type, modifier, category, notNull, identity]: string[]): ColumnFacts {
    const column = columnOf(name, Number(type), Number(modifier));
    // The driver reads any other type as a string, but it does not behave as one.
    const isOther = column.type === "string" && category !== "S";
    return factsOf(isOther ? { name, type: "unknown" } : column, notNull === "1", identity === "1");
  },
};

const SQLITE = {
  schemas: "SELECT name FROM pragma_database_list",
  columns: (name: string) =>
    joinCommands([
      `SELECT t.schema, t.name, 1, c.name, c.type, c."notnull" OR c.pk,
         c.pk = 1 AND upper(c.type) = 'INTEGER' AND (SELECT max(pk) FROM pragma_table_info(t.name, t.schema)) = 1
       FROM pragma_table_list t, pragma_table_info(t.name, t.schema) c WHERE lower(t.name) = lower(`,
      textParameter(name),
      ") ORDER BY t.schema <> 'temp', t.schema <> 'main', t.schema, c.cid",
    ]),
  columnIn([name = "", declared = "", notNull, identity]: string[]): ColumnFacts {
    const column = declaredColumn(name, declared);
    return factsOf(
      column.type === "boolean" ? { name, type: "integer" } : column,
      notNull === "1",
      identity === "1",
    );
  },
};

const sameName = (a: string, b: string | undefined) => a.toLowerCase() === b?.toLowerCase();

/** The tables of a PostgreSQL or SQLite database, each asked for once. */
export class DatabaseCatalog implements SqlCatalog {
  readonly #connection: DatabaseConnection;
  readonly #queries: typeof SQLITE;
  readonly #tables = new Map<string, Found[]>();
  #schemas: string[] | undefined;

  constructor(connection: DatabaseConnection) {
    this.#connection = connection;
    this.#queries = connection.dialect === "sqlite" ? SQLITE : POSTGRESQL;
  }

  schema(name: string): string | undefined {
    if (name === "") return undefined;
    this.#schemas ??= this.#rows(joinCommands([this.#queries.schemas])).map(([each]) => each ?? "");
    return (
      this.#schemas.find((each) => each === name) ??
      this.#schemas.find((each) => sameName(each, name))
    );
  }

  table(owner: string | undefined, name: string): TableFacts | undefined {
    const all = this.#named(name);
    const schema = this.schema(owner ?? "");
    // SQLite has no owners, so a table may carry its owner in its name, as `Sales.Customer` does.
    const prefixed = owner && this.#queries === SQLITE ? this.#named(`${owner}.${name}`) : [];
    const fitting = [
      ...prefixed,
      ...all.filter((each) => (schema ? each.schema === schema : each.isVisible)),
    ];
    const found = prefixed[0] ?? fitting.find((each) => each.name === name) ?? fitting[0];
    return (
      found && { path: schema ? [found.schema, found.name] : [found.name], columns: found.columns }
    );
  }

  #named(name: string): Found[] {
    const key = name.toLowerCase();
    const found =
      this.#tables.get(key) ??
      grouped(this.#rows(this.#queries.columns(name)), (rest) => this.#queries.columnIn(rest));
    // Another connection may yet create it.
    if (found.length > 0) this.#tables.set(key, found);
    return found;
  }

  #rows(command: SqlCommand): Row[] {
    const rows = allRows(this.#connection.query(command));
    return rows.map((row) => row.map((value) => (value === null ? null : String(value))));
  }
}
