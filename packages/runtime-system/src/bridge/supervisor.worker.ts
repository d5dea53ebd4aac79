// A thread that sleeps in Atomics.wait gets no events, so it cannot see its worker crash or run out
// of memory. This thread starts the worker, does nothing else, and wakes the sleeper when it ends.
import { Worker, workerData } from "node:worker_threads";
import { reportDeath, type WorkerSetup } from "./protocol.js";

const setup = workerData as WorkerSetup;

try {
  new Worker(new URL("./host.worker.js", import.meta.url), {
    workerData: { ...setup, obituary: undefined },
    transferList: [setup.calls],
  })
    .on("error", (error: unknown) => reportDeath(setup, String(error)))
    .on("exit", (code) => reportDeath(setup, `it exited with code ${code}`));
} catch (error) {
  reportDeath(setup, String(error));
}
