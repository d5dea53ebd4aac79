import { randomUUID } from "node:crypto";
import { Bridge } from "@pb2ts/runtime-system/bridge";
import { nameParts, unquoted } from "../../text/tokens.js";
import { DatabaseError } from "../driver.js";
import type { ConnectionOptions, DatabaseConnection, SqlCommand } from "../driver.js";
import type { SqlRows, SqlValue } from "../driver.js";
import { onWorker } from "../worker-calls.js";
import type * as Worker from "./odbc.worker.js";

const bridge = new Bridge<typeof Worker>(new URL("./odbc.worker.js", import.meta.url));
const call: typeof bridge.call = (name, ...args) => onWorker(() => bridge.call(name, ...args));

/** A connection that sends statements as they are, whatever database is behind it. */
export interface PlainConnection extends DatabaseConnection {
  primaryKey(table: string): string[];
  /** ODBC's own way to call a procedure, which the package allows with all arguments, in order. */
  callInOrder(name: string, values: SqlValue[]): Awaited<ReturnType<typeof Worker.call>>;
}

const sent = ({ parts, parameters }: SqlCommand) =>
  [parts.join("?"), parameters.map(({ value }) => value)] as const;

/** A name's owner and last part for ODBC's catalog, where case may matter: as written, then folded. */
function spellings(name: string): [string | null, string][] {
  const [last = "", owner] = nameParts(name).reverse();
  const spell = (part: string, upper: boolean) =>
    upper && unquoted(part) === part ? part.toUpperCase() : unquoted(part);
  return [false, true].map((upper) => [owner ? spell(owner, upper) : null, spell(last, upper)]);
}

function rowsOf(id: string, batch: Worker.Batch): SqlRows {
  let first: SqlValue[][] | undefined = batch.rows;
  let { cursor } = batch;
  return {
    columns: batch.columns,
    read() {
      let rows = first ?? [];
      if (!first && cursor !== undefined) ({ rows, cursor } = call("read", id, cursor));
      first = undefined;
      return rows;
    },
    close() {
      if (cursor !== undefined) call("closeCursor", id, cursor);
      first = cursor = undefined;
    },
  };
}

export function connectPlain(text: string, options: ConnectionOptions): PlainConnection {
  const id = randomUUID();
  call("connect", id, text, options);
  return {
    execute: (command) => call("execute", id, ...sent(command)),
    query: (command, maxRows) => rowsOf(id, call("query", id, ...sent(command), maxRows)),
    setAutoCommit: (on) => call("setAutoCommit", id, on),
    commit: () => call("end", id, "commit"),
    rollback: () => call("end", id, "rollback"),
    close: () => call("close", id),
    primaryKey(table) {
      const keys = spellings(table).map((name) => call("primaryKey", id, ...name));
      return keys.find((key) => key.length > 0) ?? [];
    },
    callInOrder(name, values) {
      let missing;
      for (const spelling of spellings(name)) {
        try {
          return call("call", id, ...spelling, values);
        } catch (error) {
          const notFound = /^\[odbc\].* doesn't exist$/;
          if (!(error instanceof DatabaseError && notFound.test(error.message))) throw error;
          missing = error;
        }
      }
      throw missing;
    },
  };
}
