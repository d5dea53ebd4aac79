import { SourceMap, type SourceMapPayload } from "node:module";
import type { ScriptPosition } from "../errors/script-position.js";

/** A place in the PowerScript: in the terms of RuntimeError, and in its source file. */
export interface ScriptPlace extends ScriptPosition {
  readonly file: string;
  readonly fileLine: number;
  readonly fileColumn: number;
}

/** A line and a column, both from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** What pb2ts adds to a module's source map, as `x_pb2ts`. */
interface Scripts {
  readonly formatVersion: number;
  readonly objectName: string;
  readonly scripts: readonly {
    readonly className: string;
    readonly routineName: string;
    readonly firstLine: number;
    readonly lastLine: number;
  }[];
  /** The trimmed length of each line of the module, as it was converted. */
  readonly lineLengths: readonly number[];
}

/** The way back from one converted module to its PowerScript. */
export class ScriptMap {
  readonly #map: SourceMap;
  readonly #scripts: Scripts;

  /** Undefined for text that is not a map in this version's form. */
  static read(text: string): ScriptMap | undefined {
    try {
      const payload = JSON.parse(text) as SourceMapPayload & { x_pb2ts?: Scripts };
      const scripts = payload.x_pb2ts;
      if (scripts?.formatVersion !== 1) return undefined;
      return new ScriptMap(new SourceMap({ ...payload, sourcesContent: [] }), scripts);
    } catch {
      return undefined;
    }
  }

  private constructor(map: SourceMap, scripts: Scripts) {
    this.#map = map;
    this.#scripts = scripts;
  }

  /** `currentText` is the module as it is now, if someone may have edited it. */
  placeOf(at: Place, currentText?: string): ScriptPlace | undefined {
    const { objectName, scripts, lineLengths } = this.#scripts;
    const converted = currentText === undefined ? at : beforeEdits(at, currentText, lineLengths);
    const origin = converted && originIn(this.#map, converted);
    if (!origin) return undefined;
    const script = scripts.find(
      ({ firstLine, lastLine }) => firstLine <= origin.line && origin.line <= lastLine,
    );
    return {
      objectName,
      className: script?.className ?? objectName,
      routineName: script?.routineName ?? "",
      line: origin.line - (script?.firstLine ?? 1) + 1,
      file: origin.source,
      fileLine: origin.line,
      fileColumn: origin.column,
    };
  }
}

/** Where the last mapped piece that starts at or before a place came from. */
export function originIn(map: SourceMap, at: Place): (Place & { source: string }) | undefined {
  const entry = map.findEntry(at.line - 1, at.column - 1);
  if (!("originalSource" in entry) || !entry.originalSource) return undefined;
  return {
    source: entry.originalSource,
    line: entry.originalLine + 1,
    column: entry.originalColumn + 1,
  };
}

/** A run of lines with the same lengths is taken for the same code once it is this long. */
const telling = 5;

/**
 * Follows a place in an edited module back to the module as it was converted, by the longest run
 * of unchanged lines around it. A new or changed line counts as the end of the one above it.
 */
function beforeEdits(at: Place, text: string, before: readonly number[]): Place | undefined {
  const now = text.split("\n").map((line) => line.trim().length);
  const needed = Math.min(telling, before.length);
  for (let index = at.line - 1; index >= 0; index--) {
    let best = { run: 0, index: 0 };
    for (let candidate = 0; candidate < before.length; candidate++) {
      if (before[candidate] !== now[index]) continue;
      const run = runAround(now, index, before, candidate);
      if (run > best.run) best = { run, index: candidate };
    }
    if (best.run < needed) continue;
    return { line: best.index + 1, column: index === at.line - 1 ? at.column : Infinity };
  }
  return undefined;
}

function runAround(a: readonly number[], i: number, b: readonly number[], j: number): number {
  const same = (step: number): boolean => a[i + step] !== undefined && a[i + step] === b[j + step];
  let [above, below] = [0, 0];
  while (same(-above - 1)) above++;
  while (same(below + 1)) below++;
  return above + 1 + below;
}
