import { describePlace, NotImplementedError, RuntimeError, scriptTrace } from "@pb2ts/runtime-core";
import type { Fields } from "../records/log.js";

const deepestTrace = 20;

/** Where the innermost script of a stack stands: by default, the one that is running. */
export function placeFields(thrown?: unknown): Fields {
  const trace = scriptTrace(thrown).slice(0, deepestTrace);
  const [at] = trace;
  return {
    object: at?.objectName,
    control: at && at.className !== at.objectName ? at.className : undefined,
    script: at?.routineName,
    line: at?.line,
    trace: trace.map(describePlace),
  };
}

/** An error, for the log. Its text may quote what the user typed, so that is there only by choice. */
export function errorFields(thrown: unknown, withText: boolean): Fields {
  const isObject = thrown instanceof Object;
  const stack = isObject && "stack" in thrown ? String(thrown.stack) : String(thrown);
  return {
    error: isObject ? thrown.constructor.name : undefined,
    number: thrown instanceof RuntimeError ? (thrown.number ?? undefined) : undefined,
    builtin: thrown instanceof NotImplementedError ? thrown.builtin : undefined,
    ...placeFields(stack),
    text: withText ? stack : undefined,
  };
}
