import { create } from "@pb2ts/runtime-core";
import {
  connect,
  definePipeline,
  executeImmediate,
  Pipeline,
  rollback,
  Transaction,
} from "@pb2ts/runtime-sql";
import { allRows, connectedSession, plainCommand } from "@pb2ts/runtime-sql/internal";
import { beforeEach, expect, test, vi } from "vitest";
import { DataStore } from "../../index.js";
import { rowsOf } from "../../testing/named-objects.js";

function database(statements: string): Transaction {
  const transaction = Object.assign(create(Transaction), { dbms: "SQLite", database: ":memory:" });
  connect(transaction);
  executeImmediate(transaction, `${statements}; COMMIT`);
  return transaction;
}

let source: Transaction;
let destination: Transaction;
let errors: DataStore;
beforeEach(() => {
  source = database(`CREATE TABLE part (id INTEGER, name TEXT, photo BLOB);
    INSERT INTO part VALUES (1, 'bolt', x'01'), (2, NULL, NULL), (3, 'nut', x'00ff'), (4, 'pin', NULL), (5, 'cog', NULL)`);
  destination = database(
    `CREATE TABLE stock (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO stock VALUES (2, 'old'), (3, 'old'), (9, 'old')`,
  );
  errors = create(DataStore);
});

const COLUMNS = `COLUMN(type=long,name="id",dbtype="integer",key=yes,nulls_allowed=no)
 COLUMN(type=varchar,name="name",dbtype="varchar(9)",nulls_allowed=no,initial_value="none")`;

function syntaxOf(
  head: string,
  table = "stock",
  retrieve = `"SELECT id, name FROM part ORDER BY id"`,
) {
  return `PIPELINE(source_connect=Shop (test) [1],destination_connect=Depot 2,${head})
SOURCE(name="part",${COLUMNS})
RETRIEVE(statement=${retrieve})
DESTINATION(name="${table}",${COLUMNS})`;
}

const pipelineOf = (...args: Parameters<typeof syntaxOf>) =>
  Object.assign(create(Pipeline), { syntax: syntaxOf(...args) });

/** What has been committed. */
function kept(select = "SELECT * FROM stock", from = destination): string {
  rollback(from);
  return allRows(connectedSession(from).query(plainCommand(select)))
    .map((row) => row.join(":"))
    .join(" ");
}

const ALL = "1:bolt 2:none 3:nut 4:pin 5:cog";

test.for([
  ["create", "fresh", 1, ALL],
  ["replace", "stock", 1, ALL],
  ["refresh", "stock", 1, ALL],
  ["append", "stock", 1, "1:bolt 2:old 3:old 4:pin 5:cog 9:old"],
  ["update", "stock", 1, `${ALL} 9:old`],
  ["create", "stock", -3, "2:old 3:old 9:old"],
] as const)("%s into %s gives %i", ([type, table, code, rows]) => {
  expect(pipelineOf(`type=${type}`, table).start(source, destination, errors)).toBe(code);
  expect(kept(`SELECT * FROM ${table} ORDER BY id`)).toBe(rows);
});

test("a named object runs with its arguments, on one connection, and meters each block", () => {
  const select = `"PBSELECT(TABLE(NAME=~"part~") COLUMN(NAME=~"part.id~") COLUMN(NAME=~"part.name~") WHERE(EXP1=~"part.id~" OP=~">~" EXP2=~":least~")) ARG(NAME=~"least~" TYPE=number)",arguments((least,Number))`;
  definePipeline({ name: "p_copy" }, syntaxOf("type=create,commit=3", "copy", select));
  const [pipe, log] = [Object.assign(create(Pipeline), { dataObject: "P_Copy" }), [] as string[]];
  const note = (event: string) => () =>
    log.push(`${event} ${pipe.rowsRead} ${pipe.rowsWritten}`) && 0;
  Object.assign(pipe, {
    onPipeStart: note("start"),
    onPipeMeter: note("meter"),
    onPipeEnd: note("end"),
  });
  expect(pipe.start(source, source, errors, 1)).toBe(1);
  expect(log).toEqual(["start 0 0", "meter 3 3", "meter 4 4", "end 4 4"]);
  expect(kept("SELECT count(*) FROM copy", source)).toBe("4");
  expect([pipe.start(source, source, errors), pipe.start(source, source, errors, "x")]).toEqual([
    -6, -6,
  ]);
});

test("rows in error wait in the DataWindow, and Repair sends those that are corrected", () => {
  const pipe = pipelineOf("type=append");
  expect([
    pipe.repair(destination),
    pipe.start(source, destination, errors),
    pipe.rowsInError,
  ]).toEqual([-11, 1, 2]);
  expect(rowsOf(errors)).toEqual([
    expect.stringMatching(/UNIQUE.*\|2\|null$/),
    expect.stringMatching(/\|3\|nut$/),
  ]);
  errors.setItem(2, "id", 30);
  expect([pipe.repair(destination), pipe.rowsWritten, errors.rowCount()]).toEqual([1, 1, 1]);
  expect(kept("SELECT * FROM stock WHERE id > 9")).toBe("30:nut");
});

test.for([
  ["commit=100", "1:bolt 2:old 3:old 9:old"],
  ["commit=all", "2:old 3:old 9:old"],
] as const)("at the limit of errors, %s leaves %s", ([commit, rows]) => {
  expect(pipelineOf(`type=append,errors=2,${commit}`).start(source, destination, errors)).toBe(-10);
  expect(kept()).toBe(rows);
});

test("Cancel stops it before the next row, and it cannot be started meanwhile", () => {
  const pipe = pipelineOf("type=refresh,commit=2");
  const codes: unknown[] = [pipe.cancel()];
  pipe.onPipeMeter = () => codes.push(pipe.start(source, destination, errors), pipe.cancel()) && 0;
  expect([pipe.start(source, destination, errors), codes]).toEqual([1, [-1, -15, 1]]);
  expect(kept()).toBe("1:bolt 2:none");
});

test("blobs are read by their row's key", () => {
  const pipe = pipelineOf("type=create", "fresh");
  const column = `COLUMN(type=blob,name="photo",dbtype="blob")`;
  pipe.syntax += `BLOB(source_table="part",keylist="id",SOURCE_${column} DESTINATION_${column})`;
  expect(pipe.start(source, destination, errors)).toBe(1);
  expect(kept("SELECT id, hex(photo) FROM fresh WHERE photo IS NOT NULL")).toBe("1:01 3:00FF");
});

test("what cannot be piped gives its code, and costs the destination nothing", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => undefined);
  const started = (pipe: Pipeline) => pipe.start(source, destination, errors);
  const edited = (head: string, from: RegExp, to: string) =>
    Object.assign(create(Pipeline), { syntax: syntaxOf(head).replace(from, to) });
  expect(started(pipelineOf("type=replace", "stock", `"SELECT a, b FROM absent"`))).toBe(-16);
  expect(source.sqlErrText).toContain("absent");
  expect(started(pipelineOf("type=refresh", "stock", `"SELECT id FROM part"`))).toBe(-7);
  expect(started(pipelineOf("type=append", "absent"))).toBe(-4);
  expect(started(edited("type=update", /key=yes,/g, ""))).toBe(-13);
  expect(started(edited("type=replace", /"integer"/g, `"integer ) ("`))).toBe(-12);
  expect([started(create(Pipeline)), started(pipelineOf("type=merge"))]).toEqual([-1, -1]);
  expect(warn.mock.lastCall?.[0]).toContain("type is one of");
  expect(pipelineOf("type=append").start(create(Transaction), destination, errors)).toBe(-5);
  expect(kept()).toBe("2:old 3:old 9:old");
  warn.mockRestore();
});
