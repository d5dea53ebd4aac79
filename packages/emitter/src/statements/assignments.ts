import {
  type BoundAssignment,
  type BoundExpression,
  fitsIn,
  combineRanges,
  inheritsFrom,
  isAggregate,
  type PbType,
  isReference,
  isWhole,
  rangeOf,
  samePlace,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { emitConcatenation } from "../expressions/concatenation.js";
import { emitPath } from "../expressions/dynamic.js";
import { emitAll, emitExpression } from "../expressions/expression.js";
import { atElement, orStandIn } from "../expressions/variables.js";
import { callRuntime, type Context } from "../module/context.js";
import { arrayLiteral, binary, factory, SyntaxKind } from "../typescript/build.js";
import { castObject } from "../expressions/conversions.js";
import { mayOverflow } from "../expressions/arithmetic.js";
import { emitValueFor } from "../expressions/colors.js";

const compoundTokens = {
  "+": SyntaxKind.PlusEqualsToken,
  "-": SyntaxKind.MinusEqualsToken,
  "*": SyntaxKind.AsteriskEqualsToken,
} as const;

export function emitAssignment(
  context: Context,
  { target, value, standsIn }: Pick<BoundAssignment, "target" | "value" | "standsIn">,
): ts.Expression {
  if (target.kind === "dynamic-path")
    return emitPath(context, "setDot", target, emitExpression(context, value));
  if (target.kind === "element")
    return atElement(context, target, "set", emitExpression(context, value));
  const place = emitExpression(context, target);
  if (isAggregate(target.type))
    return callRuntime(context, "assign", [place, contents(context, value)]);
  if (standsIn || ("variable" in target && context.inference?.standsIn(target.variable))) {
    return factory.createAssignment(place, orStandIn(context, value));
  }
  const compound =
    context.simplify && !value.nullable ? emitCompound(context, place, target, value) : undefined;
  if (compound) return compound;
  const code =
    target.kind === "field"
      ? emitValueFor(context, target.variable, value)
      : emitExpression(context, value);
  return factory.createAssignment(place, code);
}

function contents(context: Context, value: BoundExpression): ts.Expression {
  if (value.kind === "list") return arrayLiteral(emitAll(context, value.elements));
  if (value.kind === "convert" && widensElements(value.operand.type, value.type))
    return emitExpression(context, value.operand);
  // `assign` checks an object itself, and takes a null one, which marks the target as null.
  if (value.kind === "convert" && isReference(value.operand.type) && value.type.kind === "class") {
    return castObject(
      context,
      emitExpression(context, value.operand),
      value.operand.type.class,
      value.type.class,
    );
  }
  return emitExpression(context, value);
}

function widensElements(from: PbType, to: PbType): boolean {
  if (from.kind !== "array" || to.kind !== "array") return false;
  return (
    isReference(from.element) &&
    isReference(to.element) &&
    inheritsFrom(from.element.class, to.element.class)
  );
}

/** `a += b` and `a++`, where JavaScript's operator needs no conversion after it. */
function emitCompound(
  context: Context,
  place: ts.Expression,
  target: BoundExpression,
  assigned: BoundExpression,
): ts.Expression | undefined {
  const { type } = target;
  // TypeScript may have narrowed a pinned variable to `never`, which `+=` refuses.
  const rereads = (operand: BoundExpression) => samePlace(operand, target) && !operand.pinned;
  const value = assigned.kind === "convert" && isWhole(type) ? assigned.operand : assigned;
  if (value.kind === "concat" && type.kind === "string") {
    const [first, second, ...rest] = value.parts;
    if (!first || !second || !rereads(first)) return undefined;
    const added = rest.length
      ? emitConcatenation(context, [second, ...rest], type)
      : emitExpression(context, second);
    return binary(place, compoundTokens["+"], added);
  }
  if (value.kind !== "arithmetic" || !rereads(value.left)) return undefined;
  const { operator, left, right } = value;
  if (operator === "/" || operator === "^") return undefined;
  const exact = isWhole(value.type)
    ? fitsIn(combineRanges(operator, rangeOf(left), rangeOf(right)), type)
    : type.kind === "double" && !mayOverflow(value);
  if (!exact) return undefined;
  if (operator !== "*" && right.kind === "literal" && right.value === "1") {
    return operator === "+"
      ? factory.createPostfixIncrement(place)
      : factory.createPostfixDecrement(place);
  }
  if (operator === "+" && right.kind === "literal" && right.value === "-1") {
    return factory.createPostfixDecrement(place);
  }
  return binary(place, compoundTokens[operator], emitExpression(context, right));
}
