// A rehearsal is a run of a program that must leave its databases as it found them.
import { heldRows, plainCommand } from "../drivers/commands.js";
import { DatabaseError } from "../drivers/driver.js";
import type { DatabaseConnection, SqlCommand } from "../drivers/driver.js";
import { sqlTokens } from "../text/tokens.js";

export interface Rehearsal {
  /** Whether to call procedures on a database where they can commit by themselves. */
  readonly callProcedures: boolean;
  /** A script is about to learn of this error. */
  failed(error: DatabaseError, statement: string): void;
}

let rehearsal: Rehearsal | undefined;

/** No connection that is made from now on commits anything. */
export function rehearse(next: Rehearsal | undefined): void {
  rehearsal = next;
}

export function noteDatabaseError(error: DatabaseError, statement: string): void {
  rehearsal?.failed(error, statement);
}

/** The connection as it is, or in a rehearsal one whose work is all one transaction, never committed. */
export function asRehearsed(target: DatabaseConnection): DatabaseConnection {
  if (!rehearsal) return target;
  const { dialect } = target;
  const undoesAll = dialect === "sqlite" || dialect === "postgresql";
  const mayCall = undoesAll || rehearsal.callProcedures;
  const admits = ({ parts }: SqlCommand): boolean => {
    const statements = statementsIn(parts.join("?"));
    if (statements.length === 1 && BOUNDARY.test(statements[0] ?? "")) return false;
    if (statements.some((each) => (undoesAll ? endsBatch(each, statements) : mayCommit(each))))
      throw new DatabaseError("This statement was not run, because it could commit");
    if (!mayCall && statements.some(isCall)) refuseCall();
    // SQLite's driver decides by a batch's first statement whether to begin a transaction.
    if (dialect === "sqlite" && statements.length > 1) target.execute(plainCommand("SAVEPOINT s"));
    return true;
  };
  const call = target.call?.bind(target);
  return {
    dialect,
    execute: (command) => (admits(command) ? target.execute(command) : 0),
    query: (command, most) => (admits(command) ? target.query(command, most) : heldRows([], [])),
    setAutoCommit: once(() => target.setAutoCommit(false)),
    commit() {},
    rollback: () => target.rollback(),
    close() {
      try {
        target.rollback();
      } finally {
        target.close();
      }
    },
    call: call && (mayCall ? call : refuseCall),
    primaryKey: target.primaryKey?.bind(target),
  };
}

/** A statement that does nothing but begin or commit a transaction. */
const BOUNDARY = /^(?:(?:commit|end|begin)(?: work)?|(?:commit|end|begin|start) tran\w*(?: \S+)?)$/;
const ENDS = /^(?:commit|end|prepare transaction)\b/;
const UNDOES = /^(?:rollback|abort)\b/;
/** What commits on some database, as definitions do on Oracle, MySQL and SQL Anywhere. */
const COMMITS =
  /(?:^| )(?:commit|create|alter|drop|truncate|grant|revoke|rename|autocommit|implicit_transactions|chained)(?: |$)|^(?:lock|unlock|load|comment|analyze|optimize|repair|flush|start)\b/;
const PLAIN = /^(?:select|with|values|insert|update|delete|merge|set|rollback|savepoint)\b/;

/** After a ROLLBACK, the rest of a batch would run outside any transaction. */
function endsBatch(statement: string, batch: readonly string[]): boolean {
  return ENDS.test(statement) || (batch.length > 1 && UNDOES.test(statement));
}

function mayCommit(statement: string): boolean {
  return COMMITS.test(statement);
}

/** Transact-SQL calls a procedure by its bare name, so all that is not plainly something else counts. */
function isCall(statement: string): boolean {
  return !PLAIN.test(statement) || /(?:^| )(?:exec|execute|call)(?: |$)/.test(statement);
}

function refuseCall(): never {
  throw new DatabaseError(
    'The procedure was not called, because it could commit. The setting "smoke.callProcedures" allows it',
  );
}

/** Each statement as its bare words, in lower case. */
function statementsIn(text: string): string[] {
  const statements: string[][] = [[]];
  for (const token of sqlTokens(text)) {
    if (token.text === ";") statements.push([]);
    else if (token.kind === "word") statements.at(-1)?.push(token.text.toLowerCase());
  }
  return statements.map((words) => words.join(" ")).filter(Boolean);
}

/** A driver is told of AutoCommit only between transactions, and this one's never ends. */
function once(action: () => void): () => void {
  let done = false;
  return () => {
    if (!done) action();
    done = true;
  };
}
