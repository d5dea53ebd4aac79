import { toDecimal, toDouble } from "../values/assignment.js";
import { BlobValue } from "../values/blob-value.js";
import type { Numeric } from "../values/datatypes.js";
import { PbDateTime } from "../values/date-time.js";
import { PbDate } from "../values/date.js";
import { Decimal } from "../values/decimal.js";
import { PbTime } from "../values/time.js";
import { compareStrings } from "./collation.js";
import { and } from "./logic.js";
import { standsFor } from "../objects/object-state.js";

/** A value that has an order. */
export type Ordered = Numeric | string | boolean | PbDate | PbTime | PbDateTime | BlobValue;
/** A value that `=` takes. Undefined is an object variable that was never created. */
export type Equatable = Ordered | object | undefined;

/** Whether a value is of one of the numeric datatypes. */
export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint" || value instanceof Decimal;
}

function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a !== "object" && typeof b !== "object") return a < b ? -1 : a > b ? 1 : 0;
  const isFloating = (n: Numeric) => typeof n === "number" && !Number.isSafeInteger(n);
  if (isFloating(a) || isFloating(b)) return compareNumbers(toDouble(a), toDouble(b));
  return toDecimal(a).compare(toDecimal(b));
}

/** Undefined for values that have no order between them. */
function order(a: Equatable, b: Equatable): number | undefined {
  if (typeof a === "string") return typeof b === "string" ? compareStrings(a, b) : undefined;
  if (a instanceof Decimal && b instanceof Decimal) return a.compare(b);
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) : undefined;
  if (typeof a === "boolean") return typeof b === "boolean" ? Number(a) - Number(b) : undefined;
  if (a instanceof PbDate && b instanceof PbDate) return a.compare(b);
  if (a instanceof PbTime && b instanceof PbTime) return a.compare(b);
  if (a instanceof BlobValue && b instanceof BlobValue) return a.compare(b);
  const first = a instanceof PbDate ? new PbDateTime(a) : a;
  const second = b instanceof PbDate ? new PbDateTime(b) : b;
  return first instanceof PbDateTime && second instanceof PbDateTime
    ? first.compare(second)
    : undefined;
}

/**
 * Negative, zero or positive as `a` is less than, equal to or greater than `b`. Numeric datatypes
 * may be mixed, as may a date and a datetime; any other mixture throws a TypeError.
 */
export function compareValues(a: Ordered, b: Ordered): number {
  const result = order(a, b);
  if (result !== undefined) return result;
  throw new TypeError(`Cannot compare ${a.constructor.name} with ${b.constructor.name}.`);
}

function isSame(a: Equatable, b: Equatable): boolean | null {
  if (typeof a === "object" && standsFor in a) return eq(a[standsFor] as Equatable, b);
  if (typeof b === "object" && standsFor in b) return eq(a, b[standsFor] as Equatable);
  if (a === b) return true;
  if (typeof a === "number" && typeof b === "number") return false;
  return typeof a !== "string" && order(a, b) === 0;
}

/** `a = b`: values by their content, objects by identity. */
export function eq(a: Equatable, b: Equatable): boolean;
export function eq(a: Equatable | null, b: Equatable | null): boolean | null;
export function eq(a: Equatable | null, b: Equatable | null): boolean | null {
  return a === null || b === null ? null : isSame(a, b);
}

/** `a <> b`. */
export function ne(a: Equatable, b: Equatable): boolean;
export function ne(a: Equatable | null, b: Equatable | null): boolean | null;
export function ne(a: Equatable | null, b: Equatable | null): boolean | null {
  const same = eq(a, b);
  return same === null ? null : !same;
}

/** `a < b`. Strings are in the locale's dictionary order. */
export function lt(a: Ordered, b: Ordered): boolean;
export function lt(a: Ordered | null, b: Ordered | null): boolean | null;
export function lt(a: Ordered | null, b: Ordered | null): boolean | null {
  if (typeof a === "number" && typeof b === "number") return a < b;
  return a === null || b === null ? null : compareValues(a, b) < 0;
}

/** `a <= b`. Strings are in the locale's dictionary order. */
export function le(a: Ordered, b: Ordered): boolean;
export function le(a: Ordered | null, b: Ordered | null): boolean | null;
export function le(a: Ordered | null, b: Ordered | null): boolean | null {
  if (typeof a === "number" && typeof b === "number") return a <= b;
  return a === null || b === null ? null : compareValues(a, b) <= 0;
}

/** `a > b`. Strings are in the locale's dictionary order. */
export function gt(a: Ordered, b: Ordered): boolean;
export function gt(a: Ordered | null, b: Ordered | null): boolean | null;
export function gt(a: Ordered | null, b: Ordered | null): boolean | null {
  if (typeof a === "number" && typeof b === "number") return a > b;
  return a === null || b === null ? null : compareValues(a, b) > 0;
}

/** `a >= b`. Strings are in the locale's dictionary order. */
export function ge(a: Ordered, b: Ordered): boolean;
export function ge(a: Ordered | null, b: Ordered | null): boolean | null;
export function ge(a: Ordered | null, b: Ordered | null): boolean | null {
  if (typeof a === "number" && typeof b === "number") return a >= b;
  return a === null || b === null ? null : compareValues(a, b) >= 0;
}

/** `CASE low TO high`: whether the value is in the range, ends included. */
export function between(value: Ordered, low: Ordered, high: Ordered): boolean;
export function between(
  value: Ordered | null,
  low: Ordered | null,
  high: Ordered | null,
): boolean | null;
export function between(
  value: Ordered | null,
  low: Ordered | null,
  high: Ordered | null,
): boolean | null {
  return and(ge(value, low), le(value, high));
}
