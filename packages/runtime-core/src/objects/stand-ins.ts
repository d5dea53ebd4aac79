import { runtimeError } from "../errors/numbered-errors.js";
import { destroyed, heldObjects, nulled, standsFor } from "./object-state.js";
import { type Maybe, PowerObject } from "./power-object.js";

// An instance or global variable with no valid object gives a stand-in. That counts as a destroyed
// object, and any use of a member raises the null object error. So the variable needs no check, and
// a destroyed object is left whole for its own scripts, which may still be running.

/** Names that JavaScript itself asks any object for. */
const harmless = new Set<string | symbol>(["constructor", "then", "toJSON"]);

const raising: ProxyHandler<PowerObject> = {
  get(target, key) {
    if (typeof key === "symbol" || harmless.has(key)) return Reflect.get(target, key);
    throw runtimeError(2);
  },
  set() {
    throw runtimeError(2);
  },
};

function newStandIn(original: Maybe<PowerObject>): PowerObject {
  const state = { [destroyed]: true, [nulled]: original === null, [standsFor]: original };
  return new Proxy(
    Object.assign(Object.create(PowerObject.prototype) as PowerObject, state),
    raising,
  );
}

const forDestroyed = new WeakMap<PowerObject, PowerObject>();
let forUnset: PowerObject | undefined;
let forNull: PowerObject | undefined;

/** The object if it is valid, and otherwise a stand-in that raises the null object error on any use. */
export function orUnset<T extends PowerObject>(object: Maybe<T>): T;
export function orUnset(object: Maybe<PowerObject>): PowerObject {
  if (object === undefined) return (forUnset ??= newStandIn(object));
  if (object === null) return (forNull ??= newStandIn(object));
  if (!object[destroyed] || standsFor in object) return object;
  let standIn = forDestroyed.get(object);
  if (!standIn) forDestroyed.set(object, (standIn = newStandIn(object)));
  return standIn;
}

/** The value, or if it is a stand-in, what it stands for. */
export function withoutStandIn<T>(value: T): T | Maybe<PowerObject> {
  const isStandIn = value instanceof PowerObject && value[destroyed] && standsFor in value;
  return isStandIn ? (value[standsFor] as Maybe<PowerObject>) : value;
}

interface Holder {
  [heldObjects]?: Record<string, Maybe<PowerObject>>;
}

/**
 * Makes the `declare`d variables of a class give a stand-in whenever they hold no valid object:
 * `static { objectVariables(this, (own) => [own.ids_orders]); }`.
 */
export function objectVariables<T extends object>(
  type: { readonly prototype: T },
  list: (own: T) => readonly PowerObject[],
): void {
  const names: string[] = [];
  list(new Proxy(type.prototype, { get: (_, name) => names.push(String(name)) }));
  for (const name of names) {
    Object.defineProperty(type.prototype, name, {
      configurable: true,
      enumerable: true,
      get(this: Holder) {
        return orUnset(this[heldObjects]?.[name]);
      },
      set(this: Holder, object: Maybe<PowerObject>) {
        (this[heldObjects] ??= Object.create(null) as Record<string, Maybe<PowerObject>>)[name] =
          withoutStandIn(object);
      },
    });
  }
}

/** Copies those of the source's object variables that the target has too. */
export function copyObjectVariables(
  target: PowerObject & Holder,
  source: PowerObject & Holder,
): void {
  for (const name of Object.keys({ ...target[heldObjects], ...source[heldObjects] })) {
    if (name in target && name in source) Reflect.set(target, name, Reflect.get(source, name));
  }
}
