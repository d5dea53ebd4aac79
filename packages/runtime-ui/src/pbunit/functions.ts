import type { Any, PowerObject } from "@pb2ts/runtime-core";

type Method = (this: PowerObject, ...args: Any[]) => Any;

/** A method keeps the case of its declaration, which differs between copies of PBUnit. */
function methodKey(holder: object, name: string): string | undefined {
  for (let level: object | null = holder; level; level = Reflect.getPrototypeOf(level)) {
    const key = Object.getOwnPropertyNames(level).find((each) => each.toLowerCase() === name);
    if (key) return key;
  }
  return undefined;
}

export function hasFunction(object: PowerObject, name: string): boolean {
  return methodKey(object, name) !== undefined;
}

/**
 * Puts a function in place of one that an object or a prototype has, if it has it. The replacement
 * is given the call that it displaces. Returns what puts the function back.
 */
export function replaceFunction(
  holder: object,
  name: string,
  replacement: (args: Any[], proceed: () => Any) => Any,
): () => void {
  const key = methodKey(holder, name);
  if (key === undefined) return () => {};
  const original = Reflect.get(holder, key) as Method;
  const method: Method = function (...args) {
    return replacement(args, () => original.apply(this, args));
  };
  Reflect.set(holder, key, method);
  return () => Reflect.set(holder, key, original);
}
