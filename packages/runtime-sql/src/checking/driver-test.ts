import { deepStrictEqual, throws } from "node:assert";
import { randomBytes } from "node:crypto";
import { allRows } from "../drivers/commands.js";
import { DatabaseError } from "../drivers/driver.js";
import type { DatabaseConnection, SqlCommand, SqlParameter, SqlRows } from "../drivers/driver.js";
import { parseProcedureCall } from "../text/procedure-call.js";
import { CONVERSIONS } from "../values/conversions.js";
import type { Conversion, Datatype } from "../values/conversions.js";
import { withDatabase } from "./named-database.js";
import type { NamedDatabase } from "./named-database.js";
import { TEST_OBJECTS } from "./test-objects.js";
import type { TestObjects } from "./test-objects.js";

export interface TestResult {
  readonly name: string;
  readonly outcome: "passed" | "failed" | "skipped";
  readonly message?: string;
}

const CURSOR_ROWS = 1300;

const whole = (value: number): SqlParameter => ({ type: "long", value });

/** A table and two procedures under a name of their own. */
class Bench {
  readonly name = `pb2ts_test_${randomBytes(5).toString("hex")}`;

  constructor(
    readonly connection: DatabaseConnection,
    readonly objects: TestObjects,
  ) {}

  /** `$` stands for the name, and `?` for each parameter. */
  command(text: string, ...parameters: SqlParameter[]): SqlCommand {
    return { parts: text.replaceAll("$", this.name).split("?"), parameters };
  }

  run(text: string, ...parameters: SqlParameter[]): number {
    return this.connection.execute(this.command(text, ...parameters));
  }

  /** The first column, as a script would get it. */
  column(source: string | SqlRows, datatype: Datatype = "long"): unknown[] {
    const rows = typeof source === "string" ? this.connection.query(this.command(source)) : source;
    const [column = { name: "", type: "unknown" }] = rows.columns;
    return allRows(rows).map(([value = null]) =>
      value === null ? null : (CONVERSIONS[datatype] as Conversion)(value, column),
    );
  }

  add(...numbers: number[]): void {
    for (const number of numbers) this.run("INSERT INTO $ (n) VALUES (?)", whole(number));
  }

  /** Stores a value, reads it back, and finds its row by it. */
  roundTrip(column: string, type: "decimal" | "string" | "datetime", value: string): void {
    this.run(`INSERT INTO $ (${column}) VALUES (?)`, { type, value });
    const found = this.connection.query(
      this.command(`SELECT ${column} FROM $ WHERE ${column} = ?`, { type, value }),
    );
    deepStrictEqual(this.column(found, type).map(String), [value]);
  }

  call(text: string, ...parameters: SqlParameter[]) {
    const result = this.connection.call?.(parseProcedureCall(this.command(text, ...parameters)));
    const sets = result?.resultSets.map((rows) => this.column(rows));
    return { sets, outputs: () => result?.outputs().map(({ value }) => Number(value)) };
  }
}

const TABLE_TESTS: Readonly<Record<string, (bench: Bench) => void>> = {
  "Exact decimals": (bench) =>
    bench.roundTrip("amount", "decimal", "-123456789012345678.0123456789"),
  "Unicode text": (bench) => bench.roundTrip("words", "string", "Müller's 日本 \\ 😀"),
  "Dates with microseconds": (bench) =>
    bench.roundTrip("moment", "datetime", "2024-03-31 02:30:00.123456"),
  Blobs(bench) {
    const value = Uint8Array.from({ length: 300_000 }, (_, at) => at * 7);
    bench.run("INSERT INTO $ (bytes) VALUES (?)", { type: "blob", value });
    const [[stored] = []] = allRows(bench.connection.query(bench.command("SELECT bytes FROM $")));
    deepStrictEqual(
      stored instanceof Uint8Array && Buffer.compare(stored, value),
      0,
      "The bytes differ",
    );
  },
  Nulls(bench) {
    const none: SqlParameter = { type: "unknown", value: null };
    bench.run(
      "INSERT INTO $ (n, words, moment, bytes) VALUES (?, ?, ?, ?)",
      none,
      none,
      none,
      none,
    );
    deepStrictEqual(bench.column("SELECT n FROM $ WHERE words IS NULL"), [null]);
  },
  "Counts of changed rows"(bench) {
    bench.add(1, 2, 3);
    deepStrictEqual(
      [
        bench.run("UPDATE $ SET n = n WHERE n > ?", whole(1)),
        bench.run("DELETE FROM $ WHERE n = 9"),
      ],
      [2, 0],
    );
  },
  Identities(bench) {
    bench.add(1, 2);
    deepStrictEqual(
      bench.column(bench.objects.lastIdentity),
      bench.column("SELECT id FROM $ WHERE n = 2"),
    );
  },
  "Primary keys": (bench) =>
    deepStrictEqual(
      bench.connection.primaryKey?.(bench.name).map((name) => name.toLowerCase()),
      ["id"],
    ),
  "COMMIT and ROLLBACK"(bench) {
    bench.add(1);
    bench.connection.commit();
    bench.add(2);
    bench.connection.rollback();
    deepStrictEqual(bench.column("SELECT n FROM $"), [1]);
  },
  "A failed statement undoes only itself"(bench) {
    bench.add(1);
    throws(() => bench.add(-1), DatabaseError);
    bench.add(2);
    deepStrictEqual(bench.column("SELECT n FROM $ ORDER BY n"), [1, 2]);
  },
  "A cursor, with statements between its rows"(bench) {
    bench.add(...Array.from({ length: 40 }, (_, at) => at));
    const rows = bench.connection.query(
      bench.command(
        `SELECT a.n * 40 + b.n FROM $ a, $ b WHERE a.n * 40 + b.n < ${CURSOR_ROWS} ORDER BY 1`,
      ),
    );
    const first = rows.read().length;
    deepStrictEqual(bench.column("SELECT COUNT(*) FROM $"), [40]);
    deepStrictEqual(
      bench.column(rows),
      Array.from({ length: CURSOR_ROWS - first }, (_, at) => first + at),
    );
  },
};

const PROCEDURE_TESTS: Readonly<Record<string, (bench: Bench) => void>> = {
  "Several result sets": (bench) =>
    deepStrictEqual(bench.call("EXECUTE $_p ?, ? OUTPUT", whole(4), whole(0)).sets, [[4], [5]]),
  "Output parameters": (bench) =>
    deepStrictEqual(
      bench.call("EXECUTE $_p @b = ? OUTPUT, @a = ?", whole(0), whole(4)).outputs(),
      [8],
    ),
  "Return values": (bench) =>
    deepStrictEqual(bench.call("EXECUTE @rc = $_f ?", whole(4)).outputs(), [5]),
};

function runAll(
  { connection, dialect, mask }: NamedDatabase,
  report: (result: TestResult) => void,
): void {
  const objects = TEST_OBJECTS[dialect];
  const bench = new Bench(connection, objects);
  const attempt = (name: string, work: () => void, isSilent = false): boolean => {
    try {
      work();
      if (!isSilent) report({ name, outcome: "passed" });
      return true;
    } catch (error) {
      report({ name, outcome: "failed", message: mask((error as Error).message).slice(0, 600) });
      return false;
    }
  };
  // Some databases take a definition only outside a transaction.
  const define = (text: string) => () => {
    connection.rollback();
    connection.setAutoCommit(true);
    try {
      bench.run(text);
    } finally {
      connection.setAutoCommit(false);
    }
  };
  const columns = `n INTEGER NULL CHECK (n >= 0), amount DECIMAL(28,10) NULL, words ${objects.text} NULL, moment ${objects.moment} NULL, bytes ${objects.bytes} NULL`;
  const definitions = [
    `CREATE TABLE $ (id ${objects.identity} PRIMARY KEY, ${columns})`,
    objects.procedure,
    objects.counter,
  ];
  const drops = [`DROP TABLE $${dialect === "oracle" ? " PURGE" : ""}`, ...(objects.drops ?? [])];
  const made = definitions.map(
    (text, at) =>
      text !== undefined &&
      attempt(at === 0 ? "Creating a table" : "Creating a procedure", define(text), true),
  );
  for (const [tests, canRun] of [
    [TABLE_TESTS, made[0]],
    [PROCEDURE_TESTS, made.every(Boolean)],
  ] as const) {
    for (const [name, test] of Object.entries(tests)) {
      if (!canRun) report({ name, outcome: "skipped" });
      else attempt(name, () => [define("DELETE FROM $"), test].forEach((step) => step(bench)));
    }
  }
  for (const [at, drop] of drops.entries())
    if (made[at]) attempt(drop.replace("$", bench.name), define(drop), true);
}

/** Tries a driver on a database, with a table and procedures that it drops again. A drop that fails is reported. */
export function testDriver(
  url: string,
  report: (result: TestResult) => void,
): { failure: string } | undefined {
  return withDatabase(url, (database) => {
    runAll(database, report);
    return undefined;
  });
}
