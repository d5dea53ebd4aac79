import { PbBlob } from "@pb2ts/runtime-blob";
import { Decimal, PbDate, PbDateTime, PbTime, toAny } from "@pb2ts/runtime-core";
import type { Any, TypeSpec } from "@pb2ts/runtime-core";
import { commit, connect, disconnect, executeImmediate, executeSql } from "@pb2ts/runtime-sql";
import {
  rollback,
  selectBlob,
  selectRow,
  sql,
  updateBlob,
  withIndicator,
} from "@pb2ts/runtime-sql";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { connected, expectSuccess, partCount, PARTS, setUp, textOf } from "./script.js";
import type { Target, WatchedTransaction } from "./script.js";

const day = PbDate.of(2024, 2, 29) ?? PbDate.initial;
const moment = PbTime.of(23, 59, 58, 123456) ?? PbTime.initial;

const ROUND_TRIPS: [column: string, datatype: TypeSpec, value: Any][] = [
  ["DECIMAL(10,2)", "decimal", Decimal.from("-1234.50")],
  ["DECIMAL(28,10)", "decimal", Decimal.from("123456789012345678.0123456789")],
  ["DECIMAL(28,27)", "decimal", Decimal.from("1.000000000000000000000000001")],
  ["DECIMAL(19,0)", "decimal", Decimal.from("9007199254740993")],
  ["BIGINT", "longlong", -9223372036854775808n],
  ["BIGINT", "longlong", 9007199254740993n],
  ["BIGINT", "ulong", 4294967295],
  ["SMALLINT", "integer", -32768],
  ["DOUBLE PRECISION", "double", 0.1 + 0.2],
  ["DOUBLE PRECISION", "double", -1.5e300],
  ["BOOLEAN", "boolean", true],
  ["BOOLEAN", "boolean", false],
  ["DATE", "date", day],
  ["TIME", "time", moment],
  ["TIMESTAMP", "datetime", new PbDateTime(day, moment)],
  ["TIMESTAMP", "datetime", PbDateTime.initial],
  ["VARCHAR(40)", "string", 'O\'Neil "x" \\ ? :a -- é漢😀'],
  ["VARCHAR(40)", "string", ""],
  ["VARCHAR", "string", "wide ".repeat(400)],
  ["TEXT", "string", "long ".repeat(20_000)],
];

export function statementsSuite(target: Target): void {
  let tr: WatchedTransaction;
  beforeEach(() => setUp((tr = connected(target)), ...PARTS));
  afterEach(() => disconnect(tr));

  describe("SELECT", () => {
    test("gives 0 for one row, 100 for none and -1 for several", () => {
      expect(textOf(tr, sql`SELECT name FROM parts WHERE id = ${2}`)).toBe("washer");
      expect([tr.sqlCode, tr.sqlnRows]).toEqual([0, 1]);
      expect(textOf(tr, sql`SELECT name FROM parts WHERE id = ${9}`)).toBeUndefined();
      expect([tr.sqlCode, tr.sqlnRows]).toEqual([100, 0]);
      expect(textOf(tr, sql`SELECT name FROM parts ORDER BY id`)).toBe("bolt");
      expect([tr.sqlCode, tr.sqlErrText]).toEqual([-1, "Select returned more than one row"]);
    });

    test("needs no blank between a keyword and a host variable", () => {
      expect(textOf(tr, sql`SELECT${"a"}FROM parts WHERE id=${1}AND${2}>1`)).toBe("a");
    });

    test("sets indicators for a value, a null and a conversion error", () => {
      const row = selectRow(tr, sql`SELECT qty, NULL, name FROM parts WHERE id = 1`);
      expect([1, 2, 3].map((column) => row?.get(column, "long"))).toEqual([8, null, null]);
      expect([1, 2, 3].map((column) => row?.indicator(column))).toEqual([0, -1, -2]);
      expect(tr.sqlCode).toBe(-1);
    });

    test("refuses a number that its variable cannot hold, and a variable with no column", () => {
      expect(selectRow(tr, sql`SELECT 40000`)?.get(1, "integer")).toBeNull();
      expect(tr.sqlCode).toBe(-1);
      selectRow(tr, sql`SELECT 1`)?.get(2, "long");
      expect(tr.sqlErrText).toMatch(/^Mismatch/);
    });

    test("gives an any the column's own datatype", () => {
      const row = selectRow(tr, sql`SELECT qty, name, price FROM parts WHERE id = 2`);
      expect([row?.get(1, "any"), row?.get(2, "any")]).toEqual([5, "washer"]);
      expect(row?.get(3, "any")).toEqual(Decimal.from("0.10"));
    });

    test("takes host values wherever a literal can stand", () => {
      for (const [name, count] of [
        [null, "3"],
        ["nut", "1"],
      ] as const) {
        const query = sql`SELECT COUNT(*) FROM parts WHERE ${name} IS NULL OR name = ${name}`;
        expect(textOf(tr, query)).toBe(count);
      }
      const half = Decimal.from("0.5");
      const row = selectRow(tr, sql`SELECT qty * ${half}, ${1} + ${2} FROM parts WHERE id = 2`);
      expect([row?.get(1, "double"), row?.get(2, "long")]).toEqual([2.5, 3]);
      expect(textOf(tr, sql`SELECT COUNT(*) FROM parts WHERE qty * price > ${half}`)).toBe("2");
      expect(textOf(tr, sql`SELECT COUNT(*) FROM parts WHERE name = ${"x' OR 'a'='a"}`)).toBe("0");
      expect(textOf(tr, sql`SELECT '?:a' FROM parts WHERE id = ${1} -- ?`)).toBe("?:a");
    });
  });

  describe("values", () => {
    test.each(ROUND_TRIPS)("make the round trip: %s as %s (%#)", (column, datatype, value) => {
      setUp(tr, "DROP TABLE IF EXISTS kept", `CREATE TABLE kept (id INTEGER, v ${column})`);
      executeSql(tr, sql`INSERT INTO kept (id, v) VALUES (1, ${toAny(value, datatype)})`);
      expectSuccess(tr);
      executeSql(tr, sql`INSERT INTO kept VALUES (2, ${withIndicator(value, -1)})`);
      expectSuccess(tr);
      const found = selectRow(tr, sql`SELECT v FROM kept WHERE v = ${value}`);
      expect(found?.get(1, datatype)).toEqual(value);
      expect(selectRow(tr, sql`SELECT v FROM kept WHERE id = 2`)?.get(1, datatype)).toBeNull();
      expectSuccess(tr);
    });

    test("a long decimal is rounded to its column's places", () => {
      const third = Decimal.from(1).dividedBy(Decimal.from(3));
      executeSql(tr, sql`UPDATE parts SET price = ${third} WHERE id = 1`);
      expect(textOf(tr, sql`SELECT price FROM parts WHERE id = 1`)).toBe("0.33");
      expect(textOf(tr, sql`SELECT COUNT(*) FROM parts WHERE price < ${third}`)).toBe("2");
    });

    test("blobs keep every byte, and text columns keep their text", () => {
      const create = `CREATE TABLE kept (b ${target.blobType}, t TEXT)`;
      setUp(tr, "DROP TABLE IF EXISTS kept", create, "INSERT INTO kept VALUES (NULL, NULL)");
      const bytes = PbBlob.from(Uint8Array.from({ length: 300_000 }, (_, index) => index % 256));
      updateBlob(tr, sql`UPDATE kept SET b = ${bytes}`);
      expect([tr.sqlCode, tr.sqlnRows]).toEqual([0, 1]);
      expect(
        selectBlob(tr, sql`SELECT b FROM kept`)
          ?.get(1, "blob")
          ?.equals(bytes),
      ).toBe(true);
      updateBlob(tr, sql`UPDATE kept SET t = ${PbBlob.fromText("café")}`);
      expect(textOf(tr, sql`SELECT t FROM kept`)).toBe("café");
      expect(
        selectBlob(tr, sql`SELECT t FROM kept`)
          ?.get(1, "blob")
          ?.toText(),
      ).toBe("café");
      updateBlob(tr, sql`UPDATE kept SET b = ${PbBlob.empty}`);
      expect(tr.sqlErrText).toBe("Blob variable for UPDATEBLOB cannot be empty");
    });
  });

  describe("transactions", () => {
    const insert = (id: number) => executeSql(tr, sql`INSERT INTO parts (id) VALUES (${id})`);
    const seenByOthers = () => {
      const other = connected(target);
      const count = partCount(other);
      disconnect(other);
      return count;
    };

    test("count the rows that a statement changes", () => {
      executeSql(tr, sql`UPDATE parts SET qty = qty + 1 WHERE qty = ${8}`);
      expect([tr.sqlCode, tr.sqlnRows]).toEqual([0, 2]);
      executeSql(tr, sql`DELETE FROM parts WHERE id = ${9}`);
      expect([tr.sqlCode, tr.sqlnRows]).toEqual([0, 0]);
    });

    test("are private until COMMIT and undone by ROLLBACK", () => {
      insert(4);
      expect(seenByOthers()).toBe(3);
      commit(tr);
      insert(5);
      rollback(tr);
      expect([partCount(tr), seenByOthers()]).toEqual([4, 4]);
    });

    test("carry on after failed statements, with the earlier work intact", () => {
      insert(4);
      insert(4);
      expect(tr.sqlCode).toBe(-1);
      expect(tr.sqldbCode).not.toBe(0);
      expect(tr.errors).toEqual([
        [tr.sqldbCode, tr.sqlErrText, "INSERT INTO parts ( id ) VALUES ( ? ) "],
      ]);
      for (const faulty of ["SELEKT", "DELETE FROM absent", "DELETE FROM absent; SELEKT"]) {
        executeImmediate(tr, faulty);
        expect(tr.sqlCode).toBe(-1);
      }
      insert(5);
      commit(tr);
      expectSuccess(tr);
      expect(seenByOthers()).toBe(5);
    });

    test("keep a script's own savepoints", () => {
      insert(4);
      executeImmediate(tr, "SAVEPOINT mine");
      insert(5);
      executeImmediate(tr, "ROLLBACK TO SAVEPOINT mine");
      expectSuccess(tr);
      expect(partCount(tr)).toBe(4);
    });

    test("AutoCommit commits the work so far, and then each statement", () => {
      insert(4);
      tr.autoCommit = true;
      expect(seenByOthers()).toBe(4);
      insert(5);
      rollback(tr);
      tr.autoCommit = false;
      insert(6);
      rollback(tr);
      expect(seenByOthers()).toBe(5);
    });

    test("DISCONNECT commits, unless DBParm says not to", () => {
      insert(4);
      disconnect(tr);
      tr.dbParm += ",CommitOnDisconnect='No'";
      connect(tr);
      insert(5);
      disconnect(tr);
      expect(seenByOthers()).toBe(4);
    });

    test("say when they are not connected, or already are", () => {
      connect(tr);
      expect([tr.sqlCode, tr.sqlErrText]).toEqual([-1, "Transaction already connected"]);
      expect(tr.dbHandle()).toBeGreaterThan(0);
      disconnect(tr);
      insert(4);
      expect(tr.errors.at(-1)).toEqual([-4, "Transaction not connected", ""]);
      expect(tr.dbHandle()).toBe(0);
    });

    test("SQLPreview sees each statement and can stop it", () => {
      tr.previewResult = 1;
      insert(4);
      expect(tr.previews.at(-1)).toEqual([
        "sqldbinsert!",
        "INSERT INTO parts ( id ) VALUES ( ? ) ",
      ]);
      expect(tr.sqlCode).toBe(-1);
      tr.previewResult = 0;
      expect(partCount(tr)).toBe(3);
    });
  });
}
