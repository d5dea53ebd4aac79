import {
  type BoundExpression,
  isText,
  operandsOf,
  type PbType,
  someExpression,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { joinBlobs } from "../blobs/operations.js";
import { callRuntime, type Context } from "../module/context.js";
import { binary, factory, SyntaxKind } from "../typescript/build.js";
import { template } from "../typescript/templates.js";
import { emitAll, emitExpression } from "./expression.js";

/** Prettier cannot break a template literal, so a longer text is joined with `+`. */
const longestTemplate = 70;
const widthOfValue = 15;

/** A tagged template that is wider than this becomes a call, which Prettier can break. */
const longestTagged = 84;

export function emitConcatenation(
  context: Context,
  parts: readonly BoundExpression[],
  type: PbType,
): ts.Expression {
  if (type.kind === "blob") return joinBlobs(context, emitAll(context, parts));
  if (!context.simplify || parts.some(({ nullable }) => nullable)) {
    return joinByRuntime(context, "concat", parts, (part) => emitExpression(context, part));
  }
  const texts = parts.map(textOf);
  const width = texts.reduce((sum, text) => sum + (text?.length ?? widthOfValue), 0);
  if (width <= longestTemplate && texts.includes(undefined) && texts.some(Boolean)) {
    return template(
      parts.map((part, position) => texts[position] ?? emitExpression(context, part)),
    );
  }
  return emitAll(context, parts).reduce((left, right) => binary(left, SyntaxKind.PlusToken, right));
}

function textOf(part: BoundExpression): string | undefined {
  return part.kind === "literal" && typeof part.value === "string" ? part.value : undefined;
}

/** A function that passes a null on, as a template's tag where there is text among the values. */
function joinByRuntime(
  context: Context,
  name: "concat" | "anyConcat",
  parts: readonly BoundExpression[],
  emit: (part: BoundExpression) => ts.Expression,
): ts.Expression {
  const texts = parts.map(textOf);
  const isShort = () => parts.reduce((sum, part) => sum + widthOf(part), 0) <= longestTagged;
  if (!context.inference?.on || !texts.some(Boolean) || !isShort()) {
    return callRuntime(context, name, parts.map(emit));
  }
  const pieces = parts.map((part, position) => texts[position] ?? emit(part));
  return factory.createTaggedTemplateExpression(
    context.imports.runtime(name),
    undefined,
    template(pieces),
  );
}

/** About how many characters an expression takes when it is written. */
function widthOf(value: BoundExpression): number {
  const named = "variable" in value ? value.variable : "callee" in value ? value.callee : undefined;
  const steps =
    value.kind === "dynamic-path" ? value.path.filter((each) => typeof each === "string") : [];
  const own = textOf(value) ?? named?.tsName ?? steps.join('", "');
  return operandsOf(value).reduce((sum, each) => sum + widthOf(each), own.length + 2);
}

/** The operands of a sum of Any values, if one of its first two is a string, and so the result. */
function textParts(value: BoundExpression): BoundExpression[] | undefined {
  const parts: BoundExpression[] = [];
  let first = value;
  while (first.kind === "intrinsic" && first.name === "anyAdd") {
    const [left, right] = first.arguments as [BoundExpression, BoundExpression];
    parts.unshift(right);
    first = left;
  }
  const plain = [first, ...parts].map((each) =>
    each.kind === "convert" && isText(each.operand.type) ? each.operand : each,
  );
  const isTextual = (part: BoundExpression) => isText(part.type) || textParts(part) !== undefined;
  // A mismatch must be raised before a script that comes after it runs.
  const runsScript = (each: BoundExpression) =>
    each.kind === "dynamic-call" || (each.kind === "call" && !each.callee.builtin);
  const isSafe = !plain.slice(2).some((each) => someExpression(each, runsScript));
  return parts.length > 0 && isSafe && plain.slice(0, 2).some(isTextual) ? plain : undefined;
}

/** `"a" + any + "b"` as a string in one step. Undefined for any other expression. */
export function emitAnyConcatenation(
  context: Context,
  value: BoundExpression,
): ts.Expression | undefined {
  const parts = context.inference?.on ? textParts(value) : undefined;
  const emit = (part: BoundExpression) =>
    emitAnyConcatenation(context, part) ?? emitExpression(context, part);
  return parts && joinByRuntime(context, "anyConcat", parts, emit);
}
