import { type BoundExpression, type BoundOf, intrinsics, type PbType } from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { callRuntime, type Context } from "../module/context.js";
import { emitSqlText } from "../sql/text.js";
import { plainType, typeSpec, variableType } from "../types/annotations.js";
import { defaultValue, newArray, newObject } from "../types/initial-values.js";
import {
  arrayLiteral,
  call,
  callMethod,
  factory,
  identifier,
  stringLiteral,
} from "../typescript/build.js";
import { emitArithmetic } from "./arithmetic.js";
import { emitCall } from "./calls.js";
import { emitComparison, emitIsNull, emitLogical, emitNot } from "./comparisons.js";
import { emitConcatenation } from "./concatenation.js";
import { emitConversion } from "./conversions.js";
import { emitDynamicCall, emitPath } from "./dynamic.js";
import { emitLiteral } from "./literals.js";
import { emitBox, emitReference } from "./references.js";
import { emitElement, emitField, emitParent, emitValid, emitVariable } from "./variables.js";

export function emitExpression(context: Context, value: BoundExpression): ts.Expression {
  const { type } = value;
  switch (value.kind) {
    case "literal":
      return emitLiteral(context, value.value, type);
    case "default":
      return defaultValue(context, type);
    case "variable":
      return emitVariable(context, value.variable);
    case "field":
      return emitField(context, value);
    case "element":
      return emitElement(context, value);
    case "this":
      return factory.createThis();
    case "parent":
      return emitParent(context, value);
    case "valid":
      return emitValid(context, value);
    case "convert":
      return emitConversion(context, value);
    case "copy":
      return callRuntime(context, "copy", [emitExpression(context, value.operand)]);
    case "negate":
    case "arithmetic":
      return emitArithmetic(context, value);
    case "not":
      return emitNot(context, value.operand);
    case "is-null":
      return emitIsNull(context, value.operand);
    case "is-valid": {
      const operand = emitExpression(context, value.operand);
      return callRuntime(context, value.exact ? "validity" : "isValid", [operand]);
    }
    case "compare":
      return emitComparison(context, value);
    case "logical":
      return emitLogical(context, value);
    case "concat":
      return emitConcatenation(context, value.parts, type);
    case "list":
    case "reshape": {
      const array = type.kind === "array" ? type : ({ kind: "array", element: type } as const);
      const elements =
        value.kind === "list"
          ? emitAll(context, value.elements)
          : [factory.createSpreadElement(emitExpression(context, value.operand))];
      return newArray(context, array, elements);
    }
    case "create":
      return type.kind === "class" ? newObject(context, type.class) : defaultValue(context, type);
    case "type":
      return typeSpec(context, type);
    case "reference":
      return emitReference(context, value);
    case "box":
      return emitBox(context, value);
    case "omitted":
      return identifier("undefined");
    case "call":
      return emitCall(context, value);
    case "intrinsic":
      return emitIntrinsic(context, value);
    case "dynamic-path":
      return emitPath(context, "dot", value);
    case "dynamic-call":
      return emitDynamicCall(context, value);
    case "sql":
      return emitSqlText(context, value);
    case "values":
      return arrayLiteral(emitAll(context, value.elements));
    case "unconverted":
      return unconverted(context, value.message, type, value.nullable === true);
  }
}

export function emitAll(context: Context, values: readonly BoundExpression[]): ts.Expression[] {
  return values.map((value) => emitExpression(context, value));
}

/** A call that throws, standing where a value of that type belongs. */
export function unconverted(context: Context, message: string, type?: PbType, nullable = true) {
  const result = type && type.kind !== "void" ? [variableType(context, type, nullable)] : undefined;
  return call(context.imports.runtime("unconverted"), [stringLiteral(message)], result);
}

function emitIntrinsic(context: Context, value: BoundOf<"intrinsic">): ts.Expression {
  const args = emitAll(context, value.arguments);
  const { name, receiver } = value;
  if (!receiver) return callRuntime(context, name, args, intrinsics[name].package);
  const object = emitExpression(context, receiver);
  // The test for a row narrows nothing in code that cannot be reached.
  const narrowed = receiver.nullable
    ? factory.createAsExpression(object, plainType(context, receiver.type))
    : object;
  return callMethod(narrowed, name, args);
}
