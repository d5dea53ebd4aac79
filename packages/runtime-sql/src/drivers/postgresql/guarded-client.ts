import type { Client } from "pg";
import { DatabaseError } from "../driver.js";
import { runPipeline } from "./pipeline.js";
import type { Outcome, Step } from "./pipeline.js";
import { controlsTransaction, RELEASE, SAVEPOINT, setsTransactionMode, UNDO } from "./savepoint.js";

/** PostgreSQL reports a SQLSTATE, not a number: 23505 stays 23505, and 42P01 becomes 42001. */
function codeOf(state: string | undefined): number {
  return Number(state?.replace(/[A-Z]/g, "0")) || -1;
}

export function serverError(error: unknown, lost: boolean): DatabaseError {
  const { message, detail, severity, code } = error as Record<string, string | undefined>;
  // Only the server's errors have a severity; the code of any other is Node's, such as ECONNRESET.
  const state = severity ? code : undefined;
  const lines = [state && `SQLSTATE = ${state}`, message || code, detail];
  return new DatabaseError(lines.filter(Boolean).join("\r\n"), codeOf(state), lost);
}

/**
 * A connection on which a failed statement undoes only itself. PostgreSQL would refuse all else
 * until ROLLBACK, whereas scripts test SQLCode and carry on.
 */
export class GuardedClient {
  autoCommit = false;
  /** The places of the type `money`, which the server's locale decides. */
  moneyScale = 2;
  readonly #client: Client;
  /** The server's own word: idle, in a transaction, or in a failed one. */
  #status = "I";
  /** Whether the transaction has done more than set its mode. */
  #hasWork = false;
  #lost: unknown;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(client: Client) {
    this.#client = client;
    client.on("error", (error) => (this.#lost ??= error));
    client.connection.prependListener("readyForQuery", ({ status }: { status: string }) => {
      this.#status = status;
      if (status === "I") this.#hasWork = false;
    });
  }

  get inTransaction(): boolean {
    return this.#status !== "I";
  }

  /** Runs a statement, or a script, inside the transaction if there is to be one. */
  run(step: Step | string): Promise<Outcome> {
    return this.#inTurn(() => {
      if (this.autoCommit && !this.inTransaction)
        return this.#send(typeof step === "string" ? step : [step]);
      const text = typeof step === "string" ? step : step.text;
      if (setsTransactionMode(text)) return this.#setMode(text);
      this.#hasWork = true;
      const before = this.inTransaction ? [SAVEPOINT] : ["BEGIN", SAVEPOINT];
      const after = controlsTransaction(text) ? [] : [RELEASE];
      return typeof step === "string"
        ? this.#runScript(before, step, after)
        : this.#send([
            ...before.map((text) => ({ text })),
            step,
            ...after.map((text) => ({ text })),
          ]);
    });
  }

  /** Ends the transaction. The server is always asked, so that a lost one is never missed. */
  async end(verb: "COMMIT" | "ROLLBACK"): Promise<void> {
    await this.#inTurn(() => this.#send(this.inTransaction ? verb : ""));
  }

  async close(): Promise<void> {
    await this.#queue;
    await this.#client.end();
  }

  #send(steps: readonly Step[] | string): Promise<Outcome> {
    return runPipeline(this.#client, steps, this.moneyScale);
  }

  /** With work to lose, it is first tried under a savepoint, where a change of isolation rightly fails. */
  async #setMode(text: string): Promise<Outcome> {
    if (this.#hasWork) await this.#runScript([SAVEPOINT], text, [UNDO]);
    else if (!this.inTransaction) await this.#send("BEGIN");
    return this.#send(text);
  }

  /** A script is parsed whole before any of it runs, so the savepoint must be made beforehand. */
  async #runScript(before: string[], script: string, after: string[]): Promise<Outcome> {
    await this.#send(before.join(";"));
    const outcome = await this.#send(script);
    if (this.inTransaction) await this.#send(after.join(";"));
    return outcome;
  }

  /** A cursor reads ahead while the script runs, so statements wait for their turn. */
  #inTurn(send: () => Promise<Outcome>): Promise<Outcome> {
    const result = this.#queue.then(async () => {
      if (this.#lost) throw serverError(this.#lost, true);
      try {
        return await send();
      } catch (error) {
        throw serverError(error, !(await this.#recover()));
      }
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** Undoes the failed statement. False when the connection cannot be used again. */
  async #recover(): Promise<boolean> {
    try {
      // An error arrives ahead of the status that follows from it.
      await this.#send("");
      if (this.#status === "E") {
        await this.#send(this.#hasWork ? UNDO : "ROLLBACK");
      }
      return true;
    } catch (error) {
      this.#lost ??= error;
      return false;
    }
  }
}
