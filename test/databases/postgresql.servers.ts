import { configure } from "@pb2ts/runtime-core";
import { afterAll, describe } from "vitest";
import { checkSuite } from "./check.suite.js";
import { convertedProceduresSuite, convertedScriptsSuite } from "./converted-scripts.suite.js";
import { cursorsSuite } from "./cursors.suite.js";
import { dataWindowProceduresSuite } from "./datawindow-procedures.suite.js";
import { dialectsSuite } from "./dialects.suite.js";
import { faultsSuite } from "./faults.suite.js";
import { PostgresServer } from "./postgres-server.js";
import { proceduresSuite } from "./procedures.suite.js";
import { retrieveSuite } from "./retrieve.suite.js";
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

describe("converted scripts", () => {
  const point = (name: string) =>
    `${name}.DBMS = "PostgreSQL"; ${name}.ServerName = "127.0.0.1:${server.port}"
     ${name}.Database = "postgres"; ${name}.LogID = "${server.user}"; ${name}.LogPass = "${server.password}"`;
  convertedScriptsSuite(point);
  convertedProceduresSuite(point);
});
