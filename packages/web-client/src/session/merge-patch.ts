import type { Patch } from "@pb2ts/runtime-ui/protocol";

function isRecord(value: unknown): value is Patch {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A copy with a JSON merge patch applied. What the patch leaves alone stays the same object. */
export function merged<Value extends object>(value: Value, patch: Patch): Value {
  const result: Record<string, unknown> = { ...(value as Patch) };
  for (const [key, change] of Object.entries(patch)) {
    const held = result[key];
    if (change === null) delete result[key];
    else result[key] = isRecord(change) && isRecord(held) ? merged(held, change) : change;
  }
  return result as Value;
}
