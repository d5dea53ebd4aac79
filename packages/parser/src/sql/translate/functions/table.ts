import type { Translation, Value } from "../translation.js";

/** Translates a call, given as many arguments as its entry allows. */
export type Translator = (to: Translation, ...operands: Value[]) => Value;

export interface FunctionEntry {
  readonly least: number;
  readonly most: number;
  readonly translate: Translator;
}

/** By lower-case name. A key may list several names that mean the same. */
export type FunctionTable = Readonly<Record<string, FunctionEntry>>;

export function takes(least: number, most: number, translate: Translator): FunctionEntry {
  return { least, most, translate };
}
