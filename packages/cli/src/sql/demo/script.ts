import { translateSql } from "@pb2ts/parser/sql";
import type { SourceDialect } from "@pb2ts/parser/sql";
import { typeOf } from "./made-up-values.js";
import { RowMaker } from "./rows.js";
import type { DemoColumn, DemoSchema, Item } from "./schema.js";

const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;

function itemText(item: Item): string {
  return item === null
    ? "NULL"
    : typeof item === "number"
      ? String(item)
      : `'${item.replaceAll("'", "''")}'`;
}

function typeText(column: DemoColumn, dialect: SourceDialect): string {
  const type = typeOf(column);
  if (type === "decimal") return `DECIMAL(18,${column.scale ?? 2})`;
  if (type !== "string")
    return type === "float" ? "DOUBLE" : type === "binary" ? "BLOB" : type.toUpperCase();
  // Only Oracle minds case when it compares, unless it is set up otherwise.
  return (
    (column.lengths ? `VARCHAR(${column.lengths[1]})` : "TEXT") +
    (dialect === "oracle" ? "" : " COLLATE NOCASE")
  );
}

/** The SQLite statements that create the tables and fill them. */
export function demoScript(schema: DemoSchema, dialect: SourceDialect, today: Date): string {
  const maker = new RowMaker(schema, today);
  const tables = [...schema.tables]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, table]) => {
      const lines = [...table.columns.values()].map(
        (column) => `${quoted(column.name)} ${typeText(column, dialect)}`,
      );
      if (table.key.length > 0)
        lines.push(`PRIMARY KEY (${table.key.map(({ name }) => quoted(name)).join(", ")})`);
      const rows = maker.rowsOf(table).map((row) => `(${row.map(itemText).join(", ")})`);
      const insert =
        rows.length > 0
          ? `INSERT INTO ${quoted(table.name)} VALUES\n  ${rows.join(",\n  ")};\n`
          : "";
      return `CREATE TABLE ${quoted(table.name)} (\n  ${lines.join(",\n  ")}\n);\n${insert}`;
    });
  const sequences = [...schema.sequences].sort().map((name) => {
    const made = translateSql(`CREATE SEQUENCE ${quoted(name)} START WITH 1000`, {
      from: "oracle",
      to: "sqlite",
    });
    return made.refusal === undefined
      ? made.statements.map(({ parts }) => `${parts.join("")};\n`).join("")
      : "";
  });
  return [...tables, ...sequences].join("\n");
}
