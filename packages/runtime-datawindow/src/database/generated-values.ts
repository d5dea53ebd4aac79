import { DatabaseError } from "@pb2ts/runtime-sql";
import type { SqlColumn, SqlCommand, SqlValue } from "@pb2ts/runtime-sql";
import {
  allRows,
  joinCommands,
  plainCommand,
  textParameter,
  unquoted,
} from "@pb2ts/runtime-sql/internal";
import type { Session } from "@pb2ts/runtime-sql/internal";
import type { Engine } from "../engine/engine.js";
import type { Column } from "../model/column.js";
import type { Row } from "../rows/row.js";
import { itemReader } from "./result-items.js";
import { CURRENT } from "./update-table.js";
import type { UpdateTable } from "./update-table.js";

/** The query for the identity value of the row that was just inserted. */
function identityQuery(session: Session, table: string, column: string): SqlCommand {
  const highest = `SELECT MAX(${column}) FROM ${table}`;
  const chosen = session.dbParm.get("identity")?.trim();
  if (chosen) return plainCommand(/^max\s*\(\s*\)$/i.test(chosen) ? highest : `SELECT ${chosen}`);
  switch (session.dialect) {
    case "sqlite":
      return plainCommand(`SELECT ${column} FROM ${table} WHERE rowid = last_insert_rowid()`);
    case "postgresql": {
      const name = column.startsWith('"') ? unquoted(column) : column.toLowerCase();
      const sequence = [
        "pg_get_serial_sequence(",
        textParameter(session.nativeName(table)),
        ", ",
        textParameter(name),
      ];
      return joinCommands(["SELECT coalesce(currval(", ...sequence, `)), (${highest}))`]);
    }
    case "mysql":
      return plainCommand("SELECT LAST_INSERT_ID()");
    case "sqlserver":
    case "ase":
    case "sqlanywhere":
      return plainCommand("SELECT @@IDENTITY");
    default:
      return plainCommand(highest);
  }
}

/** Puts values that the database chose into a row. The originals stay, for a retry after ROLLBACK. */
export function receiveValues(
  dw: Engine,
  row: Row,
  columns: readonly Column[],
  sources: readonly SqlColumn[],
  values: SqlValue[],
): void {
  const items = itemReader(columns, sources)(values);
  row.original ??= row.values.slice();
  columns.forEach(({ index }, at) => dw.buffers.overwrite(row, index, items[at] ?? null));
}

/** Reads back the identity value of an inserted row, and the timestamps of any written row. */
export function readGeneratedValues(
  dw: Engine,
  session: Session,
  table: UpdateTable,
  row: Row,
  inserted: boolean,
): void {
  const read = (columns: readonly Column[], query: SqlCommand) => {
    const result = session.query(query, 1);
    const [values] = allRows(result);
    if (!values) throw new DatabaseError("The row that was written cannot be read back.");
    receiveValues(dw, row, columns, result.columns, values);
  };
  const { identity, timestamps } = table;
  if (inserted && identity) {
    read([identity], identityQuery(session, table.name, table.columnName(identity)));
  }
  if (timestamps.length > 0 && table.keys.length > 0) {
    read(timestamps, table.select(timestamps, row, CURRENT));
  }
}
