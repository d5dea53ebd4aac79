import type { ArrayList, Expression, IndexExpression, Literal, Span } from "@pb2ts/parser";
import { type BoundExpression, literal } from "../bound/expressions.js";
import { intrinsic } from "../bound/intrinsics.js";
import { analyzerDiagnostics as problems } from "../diagnostics.js";
import { classType, describeType, sameType, types, withoutSize } from "../types/pb-type.js";
import { integerLiteralType, isWhole } from "../types/promotion.js";
import { bindCall } from "./calls.js";
import { convert } from "./conversions.js";
import {
  bindMember,
  bindName,
  bindParent,
  bindThis,
  extendPath,
  findClass,
  readVariable,
} from "./names.js";
import { bindBinary, bindUnary } from "./operators.js";
import { type Scope, Unconvertible } from "./scope.js";

export function bindExpression(scope: Scope, expression: Expression): BoundExpression {
  const evaluated = scope.evaluated.get(expression);
  if (evaluated) return readVariable(evaluated);
  switch (expression.kind) {
    case "literal":
      return { ...bindLiteral(expression), span: expression };
    case "enumerated": {
      const { name } = expression;
      const [enumeration] = scope.index.system.enumerationsWith(name.key);
      if (enumeration) return literal(`${name.key}!`, { kind: "enumeration", enumeration });
      const message = `${name.text}! is not a value of any enumerated datatype.`;
      throw new Unconvertible(problems.unknownName, message, expression, `${name.key}!`);
    }
    case "name":
      return bindName(scope, expression);
    case "this":
      return bindThis(scope, expression);
    case "parent":
      return bindParent(scope, expression);
    case "member":
      return bindMember(scope, expression);
    case "index":
      return bindIndex(scope, expression);
    case "call":
      return bindCall(scope, expression);
    case "unary":
      return bindUnary(scope, expression);
    case "binary":
      return bindBinary(scope, expression);
    case "array-list":
      return bindList(scope, expression);
    case "create":
      return { kind: "create", type: classType(findClass(scope, expression.type)) };
    case "create-using":
      return intrinsic("createUsing", classType(scope.index.system.class("powerobject")), [
        bindAs(scope, expression.className, types.string),
      ]);
  }
}

export function bindAs(
  scope: Scope,
  expression: Expression,
  type: BoundExpression["type"],
): BoundExpression {
  return convert(bindExpression(scope, expression), type, expression);
}

function bindLiteral({ type, value }: Literal): BoundExpression {
  if (type === "boolean") return literal(value === "true", types.boolean);
  if (type !== "integer") return literal(value, types[type]);
  const whole = BigInt(value);
  return literal(whole.toString(), integerLiteralType(whole));
}

/** A number that is used for its value alone, as a subscript is, so its width is of no account. */
export function asWhole(value: BoundExpression, at: Span): BoundExpression {
  return isWhole(value.type) ? value : convert(value, types.long, at);
}

function bindIndex(scope: Scope, expression: IndexExpression): BoundExpression {
  const array = bindExpression(scope, expression.object);
  const { type } = array;
  if (expression.indexes.length === 0) return array;
  const indexes = expression.indexes.map((index) => bindExpression(scope, index));
  if (type.kind === "any" || (type.kind === "class" && type.class.dynamic)) {
    return extendPath(array, indexes, expression);
  }
  if (type.kind !== "array") {
    const message = `Cannot take a subscript of ${describeType(type)}.`;
    throw new Unconvertible(problems.incompatibleTypes, message, expression);
  }
  const dimensions = type.bounds?.length ?? 1;
  if (indexes.length !== dimensions) {
    const message = `The array has ${dimensions} dimension(s), not ${indexes.length}.`;
    throw new Unconvertible(problems.incompatibleTypes, message, expression);
  }
  return {
    kind: "element",
    array,
    indexes: indexes.map((index) => asWhole(index, expression)),
    type: withoutSize(type.element),
  };
}

/** A list takes its type from where it goes; until then, it has that of its elements. */
function bindList(scope: Scope, list: ArrayList): BoundExpression {
  const values = list.elements.map((element) => bindExpression(scope, element));
  const first = values[0]?.type ?? types.any;
  const element = values.every(({ type }) => sameType(type, first)) ? first : types.any;
  return { kind: "list", elements: values, type: { kind: "array", element } };
}
