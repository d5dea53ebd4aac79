import { Decimal, PbDate } from "@pb2ts/runtime-core";
import {
  commit,
  connect,
  Cursor,
  disconnect,
  executeSql,
  Procedure,
  selectRow,
  sql,
} from "@pb2ts/runtime-sql";
import { prepareAll } from "@pb2ts/runtime-sql/check";
import { afterAll, describe, expect, test } from "vitest";
import { pb2ts } from "../support/index.js";
import { driverTestSuite } from "./driver-test.suite.js";
import { MariaDbServer } from "./mariadb-server.js";
import { retrieveSuite } from "./retrieve.suite.js";
import {
  connected,
  expectSuccess,
  fetchAll,
  partCount,
  PARTS,
  setUp,
  textOf,
  WatchedTransaction,
} from "./script.js";
import type { Target } from "./script.js";
import { updateSuite } from "./update.suite.js";

const server = await MariaDbServer.create();
afterAll(() => server.remove());

const mysql: Target = {
  point: (transaction) =>
    Object.assign(transaction, {
      dbms: "MySQL",
      serverName: `127.0.0.1:${server.port}`,
      database: "tests",
      logID: server.user,
      logPass: server.password,
    }),
  blobType: "LONGBLOB",
  identityType: "INT AUTO_INCREMENT",
  hasCurrentOf: false,
};

driverTestSuite(
  mysql,
  server.url,
  "SELECT table_name name FROM information_schema.tables UNION SELECT routine_name FROM information_schema.routines",
);

describe("with || as the shared suites write them", () => {
  const standard: Target = {
    ...mysql,
    setUp: "SET sql_mode = CONCAT(@@sql_mode, ',PIPES_AS_CONCAT')",
  };
  describe("Retrieve", () => retrieveSuite(standard));
  describe("Update", () => updateSuite(standard));
});

test("pb2ts test-database runs that test, and hides the password when it cannot connect", async () => {
  const { status, stdout } = await pb2ts(["test-database", server.url]);
  expect([status, stdout.split("\n").at(-2)]).toEqual([0, "14 passed, 0 failed, 0 skipped."]);
  const refused = await pb2ts([
    "test-database",
    server.url.replace(server.password, "not-the-one"),
  ]);
  expect([refused.status, refused.stderr.includes("not-the-one")]).toEqual([2, false]);
});

test("values keep their types, and text is never part of the statement", () => {
  const tr = connected(mysql);
  const text = "\\' OR 1 = 1 -- ?";
  const row = selectRow(
    tr,
    sql`SELECT ${2n ** 62n} + ${1}, ${Decimal.from("0.1")} + 0.2, ${PbDate.of(2024, 2, 28)} + INTERVAL 1 DAY, ${text}, b'101' + 0 LIMIT ${0}, ${1}`,
  );
  expect([1, 2, 3, 4, 5].map((column) => row?.get(column, "string"))).toEqual([
    "4611686018427387905",
    "0.3",
    "2024-02-29",
    text,
    "5",
  ]);
  disconnect(tr);
});

test("a cursor streams, can be closed half read, and reports a late failure", () => {
  const tr = connected(mysql);
  const cursor = new Cursor();
  cursor.open(tr, sql`SELECT seq FROM seq_1_to_50000 WHERE seq > ${0}`);
  expect(fetchAll(cursor)).toHaveLength(50_000);
  cursor.close();
  cursor.open(tr, sql`SELECT seq FROM seq_1_to_50000`);
  cursor.close();
  cursor.open(tr, sql`SELECT 9223372036854775807 - 3000 + CAST(seq AS SIGNED) FROM seq_1_to_5000`);
  expect([fetchAll(cursor).length, tr.sqlCode]).toEqual([3000, -1]);
  expect(textOf(tr, sql`SELECT 1`)).toBe("1");
  disconnect(tr);
});

test("FETCH gives a procedure's rows, and then its outputs", () => {
  const tr = connected(mysql);
  setUp(
    tr,
    "CREATE PROCEDURE twice(INOUT amount DECIMAL(20,2), label TEXT) BEGIN SELECT label; SET amount = amount * 2; END",
  );
  const procedure = new Procedure();
  procedure.execute(
    tr,
    sql`twice @label = ${"é"}, @amount = ${Decimal.from("111111111111111111.11")} OUTPUT`,
  );
  expect([fetchAll(procedure), fetchAll(procedure)]).toEqual([["é"], ["222222222222222222.22"]]);
  new Procedure().execute(tr, sql`absent`);
  expect(tr.sqldbCode).toBe(1305);
  disconnect(tr);
});

test("CommandTimeout ends a wait for a lock", () => {
  const [holder, waiter] = [connected(mysql), new WatchedTransaction()];
  setUp(holder, ...PARTS);
  executeSql(holder, sql`UPDATE parts SET qty = 1`);
  mysql.point(waiter);
  waiter.dbParm = "CommandTimeout=1";
  connect(waiter);
  executeSql(waiter, sql`DELETE FROM parts`);
  expect([waiter.sqlCode, partCount(waiter)]).toEqual([-1, 3]);
  [holder, waiter].forEach(disconnect);
});

test("statements are prepared and not run", () => {
  const statements = ["DELETE FROM parts WHERE id > ?", "SELECT colour FROM parts"].map((text) => ({
    parts: text.split("?"),
    types: text.includes("?") ? ["integer" as const] : [],
  }));
  expect(prepareAll(server.url, undefined, statements)).toEqual({
    verdicts: [{}, { refusal: expect.stringContaining("colour") }],
  });
});

test("a wrong password is not shown, and a lost server gives -1 from then on", async () => {
  const refused = new WatchedTransaction();
  mysql.point(refused);
  refused.logPass = "not-the-one";
  connect(refused);
  expect([refused.sqldbCode, refused.sqlErrText?.includes("not-the-one")]).toEqual([1045, false]);
  const tr = connected(mysql);
  executeSql(tr, sql`DELETE FROM parts`);
  expectSuccess(tr);
  await server.remove();
  commit(tr);
  expect(tr.sqlCode).toBe(-1);
  commit(tr);
  expect(tr.sqlErrText).toMatch(/was lost/);
  disconnect(tr);
});
