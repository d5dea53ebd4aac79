import type { Any } from "../any/any.js";
import { fromAny } from "../any/conversion.js";
import { tag } from "../any/any.js";
import type { Maybe, PbClass, PowerObject } from "../objects/power-object.js";
import { cast, markNull, valid } from "../objects/validity.js";
import type { TypeSpec, ValueOf } from "./type-spec.js";

/** A variable that is passed by reference. */
export interface Ref<T> {
  value: T | null;
}

class Accessor<T> implements Ref<T> {
  constructor(
    private readonly read: () => T | null,
    private readonly write: (value: T | null) => void,
  ) {}

  get value(): T | null {
    return this.read();
  }

  set value(value: T | null) {
    this.write(value);
  }
}

/** A variable of its own, for a local that is passed by reference. */
export function ref<T>(initial: T | null): Ref<T> {
  return { value: initial };
}

/** Refers to a property of an object. */
export function refTo<Owner extends object, Key extends keyof Owner>(
  object: Owner,
  key: Key,
): Ref<Exclude<Owner[Key], null>>;
export function refTo(object: Record<string, unknown>, key: string): Ref<unknown> {
  return new Accessor(
    () => object[key],
    (value) => (object[key] = value),
  );
}

/** Refers to a control, or to SQLCA or one of its kin. It holds an object whatever is assigned. */
export function refToObject<Key extends string, Owner extends Record<Key, PowerObject>>(
  owner: Owner,
  key: Key,
): Ref<Maybe<Owner[Key]>> {
  return new Accessor<Maybe<Owner[Key]>>(
    () => owner[key],
    (value) => (value === null ? markNull(owner[key]) : (owner[key] = valid(value))),
  );
}

/** Refers to whatever the two functions read and write. */
export function refBy<T>(read: () => T | null, write: (value: T | null) => void): Ref<T> {
  return new Accessor(read, write);
}

/**
 * Passes an object variable to a parameter of a related class. What is read is checked against
 * `type`; so is what is written, when the variable's class is the descendant.
 */
export function castRef<T extends PowerObject>(
  variable: Ref<Maybe<PowerObject>>,
  type: PbClass<T>,
): Ref<Maybe<T>> {
  return new Accessor(
    () => cast(variable.value, type),
    (value) => (variable.value = cast(value, type)),
  );
}

/** Passes a variable of one datatype to a parameter of another, converting both ways. */
export function convertRef<Own extends TypeSpec, Wanted extends TypeSpec>(
  variable: Ref<NoInfer<ValueOf<Own>>>,
  own: Own,
  wanted: Wanted,
): Ref<Exclude<ValueOf<Wanted>, null>>;
export function convertRef(variable: Ref<Any>, own: TypeSpec, wanted: TypeSpec): Ref<Any> {
  return new Accessor<Any>(
    () => fromAny(tag(variable.value, own), wanted),
    (value) => (variable.value = fromAny(tag(value, wanted), own)),
  );
}

/** Tells a Ref from the values that an Any can hold, none of which is a plain object. */
export function isRef(value: Any | Ref<Any>): value is Ref<Any> {
  if (typeof value !== "object" || value === null) return false;
  return value instanceof Accessor || Object.getPrototypeOf(value) === Object.prototype;
}
