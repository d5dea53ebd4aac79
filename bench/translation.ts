// What `sqlDialect` adds to a statement that is repeated, against the same statement sent as it is.
// SQLite in memory is the hardest case: no other database answers as fast.
import { configure, create } from "@pb2ts/runtime-core";
import { DataStore } from "@pb2ts/runtime-datawindow";
import { executeImmediate, executeSql, selectRow, sql } from "@pb2ts/runtime-sql";
import type { Transaction } from "@pb2ts/runtime-sql";
import { connected } from "./database-runs.js";
import { printRatio } from "./ratio.js";

const [ROWS, REPEATS, ROUNDS] = [1000, 5000, 25];

function prepared(): { transaction: Transaction; store: DataStore } {
  const transaction = connected({ driver: "sqlite", connection: ":memory:" });
  executeImmediate(
    transaction,
    "CREATE TABLE parts (id INTEGER PRIMARY KEY, name VARCHAR(20), qty INTEGER)",
  );
  for (let id = 0; id < ROWS; id++)
    executeSql(transaction, sql`INSERT INTO parts VALUES (${id}, ${`Part ${id}`}, ${id % 7})`);
  const store = create(DataStore);
  store.create(`release 19; table(column=(type=char(20) name=name) column=(type=long name=qty)
    retrieve="SELECT name, qty FROM parts WHERE id = :id" arguments=(("id", number)))`);
  store.setTransObject(transaction);
  return { transaction, store };
}

const plain = prepared();
configure({ sqlDialect: "sqlserver" });
const translated = prepared();

const statements: Record<string, (on: typeof plain, id: number) => number | null | undefined> = {
  SELECT: ({ transaction }, id) =>
    selectRow(transaction, sql`SELECT qty FROM parts WHERE id = ${id}`)?.get(1, "long"),
  UPDATE({ transaction }, id) {
    executeSql(transaction, sql`UPDATE parts SET name = ${"Bolt"} WHERE id = ${id}`);
    return transaction.sqlnRows;
  },
  Retrieve: ({ store }, id) => store.retrieve(id),
};

for (const [name, statement] of Object.entries(statements)) {
  const repeated = (on: typeof plain) => () => {
    let sum = 0;
    for (let count = 0; count < REPEATS; count++) sum += statement(on, count % ROWS) ?? 0;
    if (sum <= 0) throw new Error(on.transaction.sqlErrText ?? "");
    return sum;
  };
  printRatio(`${name}, translated against not`, repeated(translated), repeated(plain), ROUNDS);
}
