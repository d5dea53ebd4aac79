import { afterEach, expect, test } from "vitest";
import { heldRows, plainCommand } from "../drivers/commands.js";
import type { SqlDialect } from "../drivers/driver.js";
import { asRehearsed, rehearse } from "./rehearsal.js";

afterEach(() => rehearse(undefined));

function rehearsed(dialect: SqlDialect, callProcedures = false) {
  const sent: string[] = [];
  rehearse({ callProcedures, failed() {} });
  const connection = asRehearsed({
    dialect,
    execute: ({ parts }) => sent.push(parts.join("?")),
    query: () => heldRows([], []),
    setAutoCommit: (on) => sent.push(`AutoCommit ${on}`),
    commit: () => sent.push("commit()"),
    rollback: () => sent.push("rollback()"),
    close: () => sent.push("close()"),
  });
  return { connection, sent, run: (text: string) => connection.execute(plainCommand(text)) };
}

test("no way to commit reaches the driver", () => {
  const { connection, sent, run } = rehearsed("postgresql");
  connection.setAutoCommit(true);
  run("BEGIN TRANSACTION");
  run("UPDATE t SET a = CASE WHEN b THEN 'commit' END");
  for (const text of ["commit", "/* now */ COMMIT WORK;", "END"]) run(text);
  connection.commit();
  connection.close();
  expect(sent).toEqual([
    "AutoCommit false",
    "UPDATE t SET a = CASE WHEN b THEN 'commit' END",
    "rollback()",
    "close()",
  ]);
});

test.for<[SqlDialect, string]>([
  ["postgresql", "DELETE FROM t; COMMIT"],
  ["postgresql", "COMMIT AND CHAIN"],
  ["sqlite", "ROLLBACK; DELETE FROM t"],
  ["sqlserver", "DELETE FROM t COMMIT TRAN"],
  ["sqlserver", "COMMIT TRAN a DELETE FROM t"],
  ["sqlserver", "sp_purge 1"],
  ["sqlserver", "INSERT INTO t EXEC sp_purge"],
  ["oracle", "CREATE TABLE t (a INT)"],
  ["mysql", "SET autocommit = 1"],
])("%s is not sent %s", ([dialect, text]) => {
  const { sent, run } = rehearsed(dialect);
  expect(() => run(text)).toThrow("could commit");
  expect(sent).toEqual([]);
});

test("procedures are called when that is allowed", () => {
  const { sent, run } = rehearsed("sqlserver", true);
  run("EXEC sp_list");
  expect(sent).toEqual(["EXEC sp_list"]);
});
