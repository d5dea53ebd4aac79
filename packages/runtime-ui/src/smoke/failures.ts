import { HaltSignal, NotImplementedError, scriptTrace, Throwable } from "@pb2ts/runtime-core";
import { ApplicationTerminated } from "../application/system-errors.js";
import type { Failure } from "./trial.js";

const deepestTrace = 12;
const longestText = 2000;

/** A failure where something was thrown, or by default in the script that is running. */
export function failureAt(kind: Failure["kind"], text: string, thrown?: unknown): Failure {
  return {
    kind,
    text: text.slice(0, longestText),
    trace: scriptTrace(thrown).slice(0, deepestTrace),
  };
}

export function failureOf(thrown: unknown): Failure {
  if (thrown instanceof ApplicationTerminated && thrown.cause) return failureOf(thrown.cause);
  if (thrown instanceof HaltSignal) return failureAt("halt", thrown.message, thrown);
  if (thrown instanceof NotImplementedError) return failureAt("missing", thrown.message, thrown);
  const text =
    thrown instanceof Throwable
      ? thrown.getMessage() || `Nothing caught ${thrown.className()}`
      : String(thrown);
  return failureAt("runtime", text, thrown);
}
