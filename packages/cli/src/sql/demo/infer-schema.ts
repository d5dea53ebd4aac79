import { lastName, parseSql, usesOf } from "@pb2ts/parser/sql";
import type { SourceDialect } from "@pb2ts/parser/sql";
import type { ObjectSql } from "./project-sql.js";
import { DataWindowSigns } from "./infer-from-datawindows.js";
import { StatementSigns } from "./infer-from-sql.js";
import { DemoSchema } from "./schema.js";
import type { DemoColumn, DemoTable } from "./schema.js";

/** Names that many tables give to columns of their own. */
const COMMON_NAMES = /^(?:id|code|no|nr|number|name|type|key|year|seq|line)$/i;
const DATE_IN_SCRIPT = /^(?:(?!\/\/).){0,200}?\b((?:19[89]|20\d)\d)[-/]\d\d?[-/]\d\d?\b/gm;

function settleKey(table: DemoTable): void {
  const columns = [...table.columns.values()];
  const own = table.name.toLowerCase().replace(/s$/, "");
  const isNamedAsKey = ({ name }: DemoColumn) =>
    ["id", `${own}id`, `${own}_id`].includes(name.toLowerCase());
  // SQLite numbers a column by itself only if that is the whole key.
  const single =
    columns.find(({ isIdentity }) => isIdentity) ??
    (table.key.length > 0 ? undefined : columns.find(isNamedAsKey));
  if (single) table.key = [single];
}

/** A column that has the name of another table's key refers to it, even if no statement joins them. */
function joinNamesakes(tables: readonly DemoTable[]): void {
  const columns = tables.flatMap((table) => [...table.columns.values()]);
  const keys = new Map(
    columns
      .filter((each) => each.isSoleKey && !COMMON_NAMES.test(each.name))
      .map((each) => [each.name.toLowerCase(), each]),
  );
  for (const column of columns) {
    const key = keys.get(column.name.toLowerCase());
    if (key && (column.ownType() === "string") === (key.ownType() === "string")) column.join(key);
  }
}

/** The tables that the DataWindows and the SQL need. */
export function inferSchema(objects: readonly ObjectSql[], dialect: SourceDialect): DemoSchema {
  const schema = new DemoSchema();
  const statements: StatementSigns[] = [];
  const dataWindows = new Map<string, DataWindowSigns>();
  for (const { source, statements: all, dataWindow } of objects) {
    const own = all.flatMap((found) => {
      const parsed = parseSql(found.text, dialect).statements;
      return parsed ? new StatementSigns(schema, found, parsed, usesOf(parsed, dialect)) : [];
    });
    statements.push(...own);
    if (dataWindow)
      dataWindows.set(source.name.toLowerCase(), new DataWindowSigns(schema, dataWindow, own[0]));
    for (const [, year] of dataWindow ? [] : source.text.matchAll(DATE_IN_SCRIPT)) {
      schema.years.set(Number(year), (schema.years.get(Number(year)) ?? 0) + 1);
    }
  }
  // First all that is sure, so that a name with no table goes to the one that is known to have it.
  for (const each of [...statements, ...dataWindows.values()]) each.declare();
  for (const each of [...dataWindows.values(), ...statements]) each.observe();
  for (const each of dataWindows.values()) each.link(dataWindows);

  const created = statements.flatMap(({ uses }) =>
    uses.tables.filter(({ access }) => access === "create"),
  );
  for (const { path } of created) schema.tables.delete(lastName(path).toLowerCase());
  for (const [key, table] of schema.tables) {
    if (/^(?:#|sqlite_|$)/.test(key)) schema.tables.delete(key);
    for (
      let number = table.columns.size + 1;
      table.columns.size < Math.max(table.width, 1);
      number++
    )
      table.column(`column_${number}`);
    settleKey(table);
  }
  joinNamesakes([...schema.tables.values()]);
  return schema;
}
