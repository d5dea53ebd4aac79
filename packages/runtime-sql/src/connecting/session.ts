import { settings } from "@pb2ts/runtime-core";
import { allRows, heldRows, withNoRows } from "../drivers/commands.js";
import { DatabaseError } from "../drivers/driver.js";
import type { DatabaseConnection, ProcedureCall, ProcedureResult } from "../drivers/driver.js";
import type { SqlColumn, SqlCommand, SqlDialect, SqlRows } from "../drivers/driver.js";
import { withoutOdbcEscapes } from "../text/odbc-escapes.js";
import { parseProcedureCall } from "../text/procedure-call.js";
import { TranslatingConnection } from "../translating/translating-connection.js";
import { dbParmSwitch } from "./db-parm.js";
import { resolveConnection } from "./destination.js";
import type { ConnectionProperties } from "./destination.js";
import { withinParameterLimit } from "./parameter-limit.js";
import { passwordMask } from "./passwords.js";
import { asRehearsed } from "./rehearsal.js";
import { interfaceCode } from "./rules.js";

/** The interfaces that write values into the SQL text unless DBParm says otherwise. */
const UNBOUND_BY_DEFAULT = new Set(["ADO", "ASE", "SYC", "SNC", "MSO", "OLE"]);

/**
 * A connection, with the rules that hold for every driver: the end of a transaction closes its
 * result sets, a lost connection stays lost, and no message shows a password.
 */
export class Session {
  static #count = 0;

  readonly handle = ++Session.#count;
  readonly dbParm: ReadonlyMap<string, string>;
  /** Whether SQLPreview and DBError show a statement's values, or question marks. */
  readonly showsValues: boolean;
  /** Changes whenever all cursors and procedures are closed. */
  generation = 0;
  readonly #connection: DatabaseConnection;
  readonly #mask: (message: string) => string;
  readonly #results = new Set<SqlRows>();
  #autoCommit = false;
  #lost: DatabaseError | undefined;

  constructor(properties: ConnectionProperties, autoCommit: boolean) {
    const { dbms, driver, options } = resolveConnection(properties);
    this.dbParm = options.dbParm;
    const isAccess = /Microsoft Access/i.test(this.dbParm.get("connectstring") ?? "");
    this.showsValues =
      dbParmSwitch(this.dbParm, "disablebind") ??
      (isAccess || UNBOUND_BY_DEFAULT.has(interfaceCode(dbms)));
    this.#mask = passwordMask(options, [properties.logPass, properties.dbPass]);
    this.#connection = this.#guarded(() =>
      this.#withTranslation(asRehearsed(driver.connect(options)), options.user),
    );
    this.#guarded(() => this.#connection.setAutoCommit(autoCommit));
    this.#autoCommit = autoCommit;
  }

  get dialect(): SqlDialect | undefined {
    return this.#connection.dialect;
  }

  execute(command: SqlCommand): number {
    if (this.#isForeignCall(command)) {
      for (const rows of this.call(parseProcedureCall(command)).resultSets) allRows(rows);
      return 0;
    }
    return this.#guarded(() => this.#connection.execute(this.#native(command)));
  }

  query(command: SqlCommand, maxRows?: number): SqlRows {
    if (this.#isForeignCall(command)) {
      const [first = heldRows([], []), ...others] = this.call(
        parseProcedureCall(command),
      ).resultSets;
      for (const rows of others) rows.close();
      return first;
    }
    const native = this.#native(command);
    return this.#tracked(this.#guarded(() => this.#connection.query(native, maxRows)));
  }

  call(procedure: ProcedureCall): ProcedureResult {
    const result = this.#guarded(() => this.#connection.call?.(procedure));
    if (!result) throw new DatabaseError("This database does not support stored procedures");
    return {
      resultSets: result.resultSets.map((rows) => this.#tracked(rows)),
      outputs: () => this.#guarded(() => result.outputs()),
    };
  }

  /** Whether `describe` runs nothing. Other dialects forbid ORDER BY in a derived table. */
  get describesFreely(): boolean {
    return this.dialect === "sqlite" || this.dialect === "postgresql";
  }

  /** The columns of a query's result. */
  describe(command: SqlCommand): readonly SqlColumn[] {
    const rows = this.query(this.describesFreely ? withNoRows(command) : command, 1);
    rows.close();
    return rows.columns;
  }

  primaryKey(table: string): string[] {
    return this.#guarded(() => this.#connection.primaryKey?.(table) ?? []);
  }

  /** A table's name for a statement that hands it to the database as a string. */
  nativeName(table: string): string {
    const connection = this.#connection;
    return connection instanceof TranslatingConnection
      ? this.#guarded(() => connection.tableName(table))
      : table;
  }

  /** Turning it on commits the work so far. */
  setAutoCommit(on: boolean): void {
    if (on === this.#autoCommit) return;
    try {
      if (on) this.end("commit");
    } finally {
      this.#autoCommit = on;
      this.#guarded(() => this.#connection.setAutoCommit(on));
    }
  }

  /** COMMIT or ROLLBACK. With AutoCommit there is nothing to end, and cursors stay open. */
  end(verb: "commit" | "rollback"): void {
    if (!this.#autoCommit) this.#closeResults();
    this.#guarded(() => this.#autoCommit || this.#connection[verb]());
  }

  /** Closes the connection, even when ending the transaction fails. */
  disconnect(verb?: "commit" | "rollback"): void {
    const commits = dbParmSwitch(this.dbParm, "commitondisconnect") ?? true;
    try {
      this.#closeResults();
      this.end(verb ?? (commits ? "commit" : "rollback"));
    } finally {
      this.#lost = undefined;
      this.#guarded(() => this.#connection.close());
      this.#lost = new DatabaseError("Transaction not connected");
    }
  }

  /** The EXECUTE of Transact-SQL and ODBC's `{call}`, which PostgreSQL spells CALL or SELECT. */
  #isForeignCall({ parts }: SqlCommand): boolean {
    return this.dialect === "postgresql" && /^\s*(exec(ute)?|\{\s*call)\s/i.test(parts[0] ?? "");
  }

  #withTranslation(connection: DatabaseConnection, user: string): DatabaseConnection {
    const { sqlDialect } = settings;
    if (!sqlDialect || (connection.dialect !== "sqlite" && connection.dialect !== "postgresql"))
      return connection;
    try {
      return new TranslatingConnection(connection, sqlDialect, user, (verb) => this.end(verb));
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  #native(command: SqlCommand): SqlCommand {
    const lacksEscapes =
      this.describesFreely && !(this.#connection instanceof TranslatingConnection);
    return withinParameterLimit(lacksEscapes ? withoutOdbcEscapes(command) : command, this.dialect);
  }

  #closeResults(): void {
    this.generation++;
    for (const rows of this.#results) rows.close();
  }

  #tracked(rows: SqlRows): SqlRows {
    const whileOpen = <T>(action: () => T) =>
      this.#guarded(() => {
        if (!this.#results.has(tracked)) throw new DatabaseError("Cursor is not open");
        return action();
      });
    const position = rows.position?.bind(rows);
    const tracked: SqlRows = {
      columns: rows.columns,
      read: () => whileOpen(() => rows.read()),
      position: position && ((row) => whileOpen(() => position(row))),
      close: () => {
        if (!this.#results.delete(tracked)) return;
        try {
          this.#guarded(() => rows.close());
        } catch (error) {
          // The result is gone either way, and a lost connection fails the next statement.
          if (!(error instanceof DatabaseError)) throw error;
        }
      },
    };
    this.#results.add(tracked);
    return tracked;
  }

  #guarded<T>(action: () => T): T {
    if (this.#lost) throw this.#lost;
    try {
      return action();
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
      const masked = new DatabaseError(this.#mask(error.message), error.code, error.connectionLost);
      if (error.connectionLost) {
        const advice =
          "The connection was lost, with its uncommitted work. DISCONNECT and CONNECT again.";
        this.#lost = new DatabaseError(`${advice}\r\n${masked.message}`, error.code, true);
      }
      throw masked;
    }
  }
}
