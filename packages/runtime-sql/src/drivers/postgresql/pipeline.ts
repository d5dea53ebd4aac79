import type { Client, Connection } from "pg";
import type { SqlColumn, SqlValue } from "../driver.js";
import { columnOf, readerOf } from "./types.js";

export interface Step {
  readonly text: string;
  readonly types?: readonly number[];
  readonly values?: readonly (string | Buffer | null)[];
  readonly maxRows?: number;
}

export interface Outcome {
  columns: SqlColumn[];
  readonly rows: SqlValue[][];
  /** The size of the rows as text. */
  characters: number;
  /** The rows that the last INSERT, UPDATE, DELETE or MERGE changed. */
  changed: number;
}

interface Field {
  readonly name: string;
  readonly dataTypeID: number;
  readonly dataTypeModifier: number;
}

/**
 * Sends several statements in one round trip, through pg's interface for custom queries, so that
 * guarding a statement with a savepoint costs no waiting. The server stops at the first error.
 * A string is a script, which may hold many statements but no parameters.
 */
export function runPipeline(
  client: Client,
  steps: readonly Step[] | string,
  moneyScale: number,
): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const outcome: Outcome = { columns: [], rows: [], characters: 0, changed: 0 };
    let readers: ReturnType<typeof readerOf>[] = [];
    const ignore = () => undefined;
    client.query({
      submit(connection: Connection) {
        if (typeof steps === "string") return connection.query(steps);
        connection.stream.cork();
        for (const { text, types = [], values = [], maxRows = 0 } of steps) {
          // pg's declarations say strings where the protocol has numbers.
          connection.parse({ name: "", text, types: types as unknown as string[] }, true);
          connection.bind({ values: [...values] }, true);
          connection.describe({ type: "P", name: "" }, true);
          connection.execute({ rows: maxRows as unknown as string }, true);
        }
        connection.sync();
        connection.stream.uncork();
      },
      handleRowDescription({ fields }: { fields: Field[] }) {
        outcome.columns = fields.map((f) => columnOf(f.name, f.dataTypeID, f.dataTypeModifier));
        readers = fields.map(({ dataTypeID }) => readerOf(dataTypeID, moneyScale));
      },
      handleDataRow({ fields }: { fields: SqlValue[] }) {
        for (let index = 0; index < fields.length; index++) {
          const text = fields[index] as string | null;
          if (text === null) continue;
          outcome.characters += text.length;
          const reader = readers[index];
          if (reader) fields[index] = reader(text);
        }
        outcome.rows.push(fields);
      },
      handleCommandComplete({ text }: { text: string }) {
        const count = /^(?:INSERT \d+|UPDATE|DELETE|MERGE) (\d+)$/.exec(text);
        if (count) outcome.changed = Number(count[1]);
      },
      handleCopyInResponse(connection: Connection & { sendCopyFail(reason: string): void }) {
        connection.sendCopyFail("COPY FROM STDIN has no input in a script");
        if (typeof steps !== "string") connection.sync();
      },
      handleCopyData: ignore,
      handleEmptyQuery: ignore,
      handlePortalSuspended: ignore,
      handleError: reject,
      handleReadyForQuery: () => resolve(outcome),
    });
  });
}
