import { type Any, toAny } from "../any/any.js";
import { fromAny } from "../any/conversion.js";
import { create } from "../objects/lifetime.js";
import { type PbClass, PowerObject } from "../objects/power-object.js";
import { markNull } from "../objects/validity.js";
import type { Char, Integer } from "../values/datatypes.js";
import { arrayOf, charsToString, convertArray, stringToChars } from "./array-functions.js";
import { PbArray } from "./array.js";
import { assign, copy, isByValue } from "./copying.js";
import { type Ref, refBy } from "./ref.js";
import type { TypeSpec, ValueOf } from "./type-spec.js";

// Passing by reference where the variable and the parameter differ in shape.

/** SetNull, where its result is used. Returns 1. */
export function setNull(variable: Ref<Any> | PowerObject | PbArray<Any>): Integer {
  if (variable instanceof PowerObject || variable instanceof PbArray) markNull(variable);
  else variable.value = null;
  return 1;
}

/** Passes an array or structure to a `ref any` or `ref powerobject`, or chars to a `ref string`. */
export function aggregateRef<Spec extends TypeSpec>(
  aggregate: PowerObject | PbArray<Any>,
  spec: Spec,
): Ref<Exclude<ValueOf<Spec>, null>>;
export function aggregateRef(aggregate: PowerObject | PbArray<Any>, spec: TypeSpec): Ref<Any> {
  return refBy<Any>(
    () =>
      spec !== "any" && aggregate instanceof PbArray
        ? charsToString(convertArray(aggregate, "char"))
        : aggregate,
    (value) => {
      if (value === null) markNull(aggregate);
      else if (aggregate instanceof PowerObject) assign(aggregate, fromAny(value, PowerObject));
      else if (value instanceof PbArray) assign(aggregate, value);
      else assign(aggregate, stringToChars(fromAny(value, "string")));
    },
  );
}

/** A converted copy of an array, which converts each change back into the original. */
class ArrayView extends PbArray<Any> {
  readonly #original: PbArray<Any>;
  readonly #changed: (() => void) | undefined;

  constructor(original: PbArray<Any>, spec: TypeSpec, changed?: () => void) {
    super(spec, original.dimensions);
    super.replaceWith(convertArray(original, spec));
    this.#original = original;
    this.#changed = changed;
  }

  override set(index: number | null, value: Any): void {
    super.set(index, value);
    this.#original.set(index, fromAny(toAny(value, this.spec), this.#original.spec));
    this.#changed?.();
  }

  /** The original gets the very element, since what is done to that is not seen here. */
  override grow(index: number | null): Any {
    const element = super.grow(index);
    if (isByValue(element)) this.#original.set(index, element);
    return element;
  }

  override markNull(): void {
    super.markNull();
    this.#original.markNull();
    this.#changed?.();
  }

  override replaceWith(source: PbArray<Any> | readonly Any[]): void {
    super.replaceWith(source);
    assign(this.#original, this);
    this.#changed?.();
  }
}

/** Passes a string to a `ref` array of chars. */
export function charsView(variable: Ref<string>): PbArray<Char | null>;
export function charsView(variable: Ref<string>): PbArray<Any> {
  const chars = stringToChars(variable.value);
  return new ArrayView(chars, "char", () => {
    variable.value = chars.isNull ? null : charsToString(chars);
  });
}

/** Passes an Any, or an array of another datatype, to a `ref` array of that datatype. */
export function arrayView<Spec extends TypeSpec>(
  source: PbArray<Any> | Ref<Any>,
  spec: Spec,
): PbArray<ValueOf<Spec>>;
export function arrayView(source: PbArray<Any> | Ref<Any>, spec: TypeSpec): PbArray<Any> {
  if (source instanceof PbArray) return new ArrayView(source, spec);
  const held = source.value;
  return (source.value = held instanceof PbArray ? convertArray(held, spec) : arrayOf(spec));
}

/** Passes an Any to a `ref` structure of that class. */
export function structureView<T extends PowerObject>(variable: Ref<Any>, type: PbClass<T>): T {
  const held = variable.value;
  return (variable.value = held instanceof type ? copy(held) : create(type));
}
