import { type Long, type Ref, releaseResources } from "@pb2ts/runtime-core";
import { sessionOf, setSession } from "./connecting/sessions.js";
import { DatabaseError } from "./drivers/driver.js";
import { TransactionBase } from "./generated/Transaction.base.js";
import { reportFailure } from "./statements/status.js";
import { syntaxFromSql } from "./syntax-from-sql/syntax-from-sql.js";

/** The parameters of a database connection, and the outcome of its last statement. */
export class Transaction extends TransactionBase {
  #autoCommit: boolean | null = false;

  /** Whether each statement commits itself. Turning it on commits the work so far. */
  override get autoCommit(): boolean | null {
    return this.#autoCommit;
  }

  override set autoCommit(on: boolean | null) {
    this.#autoCommit = on;
    try {
      sessionOf(this)?.setAutoCommit(on === true);
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
      reportFailure(this, error, "COMMIT");
    }
  }

  /** A positive number while connected, and 0 otherwise. It is no handle of any client library. */
  override dbHandle(): Long {
    return sessionOf(this)?.handle ?? 0;
  }

  /** The source of a DataWindow object for a SELECT statement, or "" with the reason in `err`. */
  override syntaxFromSQL(
    sqlselect: string | null,
    presentation: string | null,
    err: Ref<string>,
  ): string | null {
    if (sqlselect === null || presentation === null) return null;

    try {
      const syntax = syntaxFromSql(this, sqlselect, presentation);
      err.value = "";
      return syntax;
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
      err.value = error.message;
      return "";
    }
  }

  /** DESTROY closes the connection. No script is left to test a COMMIT, so none is made. */
  [releaseResources](): void {
    const session = sessionOf(this);
    setSession(this, undefined);
    try {
      session?.disconnect("rollback");
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
    }
  }
}
