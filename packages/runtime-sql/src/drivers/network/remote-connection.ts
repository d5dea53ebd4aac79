// What the MySQL, SQL Server and Oracle drivers have on their worker threads.
import { DatabaseError } from "../driver.js";
import type { ConnectionOptions, SqlColumn, SqlCommand, SqlValue } from "../driver.js";

export interface RemoteRows {
  readonly columns: readonly SqlColumn[];
  /** None means the end. */
  read(): Promise<SqlValue[][]>;
  close(): Promise<void>;
}

export interface WholeResult {
  readonly resultSets: { columns: readonly SqlColumn[]; rows: SqlValue[][] }[];
  /** The rows that the last statement changed. */
  changed: number;
  /** The values of the outputs that were asked for. */
  readonly outputs: SqlValue[];
}

/** For Oracle, whose blocks have markers `:o0`, `:o1` and so on for what they give back. */
export type OutputKind = "text" | "moment" | "bytes" | "cursor";

/** A client library's connection. Its methods throw a {@link DatabaseError}. */
export interface RemoteConnection {
  /** Runs a statement or a script to its end. */
  run(command: SqlCommand, outputs?: readonly OutputKind[]): Promise<WholeResult>;
  /** Gives the first result set as it arrives. */
  query(command: SqlCommand): Promise<RemoteRows>;
  setAutoCommit(on: boolean): Promise<void>;
  end(verb: "commit" | "rollback"): Promise<void>;
  close(): Promise<void>;
}

/** A failure with which the database undid the whole transaction, as it does for a deadlock. */
export class TransactionUndone extends DatabaseError {}

export interface Batch {
  readonly columns: readonly SqlColumn[];
  readonly rows: SqlValue[][];
  /** The cursor that may have more rows. */
  readonly cursor?: number;
}

/** A connection as the program's thread sees it: all that goes in and out can cross threads. */
export class ServedConnection {
  readonly #remote: RemoteConnection;
  readonly #cursors = new Map<number, RemoteRows>();
  #cursorCount = 0;
  #autoCommit = false;
  #isUndone = false;

  constructor(remote: RemoteConnection) {
    this.#remote = remote;
  }

  run(command: SqlCommand, outputs?: readonly OutputKind[]): Promise<WholeResult> {
    return this.#watched(this.#remote.run(command, outputs));
  }

  async query(command: SqlCommand, maxRows?: number): Promise<Batch> {
    const cursor = ++this.#cursorCount;
    const result = await this.#watched(this.#remote.query(command));
    this.#cursors.set(cursor, result);
    const rows = await this.read(cursor);
    if (maxRows === undefined)
      return { columns: result.columns, rows, cursor: rows.length > 0 ? cursor : undefined };
    for (let more = rows; more.length > 0 && rows.length < maxRows;)
      rows.push(...(more = await this.read(cursor)));
    await this.closeCursor(cursor);
    return { columns: result.columns, rows: rows.slice(0, maxRows) };
  }

  async read(cursor: number): Promise<SqlValue[][]> {
    let rows: SqlValue[][] = [];
    try {
      return (rows = await this.#watched(this.#cursors.get(cursor)?.read() ?? Promise.resolve([])));
    } finally {
      if (rows.length === 0) await this.closeCursor(cursor);
    }
  }

  async closeCursor(cursor: number): Promise<void> {
    const result = this.#cursors.get(cursor);
    this.#cursors.delete(cursor);
    await result?.close();
  }

  setAutoCommit(on: boolean): Promise<void> {
    this.#autoCommit = on;
    return this.#remote.setAutoCommit(on);
  }

  /** What follows a part that the database has undone must not be committed without it. */
  async end(verb: "commit" | "rollback"): Promise<void> {
    const isRefused = this.#isUndone && verb === "commit";
    this.#isUndone = false;
    await this.#remote.end(isRefused ? "rollback" : verb);
    if (isRefused)
      throw new DatabaseError("The database rolled this transaction back at an earlier error");
  }

  close(): Promise<void> {
    return this.#remote.close();
  }

  async #watched<T>(work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      this.#isUndone ||= error instanceof TransactionUndone && !this.#autoCommit;
      throw error;
    }
  }
}

export type Method = keyof ServedConnection;

/** The exports of a driver's worker module. */
export function workerFor(open: (options: ConnectionOptions) => Promise<RemoteConnection>) {
  const connections = new Map<string, ServedConnection>();
  return {
    connect: async (id: string, options: ConnectionOptions): Promise<void> => {
      connections.set(id, new ServedConnection(await open(options)));
    },
    ask: (id: string, method: Method, values: unknown[]): Promise<unknown> => {
      const connection = connections.get(id);
      if (!connection) throw new DatabaseError("The connection is gone", -1, true);
      if (method === "close") connections.delete(id);
      return Reflect.apply(connection[method], connection, values) as Promise<unknown>;
    },
  };
}
