import { valid } from "@pb2ts/runtime-core";
import type { Maybe, SQLFunction } from "@pb2ts/runtime-core";
import { noteDatabaseError } from "../connecting/rehearsal.js";
import type { Session } from "../connecting/session.js";
import { connectedSession, NOT_FROM_DATABASE } from "../connecting/sessions.js";
import { DatabaseError } from "../drivers/driver.js";
import type { SqlCommand } from "../drivers/driver.js";
import type { Transaction } from "../transaction.js";
import { shownText } from "../values/shown-text.js";

export const NOT_FOUND = 100;

/** An event's own statements do not fire it again. */
const inErrorEvent = new WeakSet<Transaction>();
const inPreviewEvent = new WeakSet<Transaction>();

let latest: Transaction | undefined;

/** The transaction of the last statement, which reports on a cursor that was never opened. */
export function latestTransaction(): Transaction {
  return valid(latest);
}

/** An error that PowerBuilder finds itself. */
export function ownError(message: string): DatabaseError {
  return new DatabaseError(message, NOT_FROM_DATABASE);
}

export function setStatus(transaction: Transaction, sqlCode: number, rows: number): void {
  transaction.sqlCode = sqlCode;
  transaction.sqlnRows = rows;
  transaction.sqldbCode = 0;
  transaction.sqlErrText = "";
}

function setFailure(transaction: Transaction, error: DatabaseError): void {
  setStatus(transaction, -1, 0);
  transaction.sqldbCode = error.code === NOT_FROM_DATABASE ? -1 : error.code;
  transaction.sqlErrText = error.message;
}

function unlessInside<T>(running: WeakSet<Transaction>, transaction: Transaction, event: () => T) {
  if (running.has(transaction)) return undefined;
  running.add(transaction);
  try {
    return event();
  } finally {
    running.delete(transaction);
  }
}

/** Fires the transaction's DBError event. */
export function fireDbError(transaction: Transaction, error: DatabaseError, syntax: string): void {
  unlessInside(inErrorEvent, transaction, () =>
    transaction.onDBError(error.code, error.message, syntax),
  );
}

/** Fires the transaction's SQLPreview event, and says whether the statement may run. */
export function firePreview(transaction: Transaction, kind: SQLFunction, syntax: string): boolean {
  const fire = () => transaction.onSQLPreview(kind, syntax);
  return unlessInside(inPreviewEvent, transaction, fire) !== 1;
}

export function reportFailure(
  transaction: Transaction,
  error: DatabaseError,
  syntax: string,
): void {
  noteDatabaseError(error, syntax);
  setFailure(transaction, error);
  fireDbError(transaction, error, syntax);
  // A ROLLBACK in the event must not make the statement look like a success.
  setFailure(transaction, error);
}

/** Runs an action that sends no statement text, and reports its failure through the transaction. */
export function attempt<T>(
  using: Maybe<Transaction>,
  action: (transaction: Transaction) => T,
  syntax = "",
): T | undefined {
  const transaction = (latest = valid(using));
  try {
    return action(transaction);
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
    reportFailure(transaction, error, syntax);
    return undefined;
  }
}

/** Runs a statement between the transaction's SQLPreview and DBError events. */
export function runStatement<T>(
  using: Maybe<Transaction>,
  kind: SQLFunction,
  build: (session: Session) => SqlCommand,
  run: (session: Session, command: SqlCommand, transaction: Transaction) => T,
): T | undefined {
  const transaction = (latest = valid(using));
  let syntax = "";
  try {
    const session = connectedSession(transaction);
    const command = build(session);
    syntax = shownText(command, session);
    if (firePreview(transaction, kind, syntax)) return run(session, command, transaction);
    setFailure(transaction, ownError("The SQLPreview event stopped the statement"));
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
    reportFailure(transaction, error, syntax);
  }
  return undefined;
}
