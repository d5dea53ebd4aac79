import { availableParallelism } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Tinypool } from "tinypool";
import { distFolder } from "../installation.js";
import { collectSooner, optimizeLess } from "./engine-tuning.js";
import { performTask, type Task, type TaskResult } from "./tasks.js";

/** Below this many characters of source, starting threads costs more than they save. */
const smallWork = 300_000;

/** A chain of thousands of `+` terms or ELSEIF branches is as deep as it is long, to Prettier. */
const stackSizeMb = 256;

export interface WorkerPoolOptions {
  /** The number of threads. When it is given, even a small project is converted on them. */
  readonly jobs?: number;
  /** Whether the project is so large that memory matters more than the last bit of speed. */
  readonly isLarge?: boolean;
  /** The module that exports `work` and `finish`. */
  readonly workerFile?: string;
}

/**
 * Runs tasks on threads. Each thread is a pool of one, so that an object can be compiled where its
 * tree already is, and a thread that dies is replaced having failed one object only.
 */
export class WorkerPool {
  readonly #options: WorkerPoolOptions;
  readonly #threads: Tinypool[] = [];
  /** The thread that parsed each source. */
  readonly #homes = new Map<string, number>();
  #restoreEngine: (() => void) | undefined;

  constructor(options: WorkerPoolOptions = {}) {
    this.#options = options;
  }

  /** Calls `done` once for each task, in no fixed order. */
  async run<T extends Task>(
    tasks: readonly T[],
    done: (task: T, outcome: TaskResult<T> | Error) => void,
  ): Promise<void> {
    const { jobs } = this.#options;
    const size = tasks.reduce((sum, task) => sum + task.source.text.length, 0);
    const here = jobs === undefined && size < smallWork && this.#threads.length === 0;
    const left: T[] = [];
    for (const task of tasks) {
      const outcome = here ? await performTask(task).catch(asError) : undefined;
      // A RangeError is the main thread's small stack running out.
      if (outcome === undefined || outcome instanceof RangeError) left.push(task);
      else done(task, outcome as TaskResult<T> | Error);
    }

    const count = Math.min(jobs ?? Math.min(availableParallelism(), 8), left.length);
    const queues = Array.from({ length: count }, (): T[] => []);
    left.sort((a, b) => a.source.text.length - b.source.text.length);
    left.forEach((task, n) => queues[(this.#homes.get(task.key) ?? n) % count]?.push(task));
    await Promise.all(
      queues.map(async (queue, number) => {
        const thread = await this.#thread(number);
        // The largest first, so that the last to finish are short. Then help the others.
        const next = () => queue.pop() ?? queues.find((other) => other.length > 0)?.pop();
        for (let task = next(); task; task = next()) {
          this.#homes.set(task.key, number);
          const outcome: unknown = await thread.run(task, { name: "work" }).catch(asError);
          done(task, outcome as TaskResult<T> | Error);
        }
      }),
    );
  }

  async close(): Promise<void> {
    const threads = this.#threads.splice(0);
    await threads[0]?.run(undefined, { name: "finish" }).catch(asError);
    await Promise.all(threads.map((thread) => thread.destroy()));
    this.#restoreEngine?.();
    this.#restoreEngine = undefined;
  }

  async #thread(number: number): Promise<Tinypool> {
    const { Tinypool } = await import("tinypool");
    this.#restoreEngine ??= optimizeLess();
    if (this.#options.isLarge) collectSooner();
    const file = this.#options.workerFile ?? path.join(distFolder, "worker.cjs");
    return (this.#threads[number] ??= new Tinypool({
      filename: pathToFileURL(file).href,
      name: "work",
      minThreads: 1,
      maxThreads: 1,
      resourceLimits: { stackSizeMb, maxYoungGenerationSizeMb: this.#options.isLarge ? 96 : 192 },
    }));
  }
}

function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}
