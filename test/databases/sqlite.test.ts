import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  commit,
  connect,
  Cursor,
  disconnect,
  executeImmediate,
  Procedure,
  sql,
} from "@pb2ts/runtime-sql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { checkSuite } from "./check.suite.js";
import { convertedScriptsSuite } from "./converted-scripts.suite.js";
import { cursorsSuite } from "./cursors.suite.js";
import { dialectsSuite } from "./dialects.suite.js";
import { driverTestSuite } from "./driver-test.suite.js";
import { retrieveSuite } from "./retrieve.suite.js";
import {
  connected,
  expectSuccess,
  fetchAll,
  partCount,
  PARTS,
  setUp,
  WatchedTransaction,
} from "./script.js";
import type { Target } from "./script.js";
import { statementsSuite } from "./statements.suite.js";
import { updateSuite } from "./update.suite.js";

const folder = mkdtempSync(join(tmpdir(), "pb2ts-sqlite-"));
afterAll(() => {
  // Windows keeps the file locked until libsql's statements have been collected.
  if (process.platform !== "win32") rmSync(folder, { recursive: true });
});

const sqlite: Target = {
  point: (transaction) =>
    Object.assign(transaction, { dbms: "SQLite", database: join(folder, "a.db") }),
  blobType: "BLOB",
  identityType: "INTEGER",
  hasCurrentOf: false,
};

describe("statements", () => statementsSuite(sqlite));
describe("cursors", () => cursorsSuite(sqlite));
describe("Retrieve", () => retrieveSuite(sqlite));
describe("Update", () => updateSuite(sqlite));
describe("sqlDialect", () => dialectsSuite(sqlite, { driver: "sqlite", connection: ":memory:" }));
describe("check --database", () => checkSuite(sqlite, `sqlite:${join(folder, "a.db")}`));
describe("test-database", () => {
  beforeAll(() => disconnect(connected(sqlite)));
  driverTestSuite(sqlite, `sqlite:${join(folder, "a.db")}`, "SELECT name FROM sqlite_schema", 3);
});
describe("converted scripts", () =>
  convertedScriptsSuite((name) => `${name}.DBMS = "SQLite"; ${name}.Database = "parts.db"`));

test("COMMIT refuses the rest of a transaction that SQLite has rolled back", () => {
  const tr = connected(sqlite);
  setUp(tr, ...PARTS);
  executeImmediate(tr, "DELETE FROM parts WHERE id = 1");
  executeImmediate(tr, "INSERT OR ROLLBACK INTO parts (id) VALUES (2)");
  executeImmediate(tr, "DELETE FROM parts WHERE id = 3");
  commit(tr);
  expect(tr.sqlCode).toBe(-1);
  expect(partCount(tr)).toBe(3);
  disconnect(tr);
});

test("EXECUTE IMMEDIATE runs every statement of a script", () => {
  const tr = connected(sqlite);
  setUp(tr, PARTS.join(";\n"));
  expect(partCount(tr)).toBe(3);
  new Procedure().execute(tr, sql`anything`);
  expect(tr.sqlErrText).toBe("This database does not support stored procedures");
  disconnect(tr);
});

test("CONNECT refuses what is no database", () => {
  writeFileSync(join(folder, "notes.txt"), "Not a database, but long enough to have a header.");
  for (const database of ["", join(folder, "notes.txt"), join(folder, "absent", "a.db")]) {
    const tr = Object.assign(new WatchedTransaction(), { dbms: "SQLite", database });
    connect(tr);
    expect([tr.sqlCode, tr.errors.length]).toEqual([-1, 1]);
  }
});

test("an open cursor keeps no other connection from committing, nor its own from writing after that", () => {
  const [reader, writer] = [connected(sqlite), connected(sqlite)];
  setUp(
    reader,
    ...PARTS,
    "INSERT INTO parts (id) WITH n(i) AS (SELECT 10 UNION SELECT i + 1 FROM n WHERE i < 1006) SELECT i FROM n",
  );
  const cursor = new Cursor();
  cursor.open(reader, sql`SELECT id FROM parts`);
  setUp(writer, "DELETE FROM parts WHERE id > 500");
  expectSuccess(writer);
  executeImmediate(reader, "DELETE FROM parts WHERE id = 1");
  expectSuccess(reader);
  expect(fetchAll(cursor)).toHaveLength(1000);
  [reader, writer].forEach(disconnect);
});
