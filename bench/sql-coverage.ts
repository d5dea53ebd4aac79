// How much of an application's SQL is read, translated and retrieved.
//   node --import tsx/esm bench/sql-coverage.ts <input> <dialect> [demo | <database URL>] [--list]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { configure, create, PbDate, PbDateTime, PbTime } from "@pb2ts/runtime-core";
import type { Any } from "@pb2ts/runtime-core";
import { DataStore } from "@pb2ts/runtime-datawindow";
import { connect, executeImmediate, rollback, Transaction } from "@pb2ts/runtime-sql";
import { allRows, connectedSession, CONVERSIONS, plainCommand } from "@pb2ts/runtime-sql/internal";
import { loadProject, loadSettings } from "../packages/cli/src/index.js";
import { prepareDemoData } from "../packages/cli/src/sql/demo/demo-data.js";
import { projectSql } from "../packages/cli/src/sql/demo/project-sql.js";
import {
  dotted,
  parseSql,
  SOURCE_DIALECTS,
  translateSql,
  usesOf,
} from "../packages/parser/src/sql/index.js";

const lists = process.argv.includes("--list");
const [input = "", named, database] = process.argv.slice(2).filter((each) => each !== "--list");
const from = SOURCE_DIALECTS.find((each) => each === named);
if (!from) throw new Error(`The dialect must be one of ${SOURCE_DIALECTS.join(", ")}`);
const loaded = loadProject(loadSettings({ inputs: [path.resolve(input)] }));
const project = { ...loaded, runtime: { ...loaded.runtime, sqlDialect: from } };
const objects = projectSql(project);

function tally(
  what: string,
  results: readonly (readonly [name: string, fault: string | undefined])[],
): void {
  const faulty = results.filter(([, fault]) => fault !== undefined);
  const good = results.length - faulty.length;
  console.log(
    `${what}: ${good} of ${results.length} (${((100 * good) / results.length).toFixed(1)}%)`,
  );
  if (lists)
    for (const [name, fault] of faulty) console.log(`  ${name}: ${fault?.replace(/\s+/g, " ")}`);
}

const statements = objects.flatMap(({ source, statements: all }) =>
  all.filter(({ isPartial }) => !isPartial).map(({ text }) => ({ name: source.name, text })),
);
tally(
  "Statements read",
  statements.map(({ name, text }) => [name, parseSql(text, from).fault?.message]),
);
tally(
  "Statements translated",
  statements.map(({ name, text }) => [
    name,
    translateSql(text, { from, to: "postgresql" }).refusal,
  ]),
);

/** The same arguments for every DataWindow: the first key, any text, and all of time. */
function plainArgument(type: string, place: number): Any {
  const day = PbDate.of(place === 0 ? 1990 : 2090, 1, 1) ?? null;
  if (type === "date") return day;
  if (type === "datetime") return day && new PbDateTime(day, PbTime.initial);
  return type === "time" ? PbTime.initial : type === "string" ? "%" : 1;
}

/** For a string argument that a column must equal, that column's first value, as a user would pick it from a list. */
function pickedArgument(transaction: Transaction, text: string, name: string): Any | undefined {
  const uses = usesOf(parseSql(text, from).statements ?? [], from);
  for (const node of uses.expressions) {
    const [left, right] =
      node.kind === "in"
        ? [node.operand, node.list[0]]
        : node.kind === "comparison" && node.operator === "="
          ? [node.left, node.right]
          : [];
    const column =
      left && right?.kind === "parameter" && right.name?.toLowerCase() === name
        ? uses.columns.get(left)
        : undefined;
    for (const table of column?.tables ?? []) {
      const query = `SELECT t.[${column?.name}] FROM ${dotted(table)} t`;
      executeImmediate(transaction, query);
      if (transaction.sqlCode !== 0) continue;
      const rows = connectedSession(transaction).query(plainCommand(query));
      const value = allRows(rows)[0]?.[0];
      if (value !== null && value !== undefined && rows.columns[0])
        return CONVERSIONS.string(value, rows.columns[0]);
    }
  }
  return undefined;
}

class Store extends DataStore {
  fault: string | undefined;

  override onDBError(_code: unknown, message: string | null): number {
    this.fault = message ?? "";
    return 1;
  }
}

if (database) {
  const scratch = mkdtempSync(path.join(tmpdir(), "pb2ts-bench-"));
  process.chdir(scratch);
  Object.assign(
    process.env,
    database === "demo" ? prepareDemoData(project).environment : { PB2TS_DATABASE: database },
  );
  configure({ sqlDialect: from });
  const transaction = Object.assign(create(Transaction), { dbms: "ODBC" });
  connect(transaction);
  if (transaction.sqlCode !== 0) throw new Error(transaction.sqlErrText ?? "");
  const results = objects.flatMap(({ source, dataWindow, statements: [found] }) => {
    if (!dataWindow || !found || dataWindow.table?.procedure) return [];
    const retrieve = (picks: boolean) => {
      const store = create(Store);
      store.create(source.text);
      store.setTransObject(transaction);
      // A stored filter hides rows that the database did give.
      store.setFilter("");
      const declared = Object.entries(found.inputs);
      const values = declared.map(([name, type = ""], at) => {
        const place = declared.slice(0, at).filter(([, each]) => each === type).length;
        return (
          (picks && type === "string"
            ? pickedArgument(transaction, found.text, name)
            : undefined) ?? plainArgument(type, place)
        );
      });
      const rows = store.retrieve(...values) ?? -1;
      rollback(transaction);
      return { rows, fault: rows < 0 ? (store.fault ?? "Retrieve gave -1") : undefined };
    };
    return { name: source.name, plain: retrieve(false), picked: retrieve(true) };
  });
  tally(
    "DataWindows that retrieve",
    results.map(({ name, picked }) => [name, picked.fault]),
  );
  tally(
    "With rows, given 1, '%' and all dates",
    results.map(({ name, plain }) => [name, plain.rows > 0 ? undefined : "no rows"]),
  );
  tally(
    "With rows, given strings from the data",
    results.map(({ name, picked }) => [name, picked.rows > 0 ? undefined : "no rows"]),
  );
  process.chdir(tmpdir());
  rmSync(scratch, { recursive: true });
  process.exit();
}
