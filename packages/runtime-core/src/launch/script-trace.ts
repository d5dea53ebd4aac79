import { locateErrorsWith } from "../errors/script-position.js";
import type { Place, ScriptPlace } from "./script-map.js";

/** One line of a JavaScript stack. */
export interface Frame extends Place {
  /** A path or a file URL. */
  readonly file: string;
  /** Such as `n_text.of_count`. Empty for a function with no name. */
  readonly callee: string;
}

type FrameLocator = (frame: Frame) => ScriptPlace | undefined;

let locateFrame: FrameLocator | undefined;

/** From now on the Error object and every RuntimeError say where in the PowerScript they arose. */
export function traceFramesWith(locator: FrameLocator): void {
  locateFrame = locator;
  locateErrorsWith((stack) => {
    for (const place of placesIn(stack)) return place;
    return undefined;
  });
}

export function isTracing(): boolean {
  return locateFrame !== undefined;
}

/**
 * The scripts that were running when something was thrown or created, innermost first. It takes an
 * Error, a Throwable or the text of a stack. With no argument, the scripts that are running now.
 */
export function scriptTrace(thrown: unknown = new Error()): ScriptPlace[] {
  const stack = thrown instanceof Object && "stack" in thrown ? thrown.stack : thrown;
  return typeof stack === "string" ? [...placesIn(stack)] : [];
}

/** Such as `w_orders.cb_save.clicked, line 3 (orders.pbl/w_orders.srw:120:1)`. */
export function describePlace(at: ScriptPlace): string {
  const owner = at.className === at.objectName ? at.objectName : `${at.objectName}.${at.className}`;
  const script = at.routineName ? `${owner}.${at.routineName}` : owner;
  return `${script}, line ${at.line} (${at.file}:${at.fileLine}:${at.fileColumn})`;
}

const stackLine = /^\s+at (?:(?:async |new )?([^(\n]*) \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/gm;

function* placesIn(stack: string): Generator<ScriptPlace> {
  for (const [, callee = "", ...parts] of stack.matchAll(stackLine)) {
    const [file = "", line, column] = parts.filter((part) => part !== undefined);
    const place = locateFrame?.({ callee, file, line: Number(line), column: Number(column) });
    if (place) yield place;
  }
}
