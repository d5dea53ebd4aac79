import type { Routine, Variable } from "../project/symbols.js";

/** Tells a member, a shared or global variable or a global function from all others in a project. */
export function symbolKey(symbol: Variable | Routine): string {
  const { owner, tsName } = symbol;
  const storage = "storage" in symbol ? symbol.storage : "instance";
  if (storage === "global") return `globals.${tsName}`;
  return `${owner?.tsName ?? ""}${storage === "shared" ? ":" : "."}${tsName}`;
}
