import type { Patch } from "../protocol/index.js";

type Fields = Readonly<Record<string, unknown>>;

function isRecord(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function areEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => areEqual(item, b[index]));
  return isRecord(a) && isRecord(b) && difference(a, b) === undefined;
}

/**
 * The merge patch from one view to the next, or undefined if they are alike. An undefined field
 * counts as absent. A part that is the same object in both is not looked into.
 */
export function difference(before: object, after: object): Patch | undefined {
  const [old, current] = [before as Fields, after as Fields];
  let patch: Record<string, unknown> | undefined;
  for (const key in current) {
    const [was, is] = [old[key], current[key]];
    if (is === was || is === undefined) continue;
    const change =
      isRecord(was) && isRecord(is) ? difference(was, is) : areEqual(was, is) ? undefined : is;
    if (change !== undefined) (patch ??= {})[key] = change;
  }
  for (const key in old) {
    if (old[key] !== undefined && current[key] === undefined) (patch ??= {})[key] = null;
  }
  return patch;
}
