import { createRequire } from "node:module";
import type * as Pg from "pg";
import { firstKeyword } from "../../text/tokens.js";
import { withMarkers } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { ConnectionOptions, SqlColumn, SqlCommand, SqlValue } from "../driver.js";
import { GuardedClient, serverError } from "./guarded-client.js";
import { guardedPieces } from "./savepoint.js";
import { ServerCursor } from "./server-cursor.js";
import { parameterType, retypeAfter, TYPE_IDS } from "./types.js";

export interface Batch {
  readonly columns: SqlColumn[];
  readonly rows: SqlValue[][];
  readonly ended: boolean;
  /** The cursor that the rows come from, unless they are the whole result. */
  readonly cursor?: string;
}

const pg = createRequire(import.meta.url)("pg") as typeof Pg;

const CONNECT_SECONDS = 30;
const QUERIES = new Set(["select", "with", "values", "table"]);
const LOCKS_ROWS = /\bfor\s+(no\s+key\s+|key\s+)?(update|share)\b/i;

interface Open {
  readonly client: GuardedClient;
  readonly cursors: Map<string, ServerCursor>;
}

const connections = new Map<string, Open>();
let cursorCount = 0;

function opened(id: string): Open {
  const open = connections.get(id);
  if (!open) throw new DatabaseError("The connection to PostgreSQL is gone", -1, true);
  return open;
}

function cursorOf(id: string, name: string): ServerCursor {
  const cursor = opened(id).cursors.get(name);
  if (!cursor) throw new DatabaseError("Cursor is not open");
  return cursor;
}

function configOf(options: ConnectionOptions): Pg.ClientConfig {
  const {
    connection,
    serverName,
    database,
    user,
    password,
    dbParm,
    loginTimeout = CONNECT_SECONDS,
  } = options;
  const common = { connectionTimeoutMillis: loginTimeout * 1000, keepAlive: true };
  if (connection === undefined) {
    const [, host, port = dbParm.get("port")] = /^([^:]*):(\d+)$/.exec(serverName) ?? [];
    const address = { host: host ?? serverName, port: port ? Number(port) : undefined };
    return { ...common, ...address, database, user, password };
  }
  if (!/^postgres(ql)?:\/\//.test(connection) || !URL.canParse(connection)) {
    throw new DatabaseError("The connection is not a URL of the form postgresql://host/database");
  }
  // What the URL leaves out comes from the Transaction object.
  const url = new URL(connection);
  if (!url.username && !url.searchParams.has("user")) url.searchParams.set("user", user);
  if (!url.password && !url.searchParams.has("password")) {
    url.searchParams.set("password", password);
  }
  if (url.pathname.length <= 1) url.pathname = `/${database}`;
  return { ...common, connectionString: url.href };
}

export async function connect(id: string, options: ConnectionOptions): Promise<void> {
  const client = new pg.Client(configOf(options));
  const guarded = new GuardedClient(client);
  const setUp = ["SET DateStyle = ISO", "SET bytea_output = hex", "SET extra_float_digits = 3"];
  if (options.isolation) setUp.push(`SET default_transaction_isolation = '${options.isolation}'`);
  if (options.statementTimeout)
    setUp.push(`SET statement_timeout = '${options.statementTimeout}s'`);
  try {
    await client.connect();
    await client.query(setUp.join(";"));
    const { rows } = await client.query<{ places: number }>(
      "SELECT scale(0::money::numeric) AS places",
    );
    guarded.moneyScale = rows[0]?.places ?? guarded.moneyScale;
  } catch (error) {
    void client.end();
    throw serverError(error, false);
  }
  connections.set(id, { client: guarded, cursors: new Map() });
}

async function run(client: GuardedClient, command: SqlCommand, prefix = "", maxRows?: number) {
  const text = prefix + withMarkers(command.parts, (index) => `$${index + 1}`);
  const types = command.parameters.map(parameterType);
  const values = command.parameters.map(({ value }) => {
    if (value instanceof Uint8Array)
      return Buffer.from(value.buffer, value.byteOffset, value.length);
    return value === null ? null : String(value);
  });
  for (;;) {
    try {
      return await client.run({
        text,
        types: types.map((type) => TYPE_IDS[type]),
        values,
        maxRows,
      });
    } catch (error) {
      if (!retypeAfter(error, types)) throw error;
    }
  }
}

export async function execute(id: string, command: SqlCommand): Promise<number> {
  const { client } = opened(id);
  const [text = ""] = command.parts;
  const isScript = command.parameters.length === 0 && text.includes(";");
  if (!isScript) return (await run(client, command)).changed;
  let changed = 0;
  for (const piece of guardedPieces(text)) changed = (await client.run(piece)).changed || changed;
  return changed;
}

export async function query(id: string, command: SqlCommand, maxRows?: number): Promise<Batch> {
  const { client } = opened(id);
  const text = command.parts.join("?");
  const locks = LOCKS_ROWS.test(text);
  // Outside a transaction, only a cursor WITH HOLD lives on, and such a cursor can lock nothing.
  const holds = client.autoCommit && !client.inTransaction;
  if (maxRows !== undefined || !QUERIES.has(firstKeyword(text)) || (holds && locks)) {
    const { columns, rows } = await run(client, command, "", maxRows);
    return { columns, rows, ended: true };
  }
  const name = `pb2ts_cursor_${++cursorCount}`;
  await run(client, command, `DECLARE ${name} CURSOR ${holds ? "WITH HOLD " : ""}FOR `);
  return adopt(id, name, locks);
}

/** Starts to read a cursor that is already open on the server. */
export async function adopt(id: string, name: string, rowByRow: boolean): Promise<Batch> {
  const { client, cursors } = opened(id);
  const cursor = new ServerCursor(client, name, rowByRow);
  const { columns, rows, ended } = await cursor.read();
  cursors.set(name, cursor);
  return { columns, rows, ended, cursor: name };
}

export async function read(id: string, name: string): Promise<Omit<Batch, "columns">> {
  const { rows, ended } = await cursorOf(id, name).read();
  return { rows, ended };
}

export function position(id: string, name: string, row: number): Promise<void> {
  return cursorOf(id, name).position(row);
}

export async function closeCursor(id: string, name: string): Promise<void> {
  const { cursors } = opened(id);
  const cursor = cursors.get(name);
  cursors.delete(name);
  await cursor?.close();
}

export function setAutoCommit(id: string, on: boolean): void {
  opened(id).client.autoCommit = on;
}

export function end(id: string, verb: "COMMIT" | "ROLLBACK"): Promise<void> {
  return opened(id).client.end(verb);
}

export async function close(id: string): Promise<void> {
  const open = connections.get(id);
  connections.delete(id);
  await open?.client.close();
}
