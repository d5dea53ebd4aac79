import { Worker } from "node:worker_threads";

/**
 * Calls `overdue` in the middle of whatever script is running when the time is up, so that the
 * stack says where that is. The result starts the time again.
 */
export function watch(seconds: number, overdue: () => void): () => void {
  const key = "pb2tsOverdue";
  Reflect.set(globalThis, key, overdue);
  const worker = new Worker(new URL("./watchdog.worker.js", import.meta.url), {
    workerData: { milliseconds: seconds * 1000, expression: `${key}()` },
  });
  return () => worker.postMessage("again");
}
