import type { Any } from "../any/any.js";
import { runtimeError } from "../errors/numbered-errors.js";
import { createSilently } from "../objects/lifetime.js";
import { children, copyStateFrom, destroyed, nulled } from "../objects/object-state.js";
import { PowerObject, type Maybe, type PbClass } from "../objects/power-object.js";
import { Structure } from "../objects/structure.js";
import { cannotAssign } from "../objects/validity.js";
import { classOf } from "../reflection/class-info.js";
import { convertArray } from "./array-functions.js";
import { newArray, PbArray } from "./array.js";
import { isByValueSpec } from "./type-spec.js";
import { copyObjectVariables, withoutStandIn } from "../objects/stand-ins.js";

/** Whether it is a structure or an autoinstantiated object. */
export function isByValue(value: unknown): value is PowerObject {
  return value instanceof PowerObject && isByValueSpec(classOf(value));
}

/**
 * Assigns to an array, a structure or an autoinstantiated object, by copying into it. An array
 * keeps its bounds: what does not fit is dropped, and the rest of it gets initial values.
 */
export function assign<T>(target: PbArray<T>, source: NoInfer<PbArray<T> | readonly T[]>): void;
export function assign<T extends PowerObject>(target: T, source: NoInfer<Maybe<T>>): void;
export function assign(
  target: PbArray<Any> | PowerObject,
  source: PbArray<Any> | readonly Any[] | Maybe<PowerObject>,
): void {
  if (target instanceof PowerObject) storeElement(target, source);
  else if (source instanceof PowerObject || !source) throw runtimeError(47);
  else if (!(source instanceof PbArray) || source.spec === target.spec) target.replaceWith(source);
  else target.replaceWith(convertArray(source, target.spec));
}

/** Copies into a structure or an autoinstantiated object. */
export function storeElement(target: unknown, source: unknown): void {
  if (!(target instanceof PowerObject) || target === source) return;
  if (withoutStandIn(source) === null) {
    target[nulled] = true;
    return;
  }
  if (!(source instanceof PowerObject) || source[destroyed]) throw runtimeError(67);
  if (
    source.constructor !== target.constructor &&
    !(source instanceof target.constructor) &&
    !(target instanceof source.constructor)
  ) {
    throw cannotAssign(source, classOf(target));
  }
  copyFields(target, source);
}

/** A copy of an array, a structure or an autoinstantiated object. Anything else comes back as it is. */
export function copy<T extends Any>(value: T): T;
export function copy(value: Any): Any {
  if (value instanceof PbArray) {
    const array = newArray<Any>(value.spec, value.dimensions);
    array.replaceWith(value);
    return array;
  }
  if (!isByValue(value)) return value;
  const object = createSilently(classOf(value));
  copyFields(object, value);
  return object;
}

type Fields = PowerObject & Record<string, Any> & { [copyStateFrom]?(source: PowerObject): void };

function copyFields(targetObject: PowerObject, sourceObject: PowerObject): void {
  const target = targetObject as Fields;
  const source = sourceObject as Fields;
  if (source.constructor === target.constructor && layoutOf(target).flat) {
    Object.assign(target, source);
  } else copyEachField(target, source);
  if (target[nulled] !== source[nulled]) target[nulled] = source[nulled];
}

function copyEachField(target: Fields, source: Fields): void {
  for (const key of Object.keys(source)) if (key in target) copyField(target, source, key);
  // A system class keeps its defaults on the prototype, so the source may not list all that it has.
  for (const key of Object.keys(target)) {
    if (!Object.hasOwn(source, key) && key in source) copyField(target, source, key);
  }
  copyObjectVariables(target, source);
  target[copyStateFrom]?.(source);
}

function copyField(target: Fields, source: Fields, key: string): void {
  const value = source[key];
  if (typeof value !== "object" || value === null) {
    target[key] = value;
  } else if (value instanceof PbArray) {
    const held = target[key];
    if (held instanceof PbArray && layoutOf(target).embedded.has(key)) held.replaceWith(value);
    else target[key] = copy(value);
  } else if (isByValue(value) && layoutOf(target).embedded.has(key)) {
    storeElement(target[key], value);
  } else if (value instanceof PowerObject && source[children] && value.parent === source) {
    // Each object keeps the objects that it contains, as it keeps its parent.
  } else if (key !== "parent" || value !== source.parent || !isContained(source)) {
    target[key] = value;
  }
}

function isContained(object: PowerObject): boolean {
  const siblings = object.parent instanceof PowerObject ? object.parent[children] : undefined;
  return siblings !== undefined && [...siblings.values()].includes(object);
}

/** How a class's fields are declared, as a new instance shows. */
interface Layout {
  /** The arrays and structures. An Any or a PowerObject field may merely hold one at present. */
  readonly embedded: ReadonlySet<string>;
  /** It is a structure of plain values, which can be copied in one step. */
  readonly flat: boolean;
}

const layouts = new WeakMap<object, Layout>();

function layoutOf(object: PowerObject): Layout {
  const type = classOf(object);
  let layout = layouts.get(type);
  if (!layout) layouts.set(type, (layout = readLayout(type)));
  return layout;
}

function readLayout(type: PbClass): Layout {
  const fields: [string, unknown][] = Object.entries(createSilently(type));
  const embedded = fields.filter(([, value]) => value instanceof PbArray || isByValue(value));
  // An Any starts undefined, and may come to hold an array.
  const plain = embedded.length === 0 && fields.every(([, value]) => value !== undefined);
  return {
    embedded: new Set(embedded.map(([key]) => key)),
    flat: plain && Object.getPrototypeOf(type) === Structure,
  };
}
