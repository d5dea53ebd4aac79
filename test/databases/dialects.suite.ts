import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { PbDate } from "@pb2ts/runtime-core";
import {
  DatabaseError,
  disconnect,
  executeImmediate,
  executeSql,
  rollback,
  selectRow,
  sql,
} from "@pb2ts/runtime-sql";
import type { DatabaseRule, Transaction } from "@pb2ts/runtime-sql";
import { allRows, connectedSession, CONVERSIONS, plainCommand } from "@pb2ts/runtime-sql/internal";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { pb2ts, root } from "../support/index.js";
import { CHANGES, EXAMPLES, TABLES } from "./dialect-examples.js";
import { retrieveSuite } from "./retrieve.suite.js";
import { connected, expectSuccess, setUp, textOf } from "./script.js";
import type { Target } from "./script.js";
import { updateSuite } from "./update.suite.js";

function answerTo(transaction: Transaction, query: string): string {
  try {
    const result = connectedSession(transaction).query(plainCommand(query));
    const rows = allRows(result).map((row) =>
      result.columns.map((column, at) => {
        const value = row[at] ?? null;
        return value === null ? "null" : CONVERSIONS.string(value, column);
      }),
    );
    return rows.map((row) => row.join("|")).join(";");
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
    return `!${error.message}`;
  }
}

/** Translation under `sqlDialect`. `rule` leads a converted program to an empty database of the same kind. */
export function dialectsSuite(target: Target, rule: DatabaseRule): void {
  const cases = path.join(root, "fixtures", "dialects");
  test.for(readdirSync(cases))("the %s case", async (name) => {
    const env = { PB2TS_DATABASES: JSON.stringify([rule]) };
    const { stdout, stderr } = await pb2ts(["run", path.join(cases, name)], { env });
    const expected = readFileSync(path.join(cases, name, "expected.txt"), "utf8");
    expect(stdout.split(/\r?\n/), stderr).toEqual(expected.split(/\r?\n/));
  });

  describe("DataWindows", () => {
    const translated: Target = { ...target, sqlDialect: "anywhere" };
    describe("Retrieve", () => retrieveSuite(translated));
    describe("Update", () => updateSuite(translated));
  });

  describe("statements", () => {
    const natively = (statements: string[]) => {
      const transaction = connected(target);
      setUp(transaction, ...statements);
      disconnect(transaction);
    };
    beforeAll(() => natively(TABLES));
    afterAll(() => natively(["crew", '"Boats"', "ports"].map((table) => `DROP TABLE ${table}`)));

    const using = (dialect: keyof typeof EXAMPLES) => {
      let transaction: Transaction | undefined;
      afterEach(() => transaction && rollback(transaction));
      afterAll(() => transaction && disconnect(transaction));
      return () => (transaction ??= connected({ ...target, sqlDialect: dialect }));
    };

    describe.for(Object.keys(EXAMPLES) as (keyof typeof EXAMPLES)[])("%s", (dialect) => {
      const transaction = using(dialect);
      test.for(EXAMPLES[dialect])("%s", ([query, answer]) => {
        const found = answerTo(transaction(), query);
        if (!answer.startsWith("!")) return expect(found).toBe(answer);
        expect(found).toMatch(/^!/);
        expect(found).toContain(answer.slice(1));
      });
      test.for(CHANGES[dialect].map((steps) => ({ steps, name: steps[0] })))(
        "$name",
        ({ steps }) => {
          for (const statement of steps.slice(0, -2)) {
            executeImmediate(transaction(), statement);
            expectSuccess(transaction());
          }
          expect(answerTo(transaction(), steps.at(-2) ?? "")).toBe(steps.at(-1));
        },
      );
    });

    describe("host variables", () => {
      const transaction = using("sqlserver");

      test("decide what + means, each time anew", () => {
        const sum = (a: string | number | null, b: string | number) =>
          textOf(transaction(), sql`SELECT ${a} + ${b}`);
        expect([sum("1", "2"), sum(1, 2), sum("1", 2), sum(null, "2"), sum("a", "b")]).toEqual([
          "12",
          "3",
          "3",
          null,
          "ab",
        ]);
      });

      test("follow their places when clauses move or repeat", () => {
        const query = sql`SELECT TOP (${1}) name FROM crew WHERE id > ${1} AND DATEDIFF(month, ${PbDate.of(2022, 1, 1)}, joined) < ${5}`;
        expect(textOf(transaction(), query)).toBe("Cedar");
      });

      test("are read as dates, and refused when they cannot be", () => {
        const nameOn = (day: string) =>
          textOf(transaction(), sql`SELECT name FROM crew WHERE joined = ${day}`);
        expect([nameOn("03/09/2021"), nameOn("20220131"), nameOn("soon")]).toEqual([
          "Ash",
          "Cedar",
          undefined,
        ]);
        expect(transaction().sqlCode).toBe(-1);
        selectRow(transaction(), sql`SELECT name FROM crew WHERE name LIKE ${"[AB]%"}`);
        expect(transaction().sqlErrText).toMatch(
          /^Cannot translate LIKE with \[ \].* from sqlserver to /,
        );
      });

      test("may be null", () => {
        expect(
          textOf(
            transaction(),
            sql`SELECT ISNULL(CONVERT(varchar, DATEADD(dd, ${null}, ${null}), 112), UPPER(${"x"})) WHERE ${null} IS NULL`,
          ),
        ).toBe("X");
      });

      test("a statement follows its table when that is made anew", () => {
        for (const [type, answer] of [
          ["int", "2"],
          ["varchar(5)", "11"],
        ]) {
          executeImmediate(transaction(), `CREATE TABLE twice (a ${type})`);
          executeSql(transaction(), sql`INSERT INTO twice VALUES (${1})`);
          expect([
            transaction().sqlnRows,
            textOf(transaction(), sql`SELECT a + a FROM twice`),
          ]).toEqual([1, answer]);
          rollback(transaction());
        }
      });
    });
  });
}
