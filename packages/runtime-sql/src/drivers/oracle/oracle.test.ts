// oracledb's own constants, checks of binds and reader of values, with a scripted connection. It is no Oracle.
import { createRequire } from "node:module";
import oracledb from "oracledb";
import { expect, test } from "vitest";
import { parseProcedureCall } from "../../text/procedure-call.js";
import { plainCommand } from "../commands.js";
import type { SqlCommand, SqlValue } from "../driver.js";
import { OracleConnection, readMomentsAsText } from "./oracle-connection.js";
import type { Client, Reader } from "./oracle-connection.js";
import { callProcedure } from "./oracle.js";

const require = createRequire(import.meta.url);

/** The library's public Connection, which checks all that it is given, over a scripted wire. */
function scripted(answer: () => object = () => ({ rowsAffected: 1 })) {
  const sent: { text: string; binds: { values: unknown[]; type: unknown }[] }[] = [];
  const client = new (require("oracledb/lib/connection.js") as new () => Client)();
  const wire = {
    _acquireLock: () => undefined,
    _releaseLock: () => undefined,
    isHealthy: () => true,
    _getConnImpl: (): object => wire,
    execute(text: string, _count: number, binds: []) {
      sent.push({ text, binds });
      return answer();
    },
  };
  return {
    sent,
    connection: new OracleConnection(oracledb, Object.assign(client, { _impl: wire })),
  };
}

test("dates keep their microseconds, even in the hour that local time skips", () => {
  const { BaseBuffer } = require("oracledb/lib/impl/datahandlers/buffer.js") as {
    BaseBuffer: { prototype: Reader };
  };
  const reader = Object.create(BaseBuffer.prototype) as Reader;
  const moment = Buffer.of(120, 124, 3, 31, 3, 31, 1, 0x07, 0x5b, 0xca, 0x00);
  expect((reader.parseOracleDate(moment, false) as Date).toISOString()).toBe(
    "2024-03-31T02:30:00.123Z",
  );
  readMomentsAsText(reader);
  expect([moment, moment.subarray(0, 7)].map((each) => reader.parseOracleDate(each))).toEqual([
    "2024-03-31 02:30:00.123456",
    "2024-03-31 02:30:00",
  ]);
});

test("the library accepts each kind of value, and none depends on the session's language", async () => {
  const { sent, connection } = scripted();
  const parameters = [
    { type: "decimal", value: "-1.50" },
    { type: "date", value: "2024-02-29" },
    { type: "longlong", value: 2n ** 62n },
    { type: "string", value: "é".repeat(3000) },
    { type: "blob", value: new Uint8Array(5000) },
    { type: "unknown", value: null },
  ] as const;
  const parts = ["INSERT INTO t VALUES (", ",", ",", ",", ",", ",", ", {d '2020-01-31'});"];
  expect((await connection.run({ parts, parameters })).changed).toBe(1);
  expect(sent[0]?.text).toBe(
    "INSERT INTO t VALUES (TO_NUMBER(:p0),TO_DATE(:p1, 'YYYY-MM-DD HH24:MI:SS'),:p2,:p3,:p4,:p5, DATE '2020-01-31')",
  );
  expect(sent[0]?.binds.slice(0, 3).map(({ values }) => values[0])).toEqual([
    "-150E-2",
    "2024-02-29 00:00:00",
    2n ** 62n,
  ]);
  expect(sent[0]?.binds.slice(3, 5).map(({ type }) => type)).toEqual([
    oracledb.DB_TYPE_CLOB,
    oracledb.DB_TYPE_BLOB,
  ]);
  await connection.run(plainCommand("BEGIN :o0 := 1; END;"), ["text"]);
  expect(sent[1]?.text).toBe("BEGIN :o0 := 1; END;");
});

test("an error has Oracle's number", async () => {
  const { connection } = scripted(() => {
    throw Object.assign(new Error("ORA-00001: unique constraint violated"), { errorNum: 1 });
  });
  await expect(connection.run(plainCommand("INSERT"))).rejects.toMatchObject({
    code: 1,
    connectionLost: false,
  });
});

test("a call finds its overload, adds its cursors, and takes numbers back as text", () => {
  const catalog: SqlValue[][] = [
    ["1.1", "CODE", "VARCHAR2", "IN", "N"],
    ["1.2", null, "NUMBER", "OUT", "N"],
    ["1.2", "ID", "NUMBER", "IN", "N"],
    ["1.2", "ROWS_FOUND", "REF CURSOR", "OUT", "N"],
    ["1.2", "DUE", "DATE", "IN/OUT", "N"],
  ];
  const sent: [string, unknown][] = [];
  const run = ({ parts }: SqlCommand, kinds?: unknown) => {
    const rows = sent.push([parts.join("?"), kinds]) === 1 ? catalog : [["found"]];
    return {
      resultSets: [{ columns: [], rows }],
      changed: 0,
      outputs: [".5", null, "2024-01-31 00:00:00"],
    };
  };
  const result = callProcedure(
    run,
    parseProcedureCall(plainCommand("execute rc = sales.total(due => NULL OUTPUT, id => 7)")),
  );
  expect(sent[1]).toEqual([
    'DECLARE v0 NUMBER; v2 SYS_REFCURSOR; v3 DATE := NULL; BEGIN v0 := sales.total("ID" => 7, "ROWS_FOUND" => v2, "DUE" => v3); ' +
      ":o0 := TO_CHAR(v0, 'TM9', 'NLS_NUMERIC_CHARACTERS=''.,'''); :o1 := v2; :o2 := v3; END;",
    ["text", "cursor", "moment"],
  ]);
  expect(result.outputs().map(({ argument, value }) => [argument, value])).toEqual([
    [undefined, ".5"],
    [0, "2024-01-31 00:00:00"],
  ]);
  expect(result.resultSets[0]?.read()).toEqual([["found"]]);
});
