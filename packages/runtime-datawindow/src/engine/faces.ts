import type { Engine } from "./engine.js";

/** Where a DataStore, DataWindowChild or control keeps its engine, out of its subclasses' way. */
export const engineKey: unique symbol = Symbol("engine");

export interface Face {
  readonly [engineKey]: Engine;
}

/** The engine of any of the three; undefined for another value. */
export function engineOf(face: unknown): Engine | undefined {
  return (face as Partial<Face> | null | undefined)?.[engineKey];
}

type Method = (dw: Engine, ...args: never[]) => unknown;

/** Methods by name, each taking the engine and then the script's arguments. */
export type MethodTable = Readonly<Record<string, Method>>;

const seesNull = Symbol("seesNull");

/** Marks a method that looks at null arguments itself, as SetItem and Retrieve do. */
export function takesNull<M extends Method>(method: M): M {
  return Object.assign(method, { [seesNull]: true });
}

/**
 * A subclass of a generated base whose methods are those of the table. As in PowerBuilder, a method
 * returns null when an argument is null.
 */
export function withMethods<Base extends new () => object>(base: Base, methods: MethodTable): Base {
  const subclass = class extends (base as new () => object) {};
  for (const [name, method] of Object.entries(methods)) {
    const strict = !(seesNull in method);
    const value = function (this: Face, ...args: never[]) {
      if (strict) for (const argument of args) if (argument === null) return null;
      return method(this[engineKey], ...args);
    };
    Object.defineProperty(value, "name", { value: name });
    Object.defineProperty(subclass.prototype, name, { value, writable: true, configurable: true });
  }
  return subclass as Base;
}
