import type { SqlColumn, SqlValue } from "../driver.js";
import type { RemoteRows, WholeResult } from "./remote-connection.js";

const BATCH_ROWS = 500;

/**
 * A server's reply to one request, for a protocol that carries one at a time. The library pushes
 * into it, and is held back while a batch is waiting, until the line is needed for another request.
 */
export class Reply {
  readonly #result: WholeResult = { resultSets: [], changed: 0, outputs: [] };
  readonly #flow: { pause(): void; resume(): void };
  #keeps: "a batch" | "all" | "nothing" = "a batch";
  #isOver = false;
  #error: unknown;
  #wake: (() => void) | undefined;

  constructor(flow: { pause(): void; resume(): void }) {
    this.#flow = flow;
  }

  startResultSet(columns: readonly SqlColumn[]): void {
    this.#result.resultSets.push({ columns, rows: [] });
    this.#wake?.();
  }

  addRow(row: SqlValue[]): void {
    const { resultSets } = this.#result;
    const count = this.#keeps === "nothing" ? 0 : resultSets.at(-1)?.rows.push(row);
    if (this.#keeps !== "a batch" || resultSets.length > 1 || count !== BATCH_ROWS) return;
    this.#flow.pause();
    this.#wake?.();
  }

  count(changed: number): void {
    this.#result.changed = changed;
  }

  /** Only the first ending counts. */
  end(error?: unknown): void {
    if (!this.#isOver) [this.#isOver, this.#error] = [true, error];
    this.#wake?.();
  }

  /** Frees the line, by taking the rest into memory. A failure is left for whoever reads it. */
  async settle(): Promise<void> {
    if (this.#keeps === "a batch") this.#keeps = "all";
    await this.#until(() => false);
  }

  async whole(): Promise<WholeResult> {
    await this.settle();
    if (this.#error) throw this.#error;
    return this.#result;
  }

  async rows(): Promise<RemoteRows> {
    const { resultSets } = this.#result;
    await this.#until(() => resultSets.length > 0);
    const { columns = [], rows = [] } = resultSets[0] ?? (await this.whole()).resultSets[0] ?? {};
    return {
      columns,
      read: async () => {
        await this.#until(() => rows.length >= BATCH_ROWS);
        if (rows.length === 0 && this.#error) throw this.#error;
        return rows.splice(0, this.#keeps === "all" ? Infinity : BATCH_ROWS * 4);
      },
      close: async () => {
        this.#keeps = "nothing";
        await this.settle();
      },
    };
  }

  async #until(isReady: () => boolean): Promise<void> {
    while (!this.#isOver && !isReady()) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        this.#flow.resume();
      });
    }
  }
}
