import { setImmediate } from "node:timers/promises";
import { DatabaseError } from "../driver.js";
import type { ConnectionOptions, IsolationLevel, SqlColumn, SqlValue } from "../driver.js";
import { optionalLibrary } from "../optional-library.js";
import { decimalText, odbcColumn } from "./columns.js";
import type { OdbcColumn } from "./columns.js";

/** The part of the odbc package that is used here. It is optional, and so are its declarations. */
interface Library {
  connect(options: {
    connectionString: string;
    fetchArray: true;
    loginTimeout?: number;
  }): Promise<Connection>;
}

type Result = (SqlValue | ArrayBuffer)[][] & {
  readonly columns: OdbcColumn[];
  readonly count: number;
  readonly parameters?: SqlValue[];
};

/** In seconds. */
interface Limits {
  readonly timeout?: number;
}

interface Connection {
  query(text: string, values: SqlValue[], options: Limits & { cursor: true }): Promise<Cursor>;
  query(text: string, values: SqlValue[], options: Limits): Promise<Result>;
  callProcedure(
    catalog: null,
    schema: string | null,
    name: string,
    values: SqlValue[],
  ): Promise<Result>;
  primaryKeys(catalog: null, schema: string | null, table: string): Promise<Result>;
  setIsolationLevel(level: number): Promise<void>;
  beginTransaction(): Promise<void>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
  close(): Promise<void>;
}

interface Cursor {
  fetch(): Promise<Result>;
  close(): Promise<void>;
}

interface Open {
  readonly connection: Connection;
  readonly limits: Limits;
  readonly cursors: Map<number, Cursor>;
  /** Cursors that failed to close. The package frees their statements when they are collected. */
  readonly unclosed: Set<WeakRef<Cursor>>;
  autoCommit: boolean;
  /** The package goes back to automatic commits at the end of each transaction. */
  begun: boolean;
}

export interface Batch {
  readonly columns: SqlColumn[];
  readonly rows: SqlValue[][];
  /** The cursor that has more rows. */
  readonly cursor?: number;
}

const BATCH_ROWS = 200;
const BATCH_SIZE = 1_000_000;
const ISOLATION_LEVELS: Record<IsolationLevel, number> = {
  "read uncommitted": 1,
  "read committed": 2,
  "repeatable read": 4,
  serializable: 8,
};

const connections = new Map<string, Open>();
let cursorCount = 0;
/**
 * Unclosed cursors of closed connections, which must never be collected. Their statements are gone,
 * and the package would free whichever statement has since been given the same address.
 */
const outlived: Cursor[] = [];

async function reported<T>(action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const all = (error as { odbcErrors?: { state: string; code: number; message: string }[] })
      .odbcErrors;
    // Class 01 is that of warnings and of what a procedure prints.
    const first = all?.find(({ state }) => !state.startsWith("01")) ?? all?.[0];
    if (!all || !first) throw error;
    throw new DatabaseError(
      [`SQLSTATE = ${first.state}`, ...all.map(({ message }) => message)].join("\r\n"),
      first.code || -1,
      all.some(({ state }) => /^(08|57P0)/.test(state)),
    );
  }
}

function opened(id: string): Open {
  const open = connections.get(id);
  if (!open) throw new DatabaseError("The ODBC connection is gone", -1, true);
  return open;
}

function inTransaction<T>(id: string, action: (connection: Connection) => Promise<T>): Promise<T> {
  const open = opened(id);
  return reported(async () => {
    if (!open.autoCommit && !open.begun) {
      await open.connection.beginTransaction();
      open.begun = true;
    }
    return action(open.connection);
  });
}

const bound = (values: SqlValue[]) =>
  values.map((value) => (value instanceof Uint8Array ? Buffer.from(value) : value));

function rowsOf(result: Result, columns: SqlColumn[]): SqlValue[][] {
  return Array.from(result, (row) =>
    row.map((value, index) => {
      const column = columns[index];
      if (value instanceof ArrayBuffer) return new Uint8Array(value.slice(0));
      if (value === null) return null;
      if (column?.type === "boolean") return String(value) === "1";
      return column?.type === "decimal" ? decimalText(Number(value), column) : value;
    }),
  );
}

export async function connect(
  id: string,
  connectionString: string,
  { isolation, statementTimeout, loginTimeout }: ConnectionOptions,
) {
  const library = optionalLibrary<Library>("odbc", "ODBC");
  const connection = await reported(() =>
    library.connect({ connectionString, fetchArray: true, ...(loginTimeout && { loginTimeout }) }),
  );
  const statements = { cursors: new Map(), unclosed: new Set<WeakRef<Cursor>>() };
  connections.set(id, {
    connection,
    limits: statementTimeout ? { timeout: statementTimeout } : {},
    ...statements,
    autoCommit: true,
    begun: false,
  });
  if (!isolation) return;
  try {
    await reported(() => connection.setIsolationLevel(ISOLATION_LEVELS[isolation]));
  } catch (error) {
    await close(id);
    throw error;
  }
}

export async function execute(id: string, text: string, values: SqlValue[]): Promise<number> {
  const result = await inTransaction(id, (connection) =>
    connection.query(text, bound(values), opened(id).limits),
  );
  return Math.max(0, result.count);
}

export async function query(id: string, text: string, values: SqlValue[], maxRows?: number) {
  // Rows are fetched singly: in larger blocks, most drivers cut long values short.
  const cursor = await inTransaction(id, (each) =>
    each.query(text, bound(values), { ...opened(id).limits, cursor: true }),
  );
  opened(id).cursors.set(++cursorCount, cursor);
  return read(id, cursorCount, maxRows);
}

/** Reads a batch, or else up to `maxRows` and no further. At the end the cursor is closed. */
export async function read(id: string, number: number, maxRows?: number): Promise<Batch> {
  const cursor = opened(id).cursors.get(number);
  if (!cursor) throw new DatabaseError("Cursor is not open");
  const rows: SqlValue[][] = [];
  let columns: SqlColumn[] | undefined;
  let more = false;
  try {
    for (let size = 0; !more && rows.length < (maxRows ?? Infinity);) {
      const result = await reported(() => cursor.fetch());
      columns ??= result.columns.map(odbcColumn);
      const [row] = rowsOf(result, columns);
      if (!row) break;
      rows.push(row);
      for (const value of row) {
        size += typeof value === "string" || value instanceof Uint8Array ? value.length : 0;
      }
      more = maxRows === undefined && (rows.length >= BATCH_ROWS || size >= BATCH_SIZE);
    }
  } finally {
    if (!more) await closeCursor(id, number);
  }
  return { columns: columns ?? [], rows, cursor: more ? number : undefined };
}

export async function closeCursor(id: string, number: number): Promise<void> {
  const { cursors, unclosed } = opened(id);
  const cursor = cursors.get(number);
  if (!cursor) return;
  cursors.delete(number);
  try {
    await reported(() => cursor.close());
  } catch (error) {
    for (const earlier of unclosed) if (!earlier.deref()) unclosed.delete(earlier);
    unclosed.add(new WeakRef(cursor));
    // A statement that had no result fails too. A driver may tell of a lost server only once.
    if (error instanceof DatabaseError && error.connectionLost) throw error;
  }
}

/** Calls a procedure with a value for each of its parameters, and returns their new values. */
export async function call(id: string, schema: string | null, name: string, values: SqlValue[]) {
  const result = await inTransaction(id, (connection) =>
    connection.callProcedure(null, schema, name, bound(values)),
  );
  const columns = result.columns.map(odbcColumn);
  return { columns, rows: rowsOf(result, columns), values: result.parameters ?? [] };
}

export async function primaryKey(id: string, schema: string | null, table: string) {
  const COLUMN_NAME = 3;
  const result = await inTransaction(id, (each) => each.primaryKeys(null, schema, table));
  return rowsOf(result, []).map((row) => String(row[COLUMN_NAME]));
}

export function setAutoCommit(id: string, on: boolean): void {
  opened(id).autoCommit = on;
}

export async function end(id: string, verb: "commit" | "rollback"): Promise<void> {
  const open = opened(id);
  if (!open.begun) return;
  await reported(() => open.connection[verb]());
  open.begun = false;
}

export async function close(id: string): Promise<void> {
  const open = connections.get(id);
  if (!open) return;
  for (const cursor of open.cursors.keys()) await closeCursor(id, cursor).catch(() => undefined);
  // ODBC refuses to disconnect in mid-transaction. If the server is gone, so is the transaction.
  await end(id, "rollback").catch(() => undefined);
  connections.delete(id);
  outlived.push(...[...open.unclosed].flatMap((cursor) => cursor.deref() ?? []));
  // Those that were collected just now are finalized in this turn of the event loop.
  await setImmediate();
  await open.connection.close().catch(() => undefined);
}
