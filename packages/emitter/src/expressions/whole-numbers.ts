import {
  type BoundExpression,
  combineRanges,
  fitsIn,
  isWhole,
  type Range,
  rangeOf,
  type WholeKind,
  wholeRanges,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { callRuntime, type Context } from "../module/context.js";
import { minus } from "../typescript/build.js";
import { applyOperator, emitSum, nullableSum } from "./arithmetic.js";
import { emitExpression } from "./expression.js";

export const wrappers: Readonly<Record<WholeKind, string>> = {
  byte: "toByte",
  integer: "toInteger",
  uint: "toUnsignedInteger",
  long: "toLong",
  ulong: "toUnsignedLong",
};

/** A number that is right in its low 32 bits, and the values that it can have. */
interface Unwrapped {
  readonly code: ts.Expression;
  readonly range: Range;
}

/**
 * Whole-number arithmetic, wrapped into a type. Adding, subtracting and multiplying keep the low
 * bits right, so one wrap at the end serves a whole formula, and none if the result always fits.
 */
export function wrapInto(context: Context, value: BoundExpression, kind: WholeKind): ts.Expression {
  const { code, range } = unwrapped(context, value);
  return context.simplify && fitsIn(range, { kind })
    ? code
    : callRuntime(context, wrappers[kind], [code]);
}

function unwrapped(context: Context, value: BoundExpression): Unwrapped {
  const operand = (each: BoundExpression): Unwrapped =>
    context.simplify ? unwrapped(context, each) : asItIs(context, each);
  if (!isWhole(value.type)) return asItIs(context, value);
  if (value.kind === "negate") {
    const { code, range } = operand(value.operand);
    return {
      code: value.operand.nullable ? callRuntime(context, "negate", [code]) : minus(code),
      range: combineRanges("-", [0, 0], range),
    };
  }
  if (value.kind !== "arithmetic") return asItIs(context, value);
  const terms = nullableSum(context, value)?.map(({ term, subtracted }) => ({
    ...asItIs(context, term),
    term,
    subtracted,
  }));
  if (terms) {
    const range = terms.reduce<Range>(
      (total, term) => combineRanges(term.subtracted ? "-" : "+", total, term.range),
      [0, 0],
    );
    return { code: emitSum(context, terms), range };
  }
  const { operator } = value;
  const [left, right] = [operand(value.left), operand(value.right)].map((each) =>
    // Far enough from 2^53 that a sum of two stays exact.
    isWithin(each.range, 2 ** 51)
      ? each
      : { code: callRuntime(context, wrappers.long, [each.code]), range: wholeRanges.long },
  ) as [Unwrapped, Unwrapped];
  const range = combineRanges(operator, left.range, right.range);
  if (isWithin(range, Number.MAX_SAFE_INTEGER)) {
    return { code: applyOperator(context, value, left.code, right.code), range };
  }
  const unsigned = value.type.kind === "ulong";
  return {
    code: callRuntime(context, unsigned ? "multiplyUnsignedLong" : "multiplyLong", [
      left.code,
      right.code,
    ]),
    range: unsigned ? wholeRanges.ulong : wholeRanges.long,
  };
}

function asItIs(context: Context, value: BoundExpression): Unwrapped {
  return { code: emitExpression(context, value), range: rangeOf(value) };
}

function isWithin([low, high]: Range, limit: number): boolean {
  return low >= -limit && high <= limit;
}
