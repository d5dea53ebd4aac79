// Behaviour that the manuals leave open, and that real applications rely on.
import {
  type Any,
  arrayOf,
  assignData,
  create,
  dynamicGet,
  dynamicSet,
  type Maybe,
  type PathStep,
  ref,
  untag,
} from "@pb2ts/runtime-core";
import { expect, test } from "vitest";
import { DataStore, type DataWindowChild, type DWObject } from "../index.js";
import { defineSyntax, rowsOf } from "../testing/named-objects.js";
import { storeFrom, tableSyntax } from "../testing/stores.js";

const objectOf = (store: DataStore) => store.object as DWObject;
const read = (store: DataStore, ...path: PathStep[]) => untag(objectOf(store)[dynamicGet](path));

const crates = defineSyntax(
  "d_crates",
  tableSyntax(
    ["qty long", "depot char(9)", "bay long"],
    `data(1, "Ayr", 1, 2, "Ayr", 1, 4, "Ayr", 2, 10, "Ely", 1,) group(level=1 by=("depot")) group(level=2 by=("bay"))
 compute(band=trailer.1 name=total expression="sum(qty for group 1)") compute(band=trailer.1 name=closing expression="qty")
 compute(band=header.2 name=opening expression="qty")`,
  ),
);

test("Objects has the columns that are on no band, and VisualObjects has not", () => {
  const store = storeFrom(
    "table(column=(type=long name=id key=yes) column=(type=long name=qty)) column(id=2 name=qty)",
  );
  expect(store.describe("DataWindow.Objects")).toBe("qty\tid");
  expect(store.describe("DataWindow.VisualObjects")).toBe("qty");
  expect(store.describe("id.Key id.Visible")).toBe("yes\n0");
});

test("the subscript of a field in a group's band counts groups", () => {
  const store = crates();
  const all = (name: string) => [...(read(store, name, "primary") as Iterable<Any>)];
  expect([all("total"), all("closing"), all("opening")]).toEqual([
    [7, 10],
    [4, 10],
    [1, 4, 10],
  ]);
  expect(read(store, "total", [2])).toBe(10);
  expect(() => read(store, "total", [3])).toThrow(/total/);
});

test("a composite has its row once a script has reached into a report", () => {
  const composite = () =>
    storeFrom(
      'datawindow(processing=5) table(column=(type=char(1) name=a)) report(band=detail name=r dataobject="d_crates")',
    );
  const [first, second] = [composite(), composite()];
  expect(first.getChild("r", ref<Maybe<DataWindowChild>>(undefined))).toBe(1);
  expect(read(second, "r", "object", "qty", [4])).toBe(10);
  expect([first.rowCount(), second.rowCount(), first.modifiedCount()]).toEqual([1, 1, 0]);
});

test("Nest_Arguments can be set by Modify and by dot notation", () => {
  const store = storeFrom(
    tableSyntax(["a long"], 'report(band=detail name=r dataobject="d_crates")'),
  );
  expect(store.modify('r.Nest_Arguments=(("a"))')).toBe("");
  objectOf(store)[dynamicSet](["r", "nest_arguments"], `(("a"),("'East'"))`);
  expect(store.describe("r.Nest_Arguments")?.replaceAll(" ", "")).toBe(`(("a"),("'East'"))`);
  expect(store.modify("r.Nest_Arguments=()")).toBe("");
});

test("a grouped DataWindow imports its own default XML", () => {
  const [source, target] = [crates(), crates()];
  source.setItem(2, "qty", null);
  target.reset();
  expect(target.importString("xml!", source.describe("DataWindow.Data.XML"))).toBe(4);
  expect(rowsOf(target)).toEqual(rowsOf(source));
});

test.each([
  ['1\t"Big Al\tx\r\n2\tPipe 5"\ty\r\n', ['1|"Big Al|x', '2|Pipe 5"|y']],
  ['1\tx\t"Big Al\r\n2\tb\tc\r\n3\tPipe 5"\ty', ['1|x|"Big Al', "2|b|c", '3|Pipe 5"|y']],
  ['1\t"Big Al\r\n2\tPipe 5"', ['1|"Big Al|null', '2|Pipe 5"|null']],
  ['1\t"Big Al\tPipe 5"', ['1|"Big Al|Pipe 5"']],
  ['1\t"two\r\nlines"\tx\r\n2\t"a\tb"\ty', ["1|two\r\nlines|x", "2|a\tb|y"]],
])("quotes enclose a field only where the lines are not whole without: %j", (text, rows) => {
  const store = storeFrom(tableSyntax(["id long", "a char(20)", "b char(20)"]));
  store.importString(text);
  expect(rowsOf(store)).toEqual(rows);
});

test("a bound that is left out keeps its place", () => {
  const store = storeFrom(tableSyntax(["a long", "b long"]));
  expect(store.importString("5\n6", 1, undefined, 1, undefined, 2)).toBe(2);
  expect(rowsOf(store)).toEqual(["null|5", "null|6"]);
});

test("whole rows give an array their count, and one column leaves further elements", () => {
  const [store, rows, items] = [crates(), arrayOf("any"), arrayOf("long")];
  for (const last of [4, 2]) {
    store.rowsDiscard(last + 1, 4, "primary!");
    assignData(rows, objectOf(store)[dynamicGet](["data"]));
    assignData(items, objectOf(store)[dynamicGet](["qty", "primary"]));
  }
  expect([[...rows].length, [...items].length]).toEqual([2, 4]);
});

test("a secondary's Table.Sort is its own, while its SetSort is the primary's", () => {
  const [primary, secondary] = [crates(), crates()];
  primary.shareData(secondary);
  secondary.setSort("qty D");
  secondary.modify("DataWindow.Table.Sort='bay A'");
  secondary.sort();
  expect([primary, secondary].map((each) => each.describe("DataWindow.Table.Sort"))).toEqual([
    "qty D",
    "bay A",
  ]);
  expect(primary.getItemNumber(1, "qty")).toBe(10);
});

test("RetrieveStart fires before the connection is looked at", () => {
  const events: string[] = [];
  class n_watched extends DataStore {
    override onRetrieveStart = () => (events.push("start"), 0);
    override onDBError = () => (events.push("error"), 0);
  }
  const store = create(n_watched);
  store.create('release 19; table(column=(type=long name=a) retrieve="SELECT 1")');
  expect([store.retrieve(), events]).toEqual([-1, ["start", "error"]]);
});
