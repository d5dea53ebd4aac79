import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Runs `tidy` if Ctrl+C or a like signal comes, and then lets the signal end the process. Code
 * that does not yield finishes first. Call the result when there is nothing left to tidy.
 */
export function onInterrupt(tidy: () => void): () => void {
  const release = () => signals.forEach((signal) => process.off(signal, interrupt));
  const interrupt = (signal: NodeJS.Signals) => {
    release();
    tidy();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of signals) process.on(signal, interrupt);
  return release;
}

/** Lends an empty folder, which is deleted however the work ends. */
export async function withScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  let folder: string | undefined;
  const remove = () => folder && rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  const release = onInterrupt(remove);
  try {
    folder = mkdtempSync(path.join(tmpdir(), "pb2ts-"));
    return await work(folder);
  } finally {
    remove();
    release();
  }
}
