// A DataStore with 1,000,000 rows of 10 columns: Sort and Filter against plain arrays, the memory
// that it takes, and how loops over its rows grow. Run it with `npm run bench:datawindow`.
import { compareStrings, PbDate } from "@pb2ts/runtime-core";
import { type DataStore, defineDataWindow } from "@pb2ts/runtime-datawindow";
import { printRatio } from "./ratio.js";

const ROWS = Number(process.argv[2] ?? 1_000_000);

const orders = defineDataWindow({
  name: "d_orders",
  columns: [
    { name: "id", type: "long" },
    { name: "customer", type: "long" },
    { name: "qty", type: "long" },
    { name: "code", type: "char(12)" },
    { name: "city", type: "char(20)" },
    { name: "status", type: "char(8)" },
    { name: "note", type: "char(40)" },
    { name: "weight", type: "number" },
    { name: "price", type: "decimal(2)" },
    { name: "ordered", type: "date" },
  ],
  groups: [{ level: 1, by: ["Int(id / 1000)"] }],
  controls: [
    { control: "compute", name: "share", expression: "qty / sum(qty for all)" },
    { control: "compute", name: "running", expression: "cumulativeSum(price for all)" },
    { control: "compute", name: "subtotal", expression: "sum(qty for group 1)" },
  ],
});

type Order = ReturnType<typeof orderOf>;

const days = Array.from({ length: 3650 }, (_, day) => PbDate.fromEpochDay(16_000 + day) ?? null);
const cities = Array.from({ length: 500 }, (_, city) => `City ${city}`);

function orderOf(id: number) {
  const mixed = Math.imul(id, 2_654_435_761) >>> 0;
  return {
    id,
    customer: mixed % 50_000,
    qty: mixed % 97,
    code: `c${mixed.toString(36)}`,
    city: cities[mixed % 499] ?? "",
    status: mixed % 3 === 0 ? "open" : "shipped",
    note: "",
    weight: mixed / 1024,
    price: (mixed % 100_000) / 100,
    ordered: days[mixed % 3650] ?? null,
  };
}

function filled(rows: number): DataStore {
  const store = orders.createStore();
  for (let id = 1; id <= rows; id++) {
    const row = store.insertRow(0);
    for (const [name, value] of Object.entries(orderOf(id))) store.setItem(row, name, value);
  }
  return store;
}

function cpuMilliseconds(work: () => unknown): number {
  globalThis.gc?.();
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function printGrowth(name: string, prepare: (rows: number) => () => unknown): void {
  const best = (rows: number) => Math.min(...[1, 2, 3].map(() => cpuMilliseconds(prepare(rows))));
  const [small, large] = [best(ROWS / 10), best(ROWS)];
  const times = `${large.toFixed(0)} ms against ${small.toFixed(0)} ms`;
  console.log(`${name.padEnd(50)} ${(large / small).toFixed(2).padStart(5)}x  (${times})`);
}

function compareWithArrays(): void {
  const store = filled(ROWS);
  const sortStore = (criteria: string) => store.setSort(criteria) === 1 && store.sort();
  sortStore("code A");
  store.setSort("");
  store.setFilter("qty > 50");
  store.filter();
  store.setFilter("");
  store.filter();
  const peak = process.resourceUsage().maxRSS / 1024;
  console.log(`Peak memory after filling, sorting and filtering: ${peak.toFixed(0)} MB`);

  let plain = Array.from({ length: ROWS }, (_, index) => orderOf(index + 1));
  // Each round sorts back by id first, so that no sort finds its work already done.
  const compareSort = (criteria: string, compare: (a: Order, b: Order) => number) =>
    printRatio(
      `Sort by ${criteria}, against Array.sort`,
      () => sortStore("id A") && sortStore(criteria) && store.getItemNumber(ROWS >> 1, "id"),
      () => plain.sort((a, b) => a.id - b.id).sort(compare)[(ROWS >> 1) - 1]?.id,
      2,
    );
  compareSort("price D", (a, b) => b.price - a.price);
  compareSort("city A, weight D", (a, b) => compareStrings(a.city, b.city) || b.weight - a.weight);
  compareSort("code A", (a, b) => compareStrings(a.code, b.code));

  sortStore("id A");
  plain.sort((a, b) => a.id - b.id);
  store.setSort("");
  store.setFilter("qty > 50 and status = 'open'");
  let hidden: Order[] = [];
  printRatio(
    "Filter, against splitting an array",
    () => store.filter() === 1 && store.rowCount(),
    () => {
      const all = plain.concat(hidden);
      [plain, hidden] = [[], []];
      for (const order of all)
        (order.qty > 50 && order.status === "open" ? plain : hidden).push(order);
      return plain.length;
    },
  );
}

function loop(rows: number, step: (row: number) => unknown): () => void {
  return () => {
    for (let row = 1; row <= rows; row++) step(row);
  };
}

/** Filling takes longer than all the rest, so each size is filled once and then copied. */
const originals = new Map<number, DataStore>();

function onFilled(work: (store: DataStore, rows: number) => () => unknown) {
  return (rows: number) => {
    const [original, copy] = [originals.get(rows) ?? filled(rows), orders.createStore()];
    originals.set(rows, original);
    original.rowsCopy(1, rows, "primary!", copy, 1, "primary!");
    return work(copy, rows);
  };
}

compareWithArrays();
console.log("\nTen times the rows:");
for (const [name, before] of [
  ["end", 0],
  ["top", 1],
] as const) {
  printGrowth(`InsertRow at the ${name}`, (rows) => {
    const store = orders.createStore();
    return loop(rows, () => store.insertRow(before));
  });
}
printGrowth(
  "SetItem",
  onFilled((store, rows) => loop(rows, (row) => store.setItem(row, "qty", row))),
);
printGrowth(
  "DeleteRow at the top",
  onFilled((store, rows) => loop(rows, () => store.deleteRow(1))),
);
printGrowth(
  "A computed field with a sum, in every row",
  onFilled((store, rows) => loop(rows, (row) => store.getItemNumber(row, "share"))),
);
for (const [name, read] of [
  ["a sum", (store, row) => store.getItemNumber(row, "share")],
  ["a cumulative sum", (store, row) => store.getItemNumber(row, "running")],
  ["a group's sum", (store, row) => store.getItemNumber(row, "subtotal")],
  ["ModifiedCount", (store) => store.modifiedCount()],
] satisfies [string, (store: DataStore, row: number) => unknown][]) {
  // A tenth of the rows, to keep the run short.
  printGrowth(
    `SetItem and then ${name}`,
    onFilled((store, rows) =>
      loop(rows / 10, (turn) => {
        store.setItem(turn * 10, "qty", turn);
        store.setItem(turn * 10, "price", turn);
        return read(store, turn * 10);
      }),
    ),
  );
}
printGrowth(
  "Sort",
  onFilled((store) => () => store.setSort("price D") === 1 && store.sort()),
);
printGrowth(
  "Filter",
  onFilled((store) => () => store.setFilter("qty > 50") === 1 && store.filter()),
);
