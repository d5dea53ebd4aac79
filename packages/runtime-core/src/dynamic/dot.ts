import { className, tag, toAny, untag, type Any } from "../any/any.js";
import { fromAny } from "../any/conversion.js";
import { runtimeError } from "../errors/numbered-errors.js";
import { children } from "../objects/object-state.js";
import { PowerObject } from "../objects/power-object.js";
import { valid } from "../objects/validity.js";
import { classInfoOf } from "../reflection/class-info.js";
import { specNamed } from "../reflection/declared-types.js";
import { Decimal } from "../values/index.js";
import { arrayFromAny } from "../variables/array-functions.js";
import { PbArray } from "../variables/array.js";
import { assign, isByValue } from "../variables/copying.js";
import type { TypeSpec } from "../variables/type-spec.js";
import { dynamicGet, dynamicSet, type DynamicMembers, type PathStep } from "./protocol.js";
import { type Ref, refBy } from "../variables/ref.js";

/** The object in an Any, for a dynamic access. */
export function objectIn(value: Any): PowerObject & DynamicMembers {
  const plain = untag(value);
  if (plain === null || plain === undefined || plain instanceof PowerObject) return valid(plain);
  throw runtimeError(19, `Cannot convert ${className(value)} in Any variable to powerobject`);
}

/** Reads dot notation that is resolved at run time: `dot(dw.object, "salary", [3])`. */
export function dot(start: Any, ...path: PathStep[]): Any {
  let value = start;
  for (const [at, step] of path.entries()) {
    const resolver = resolverOf(value, step);
    if (resolver?.[dynamicGet]) return resolver[dynamicGet](path.slice(at));
    value = read(value, step, false);
  }
  return value;
}

/** Assigns the last argument to what the path before it leads to. */
export function setDot(start: Any, ...pathAndValue: [...PathStep[], Any]): void {
  const path = pathAndValue.slice(0, -1) as PathStep[];
  const assigned = pathAndValue.at(-1) as Any;
  let value = start;
  for (const [at, step] of path.entries()) {
    const resolver = resolverOf(value, step);
    if (resolver?.[dynamicSet]) return resolver[dynamicSet](path.slice(at), assigned);
    if (at < path.length - 1) value = read(value, step, true);
    else write(value, step, assigned);
  }
}

/** Refers to what dot notation leads to. */
export function refToDot(start: Any, ...path: PathStep[]): Ref<Any> {
  return refBy<Any>(
    () => dot(start, ...path),
    (value) => setDot(start, ...path, value),
  );
}

/** The object, if it may take over from this step: a user's own variables come first. */
function resolverOf(value: Any, step: PathStep): DynamicMembers | undefined {
  if (!(value instanceof PowerObject) || !(dynamicGet in value || dynamicSet in value))
    return undefined;
  const name = typeof step === "string" ? step.toLowerCase() : undefined;
  const declared = classInfoOf(value).lineage.some(
    (level) => !level.isSystem && level.ownVariables.some((each) => each.name === name),
  );
  return declared ? undefined : objectIn(value);
}

function read(holder: Any, step: PathStep, growing: boolean): Any {
  if (typeof step !== "string") {
    const [array, index] = elementOf(holder, step);
    return tag(growing ? array.grow(index) : array.get(index), array.spec);
  }
  const object = objectIn(holder);
  const contained = object[children]?.get(step.toLowerCase());
  if (contained) return contained;
  const { key, spec } = memberOf(object, step);
  return tag(key in object ? Reflect.get(object, key) : Reflect.get(object.constructor, key), spec);
}

function write(holder: Any, step: PathStep, value: Any): void {
  if (typeof step !== "string") {
    const [array, index] = elementOf(holder, step);
    array.set(index, fromAny(toAny(value), array.spec));
    return;
  }
  const object = objectIn(holder);
  const { key, spec, precision, array } = memberOf(object, step);
  const held: unknown = Reflect.get(object, key);
  if (held instanceof PbArray && array !== false) {
    assign(held, arrayFromAny(value, held.spec));
  } else if (isByValue(held) && held.constructor === spec) {
    assign(held, fromAny(value, spec));
  } else {
    const converted = fromAny(toAny(value), spec ?? "any");
    const rounds = converted instanceof Decimal && precision !== undefined;
    Reflect.set(
      object,
      key,
      rounds ? converted.round(precision) : spec ? converted : untag(converted),
    );
  }
}

function elementOf(holder: Any, subscripts: readonly Any[]): [PbArray<Any>, number] {
  if (!(holder instanceof PbArray)) throw runtimeError(47);
  return [holder, holder.offset(...subscripts.map((each) => fromAny(each, "long")))];
}

interface Member {
  readonly key: string;
  /** Not known for a field of a hand-written class. */
  readonly spec?: TypeSpec;
  readonly array?: boolean;
  readonly precision?: number;
}

function memberOf(object: PowerObject, name: string): Member {
  const lower = name.toLowerCase();
  const variable = classInfoOf(object).variables.get(lower);
  if (variable) return { ...variable, spec: specNamed(variable.type) };
  const key = Object.keys(object).find((each) => each.toLowerCase() === lower);
  if (key !== undefined) return { key };
  throw runtimeError(13, `Unresolved property reference: ${object.className()} has no ${name}`);
}
