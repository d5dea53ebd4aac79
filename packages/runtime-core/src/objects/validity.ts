import { untag, type Any } from "../any/any.js";
import { runtimeError } from "../errors/numbered-errors.js";
import { classInfo, classInfoOf } from "../reflection/class-info.js";
import { PbArray } from "../variables/array.js";
import { destroyed, nulled } from "./object-state.js";
import { objectTypeOf, PowerObject, type Maybe, type PbClass } from "./power-object.js";
import { withoutStandIn } from "./stand-ins.js";

declare const live: unique symbol;

/** What `isValid` proves. Its failing proves nothing, since a destroyed object is still there. */
export interface Live {
  readonly [live]: true;
}

/** The object. Throws NullObjectError if it is null, was never created, or has been destroyed. */
export function valid<T extends PowerObject>(object: Maybe<T>): T {
  if (object === undefined || object === null || object[destroyed]) throw runtimeError(2);
  return object;
}

/** As `valid`, for all the uses of the object that follow. */
export function assertValid(object: Maybe<PowerObject>): asserts object {
  valid(object);
}

/** Whether the value is an object that has been created and not destroyed. */
export function isValid<T extends Any>(value: T): value is NonNullable<T> & Live {
  return value instanceof PowerObject && !value[destroyed] && !value[nulled];
}

/** `NOT IsValid(value)` as a condition: false for null too. */
export function isInvalid(value: Any): boolean {
  return validity(value) === false;
}

/** IsValid with its three results: null for a null argument. */
export function validity(value: Any): boolean | null {
  return isNull(value) ? null : isValid(value);
}

/** Whether the value is null. An object that was never created is not. */
export function isNull(value: Any): boolean {
  if (typeof value !== "object") return false;
  if (value instanceof PowerObject) return value[nulled];
  return value instanceof PbArray ? value.isNull : untag(value) === null;
}

/** SetNull for an array, a structure or an autoinstantiated object. It holds until assignment. */
export function markNull(value: PowerObject | PbArray<Any>): void {
  if (value instanceof PbArray) value.markNull();
  else value[nulled] = true;
}

/** Assigns to a variable of a descendant class. Throws if the object is of another class, windows aside. */
export function cast<T extends PowerObject>(given: Maybe<PowerObject>, type: PbClass<T>): Maybe<T> {
  const object = withoutStandIn(given);
  if (object === undefined || object === null || object instanceof type) return object;
  if (object[destroyed]) return undefined;
  // Real code keeps any window in a variable of its usual window class, and calls it dynamically.
  if ([classInfoOf(object), classInfo(type)].every((each) => objectTypeOf(each) === "window!"))
    return object as T;
  throw cannotAssign(object, type);
}

export function cannotAssign(object: PowerObject, type: PbClass) {
  const names = `${object.className()} to variable of type ${classInfo(type).name}`;
  return runtimeError(23, `Cannot assign object of type ${names}`);
}
