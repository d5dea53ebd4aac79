import { tag, untag, type Any } from "../any/any.js";
import { fromAny } from "../any/conversion.js";
import { runtimeError } from "../errors/numbered-errors.js";
import type { Char, Long } from "../values/index.js";
import { boundsOf, newArray, PbArray, type Bounds } from "./array.js";
import type { TypeSpec, ValueOf } from "./type-spec.js";

/** A variable-size array. */
export function arrayOf<Spec extends TypeSpec>(
  spec: Spec,
  values?: readonly NoInfer<ValueOf<Spec>>[],
): PbArray<ValueOf<Spec>> {
  const array = newArray<ValueOf<Spec>>(spec);
  if (values) array.replaceWith(values);
  return array;
}

/** A fixed-size array. Each dimension is a size, or a lower and an upper bound. */
export function fixedArray<Spec extends TypeSpec>(
  spec: Spec,
  dimensions: readonly (number | Bounds)[],
  values?: readonly NoInfer<ValueOf<Spec>>[],
): PbArray<ValueOf<Spec>> {
  const array = newArray<ValueOf<Spec>>(spec, boundsOf(dimensions));
  if (values) array.replaceWith(values);
  return array;
}

function bound(value: Any, dimension: number | null, end: 0 | 1): Long | null {
  if (dimension === null || untag(value) === null) return null;
  if (!(value instanceof PbArray)) return -1;
  if (value.dimensions) return value.dimensions[dimension - 1]?.[end] ?? -1;
  return dimension !== 1 ? -1 : end === 0 ? 1 : value.length;
}

/** The last index of a dimension: 0 for an empty array, -1 if there is no such dimension. */
export function upperBound(array: PbArray<Any>, dimension?: Long): Long;
export function upperBound(array: Any, dimension?: Long | null): Long | null;
export function upperBound(array: Any, dimension?: Long | null): Long | null {
  // A loop's limit is evaluated on every pass. `instanceof` or `?.` would cost more than the pass.
  if (dimension === undefined && array !== null && array !== undefined) {
    const first = (array as Partial<PbArray<Any>>)["upper bound"];
    if (first !== undefined) return first;
  }
  return bound(array, dimension === undefined ? 1 : dimension, 1);
}

/** The first index of a dimension, or -1 if there is no such dimension. */
export function lowerBound(array: PbArray<Any>, dimension?: Long): Long;
export function lowerBound(array: Any, dimension?: Long | null): Long | null;
export function lowerBound(array: Any, dimension: Long | null = 1): Long | null {
  return bound(array, dimension, 0);
}

/** A new array of the same shape, with each element converted as assignment converts it. */
export function convertArray<Spec extends TypeSpec>(
  array: PbArray<Any>,
  spec: Spec,
): PbArray<ValueOf<Spec>> {
  const converted = newArray<ValueOf<Spec>>(spec, array.dimensions);
  converted.replaceWith(Array.from(array, (item) => fromAny(tag(item, array.spec), spec)));
  if (array.isNull) converted.markNull();
  return converted;
}

/** The array in an Any, with elements of that datatype. Throws if it holds something else. */
export function arrayFromAny<Spec extends TypeSpec>(
  value: Any,
  spec: Spec,
): PbArray<ValueOf<Spec>> {
  if (value instanceof PbArray) return convertArray(value, spec);
  if (spec === "char" && typeof value === "string") return convertArray(stringToChars(value), spec);
  if (untag(value) !== null) throw runtimeError(47);
  const empty = arrayOf(spec);
  empty.markNull();
  return empty;
}

/**
 * Assigns a DataWindow data expression to an array. Whole rows replace the contents of a
 * variable-size array. Otherwise elements beyond the data keep their values, and a fixed-size array
 * that is too small is an error.
 */
export function assignData(target: PbArray<Any>, data: Any): void {
  const items = arrayFromAny(data, target.spec);
  if (data instanceof PbArray && data.spec === "any" && !target.dimensions) target.replaceWith([]);
  let index = lowerBound(target);
  for (const item of items) target.set(index++, item);
}

/** The characters before the first zero character. */
export function charsToString(chars: PbArray<Char | null>): string {
  let text = "";
  for (const char of chars) {
    if (!char || char === "\0") break;
    text += char;
  }
  return text;
}

/** One element for each UTF-16 code unit. */
export function stringToChars(text: string | null): PbArray<Char | null> {
  const chars = arrayOf("char", text?.split(""));
  if (text === null) chars.markNull();
  return chars;
}
