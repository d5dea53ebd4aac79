// No result here wraps: converted code says where that happens, with toLong and its kin.
// The case of two numbers stands alone in each operator, which keeps it small enough for V8 to inline.
import { toDecimal } from "../values/assignment.js";
import type { Long, Numeric, UnsignedLong } from "../values/datatypes.js";
import type { Decimal } from "../values/decimal.js";
import { withinRange } from "./division.js";

/** `a + b` for numbers. */
export function add(a: number, b: number): number;
export function add(a: number | null, b: number | null): number | null;
export function add(a: bigint, b: bigint): bigint;
export function add(a: bigint | null, b: bigint | null): bigint | null;
export function add(a: Decimal, b: Decimal): Decimal;
export function add(a: Decimal | null, b: Decimal | null): Decimal | null;
export function add(a: Numeric | null, b: Numeric | null): Numeric | null {
  return typeof a === "number" && typeof b === "number" ? a + b : addExact(a, b);
}

function addExact(a: Numeric | null, b: Numeric | null): Numeric | null {
  if (a === null || b === null) return null;
  if (typeof a === "bigint" && typeof b === "bigint") return a + b;
  return toDecimal(a).plus(toDecimal(b));
}

/** `a + b + c + ...`, from the left. */
export function sum(...terms: number[]): number;
export function sum(...terms: (number | null)[]): number | null;
export function sum(...terms: bigint[]): bigint;
export function sum(...terms: (bigint | null)[]): bigint | null;
export function sum(...terms: Decimal[]): Decimal;
export function sum(...terms: (Decimal | null)[]): Decimal | null;
export function sum(...terms: (Numeric | null)[]): Numeric | null {
  return terms.reduce((a, b) =>
    typeof a === "number" && typeof b === "number" ? a + b : addExact(a, b),
  );
}

/** `a - b`. */
export function subtract(a: number, b: number): number;
export function subtract(a: number | null, b: number | null): number | null;
export function subtract(a: bigint, b: bigint): bigint;
export function subtract(a: bigint | null, b: bigint | null): bigint | null;
export function subtract(a: Decimal, b: Decimal): Decimal;
export function subtract(a: Decimal | null, b: Decimal | null): Decimal | null;
export function subtract(a: Numeric | null, b: Numeric | null): Numeric | null {
  return typeof a === "number" && typeof b === "number" ? a - b : subtractExact(a, b);
}

/** `a - b - c - ...`, from the left. */
export function difference(...terms: number[]): number;
export function difference(...terms: (number | null)[]): number | null;
export function difference(...terms: bigint[]): bigint;
export function difference(...terms: (bigint | null)[]): bigint | null;
export function difference(...terms: Decimal[]): Decimal;
export function difference(...terms: (Decimal | null)[]): Decimal | null;
export function difference(...terms: (Numeric | null)[]): Numeric | null {
  return terms.reduce((a, b) =>
    typeof a === "number" && typeof b === "number" ? a - b : subtractExact(a, b),
  );
}

function subtractExact(a: Numeric | null, b: Numeric | null): Numeric | null {
  if (a === null || b === null) return null;
  if (typeof a === "bigint" && typeof b === "bigint") return a - b;
  return toDecimal(a).minus(toDecimal(b));
}

/** `a * b`. A product beyond the range of a double is a runtime error. */
export function multiply(a: number, b: number): number;
export function multiply(a: number | null, b: number | null): number | null;
export function multiply(a: bigint, b: bigint): bigint;
export function multiply(a: bigint | null, b: bigint | null): bigint | null;
export function multiply(a: Decimal, b: Decimal): Decimal;
export function multiply(a: Decimal | null, b: Decimal | null): Decimal | null;
export function multiply(a: Numeric | null, b: Numeric | null): Numeric | null {
  return typeof a === "number" && typeof b === "number" ? withinRange(a * b) : multiplyExact(a, b);
}

function multiplyExact(a: Numeric | null, b: Numeric | null): Numeric | null {
  if (a === null || b === null) return null;
  if (typeof a === "bigint" && typeof b === "bigint") return a * b;
  return toDecimal(a).times(toDecimal(b));
}

/** `-a`. */
export function negate(a: number): number;
export function negate(a: number | null): number | null;
export function negate(a: bigint): bigint;
export function negate(a: bigint | null): bigint | null;
export function negate(a: Decimal): Decimal;
export function negate(a: Decimal | null): Decimal | null;
export function negate(a: Numeric | null): Numeric | null {
  if (a === null) return null;
  if (typeof a === "number") return 0 - a;
  return typeof a === "bigint" ? -a : a.negated();
}

/** `a * b` wrapped to a long. The plain product can be too large for a double to hold exactly. */
export function multiplyLong(a: number, b: number): Long;
export function multiplyLong(a: number | null, b: number | null): Long | null;
export function multiplyLong(a: number | null, b: number | null): Long | null {
  if (a === null || b === null) return null;
  return Math.imul(a, b);
}

/** `a * b` wrapped to an unsigned long. */
export function multiplyUnsignedLong(a: number, b: number): UnsignedLong;
export function multiplyUnsignedLong(a: number | null, b: number | null): UnsignedLong | null;
export function multiplyUnsignedLong(a: number | null, b: number | null): UnsignedLong | null {
  if (a === null || b === null) return null;
  return Math.imul(a, b) >>> 0;
}
