// Only the inspector can run code on a thread that is busy.
import { parentPort, workerData } from "node:worker_threads";

const { milliseconds, expression } = workerData as { milliseconds: number; expression: string };

async function interrupt(): Promise<void> {
  const session = new (await import("node:inspector")).Session();
  session.connectToMainThread();
  session.post("Runtime.evaluate", { expression });
}

const timer = setTimeout(() => void interrupt(), milliseconds);
parentPort?.on("message", () => timer.refresh());
