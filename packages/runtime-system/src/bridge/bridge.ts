import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { MessagePort } from "node:worker_threads";
import { ANSWERED, DEAD, WAITING } from "./protocol.js";
import type { Answer, Call, WorkerSetup } from "./protocol.js";
import { takeTransfers } from "./transfer.js";

/** The worker could not start, or ended. Whatever it held, such as connections, is gone. */
export class BridgeError extends Error {
  override name = "BridgeError";
}

export interface BridgeOptions {
  /** How long the worker module may take to load. The default is 30 seconds. */
  readonly startTimeoutMs?: number;
}

type ArgumentsOf<F> = F extends (...args: infer A) => unknown ? A : never;
type ResultOf<F> = F extends (...args: never) => infer R ? Awaited<R> : never;

interface Link {
  readonly thread: Worker;
  readonly state: Int32Array;
  readonly calls: MessagePort;
  readonly obituary: MessagePort;
}

let isSupervised = true;

/**
 * Saves a thread for each bridge, and with it 7 MB. A worker that runs out of memory then leaves its
 * caller waiting, so this is for a process that something else ends when it grows too large.
 */
export function omitSupervisors(): void {
  isSupervised = false;
}

/**
 * Calls the exported functions of a module on a worker thread and blocks until each has finished,
 * asynchronous or not. The thread starts at the first call and never keeps the process alive.
 *
 * ```ts
 * const bridge = new Bridge<typeof import("./query.worker.js")>(
 *   new URL("./query.worker.js", import.meta.url),
 * );
 * const rows = bridge.call("query", text);
 * ```
 */
export class Bridge<Module> {
  readonly #module: string;
  readonly #startTimeoutMs: number;
  #link: Link | undefined;

  constructor(module: { readonly href: string }, options: BridgeOptions = {}) {
    this.#module = module.href;
    this.#startTimeoutMs = options.startTimeoutMs ?? 30_000;
  }

  /**
   * Arguments and result are structured clones, apart from bytes marked with `transfer`. What the
   * function throws is thrown here as an Error with the same message and scalar fields. After a
   * `BridgeError` the next call starts a new worker.
   */
  call<Name extends keyof Module & string>(
    name: Name,
    ...args: ArgumentsOf<Module[Name]>
  ): ResultOf<Module[Name]> {
    const transfers = takeTransfers();
    const link = this.#link ?? this.#start();
    if (Atomics.compareExchange(link.state, 0, ANSWERED, WAITING) !== DEAD) {
      try {
        link.calls.postMessage({ name, args } satisfies Call, transfers);
      } catch (error) {
        Atomics.compareExchange(link.state, 0, WAITING, ANSWERED);
        throw error;
      }
    }
    const answer = this.#receive(link, Infinity);
    if ("error" in answer) throw Object.assign(new Error(answer.error.message), answer.error);
    return answer.value as ResultOf<Module[Name]>;
  }

  /** Ends the worker. A later call starts a new one. */
  close(): void {
    const link = this.#link;
    this.#link = undefined;
    link?.calls.close();
    link?.obituary.close();
    void link?.thread.terminate();
  }

  #start(): Link {
    const calls = new MessageChannel();
    const obituary = new MessageChannel();
    const state = new Int32Array(new SharedArrayBuffer(4));
    const setup: WorkerSetup = {
      module: this.#module,
      state,
      calls: calls.port2,
      obituary: obituary.port2,
    };
    const entry = isSupervised
      ? new URL("./supervisor.worker.js", import.meta.url)
      : new URL("./host.worker.js", import.meta.url);
    const thread = new Worker(entry, {
      workerData: setup,
      transferList: [calls.port2, obituary.port2],
      // The program's own flags, such as --eval or a loader, are not meant for these threads.
      execArgv: [],
    });
    // A thread that fails has already been reported, by the start timeout.
    thread.on("error", () => undefined).unref();
    this.#link = { thread, state, calls: calls.port1, obituary: obituary.port1 };
    const link = this.#link;
    this.#receive(link, this.#startTimeoutMs);
    return link;
  }

  #receive(link: Link, timeoutMs: number): Answer {
    // The notification of the previous answer can arrive late, so a wake-up alone proves nothing.
    while (Atomics.load(link.state, 0) === WAITING) {
      if (Atomics.wait(link.state, 0, WAITING, timeoutMs) === "timed-out") break;
    }
    const answer = receiveMessageOnPort(link.calls);
    if (answer) return answer.message as Answer;
    const reason = receiveMessageOnPort(link.obituary)?.message as string | undefined;
    this.close();
    throw new BridgeError(
      reason === undefined
        ? `The worker ${this.#module} did not start within ${timeoutMs} ms.`
        : `The worker ${this.#module} ended: ${reason}`,
    );
  }
}
