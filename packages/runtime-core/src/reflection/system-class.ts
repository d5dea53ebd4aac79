import { lateBound } from "../objects/late-bound.js";
import { defineLazyProperty } from "../objects/lazy-property.js";
import type { PbClass } from "../objects/power-object.js";
import { declareClass, nearestDeclaration, type ClassEntry } from "./class-info.js";
import { parseVariable } from "./declaration-lines.js";

export interface SystemClassEntry extends ClassEntry {
  readonly tsName: string;
  /** A property that is not here gets its datatype's initial value when it is first read. */
  readonly defaults: Readonly<Record<string, unknown>>;
  readonly variables: readonly string[];
}

const systemClasses = new Map<string, PbClass>();

export function systemClassNamed(name: string): PbClass | undefined {
  return systemClasses.get(name.toLowerCase());
}

/** For generated code: gives a class that is generated from the catalog its properties. */
export function declareSystemClass(base: { prototype: object }, entry: SystemClassEntry): void {
  declareClass(base, { entry, system: { base, tsName: entry.tsName } });
  // A stand-in until the package's index registers the class that is written on this one.
  systemClasses.set(entry.name, base as PbClass);
  for (const line of entry.variables) {
    const key = line.slice(line.lastIndexOf(" ") + 1);
    if (line.startsWith("nonnull ")) {
      defineNeverNull(base.prototype, key, entry.defaults[key]);
    } else if (Object.hasOwn(entry.defaults, key)) {
      const value = entry.defaults[key];
      Object.defineProperty(base.prototype, key, { value, writable: true, configurable: true });
    } else {
      defineLazyProperty(base.prototype, key, () =>
        lateBound().initialValueOf(parseVariable(line)),
      );
    }
  }
}

/** A property such as Width, which the window system keeps as a plain number. */
function defineNeverNull(prototype: object, key: string, initial: unknown): void {
  const slot = Symbol(key);
  Object.defineProperty(prototype, key, {
    configurable: true,
    get(this: Record<symbol, unknown>) {
      return this[slot] ?? initial;
    },
    set(this: Record<symbol, unknown>, value: unknown) {
      if (value !== null) this[slot] = value;
    },
  });
}

/** For generated code: makes a package's classes known by their PowerBuilder names. */
export function registerSystemClasses(types: readonly PbClass[]): void {
  for (const type of types) {
    const declaration = nearestDeclaration(type);
    if (!declaration) continue;
    declareClass(type, declaration);
    systemClasses.set(declaration.entry.name, type).set(type.name.toLowerCase(), type);
  }
}
