import { randomUUID } from "node:crypto";
import { Bridge } from "@pb2ts/runtime-system/bridge";
import { nameParts, unquoted } from "../../text/tokens.js";
import { heldRows } from "../commands.js";
import type { DatabaseDriver, ProcedureCall, ProcedureResult, SqlCommand } from "../driver.js";
import type { SqlDialect, SqlRows, SqlValue } from "../driver.js";
import { onWorker } from "../worker-calls.js";
import type {
  Batch,
  Method,
  OutputKind,
  ServedConnection,
  WholeResult,
  workerFor,
} from "./remote-connection.js";

export type Run = (command: SqlCommand, outputs?: readonly OutputKind[]) => WholeResult;

/** What sets one of these drivers apart, besides its worker. */
export interface DriverTraits {
  readonly dialect: SqlDialect;
  callProcedure(run: Run, call: ProcedureCall): ProcedureResult;
  /** The query for the columns of a table's primary key. */
  primaryKey(table: string): SqlCommand;
}

export const heldSets = ({ resultSets }: Pick<WholeResult, "resultSets">): SqlRows[] =>
  resultSets.map(({ columns, rows }) => heldRows(columns, rows));

export const firstRows = ({ resultSets }: WholeResult): SqlValue[][] => resultSets[0]?.rows ?? [];

/** The parts of a name from the last to the first, with no quotes. */
export const partsFromLast = (name: string) => nameParts(name).map(unquoted).reverse();

/** A driver whose client library runs on a worker thread. The module exports what `workerFor` gives. */
export function networkDriver(worker: URL, traits: DriverTraits): DatabaseDriver {
  const bridge = new Bridge<ReturnType<typeof workerFor>>(worker);
  return {
    connect(options) {
      const id = randomUUID();
      onWorker(() => bridge.call("connect", id, options));
      const ask = <Name extends Method>(
        method: Name,
        ...values: Parameters<ServedConnection[Name]>
      ) =>
        onWorker(() => bridge.call("ask", id, method, values)) as Awaited<
          ReturnType<ServedConnection[Name]>
        >;
      const run: Run = (command, outputs) => ask("run", command, outputs);
      const rowsOf = ({ columns, rows, cursor }: Batch): SqlRows => {
        const first = heldRows(columns, rows);
        if (cursor === undefined) return first;
        const read = () => {
          const batch = first.read();
          return batch.length > 0 ? batch : ask("read", cursor);
        };
        return { columns, read, close: () => ask("closeCursor", cursor) };
      };
      return {
        dialect: traits.dialect,
        execute: (command) => run(command).changed,
        query: (command, maxRows) => rowsOf(ask("query", command, maxRows)),
        setAutoCommit: (on) => ask("setAutoCommit", on),
        commit: () => ask("end", "commit"),
        rollback: () => ask("end", "rollback"),
        close: () => ask("close"),
        call: (call) => traits.callProcedure(run, call),
        primaryKey: (table) =>
          firstRows(run(traits.primaryKey(table))).map(([name]) => String(name)),
      };
    },
  };
}
