import { reportProperty } from "../host/property-reports.js";

const slots = new Map<PropertyKey, symbol>();

function slotOf(key: PropertyKey): symbol {
  let slot = slots.get(key);
  if (!slot) slots.set(key, (slot = Symbol(String(key))));
  return slot;
}

/**
 * Makes a class react when a script gives one of its system properties another value, or with
 * `always`, the same one again.
 */
export function watch<Owner extends object, Key extends keyof Owner>(
  type: { readonly prototype: Owner },
  key: Key,
  changed: (owner: Owner, previous: Owner[Key]) => void,
  { always = false } = {},
): void {
  const slot = slotOf(key);
  Object.defineProperty(type.prototype, slot, { value: type.prototype[key], writable: true });
  Object.defineProperty(type.prototype, key, {
    configurable: true,
    get(this: Record<symbol, Owner[Key]>) {
      return this[slot];
    },
    set(this: Owner & Record<symbol, unknown>, value: Owner[Key]) {
      const previous = this[key];
      if (value === previous && !always) return;
      Reflect.set(this, slot, value);
      changed(this, previous);
    },
  });
}

/** Changes a watched property with no reaction. */
export function setQuietly<Owner extends object, Key extends keyof Owner>(
  owner: Owner,
  key: Key,
  value: Owner[Key],
): void {
  Reflect.set(owner, slotOf(key), value);
  reportProperty(owner, String(key), value);
}
