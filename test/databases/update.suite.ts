import { PbBlob } from "@pb2ts/runtime-blob";
import { Decimal, PbDate, PbDateTime, PbTime } from "@pb2ts/runtime-core";
import { commit, connect, disconnect, executeImmediate, rollback, sql } from "@pb2ts/runtime-sql";
import { afterEach, beforeEach, expect, test } from "vitest";
import { connected, PARTS, setUp, textOf } from "./script.js";
import type { Target, WatchedTransaction } from "./script.js";
import { PART_COLUMNS, PART_SELECT, partsStore, storedParts, storeOn } from "./watched-store.js";

export function updateSuite(target: Target): void {
  let tr: WatchedTransaction;
  beforeEach(() => setUp((tr = connected(target)), ...PARTS));
  afterEach(() => disconnect(tr));

  const table = (columns: string, ...rows: string[]) =>
    setUp(tr, "DROP TABLE IF EXISTS notes", `CREATE TABLE notes (${columns})`, ...rows);

  test.each([
    [0, "id = ?"],
    [1, "id = ? AND name = ? AND qty = ? AND price = ?"],
    [2, "id = ? AND qty = ?"],
  ])("UpdateWhere %i finds the row by %s", (option, condition) => {
    const store = partsStore(tr, `updatewhere=${option}`);
    store.setItem(2, "qty", 6);
    expect(store.update()).toBe(1);
    const sent = store.statements.map((text) => text.replace("round(price, 2)", "price"));
    expect(sent).toEqual([`UPDATE parts SET qty = ? WHERE ${condition}`]);
  });

  test("every datatype is written, and finds its row again", () => {
    table(`id BIGINT, r REAL, f DOUBLE PRECISION, d DECIMAL(28,10), day DATE, clock TIME(6),
      moment TIMESTAMP(6), flag BOOLEAN, body ${target.blobType}, note VARCHAR(9)`);
    const columns = ["id decimal(0) key=yes", "r real", "f number", "d decimal(10)", "day date"];
    columns.push("clock time", "moment datetime", "flag long", "body blob", "note char(9)");
    const store = storeOn(
      tr,
      columns,
      'retrieve="SELECT * FROM notes" update="notes" updatewhere=1',
    );
    const [day, clock] = [PbDate.of(2024, 2, 29), PbTime.of(23, 59, 58, 123456)] as [
      PbDate,
      PbTime,
    ];
    const items = { id: 9007199254740993n, r: 0.1, f: 0.1 + 0.2, day, clock, flag: 1 };
    const d = Decimal.from("123456789012345678.0123456789");
    store.add({ ...items, d, moment: new PbDateTime(day, clock), body: PbBlob.fromText("é") });
    const written = store.describe("DataWindow.Data");
    expect([store.update(), store.retrieve()]).toEqual([1, 1]);
    expect(store.describe("DataWindow.Data")).toBe(written);
    expect(store.getItemDecimal(1, "d")).toEqual(d);
    store.setItem(1, "note", "it's");
    expect([store.update(), store.errors]).toEqual([1, []]);
  });

  test("a moment that a script stored in a shorter spelling still finds its row", () => {
    table("id INTEGER, moment TIMESTAMP", "INSERT INTO notes VALUES (1, '2024-01-02T10:30')");
    const store = storeOn(
      tr,
      ["id long key=yes", "moment datetime"],
      'retrieve="SELECT * FROM notes" update="notes" updatewhere=1',
    );
    store.retrieve();
    store.deleteRow(1);
    expect(store.update()).toBe(1);
  });

  test("a decimal that the database worked out still finds its row", () => {
    executeImmediate(tr, "UPDATE parts SET price = price * 1.07");
    const store = partsStore(tr, "updatewhere=1");
    store.setItem(1, "qty", 1);
    expect(store.update()).toBe(1);
  });

  test("two rows can swap their keys, by DELETE and INSERT", () => {
    const store = partsStore(tr);
    store.setItem(1, "id", 2);
    store.setItem(2, "id", 1);
    expect([store.update(), store.counts]).toEqual([1, [2, 0, 2]]);
    expect(storedParts(tr)).toBe("1:washer 2:bolt 3:nut");
  });

  test("UpdateKeyInPlace changes a key with UPDATE", () => {
    const store = partsStore(tr, "updatekeyinplace=yes");
    store.setItem(1, "id", 7);
    expect([store.update(), store.counts]).toEqual([1, [0, 1, 0]]);
    expect(storedParts(tr)).toBe("2:washer 3:nut 7:bolt");
  });

  test("the database gives the identity column its value", () => {
    table(
      `id ${target.identityType} PRIMARY KEY, body VARCHAR(9)`,
      "INSERT INTO notes (body) VALUES ('a')",
    );
    const store = storeOn(tr, ["id long key=yes identity=yes", "body char(9)"], 'update="notes"');
    store.add({ id: 77, body: "b" });
    store.add({ body: "c" });
    expect([store.update(), store.column("id")]).toEqual([1, ["2", "3"]]);
    store.setItem(1, "body", "d");
    expect([store.update(), textOf(tr, sql`SELECT body FROM notes WHERE id = 2`)]).toEqual([
      1,
      "d",
    ]);
  });

  test("a timestamp takes the place of the other columns, and is read back", () => {
    table("id INTEGER, body VARCHAR(9), version INTEGER DEFAULT 5");
    const columns = ["id long key=yes", "body char(9)", "version timestamp"];
    const store = storeOn(tr, columns, 'update="notes" updatewhere=0');
    store.add({ id: 1 });
    expect([store.update(), store.column("version")]).toEqual([1, ["5"]]);
    executeImmediate(tr, "UPDATE notes SET version = 6, body = 'theirs'");
    store.setItem(1, "body", "mine");
    expect([store.update(), store.errors[0]?.[0]]).toEqual([-1, -3]);
    expect(store.statements.at(-1)).toBe("UPDATE notes SET body = ? WHERE id = ? AND version = ?");
    expect([store.reselectRow(1), store.column("body"), store.modifiedCount()]).toEqual([
      1,
      ["theirs"],
      0,
    ]);
    store.setItem(1, "body", "mine");
    expect(store.update()).toBe(1);
  });

  test("a failed Update names its row, and can be retried after ROLLBACK", () => {
    const store = partsStore(tr, "updatewhere=1");
    store.deleteRow(1);
    store.setItem(1, "name", "shim");
    store.add({ id: 3, name: "twin" });
    store.setFilter("name <> 'twin'");
    store.filter();
    expect(store.update()).toBe(-1);
    expect(store.errors[0]?.slice(2)).toEqual([expect.stringMatching(/^INSERT/), "filter!", 1]);
    rollback(tr);
    store.setFilter("");
    store.filter();
    store.setItem(3, "id", 4);
    expect([store.update(), store.counts]).toEqual([1, [1, 1, 1]]);
    expect(storedParts(tr)).toBe("2:shim 3:nut 4:twin");
  });

  test("a key that finds several rows, or none, is error -3", () => {
    const store = partsStore(tr);
    store.modify("id.Key=no qty.Key=yes");
    store.setItem(1, "name", "both");
    expect(store.update()).toBe(-1);
    executeImmediate(tr, "DELETE FROM parts");
    expect(store.reselectRow(2)).toBe(-1);
    expect(store.errors.map(([code]) => code)).toEqual([-3, -3]);
  });

  test("a stop in SQLPreview keeps the flags", () => {
    const store = partsStore(tr);
    store.setItem(1, "name", "screw");
    store.onStatement = () => 1;
    store.update();
    expect([store.modifiedCount(), storedParts(tr)]).toEqual([1, "1:bolt 2:washer 3:nut"]);
  });

  test("with DisableBind, SQLPreview shows values and an empty column gets its default", () => {
    table("id INTEGER, body VARCHAR(9), kind VARCHAR(9) DEFAULT 'plain'");
    disconnect(tr);
    tr.dbParm += ",DisableBind=1";
    connect(tr);
    const store = storeOn(
      tr,
      ["id long key=yes", "body char(9)", "kind char(9)"],
      'update="notes"',
    );
    store.add({ id: 1, body: "it's" });
    store.update();
    expect(store.statements).toEqual(["INSERT INTO notes ( id, body ) VALUES ( 1, 'it''s' )"]);
    expect(textOf(tr, sql`SELECT kind FROM notes`)).toBe("plain");
  });

  test("a secondary DataWindow retrieves and updates through its primary", () => {
    const [primary, secondary] = [partsStore(tr), storeOn(undefined, PART_COLUMNS, "")];
    primary.shareData(secondary);
    secondary.deleteRow(1);
    expect([secondary.update(), secondary.retrieve(), primary.counts]).toEqual([1, 2, [0, 0, 1]]);
  });

  test("after SetTrans, the DataWindow commits or rolls back by itself", () => {
    const store = storeOn(
      undefined,
      PART_COLUMNS,
      `retrieve="${PART_SELECT} ORDER BY id" update="parts"`,
    );
    expect([store.retrieve(), store.setTrans(tr), store.retrieve()]).toEqual([-1, 1, 3]);
    store.deleteRow(1);
    const row = store.add({ id: 3 });
    expect([store.update(), storedParts(tr)]).toEqual([-1, "1:bolt 2:washer 3:nut"]);
    commit(tr);
    store.setItem(row, "id", 4);
    store.onStatement = (syntax) => Number(syntax.startsWith("INSERT"));
    expect([store.update(), storedParts(tr)]).toEqual([1, "1:bolt 2:washer 3:nut"]);
    commit(tr);
    store.onStatement = () => 0;
    expect([store.update(), storedParts(tr)]).toEqual([1, "2:washer 3:nut 4:null"]);
  });
}
