import {
  describePlace,
  isValid,
  type Maybe,
  NotImplementedError,
  type PowerObject,
  RuntimeError,
  scriptTrace,
} from "@pb2ts/runtime-core";
import { getFocus, Window } from "@pb2ts/runtime-ui";
import type { Fields } from "../records/log.js";

const deepestTrace = 20;

/** Where the innermost script of a stack stands: by default, the one that is running. */
export function placeFields(thrown?: unknown): Fields {
  const trace = scriptTrace(thrown);
  const [at] = trace;
  const outermost = trace.at(-1);
  return {
    window: windowInUse(),
    during: outermost && `${outermost.className}.${outermost.routineName}`,
    object: at?.objectName,
    control: at && at.className !== at.objectName ? at.className : undefined,
    script: at?.routineName,
    line: at?.line,
    trace: trace.slice(0, deepestTrace).map(describePlace),
  };
}

function windowInUse(): string | undefined {
  let object: Maybe<PowerObject> = getFocus();
  while (isValid(object) && !(object instanceof Window)) object = object.getParent();
  return isValid(object) ? (object.className() ?? undefined) : undefined;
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
