import { arrayOf, create, Decimal, PbDate, ref } from "@pb2ts/runtime-core";
import { DataStore } from "@pb2ts/runtime-datawindow";
import { disconnect } from "@pb2ts/runtime-sql";
import { afterEach, beforeEach, expect, test } from "vitest";
import { connected, PARTS, setUp } from "./script.js";
import type { Target, WatchedTransaction } from "./script.js";
import { PART_COLUMNS, PART_SELECT, partsStore, storedParts, storeOn } from "./watched-store.js";

export function retrieveSuite(target: Target): void {
  let tr: WatchedTransaction;
  beforeEach(() => setUp((tr = connected(target)), ...PARTS));
  afterEach(() => disconnect(tr));

  const where = (condition: string, args: string) =>
    storeOn(
      tr,
      PART_COLUMNS,
      `retrieve="${PART_SELECT} WHERE ${condition} ORDER BY id" arguments=(${args})`,
    );

  test("binds scalar arguments, each as often as it is named", () => {
    const store = where("(name = :Name OR :name IS NULL) AND name <> ':name'", '("name", string)');
    expect([store.retrieve("nut"), store.retrieve(null), store.retrieve("' OR ''='")]).toEqual([
      1, 3, 0,
    ]);
    expect(where("price = :p", '("p", number)').retrieve(Decimal.from("0.10"))).toBe(1);
  });

  test("binds each element of an array", () => {
    const store = where(
      "id IN (:ids) OR name IN (:names)",
      '("ids", numberlist), ("names", stringlist)',
    );
    store.retrieve(arrayOf("long", [1, 9]), arrayOf("string", ["nut", "o'ring"]));
    expect(store.column("id")).toEqual(["1", "3"]);
    expect(store.retrieve(arrayOf("long"), arrayOf("string"))).toBe(0);
  });

  test("takes more numbers than the driver can bind, and says so when there are too many strings", () => {
    const many = Array.from({ length: 66_000 }, (_, at) => at + 2);
    expect(where("id IN (:ids)", '("ids", numberlist)').retrieve(arrayOf("long", many))).toBe(2);
    const store = where("name IN (:names)", '("names", stringlist)');
    expect(store.retrieve(arrayOf("string", many.map(String)))).toBe(-1);
    expect(store.errors[0]?.[1]).toMatch(/66000 values .* at most \d+/);
  });

  test("refuses an argument that is missing or of another type, and ignores one too many", () => {
    const store = where("id = :id", '("id", number)');
    expect([store.retrieve(), store.retrieve(PbDate.initial), store.retrieve(2, 3)]).toEqual([
      -1, -1, 1,
    ]);
    expect(store.errors.map(([, text]) => text)).toEqual([
      expect.stringContaining(":id"),
      expect.stringContaining("argument 1 does not match"),
    ]);
  });

  test("refuses a result that does not fit the columns", () => {
    const store = storeOn(tr, ["id long"], 'retrieve="SELECT id, name FROM parts"');
    expect(store.retrieve()).toBe(-1);
    store.modify("DataWindow.Table.Select='SELECT name FROM parts'");
    expect(store.retrieve()).toBe(-1);
    expect(store.errors.map(([, text]) => text)).toEqual([
      expect.stringContaining("Column lists do not match"),
      expect.stringContaining("Column 1 (id)"),
    ]);
  });

  test("leaves null the columns that the result lacks at its end", () => {
    const store = storeOn(tr, ["id long", "picture blob"], 'retrieve="SELECT id FROM parts"');
    expect([store.retrieve(), store.describe("Evaluate('IsNull(picture)', 1)")]).toEqual([
      3,
      "true",
    ]);
  });

  test("takes PowerScript's comments and ODBC's escapes", () => {
    const select = `SELECT a.id, // it's not :this
      {fn upper('{d //')} FROM {oj parts a LEFT OUTER JOIN parts b ON b.id = a.id + :step}
      WHERE b.id IS NULL AND {d '2020-01-02'} > '2020-01-01'`;
    const source = `retrieve="${select}" arguments=(("step", number))`;
    const store = storeOn(tr, ["id long", "note char(9)"], source);
    expect([store.retrieve(1), store.column("id"), store.column("note")]).toEqual([
      1,
      ["3"],
      ["{D //"],
    ]);
  });

  test("applies the filter and the sort, and counts the rows that are shown", () => {
    const store = storeOn(
      tr,
      PART_COLUMNS,
      `retrieve="${PART_SELECT}" filter="qty = 8" sort="name D"`,
    );
    expect([store.retrieve(), store.filteredCount(), store.getRow()]).toEqual([2, 1, 1]);
    expect(store.column("name")).toEqual(["nut", "bolt"]);
  });

  test("DBError's code decides whether the transaction's event fires", () => {
    const store = storeOn(tr, ["id long"], 'retrieve="SELECT id FROM nowhere"');
    const fired = [0, 1, 2, 3].map((code) => {
      store.errorResult = code;
      store.retrieve();
      return tr.errors.splice(0).length;
    });
    expect(fired).toEqual([1, 1, 0, 0]);
    expect(tr.sqlCode).toBe(0);
  });

  test("SetSQLPreview replaces the statement, which keeps its values", () => {
    const store = where("qty = :qty", '("qty", number)');
    store.onStatement = (syntax) =>
      (store.setSQLPreview(syntax.replace("qty =", "qty <")) ?? 0) - 1;
    expect(store.retrieve(8)).toBe(1);
    expect(tr.previews.at(-1)).toEqual(["sqldbselect!", expect.stringContaining("qty < ?")]);
    expect(store.setSQLPreview("too late")).toBe(0);
  });

  test("SetSQLSelect checks the columns, and follows the statement to its table", () => {
    setUp(
      tr,
      "DROP TABLE IF EXISTS spares",
      "CREATE TABLE spares (nr INTEGER, label VARCHAR(9), qty INTEGER, cost DECIMAL(8,2))",
    );
    const store = partsStore(tr);
    for (const faulty of [
      "SELECT id FROM parts",
      "SELECT name, id, qty, price FROM parts",
      "SELEC",
    ]) {
      expect(store.setSQLSelect(faulty)).toBe(-1);
    }
    expect(store.setSQLSelect("SELECT nr, label, qty, cost FROM spares")).toBe(1);
    store.add({ id: 7, name: "cog" });
    expect([store.update(), store.retrieve()]).toEqual([1, 1]);
    expect(store.setSQLSelect("SELECT nr, label, spares.qty, cost FROM spares, parts")).toBe(1);
    expect(store.update()).toBe(-1);
  });

  test("SyntaxFromSQL gives each column its type, and updates a table whose key it has", () => {
    const [store, errors] = [create(DataStore), ref("")];
    store.create(
      tr.syntaxFromSQL("SELECT parts.*, qty * 2 AS twice FROM parts ORDER BY id", "", errors),
      errors,
    );
    expect(store.describe("name.ColType price.ColType id.Key twice.Update")).toBe(
      "char(20)\ndecimal(2)\nyes\nno",
    );
    store.setTransObject(tr);
    store.retrieve();
    expect(store.getItemNumber(2, "twice")).toBe(10);
    store.setItem(1, "name", "screw");
    expect([store.update(), storedParts(tr)]).toEqual([1, "1:screw 2:washer 3:nut"]);
  });

  test("query mode adds what was typed to the WHERE clause", () => {
    const store = storeOn(
      tr,
      PART_COLUMNS,
      `retrieve="${PART_SELECT} WHERE id > 1 OR id = 1 -- all\n ORDER BY id"`,
    );
    const ask = (...cells: [number, string, string][]) => {
      store.modify("DataWindow.QueryClear=yes DataWindow.QueryMode=yes");
      for (const [row, column, text] of cells) {
        store.setRow(row);
        store.setColumn(column);
        store.setText(text);
      }
      store.modify("DataWindow.QueryMode=no");
      return store.retrieve() === -1 ? "error" : store.column("id").join();
    };
    expect(ask([1, "qty", "8"], [1, "price", "< 1"], [2, "name", "like w%"])).toBe("1,2");
    expect(ask([1, "id", ">= 2"], [2, "id", "and < 3"])).toBe("2");
    expect(ask([1, "name", "in ('nut', bolt)"])).toBe("1,3");
    expect(ask([1, "name", "x' OR 'a' = 'a"])).toBe("");
    expect(store.getSQLSelect()).toContain("name = 'x'' OR ''a'' = ''a'");
    expect(ask([1, "qty", "1 OR 1 = 1"])).toBe("error");
    expect(ask()).toBe("1,2,3");
    store.modify("DataWindow.QuerySort=yes");
    expect(ask([1, "price", "Descending"], [2, "qty", "8"])).toBe("3,1");
  });
}
