import { describe, expect, it } from "vitest";
import { engineKey } from "../engine/faces.js";
import type { DataStore } from "../index.js";
import { storeFrom, tableSyntax } from "../testing/stores.js";
import { RunningFold } from "./running-fold.js";

const FIELDS = [
  "sum(qty for all)",
  "sum(price for group 1)",
  "sum(price * qty for all)",
  "cumulativeSum(price for all)",
  "cumulativeSum(qty for group 1)",
  "avg(price for group 1)",
  "count(qty for all)",
  "max(qty for group 1)",
  "min(price for all)",
  "percent(qty for all)",
  "cumulativePercent(qty for group 1)",
  "first(qty for group 1)",
  "last(qty for all)",
  "median(qty for group 1)",
  "sum(qty for all distinct)",
  "sum(qty[-1] for group 1)",
  "sum(qty - avg(qty for group 1) for all)",
  "sum(if(isRowModified(), 1, 0) for all)",
];

function orders(rows: number): DataStore {
  const store = storeFrom(
    tableSyntax(["part long", "qty long", "price decimal(2)"], 'group(level=1 by=("part"))'),
  );
  store.importString(
    Array.from(
      { length: rows },
      (_, at) => `${Math.floor((at * 2) / rows)}\t${at % 7}\t${at % 11}.25`,
    ).join("\n"),
  );
  store.resetUpdate();
  return store;
}

function randomNumbers(): (limit: number) => number {
  let seed = 7;
  return (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
}

/** How many rows an action reads items from. */
function rowsReadBy(store: DataStore, action: () => void): number {
  const read = new Set<object>();
  for (const row of store[engineKey].buffers.primary.all) {
    for (const key of ["values", "status"] as const) {
      let value = row[key];
      Object.defineProperty(row, key, {
        get: () => (read.add(row), value),
        set(next: typeof value) {
          value = next;
        },
      });
    }
  }
  action();
  return read.size;
}

describe("after SetItem", () => {
  it("each aggregate gives what a fresh pass gives", () => {
    const [store, random] = [orders(300), randomNumbers()];
    const valuesIn = (row: number) =>
      FIELDS.map((text) => store.describe(`Evaluate("${text}", ${row})`));
    for (let turn = 0; turn < 30; turn++) {
      const shown = 1 + random(300);
      valuesIn(shown);
      // More writes than the journal keeps, once.
      for (let count = turn === 20 ? 400 : 1 + random(3); count > 0; count--) {
        store.setItem(1 + random(300), 2 + random(2), random(5) === 0 ? null : random(50));
      }
      const followed = valuesIn(shown);
      store.groupCalc();
      expect(followed).toEqual(valuesIn(shown));
      expect(followed).not.toContain("!");
    }
  });

  it("totals and ModifiedCount read only the rows that changed", () => {
    const store = orders(1000);
    const readAll = () => [
      ...FIELDS.slice(0, 9).map((text) => store.describe(`Evaluate("${text}", 700)`)),
      store.modifiedCount(),
    ];
    readAll();
    expect(
      rowsReadBy(store, () => {
        store.setItem(600, "qty", 5);
        store.setItem(600, "price", 9);
        expect(readAll().at(-1)).toBe(1);
      }),
    ).toBe(1);
  });
});

it("ModifiedCount follows every way of changing a status", () => {
  const [store, random] = [orders(40), randomNumbers()];
  const row = () => 1 + random(store.rowCount() || 1);
  const changes = [
    () => store.setItem(row(), "qty", 1),
    () => store.setItem(store.insertRow(row()), "qty", 2),
    () => store.deleteRow(row()),
    () => store.setItemStatus(row(), 0, "primary!", "notmodified!"),
    () => store.setItemStatus(1, 0, "filter!", "datamodified!"),
    () => store.setItemStatus(row(), "price", "primary!", "datamodified!"),
    () => store.rowsMove(1, 1, "delete!", store, 1, "primary!"),
    () => store.importString("1\t2\t3"),
    () => store.setFilter(`qty > ${random(3)}`) && store.filter(),
    () => random(4) || store.resetUpdate(),
  ];
  for (let turn = 0; turn < 400; turn++) {
    changes[random(changes.length)]?.();
    const { primary, filtered } = store[engineKey].buffers;
    expect(store.modifiedCount()).toBe(
      [...primary.all, ...filtered.all].filter(({ isModified }) => isModified).length,
    );
  }
});

it("a running fold is right across three levels of blocks", () => {
  const values = Array.from({ length: 40_000 }, () => 1);
  const sums = new RunningFold(values, { empty: 0, combine: (a, b) => Number(a) + Number(b) });
  for (const position of [0, 16_383, 39_999]) sums.set(position, 11);
  expect([0, 127, 128, 16_382, 16_383, 16_384, 33_000].map((at) => sums.upTo(at))).toEqual([
    11, 138, 139, 16_393, 16_404, 16_405, 33_021,
  ]);
  expect(sums.total).toBe(40_030);
});
