import { DatabaseError, type SqlCommand, type SqlRows } from "@pb2ts/runtime-sql";
import {
  allRows,
  firstKeyword,
  parseProcedureCall,
  type Session,
} from "@pb2ts/runtime-sql/internal";
import type { Model } from "../model/model.js";
import { parsers } from "../model/parsers.js";
import { nameWriter } from "./sql-names.js";

export interface DataSource {
  /** SQL, with `:name` for each retrieval argument. */
  readonly text: string;
  /** Which of a procedure's result sets has the rows, from 1. */
  readonly resultSet: number;
}

/** Whether the rows come from a database. Those of an external DataWindow do not. */
export function hasDataSource({ table }: Model): boolean {
  return (table.text("procedure") + table.text("retrieve")).trim() !== "";
}

/** The stored SELECT as SQL, even when the painter stored it in its graphical form. */
export function selectText({ table }: Model, session: Session | undefined): string {
  const stored = table.text("retrieve");
  if (!/^\s*pbselect\s*\(/i.test(stored)) return stored;
  const { value, fault } = parsers().parsePbSelect(stored);
  if (fault) throw new DatabaseError(`The PBSELECT of the data source is faulty: ${fault.message}`);
  try {
    return parsers().pbSelectToSql(value, nameWriter(session));
  } catch (error) {
    throw error instanceof RangeError ? new DatabaseError(error.message) : error;
  }
}

export function dataSourceOf(model: Model, session: Session): DataSource {
  const [, number = "1", call] = /^\s*(\d+)?\s*(.*)$/s.exec(model.table.text("procedure")) ?? [];
  if (!call) return { text: selectText(model, session), resultSet: 1 };
  return { text: isCall(call) ? call : `execute ${call}`, resultSet: Math.max(Number(number), 1) };
}

/** Whether a statement calls a stored procedure. */
export function isCall(text: string): boolean {
  return /^(exec|execute|call)$/.test(firstKeyword(text));
}

/** Runs a query or a procedure, and hands its rows to `read`. */
export function readSource(
  session: Session,
  command: SqlCommand,
  resultSet: number,
  read: (rows: SqlRows) => void,
): void {
  const call = isCall(command.parts[0] ?? "") ? parseProcedureCall(command) : undefined;
  const results = call
    ? session.call({ ...call, namesAreHints: true }).resultSets
    : [session.query(command)];
  try {
    const wanted = call ? resultSet - 1 : 0;
    const rows = results[wanted];
    if (!rows) throw new DatabaseError(`${call?.name} returned no result set ${resultSet}.`);
    for (const earlier of results.slice(0, wanted)) allRows(earlier);
    read(rows);
  } finally {
    for (const rows of results) rows.close();
  }
}
