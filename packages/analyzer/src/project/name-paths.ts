import type { FunctionHeader } from "@pb2ts/parser";
import { standardType } from "../types/pb-type.js";
import { signatureKey } from "./declarations.js";
import type { OutputStyle } from "./output-style.js";
import type { ClassSymbol } from "./symbols.js";

// A path says in PowerScript what is named: `w_main`, `w_main.cb_ok`, `w_main.cb_ok.ue_flash`,
// `n_cart.of_add(long)`, `f_tax(decimal)` or `globals.gs_user`.

export function classPath(symbol: ClassSymbol): string {
  const outer =
    symbol.container ?? (symbol.object?.main === symbol ? undefined : symbol.object?.main);
  return outer ? `${classPath(outer)}.${symbol.key}` : symbol.key;
}

/** A function's path with its parameters' types, and then the short one, which serves its first form. */
export function functionPaths(prefix: string, header: FunctionHeader, isFirst: boolean): string[] {
  return [`${prefix}${signatureKey(header)}`, ...(isFirst ? [`${prefix}${header.name.key}`] : [])];
}

/** One spelling of a path, whatever its case, its blanks and its names for the datatypes. */
export function normalPath(path: string): string {
  return path
    .toLowerCase()
    .replace(/\b(?:ref|readonly)\s|\s/g, "")
    .replace(/(?<=[(,])\w+/g, (type) => standardType(type)?.kind ?? type);
}

/** The names that the team has chosen. */
export class ChosenNames {
  readonly #byPath: ReadonlyMap<string, string>;

  constructor({ names = {} }: OutputStyle) {
    this.#byPath = new Map(Object.entries(names).map(([path, name]) => [normalPath(path), name]));
  }

  /** The name for the first of these paths that has one. */
  of(...paths: string[]): string | undefined {
    return paths.map((path) => this.#byPath.get(path)).find((name) => name !== undefined);
  }
}
