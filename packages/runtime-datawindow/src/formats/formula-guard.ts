import { settings } from "@pb2ts/runtime-core";

declare module "@pb2ts/runtime-core" {
  interface RuntimeSettings {
    /** Whether text and CSV files get an apostrophe before text that a spreadsheet would run. */
    guardFormulas?: boolean;
  }
}

// A sign alone does not count: "+1 (555) 0100" and "- none -" call nothing, and are common data.
const FORMULA = /^'*\s*(?:=.|[+@-].*(?:[a-z]\d*\(|\|))/is;

/** Text files have no cell types, so an apostrophe is the only way to say "this is text". */
export function guardFormula(text: string): string {
  return settings.guardFormulas !== false && FORMULA.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  const guarded = settings.guardFormulas !== false && text.startsWith("'") && FORMULA.test(text);
  return guarded ? text.slice(1) : text;
}
