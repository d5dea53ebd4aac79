import { type BoundExpression, type BoundOf, isWhole, rangeOf } from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { callRuntime, type Context } from "../module/context.js";
import { binary, callMethod, minus, SyntaxKind } from "../typescript/build.js";
import { emitExpression } from "./expression.js";
import { wrapInto } from "./whole-numbers.js";
import { unchain } from "./chains.js";

const operators = {
  "+": { token: SyntaxKind.PlusToken, helper: "add", method: "plus" },
  "-": { token: SyntaxKind.MinusToken, helper: "subtract", method: "minus" },
  "*": { token: SyntaxKind.AsteriskToken, helper: "multiply", method: "times" },
  "/": { token: SyntaxKind.SlashToken, helper: "divide", method: "dividedBy" },
} as const;

export function emitArithmetic(context: Context, value: BoundOf<"arithmetic" | "negate">) {
  const { type } = value;
  if (isWhole(type)) return wrapInto(context, value, type.kind);
  const result = computed(context, value);
  if (type.kind === "longlong") return callRuntime(context, "toLongLong", [result]);
  return type.kind === "real" && value.kind !== "negate"
    ? callRuntime(context, "toReal", [result])
    : result;
}

function computed(context: Context, value: BoundOf<"arithmetic" | "negate">): ts.Expression {
  if (value.kind === "arithmetic") {
    // A bigint is exact, so one wrap at the end serves a whole formula.
    const operand = (each: BoundExpression) =>
      context.simplify && each.kind === "arithmetic" && each.type.kind === "longlong"
        ? computed(context, each)
        : emitExpression(context, each);
    const terms = nullableSum(context, value);
    if (terms)
      return emitSum(
        context,
        terms.map((each) => ({ ...each, code: operand(each.term) })),
      );
    return applyOperator(context, value, operand(value.left), operand(value.right));
  }
  const operand = emitExpression(context, value.operand);
  const plain = !value.operand.nullable && value.type.kind !== "decimal";
  return plain ? minus(operand) : callRuntime(context, "negate", [operand]);
}

/** Beyond this many terms, those that are subtracted join the sum too. */
const longChain = 8;

interface Term {
  readonly term: BoundExpression;
  readonly subtracted: boolean;
}

/** Whether a term can be subtracted in a sum by a plain minus sign. */
function takesMinus({ inference }: Context, { nullable, type }: BoundExpression): boolean {
  return inference?.on === true && !nullable && type.kind !== "decimal";
}

/** The terms of a chain of additions that needs the runtime, if it is better as one call. */
export function nullableSum(context: Context, value: BoundOf<"arithmetic">) {
  // A real is rounded after every step.
  if ((context.simplify && !value.nullable) || value.type.kind === "real") return undefined;
  const { first, links } = unchain<BoundExpression, BoundOf<"arithmetic">>(
    value,
    (each): each is BoundOf<"arithmetic"> =>
      each.kind === "arithmetic" &&
      "+-".includes(each.operator) &&
      each.type.kind === value.type.kind,
  );
  const terms = links.map(({ right, operator }) => ({ term: right, subtracted: operator === "-" }));
  const isEasy = terms.every(({ term, subtracted }) => !subtracted || takesMinus(context, term));
  const onlySubtracts = context.inference?.on && terms.every(({ subtracted }) => subtracted);
  const shortest = isEasy || onlySubtracts ? 2 : longChain;
  return terms.length >= shortest ? [{ term: first, subtracted: false }, ...terms] : undefined;
}

export function emitSum(context: Context, terms: readonly (Term & { code: ts.Expression })[]) {
  if (context.inference?.on && terms.slice(1).every(({ subtracted }) => subtracted)) {
    return callRuntime(
      context,
      "difference",
      terms.map(({ code }) => code),
    );
  }
  const signed = terms.map(({ code, term, subtracted }) => {
    if (!subtracted) return code;
    return takesMinus(context, term) ? minus(code) : callRuntime(context, "negate", [code]);
  });
  return callRuntime(context, "sum", signed);
}

/** JavaScript's own operator or the decimal's method, unless a null or an error is possible. */
export function applyOperator(
  context: Context,
  value: BoundOf<"arithmetic">,
  left: ts.Expression,
  right: ts.Expression,
): ts.Expression {
  if (value.operator === "^") return callRuntime(context, "power", [left, right]);
  const { token, helper, method } = operators[value.operator];
  const mayFail = value.operator === "/" ? !isSafeDivisor(value.right) : mayOverflow(value);
  if (!context.simplify || value.left.nullable || value.right.nullable || mayFail) {
    return callRuntime(context, helper, [left, right]);
  }
  return value.type.kind === "decimal"
    ? callMethod(left, method, [right])
    : binary(left, token, right);
}

/** One that can neither be zero nor make the quotient overflow. */
function isSafeDivisor(divisor: BoundExpression): boolean {
  const inner = divisor.kind === "convert" ? divisor.operand : divisor;
  if (inner.kind === "literal") return Math.abs(Number(inner.value)) >= 1;
  const [low, high] = rangeOf(inner);
  return low >= 1 || high <= -1;
}

/** Whether it is a product of doubles that can exceed their range. */
export function mayOverflow({ operator, left, right, type }: BoundOf<"arithmetic">): boolean {
  if (operator !== "*" || type.kind !== "double") return false;
  const sides = [left, right].map((side) => (side.kind === "convert" ? side.operand : side));
  const shrinks = sides.some(
    (side) => side.kind === "literal" && Math.abs(Number(side.value)) <= 1,
  );
  return !shrinks && sides.some((side) => side.type.kind === "double" || side.type.kind === "any");
}
