import { BlobValue, Decimal } from "@pb2ts/runtime-core";
import { quoted } from "./tab-text.js";
import { type Cell, standardText, type Table, type TableColumn } from "./table.js";

const identifier = (name: string) => (/^[a-z_]\w*$/i.test(name) ? name : quoted(name));

function sqlType({ datatype, size }: TableColumn): string {
  if (datatype === "string") return `char(${size && size > 0 ? size : 255})`;
  if (datatype === "decimal") return `decimal(28, ${size ?? 0})`;
  if (datatype === "integer" || datatype === "long") return "integer";
  if (datatype === "ulong") return "decimal(10, 0)";
  return datatype === "real" || datatype === "double" ? "float" : datatype;
}

function literal(cell: Cell, column: TableColumn | undefined): string {
  if (cell === null || cell instanceof BlobValue) return "NULL";
  const text = standardText(cell, column?.datatype);
  return typeof cell === "number" || cell instanceof Decimal ? text : quoted(text, "'");
}

/** A script that creates a table and inserts the rows. */
export function writeSqlInsert({ name, columns, rows }: Table): string {
  const table = identifier(name);
  const declarations = columns.map((column) => `${identifier(column.name)} ${sqlType(column)}`);
  const inserts = rows.map(
    (row) =>
      `INSERT INTO ${table} VALUES (${row.map((cell, at) => literal(cell, columns[at])).join(", ")});\r\n`,
  );
  return `CREATE TABLE ${table} (${declarations.join(", ")});\r\n${inserts.join("")}`;
}
