import { readFileSync } from "node:fs";
import { PbBlob } from "@pb2ts/runtime-blob";
import { create, ref } from "@pb2ts/runtime-core";
import { describe, expect, test } from "vitest";
import { DataStore, type DataWindowChild } from "../../index.js";
import { defineSyntax, rowsOf } from "../../testing/named-objects.js";
import { storeFrom, tableSyntax } from "../../testing/stores.js";
import { seal } from "../../formats/sealed-blob.js";

const parts = defineSyntax(
  "d_parts",
  tableSyntax(["id long key=yes", "name char(9)", "price decimal(2)"]),
);
defineSyntax("d_kinds", tableSyntax(["code char(1)", "label char(9)"]));

function server() {
  const store = parts();
  store.importString("1\tbolt\t0.25\n2\tnut\t0.10\n3\tclamp\t7");
  store.resetUpdate();
  return store;
}
function blobOf(store, method: "getFullState" | "getChanges" | "getStateStatus") {
  const blob = ref(PbBlob.empty);
  store[method](blob);
  return blob.value!;
}
function clientOf(source) {
  const client = create(DataStore);
  client.setFullState(blobOf(source, "getFullState"));
  return client;
}
const everything = (store) => store.exportJson(true, true, true, true, true);

describe("GetFullState and SetFullState", () => {
  test("carry the definition as modified, all buffers, statuses, original values and row IDs", () => {
    const source = server();
    source.modify("name.Tag='changed'");
    source.setItem(1, "price", 9);
    source.deleteRow(2);
    source.insertRow(0);
    source.setFilter("IsNull(id) or id <> 3");
    source.filter();
    expect(source.getFullState(ref(PbBlob.empty))).toBe(4);
    const client = clientOf(source);
    expect(everything(client)).toBe(everything(source));
    expect(client.describe("DataWindow.Syntax")).toBe(source.describe("DataWindow.Syntax"));
    expect([client.getRowIdFromRow(2), client.getRowIdFromRow(client.insertRow(0))]).toEqual([
      4, 5,
    ]);
  });

  test("the result says what was there before", () => {
    const [state, bare] = [blobOf(server(), "getFullState"), create(DataStore)];
    const targets = [parts(), storeFrom(tableSyntax(["a long"])), bare, bare];
    expect(targets.map((target) => target.setFullState(state))).toEqual([1, 2, 3, 1]);
    expect([
      bare.dataObject,
      create(DataStore).getFullState(ref(PbBlob.empty)),
      bare.setFullState(null),
    ]).toEqual(["", -1, null]);
  });

  test("a foreign, damaged or malformed blob is refused, and changes nothing", () => {
    const [target, state] = [server(), blobOf(server(), "getFullState")];
    const blobs = [
      PbBlob.empty,
      PbBlob.fromText("release 19;"),
      state.slice(0, state.length - 1),
      state.with(60, state.at(60)! ^ 1),
      state.with(8, 2),
      blobOf(server(), "getStateStatus"),
      PbBlob.from(seal("state", { definition: {} })),
    ];
    expect(blobs.map((blob) => [target.setFullState(blob), target.setChanges(blob)])).toEqual(
      blobs.map(() => [-1, -1]),
    );
    expect(everything(target)).toBe(everything(server()));
  });
});

describe("GetChanges and SetChanges", () => {
  function editedClient(source) {
    const client = clientOf(source);
    client.setItem(1, "name", "screw");
    client.deleteRow(2);
    client.setItem(client.insertRow(0), "id", 4);
    return client;
  }

  test("apply edits, deletions and insertions, whatever the order of the rows", () => {
    const target = server();
    const client = editedClient(target);
    target.setSort("id D");
    target.sort();
    expect(client.getChanges(ref(PbBlob.empty))).toBe(3);
    expect([1, 2].map(() => target.setChanges(blobOf(client, "getChanges")))).toEqual([1, 1]);
    expect(rowsOf(target)).toEqual(["3|clamp|7", "1|screw|0.25", "4|null|null"]);
    expect([target.deletedCount(), target.modifiedCount()]).toEqual([1, 2]);
    expect(target.getItemString(2, "name", "primary!", true)).toBe("bolt");
  });

  test("an empty DataStore gets all that Update needs", () => {
    const [client, target] = [editedClient(server()), parts()];
    expect(target.setChanges(blobOf(client, "getChanges"))).toBe(1);
    expect(target.exportJson(true, true)).toBe(client.exportJson(true, true));
  });

  test("of equal rows, the one that was edited changes", () => {
    const target = storeFrom(tableSyntax(["a long"], "data(5, 5, 5,)"));
    const client = clientOf(target);
    client.setItem(2, "a", 6);
    target.setChanges(blobOf(client, "getChanges"));
    expect(rowsOf(target)).toEqual(["5", "6", "5"]);
  });

  test("a row that changed meanwhile is a conflict", () => {
    const target = server();
    const client = editedClient(target);
    expect(client.getChanges(ref(PbBlob.empty), blobOf(target, "getStateStatus"))).toBe(3);
    target.setItem(1, "price", 1);
    target.resetUpdate();
    expect(client.getChanges(ref(PbBlob.empty), blobOf(target, "getStateStatus"))).toBe(-3);
    const changes = blobOf(client, "getChanges");
    expect([target.setChanges(changes), target.rowCount(), target.deletedCount()]).toEqual([
      -2, 3, 0,
    ]);
    expect(target.setChanges(changes, "allowpartialchanges!")).toBe(2);
    expect(rowsOf(target)).toEqual(["1|bolt|1", "3|clamp|7", "4|null|null"]);
    expect(storeFrom(tableSyntax(["a long"])).setChanges(changes)).toBe(-3);
  });
});

// Users keep these blobs in databases. If this fails, fix the reader: never write the files again.
test("blobs of format version 1 still open", () => {
  const stored = (name) =>
    PbBlob.from(
      readFileSync(
        new URL(`../../../../../fixtures/datawindow-state/version-1/${name}.bin`, import.meta.url),
      ),
    );
  const [store, child] = [create(DataStore), ref<DataWindowChild>(null)];
  expect(store.setFullState(stored("full-state"))).toBe(3);
  expect(rowsOf(store)).toEqual([
    "1|A|Müller ½|12.5|2024-02-29|08:30:00|2024-02-29 23:59:59.123456|AAH/",
    "4|null|null|null|null|null|null|null",
  ]);
  expect([store.filteredCount(), store.deletedCount(), store.modifiedCount()]).toEqual([1, 1, 2]);
  expect(store.getItemString(1, "note", "primary!", true)).toBe("before");
  expect(
    store.describe(
      "Evaluate('LookUpDisplay(kind) + String(doubled) + String(since, ~\"yyyy~\")', 1)",
    ),
  ).toBe("Apple22020");
  store.getChild("kind", child);
  expect(rowsOf(child.value!)).toEqual(["A|Apple"]);

  expect(store.getChanges(ref(PbBlob.empty), stored("cookie"))).toBe(3);
  store.reset();
  expect(store.setChanges(stored("changes"))).toBe(1);
  expect([store.rowCount(), store.deletedCount(), store.modifiedCount()]).toEqual([2, 1, 2]);
});
