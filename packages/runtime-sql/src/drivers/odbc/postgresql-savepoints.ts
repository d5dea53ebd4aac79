import { plainCommand } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { DatabaseConnection } from "../driver.js";
import {
  controlsTransaction,
  guardedPieces,
  RELEASE,
  SAVEPOINT,
  setsTransactionMode,
  UNDO,
} from "../postgresql/savepoint.js";

/**
 * Guards each statement with a savepoint. PostgreSQL's ODBC driver can do so itself, but after
 * some errors it undoes earlier statements too, and their cursors end as if they had no more rows.
 */
export function withSavepoints(connection: DatabaseConnection): DatabaseConnection {
  let autoCommit = false;
  /** Whether the transaction has done more than set its mode. */
  let hasWork = false;
  const run = (text: string) => connection.execute(plainCommand(text));

  function undo(error: DatabaseError): DatabaseError {
    try {
      run(UNDO);
      return error;
    } catch {
      // The transaction has failed as a whole, and a COMMIT would drop its work without a word.
      return new DatabaseError(error.message, error.code, true);
    }
  }

  function guarded<T>(statement: string | undefined, action: () => T): T {
    if (autoCommit) return action();
    hasWork = true;
    run(SAVEPOINT);
    let result;
    try {
      result = action();
    } catch (error) {
      throw error instanceof DatabaseError && !error.connectionLost ? undo(error) : error;
    }
    if (!controlsTransaction(statement ?? "")) run(RELEASE);
    else if (/^\s*(?:commit|rollback|end|abort)[\s;]*$/i.test(statement ?? "")) hasWork = false;
    return result;
  }

  /** With work to lose, it is first tried under a savepoint, where a change of isolation rightly fails. */
  function setMode(statement: string): number {
    if (hasWork) guarded(statement, () => run(statement));
    try {
      return run(statement);
    } catch (error) {
      if (!hasWork) connection.rollback();
      throw error;
    }
  }

  const runPiece = (piece: string) =>
    !autoCommit && setsTransactionMode(piece) ? setMode(piece) : guarded(piece, () => run(piece));

  return {
    ...connection,
    execute(command) {
      const [text = ""] = command.parts;
      if (command.parameters.length > 0) return guarded(text, () => connection.execute(command));
      return guardedPieces(text).reduce((changed, piece) => runPiece(piece) || changed, 0);
    },
    query(command, maxRows) {
      const rows = guarded(command.parts[0], () => connection.query(command, maxRows));
      if (maxRows !== undefined) return rows;
      return { ...rows, read: () => guarded(undefined, () => rows.read()) };
    },
    commit() {
      // Once the driver has found its server gone, it reports every COMMIT as a success.
      run(SAVEPOINT);
      hasWork = false;
      connection.commit();
    },
    rollback() {
      hasWork = false;
      connection.rollback();
    },
    setAutoCommit(on) {
      connection.setAutoCommit(on);
      autoCommit = on;
    },
  };
}
