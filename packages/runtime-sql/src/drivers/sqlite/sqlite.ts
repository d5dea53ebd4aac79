import { createRequire } from "node:module";
import { nativePath, settingPath } from "@pb2ts/runtime-system";
import { firstKeyword, nameParts, sqlTokens, tokenIs, unquoted } from "../../text/tokens.js";
import { heldRows } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { DatabaseConnection, DatabaseDriver, SqlColumn } from "../driver.js";
import type { SqlCommand, SqlRows, SqlValue } from "../driver.js";
import { decimalValue } from "./decimals.js";
import { declaredColumn } from "./declared-types.js";

/** The part of libsql that is used here. */
interface Library {
  readonly inTransaction: boolean;
  prepare(text: string): Statement;
  exec(text: string): void;
  close(): void;
}

interface Statement {
  raw(): Statement;
  safeIntegers(): Statement;
  columns(): { name: string; type: string | null }[];
  run(values: SqlValue[]): { changes: number };
  get(values: SqlValue[]): unknown;
  iterate(values: SqlValue[]): Iterator<SqlValue[], undefined>;
}

interface Prepared {
  readonly statement: Statement;
  readonly keyword: string;
  /** Undefined for a statement that returns no rows. */
  readonly columns: readonly SqlColumn[] | undefined;
}

/** libsql reads this many rows ahead; taking as many tells whether it has reached the end. */
const BATCH = 100;
const CACHED_STATEMENTS = 200;
const BUSY_SECONDS = 5;
/** A connection that is reading cannot write once another has committed. */
const SQLITE_BUSY_SNAPSHOT = 517;
const CHANGES_ROWS = new Set(["insert", "update", "delete", "replace", "with"]);
/** Reading starts no transaction, so that it holds no lock against other connections. */
const NEEDS_NO_TRANSACTION = new Set(
  "select values explain pragma vacuum attach detach begin commit end rollback".split(" "),
);
const MAY_END_TRANSACTION = new Set(["commit", "end", "rollback"]);

function asDatabaseError(error: unknown): DatabaseError {
  if (error instanceof DatabaseError) return error;
  const { message, rawCode } = error as { message: string; rawCode?: number };
  // Translated SQL raises its own errors as faulty JSON paths, since SQLite has no other way.
  const raised = /JSON path.*?'pb2ts: (.*)'$/.exec(message)?.[1];
  return new DatabaseError(raised ?? message, rawCode || -1);
}

/** For what the connection can do without, as when the file is read-only or in use. */
function tryPragma(library: Library, pragma: string): void {
  try {
    library.exec(`PRAGMA ${pragma}`);
  } catch {
    // The file is as it was.
  }
}

/** Whether there is more than one statement, or a trigger, whose body looks the same. */
function isScript(text: string): boolean {
  return text.includes(";") && [...sqlTokens(text)].slice(0, -1).some((each) => tokenIs(each, ";"));
}

class SqliteConnection implements DatabaseConnection {
  readonly dialect = "sqlite";
  readonly #library: Library;
  /** Statements that are not being read. */
  readonly #idle = new Map<string, Prepared>();
  /** For each query that is half read, what reads the rest of it into memory. */
  readonly #reading = new Set<() => void>();
  #autoCommit = false;
  /** Some errors make SQLite undo the whole transaction. What follows must not be committed. */
  #undone = false;

  constructor(library: Library) {
    this.#library = library;
  }

  execute(command: SqlCommand): number {
    const text = command.parts.join("?");
    if (command.parameters.length === 0 && isScript(text)) {
      this.#idle.clear();
      this.#run(firstKeyword(text), () => this.#library.exec(text));
      return 0;
    }
    const prepared = this.#prepare(text);
    const { statement, keyword, columns } = prepared;
    const values = this.#values(command, text);
    if (columns) {
      const rows = this.#run(keyword, () => statement.iterate(values));
      let count = 0;
      while (!this.#run(keyword, () => rows.next()).done) count++;
      return CHANGES_ROWS.has(keyword) ? count : 0;
    }
    const { changes } = this.#run(keyword, () => this.#alone(keyword, () => statement.run(values)));
    if (CHANGES_ROWS.has(keyword)) {
      this.#keep(text, prepared);
      return changes;
    }
    this.#idle.clear();
    return 0;
  }

  query(command: SqlCommand): SqlRows {
    const text = command.parts.join("?");
    const prepared = this.#prepare(text);
    const { statement, keyword, columns } = prepared;
    if (!columns) {
      this.execute(command);
      return heldRows([], []);
    }
    const values = this.#values(command, text);
    const iterator = this.#run(keyword, () => statement.iterate(values));
    const held: SqlValue[][][] = [];
    const finish = () => {
      while (this.#reading.has(finish)) held.push(this.#run("select", readBatch));
    };
    const readBatch = () => {
      const rows = [];
      this.#reading.delete(finish);
      for (let row; rows.length < BATCH && (row = iterator.next().value);) rows.push(row);
      if (rows.length === BATCH) this.#reading.add(finish);
      else this.#keep(text, prepared);
      return rows;
    };
    // The query runs now, so that OPEN reports its errors and later changes do not reach it first.
    held.push(this.#run(keyword, readBatch));
    return {
      columns,
      read: () => held.shift() ?? (this.#reading.has(finish) ? this.#run("select", readBatch) : []),
      close: () => {
        held.length = 0;
        if (!this.#reading.delete(finish)) return;
        // libsql has no call to release a half-read statement's lock, but `get` ends with a reset.
        this.#run("select", () => statement.get([]));
      },
    };
  }

  setAutoCommit(on: boolean): void {
    this.#autoCommit = on;
  }

  commit(): void {
    if (this.#undone) {
      this.rollback();
      throw new DatabaseError("SQLite rolled this transaction back at an earlier error");
    }
    if (this.#library.inTransaction) this.#run("commit", () => this.#library.exec("COMMIT"));
  }

  rollback(): void {
    this.#undone = false;
    this.#idle.clear();
    if (this.#library.inTransaction) this.#run("rollback", () => this.#library.exec("ROLLBACK"));
  }

  close(): void {
    // The file stays open until its statements are collected, so its locks are released first.
    this.rollback();
    // For the same reason the log stays, and a copy of the file alone should have all that is in it.
    tryPragma(this.#library, "busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
    this.#library.close();
  }

  primaryKey(table: string): string[] {
    const text = "SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk";
    const name = unquoted(nameParts(table).at(-1) ?? "");
    return this.#lookUp(text, name).map(([column]) => column);
  }

  #lookUp(text: string, table: string): [string, string][] {
    const rows = this.#library.prepare(text).raw().iterate([table]);
    return [...{ [Symbol.iterator]: () => rows }] as [string, string][];
  }

  #prepare(text: string): Prepared {
    const idle = this.#idle.get(text);
    if (idle) {
      this.#idle.delete(text);
      return idle;
    }
    // libsql would run the first statement and drop the others without a word.
    if (isScript(text)) throw new DatabaseError("SQLite takes one statement at a time here");
    const keyword = firstKeyword(text);
    if (keyword === "") throw new DatabaseError("The SQL statement is empty");
    return this.#run("select", () => {
      const statement = this.#library.prepare(text);
      const columns = statement.columns().map(({ name, type }) => declaredColumn(name, type));
      if (columns.length === 0) return { statement, keyword, columns: undefined };
      const reads = keyword === "with" && !/\breturning\b/i.test(text);
      statement.raw().safeIntegers();
      return { statement, keyword: reads ? "select" : keyword, columns };
    });
  }

  #keep(text: string, prepared: Prepared): void {
    if (this.#idle.size >= CACHED_STATEMENTS) this.#idle.clear();
    this.#idle.set(text, prepared);
  }

  #values(command: SqlCommand, text: string): SqlValue[] {
    const columnsOf = (table: string) =>
      this.#lookUp("SELECT name, type FROM pragma_table_info(?)", table).map(([name, declared]) =>
        declaredColumn(name, declared),
      );
    return command.parameters.map(({ type, value }, index) => {
      if (typeof value === "boolean") return value ? 1n : 0n;
      // libsql binds every number as a double, which a text column would store as "1.0".
      if (typeof value === "number" && (type === "integer" || type === "long")) {
        return BigInt(value);
      }
      if (type !== "decimal" || typeof value !== "string") return value;
      return decimalValue(value, text, index, columnsOf);
    });
  }

  /**
   * The lock for writing is taken beforehand. libsql never finishes a statement that meets a lock,
   * and such a statement keeps the connection from committing.
   */
  #begin(): void {
    try {
      this.#library.exec("BEGIN IMMEDIATE");
    } catch (error) {
      if (asDatabaseError(error).code !== SQLITE_BUSY_SNAPSHOT) throw error;
      for (const finish of this.#reading) finish();
      this.#library.exec("BEGIN IMMEDIATE");
    }
  }

  /** With AutoCommit, gives a change a transaction of its own, for the same reason. */
  #alone<T>(keyword: string, action: () => T): T {
    if (this.#library.inTransaction || !CHANGES_ROWS.has(keyword)) return action();
    this.#begin();
    try {
      const result = action();
      this.#library.exec("COMMIT");
      return result;
    } finally {
      if (this.#library.inTransaction) this.#library.exec("ROLLBACK");
    }
  }

  #run<T>(keyword: string, action: () => T): T {
    const library = this.#library;
    const pending = library.inTransaction;
    const begins = !pending && !this.#autoCommit && !NEEDS_NO_TRANSACTION.has(keyword);
    try {
      if (begins) this.#begin();
      return action();
    } catch (error) {
      if (begins && library.inTransaction) library.exec("ROLLBACK");
      const undone = pending && !library.inTransaction && !MAY_END_TRANSACTION.has(keyword);
      this.#undone ||= undone && !this.#autoCommit;
      throw asDatabaseError(error);
    }
  }
}

/** Embedded SQLite. The connection is a file, or ":memory:". */
export const sqliteDriver: DatabaseDriver = {
  connect({ connection, database, statementTimeout = BUSY_SECONDS, dbParm }) {
    const file = connection ?? database;
    if (file === "") {
      throw new DatabaseError('SQLite needs a file name or ":memory:" in the Database property');
    }
    // libsql would take a URL for the address of one of its own servers.
    if (/^(libsql|https?|wss?):\/\//i.test(file)) {
      throw new DatabaseError("SQLite opens files only, and the Database property is a URL");
    }
    const open = createRequire(import.meta.url)("libsql") as new (file: string) => Library;
    let library;
    try {
      library = new open(
        file === ":memory:" ? file : (connection ? settingPath : nativePath)(file),
      );
    } catch {
      const SQLITE_CANTOPEN = 14;
      throw new DatabaseError(`SQLite cannot open the file "${file}"`, SQLITE_CANTOPEN);
    }
    try {
      library.exec(`PRAGMA busy_timeout = ${statementTimeout * 1000}`);
      // SQLite reads nothing until asked, and CONNECT should refuse a file that is no database.
      library.exec("PRAGMA schema_version");
    } catch (error) {
      library.close();
      throw asDatabaseError(error);
    }
    // With a write-ahead log, an open cursor does not keep other processes from committing.
    if (!/^[0nf]/i.test(dbParm.get("wal") ?? "")) tryPragma(library, "journal_mode = WAL");
    return new SqliteConnection(library);
  },
};
