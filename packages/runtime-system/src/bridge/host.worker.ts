// Loads a worker module and runs its exported functions on request.
import { workerData } from "node:worker_threads";
import { ANSWERED, type Answer, type Call, reportDeath, type WorkerSetup } from "./protocol.js";
import { takeTransfers } from "./transfer.js";

const setup = workerData as WorkerSetup;
const { module, state, calls } = setup;

// With no supervisor it reports its own end, as it can unless it runs out of memory.
if (setup.obituary) {
  let reason: string | undefined;
  process.on("uncaughtException", (error) => {
    reason = String(error);
    process.exit(1);
  });
  process.on("exit", (code) => reportDeath(setup, reason ?? `it exited with code ${code}`));
}

function answer(message: Answer): void {
  calls.postMessage(message, takeTransfers());
  Atomics.store(state, 0, ANSWERED);
  Atomics.notify(state, 0);
}

/** Cloning an Error drops its own fields, such as a driver's `code`, so they are sent by name. */
function failure(error: unknown): Answer {
  if (!(error instanceof Error)) return { error: { message: String(error) } };
  const fields = Object.entries(error).filter(([, value]: [string, unknown]) =>
    ["string", "number", "boolean", "bigint"].includes(typeof value),
  );
  const { name, message, stack } = error;
  return { error: { ...Object.fromEntries(fields), name, message, stack } };
}

const functions = (await import(module)) as Record<string, unknown>;

async function run({ name, args }: Call): Promise<void> {
  try {
    const target = functions[name];
    if (typeof target !== "function") throw new TypeError(`${module} has no function ${name}.`);
    answer({ value: await target(...args) });
  } catch (error) {
    answer(failure(error));
  }
}

calls.on("message", (call: Call) => void run(call));
answer({ value: "ready" });
