import {
  type BoundExpression,
  type BoundOf,
  type ClassSymbol,
  emittedClass,
  fitsIn,
  inheritsFrom,
  isAggregate,
  isFloating,
  isNumeric,
  isReference,
  isWhole,
  type PbType,
  sameType,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { fitBlob } from "../blobs/operations.js";
import { callRuntime, type Context } from "../module/context.js";
import { className, typeSpec } from "../types/annotations.js";
import { numberLiteral } from "../typescript/build.js";
import { emitExpression } from "./expression.js";
import { emitLiteral } from "./literals.js";
import { wrapInto, wrappers } from "./whole-numbers.js";
import { emitAnyConcatenation } from "./concatenation.js";

/** Datatypes that an Any tells from the JavaScript value alone. */
const selfEvident = new Set(
  "string boolean long longlong decimal date time datetime blob".split(" "),
);

export function emitConversion(
  context: Context,
  { operand, type }: BoundOf<"convert">,
): ts.Expression {
  const from = operand.type;
  if (isNumeric(from) && isNumeric(type)) return convertNumber(context, operand, type);
  if (type.kind === "char" && operand.kind === "literal" && String(operand.value).length === 1) {
    return emitExpression(context, operand);
  }
  const joined = type.kind === "string" && emitAnyConcatenation(context, operand);
  if (joined) return joined;
  const value = emitExpression(context, operand);
  const helper = (name: string, ...rest: ts.Expression[]) =>
    callRuntime(context, name, [value, ...rest]);
  if (type.kind === "any") {
    if (isAggregate(from)) return helper("toAny");
    const evident =
      from.kind === "any" || isReference(from) || (selfEvident.has(from.kind) && !operand.nullable);
    return evident ? value : helper("toAny", typeSpec(context, from));
  }
  if (from.kind === "any") {
    return sized(
      context,
      helper(type.kind === "array" ? "arrayFromAny" : "fromAny", typeSpec(context, type)),
      type,
    );
  }
  if (from.kind === "class" && type.kind === "class")
    return convertObject(context, value, from.class, type.class);
  if (sameType(from, type)) return sized(context, value, type);
  if (type.kind === "array") {
    return from.kind === "array"
      ? helper("convertArray", typeSpec(context, type))
      : helper("stringToChars");
  }
  if (type.kind === "datetime") return helper("toDateTime");
  const text = from.kind === "array" ? helper("charsToString") : value;
  return type.kind === "char" ? callRuntime(context, "toChar", [text]) : text;
}

function sized(context: Context, value: ts.Expression, type: PbType): ts.Expression {
  if (!("size" in type) || type.size === undefined) return value;
  return type.kind === "blob"
    ? fitBlob(context, type.size, value)
    : callRuntime(context, "toDecimal", [value, numberLiteral(type.size)]);
}

/** The object as one of that class, checked unless it is known to be one. */
export function castObject(
  context: Context,
  value: ts.Expression,
  from: ClassSymbol,
  to: ClassSymbol,
) {
  const known = inheritsFrom(from, emittedClass(to));
  return known ? value : callRuntime(context, "cast", [value, className(context, to)]);
}

function convertObject(context: Context, value: ts.Expression, from: ClassSymbol, to: ClassSymbol) {
  const object = castObject(context, value, from, to);
  if (to.byValue)
    return from.byValue && object === value ? value : callRuntime(context, "valid", [object]);
  return from.byValue ? callRuntime(context, "copy", [object]) : object;
}

function convertNumber(context: Context, operand: BoundExpression, to: PbType): ts.Expression {
  const from = operand.type;
  if (
    operand.kind === "literal" &&
    typeof operand.value === "string" &&
    holdsExactly(to, operand.value, from)
  ) {
    return emitLiteral(context, operand.value, to);
  }
  if (isWhole(to) && isWhole(from)) return wrapInto(context, operand, to.kind);
  const value = emitExpression(context, operand);
  if (isWhole(to)) return callRuntime(context, wrappers[to.kind], [value]);
  if (to.kind === "decimal" && to.size !== undefined) return sized(context, value, to);
  if (sameType(from, to) || (to.kind === "double" && (isWhole(from) || isFloating(from))))
    return value;
  const name = { longlong: "toLongLong", decimal: "toDecimal", real: "toReal" }[to.kind as string];
  return callRuntime(context, name ?? "toDouble", [value]);
}

/** Whether a literal can simply be written as one of the other type. */
function holdsExactly(to: PbType, text: string, from: PbType): boolean {
  const number = Number(text);
  const whole = isWhole(from) || from.kind === "longlong";
  switch (to.kind) {
    case "double":
      return true;
    case "real":
      return Math.fround(number) === number;
    case "longlong":
      return whole;
    case "decimal":
      return (
        !isFloating(from) &&
        (to.size === undefined || to.size === (text.split(".")[1]?.length ?? 0))
      );
    default:
      return whole && fitsIn([number, number], to);
  }
}
