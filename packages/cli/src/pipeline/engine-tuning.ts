import { setFlagsFromString } from "node:v8";

// Each worker optimizes the same large, evenly used code by itself. By default V8 spends a third of
// a conversion's processor time on that, which the faster code never earns back.

/** V8's flags are no stable interface, so they are set only where this was measured: Node.js 20. */
const isMeasured = process.versions.v8.startsWith("11.3.");

/** V8's flags belong to the whole process. Call the result before a converted program runs. */
export function optimizeLess(): () => void {
  if (!isMeasured) return () => undefined;
  setFlagsFromString("--no-turbo-inlining --interrupt-budget=400000");
  return () => setFlagsFromString("--turbo-inlining --interrupt-budget=67584");
}

/** By default a large heap may grow to four times what is alive in it before V8 collects. */
export function collectSooner(): void {
  if (isMeasured) setFlagsFromString("--heap-growing-percent=40");
}
