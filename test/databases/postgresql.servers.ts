import { configure } from "@pb2ts/runtime-core";
import {
  connect,
  disconnect,
  executeImmediate,
  executeSql,
  sql,
  Transaction,
} from "@pb2ts/runtime-sql";
import { afterAll, describe, expect, test } from "vitest";
import { checkSuite } from "./check.suite.js";
import { convertedProceduresSuite, convertedScriptsSuite } from "./converted-scripts.suite.js";
import { cursorsSuite } from "./cursors.suite.js";
import { dataWindowProceduresSuite } from "./datawindow-procedures.suite.js";
import { dialectsSuite } from "./dialects.suite.js";
import { driverTestSuite } from "./driver-test.suite.js";
import { faultsSuite } from "./faults.suite.js";
import { PostgresServer } from "./postgres-server.js";
import { proceduresSuite } from "./procedures.suite.js";
import { retrieveSuite } from "./retrieve.suite.js";
import { connected, setUp, textOf } from "./script.js";
import type { Target } from "./script.js";
import { statementsSuite } from "./statements.suite.js";
import { updateSuite } from "./update.suite.js";

const server = await PostgresServer.create();
afterAll(() => server.remove());

const login = { logID: server.user, logPass: server.password };
const connection = `postgresql://127.0.0.1:${server.port}/postgres`;
configure({ databases: [{ dbms: "O10", serverName: "sales", driver: "postgresql", connection }] });

const throughPg: Target = {
  point: (transaction) =>
    Object.assign(transaction, login, { dbms: "O10 Oracle10g (10.1.0)", serverName: "SALES" }),
  blobType: "BYTEA",
  identityType: "SERIAL",
  hasCurrentOf: true,
};

const source = `Driver={PostgreSQL Unicode};Server=127.0.0.1;Port=${server.port};Database=postgres`;
const throughOdbc: Target = {
  point: (transaction) =>
    Object.assign(transaction, login, { dbms: "ODBC", dbParm: `ConnectString='${source}'` }),
  blobType: "BYTEA",
  identityType: "SERIAL",
  hasCurrentOf: false,
};

describe.each([
  ["pg", throughPg],
  ["ODBC", throughOdbc],
])("PostgreSQL through %s", (_, target) => {
  describe("statements", () => statementsSuite(target));
  describe("cursors", () => cursorsSuite(target));
  describe("procedures", () => proceduresSuite(target));
  describe("Retrieve", () => retrieveSuite(target));
  describe("Update", () => updateSuite(target));
  describe("DataWindows on procedures", () => dataWindowProceduresSuite(target));
  faultsSuite(target, server);
});

describe("sqlDialect", () =>
  dialectsSuite(throughPg, { driver: "postgresql", connection: server.url }));

describe("check --database", () => checkSuite(throughPg, server.url));

driverTestSuite(
  throughPg,
  server.url,
  "SELECT relname AS name FROM pg_class UNION SELECT proname FROM pg_proc",
);

describe("converted scripts", () => {
  const point = (name: string) =>
    `${name}.DBMS = "PostgreSQL"; ${name}.ServerName = "127.0.0.1:${server.port}"
     ${name}.Database = "postgres"; ${name}.LogID = "${server.user}"; ${name}.LogPass = "${server.password}"`;
  convertedScriptsSuite(point);
  convertedProceduresSuite(point);
});

test.for(["ANSI", "Unicode"])(
  "ODBC's %s driver stores text rightly, whatever its own encoding",
  (driver) => {
    const admin = connected(throughPg);
    admin.autoCommit = true;
    executeImmediate(admin, `CREATE DATABASE "${driver}" ENCODING 'WIN1252' TEMPLATE template0`);
    disconnect(admin);
    const narrow = `${source.replace("Unicode", driver).replace(/postgres$/, driver)};ConnSettings=SET client_encoding TO WIN1252`;
    const tr = Object.assign(new Transaction(), login, {
      dbms: "ODBC",
      dbParm: `ConnectString='${narrow}'`,
    });
    connect(tr);
    setUp(tr, "CREATE TABLE people (name varchar(20))", "INSERT INTO people VALUES ('Müller')");
    executeSql(tr, sql`INSERT INTO people VALUES (${"Müller"})`);
    expect(textOf(tr, sql`SELECT string_agg(name || length(name), ' ') FROM people`)).toBe(
      "Müller6 Müller6",
    );
    executeSql(tr, sql`INSERT INTO people VALUES (${"日本"})`);
    expect(tr.sqlCode).toBe(-1);
    disconnect(tr);
  },
);
