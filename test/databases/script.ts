import { configure } from "@pb2ts/runtime-core";
import type { Any, RuntimeSettings } from "@pb2ts/runtime-core";
import { commit, connect, executeImmediate, selectRow, sql, Transaction } from "@pb2ts/runtime-sql";
import type { Cursor, Procedure, SqlText } from "@pb2ts/runtime-sql";
import { expect } from "vitest";

/** A database that a suite runs on. */
export interface Target {
  /** Sets the properties that lead to it. Every call leads to the same data. */
  point(transaction: Transaction): void;
  /** A statement for the start of each connection. */
  readonly setUp?: string;
  readonly sqlDialect?: RuntimeSettings["sqlDialect"];
  readonly blobType: string;
  readonly identityType: string;
  readonly hasCurrentOf: boolean;
}

/** A transaction that keeps what its events receive. */
export class WatchedTransaction extends Transaction {
  readonly errors: unknown[][] = [];
  readonly previews: unknown[][] = [];
  previewResult = 0;

  override onDBError(...args: Parameters<Transaction["onDBError"]>): number {
    this.errors.push(args);
    return 0;
  }

  override onSQLPreview(...args: Parameters<Transaction["onSQLPreview"]>): number {
    this.previews.push(args);
    return this.previewResult;
  }
}

export function expectSuccess(transaction: Transaction): void {
  expect([transaction.sqlCode, transaction.sqlErrText]).toEqual([0, ""]);
}

export function connected(target: Target): WatchedTransaction {
  const transaction = new WatchedTransaction();
  target.point(transaction);
  configure({ sqlDialect: target.sqlDialect });
  connect(transaction);
  // A setting that is undefined would be left as it is.
  configure({ sqlDialect: "" as never });
  if (target.setUp) executeImmediate(transaction, target.setUp);
  transaction.previews.length = 0;
  expectSuccess(transaction);
  return transaction;
}

/** Runs statements that must succeed, and commits them. */
export function setUp(transaction: Transaction, ...statements: string[]): void {
  for (const statement of statements) {
    executeImmediate(transaction, statement);
    expectSuccess(transaction);
  }
  commit(transaction);
}

export const PARTS = [
  "DROP TABLE IF EXISTS parts",
  "CREATE TABLE parts (id INTEGER PRIMARY KEY, name VARCHAR(20), qty INTEGER, price DECIMAL(8,2))",
  "INSERT INTO parts VALUES (1, 'bolt', 8, 0.25), (2, 'washer', 5, 0.10), (3, 'nut', 8, 3.50)",
];

export function textOf(transaction: Transaction, query: SqlText): string | null | undefined {
  return selectRow(transaction, query)?.get(1, "string");
}

export function partCount(transaction: Transaction): Any {
  return selectRow(transaction, sql`SELECT COUNT(*) FROM parts`)?.get(1, "long");
}

/** The first column of the rows up to the next SQLCode that is not 0. */
export function fetchAll(source: Cursor | Procedure): (string | null)[] {
  const values = [];
  for (let row; (row = source.fetch());) values.push(row.get(1, "string"));
  return values;
}
