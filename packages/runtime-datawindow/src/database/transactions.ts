import { isValid } from "@pb2ts/runtime-core";
import { DatabaseError, Transaction } from "@pb2ts/runtime-sql";
import { Session, sessionOf } from "@pb2ts/runtime-sql/internal";
import type { Engine } from "../engine/engine.js";

/** DBError's codes for the faults that the DataWindow finds itself. */
export const OwnError = { general: -1, cannotConnect: -2, rowChanged: -3 };

/** Assigning another DataWindow object cuts it. */
class Link {
  /** From SetTransObject. The script connects and commits. */
  shared?: Transaction;
  /** The copy that SetTrans made. The DataWindow connects and commits. */
  internal?: Transaction;
}

/** An open connection, and the script's Transaction object if it is one of those. */
export interface Database {
  readonly session: Session;
  readonly transaction?: Transaction;
  /** Commits or rolls back a connection that is the DataWindow's own, and closes it. */
  release(succeeded: boolean): void;
}

export const ownLink = (dw: Engine): Link => dw.stateOf(Link);

/** A drop-down or a report that has no transaction of its own uses its parent's. */
function linkInForce(dw: Engine): Link {
  const link = ownLink(dw);
  return link.shared || link.internal || !dw.parent ? link : linkInForce(dw.parent);
}

export function hasTransaction(dw: Engine): boolean {
  const { shared, internal } = linkInForce(dw);
  return (shared ?? internal) !== undefined;
}

export function sharedTransaction(dw: Engine): Transaction | undefined {
  const { shared } = linkInForce(dw);
  return isValid(shared) ? shared : undefined;
}

/** The session of the script's transaction, while it is connected. */
export function sharedSession(dw: Engine): Session | undefined {
  const transaction = sharedTransaction(dw);
  return transaction && sessionOf(transaction);
}

/** Copies the properties that say how to connect. */
export function copyConnection(from: Transaction, to = new Transaction()): Transaction {
  const { dbms, database, serverName, userID, dbPass, logID, logPass } = from;
  const { dbParm, lock, autoCommit } = from;
  const login = { dbms, database, serverName, userID, dbPass, logID, logPass };
  return Object.assign(to, login, { dbParm, lock, autoCommit });
}

function connectInternal(internal: Transaction): Session {
  try {
    return new Session(internal, internal.autoCommit === true);
  } catch (error) {
    if (!(error instanceof DatabaseError) || error.code !== OwnError.general) throw error;
    throw new DatabaseError(error.message, internal.dbms ? OwnError.cannotConnect : error.code);
  }
}

/** The script's connection, or after SetTrans a new one. Release it when the work is done. */
export function openDatabase(dw: Engine): Database {
  const { shared, internal } = linkInForce(dw);
  if (shared) {
    const session = sessionOf(shared);
    if (!session) throw new DatabaseError("Transaction not connected");
    return { session, transaction: shared, release() {} };
  }
  if (!internal) {
    throw new DatabaseError(
      "Database transaction information not available.\r\nCall SetTrans or SetTransObject function.",
    );
  }
  const session = connectInternal(internal);
  return {
    session,
    release: (succeeded) => (succeeded ? session.disconnect("commit") : abandon(session)),
  };
}

/** Runs work on the DataWindow's connection. The work says whether it succeeded. */
export function withDatabase(dw: Engine, work: (database: Database) => boolean): boolean {
  const database = openDatabase(dw);
  let succeeded = false;
  try {
    return (succeeded = work(database));
  } finally {
    database.release(succeeded);
  }
}

/** A failure to roll back must not hide the failure that led to it. */
function abandon(session: Session): void {
  try {
    session.disconnect("rollback");
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
  }
}
