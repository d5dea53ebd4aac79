import type { CallExpression, Expression } from "@pb2ts/parser";
import { type BoundExpression, literal, typeValue } from "../bound/expressions.js";
import { intrinsic } from "../bound/intrinsics.js";
import { isAggregate, isCharArray, types } from "../types/pb-type.js";
import { noteChange } from "./assignments.js";
import { asAny, asRaw, convert } from "./conversions.js";
import { countBuiltin } from "./dependencies.js";
import { asWhole } from "./expressions.js";
import { passByReference } from "./references.js";
import type { Scope } from "./scope.js";

type Binder = (
  scope: Scope,
  call: CallExpression,
  first: BoundExpression,
  rest: readonly BoundExpression[],
) => BoundExpression | undefined;

const bound =
  (name: "upperBound" | "lowerBound"): Binder =>
  (scope, call, array, rest) => {
    if (rest.length > 1 || (array.type.kind !== "array" && array.type.kind !== "any"))
      return undefined;
    return intrinsic(name, types.long, [array, ...rest.map((n) => asWhole(n, call))]);
  };

const unary =
  (
    bind: (scope: Scope, operand: BoundExpression, call: CallExpression) => BoundExpression,
  ): Binder =>
  (scope, call, operand, rest) =>
    rest.length === 0 && operand.type.kind !== "void" ? bind(scope, operand, call) : undefined;

/** System functions that take a variable of any type, which no catalog signature can say. */
const languageFunctions = new Map<string, readonly [name: string, bind: Binder]>([
  [
    "isnull",
    ["IsNull", unary((_, operand) => ({ kind: "is-null", operand, type: types.boolean }))],
  ],
  [
    "isvalid",
    [
      "IsValid",
      unary((_, operand) => ({ kind: "is-valid", operand, exact: true, type: types.boolean })),
    ],
  ],
  ["setnull", ["SetNull", unary(bindSetNull)]],
  ["upperbound", ["UpperBound", bound("upperBound")]],
  ["lowerbound", ["LowerBound", bound("lowerBound")]],
  [
    "classname",
    [
      "ClassName",
      unary((scope, operand, call) => {
        const isObject = operand.type.kind === "class";
        return intrinsic("className", types.string, [isObject ? operand : asAny(operand, call)]);
      }),
    ],
  ],
  ["blobedit", ["BlobEdit", bindBlobEdit]],
]);

export function isLanguageFunction(key: string): boolean {
  return languageFunctions.has(key);
}

export function bindLanguageFunction(
  scope: Scope,
  call: CallExpression,
  [first, ...rest]: readonly BoundExpression[],
): BoundExpression | undefined {
  const entry = languageFunctions.get(call.name.key);
  const result = entry && first && entry[1](scope, call, first, rest);
  if (result) countBuiltin(scope, entry[0], call);
  return result;
}

/** SetNull for its result. As a statement it is a plain assignment. */
function bindSetNull(scope: Scope, operand: BoundExpression, call: CallExpression) {
  if (!isAggregate(operand.type)) {
    const reference = passByReference(scope, operand, operand.type, true, call);
    return intrinsic("setNull", types.integer, [reference]);
  }
  noteChange(scope, operand);
  return intrinsic("setNull", types.integer, [operand]);
}

/** `32750E0` is a real; it takes a decimal point as well to make a double. */
function isRealLiteral(node: Expression | undefined): boolean {
  if (node?.kind === "unary") return isRealLiteral(node.operand);
  return (
    node?.kind === "literal" &&
    node.type === "double" &&
    !node.value.includes(".") &&
    Number.isFinite(Math.fround(Number(node.value)))
  );
}

/** The static type of the value decides how many bytes BlobEdit writes. */
function bindBlobEdit(
  scope: Scope,
  call: CallExpression,
  target: BoundExpression,
  [position, value, encoding, ...excess]: readonly BoundExpression[],
): BoundExpression | undefined {
  const encodingType = scope.index.system.type("encoding");
  if (!position || !value || excess.length > 0 || !encodingType) return undefined;
  const isChars = isCharArray(value.type);
  const written = isChars ? types.string : isRealLiteral(call.arguments[2]?.value) && types.real;
  const data = written ? convert(value, written, call) : value;
  return intrinsic("blobEdit", types.ulong, [
    passByReference(scope, target, types.blob, true, call),
    asWhole(position, call),
    data.type.kind === "real" ? data : asRaw(data, call),
    data.type.kind === "class" ? literal("any", types.string) : typeValue(data.type),
    ...(encoding ? [convert(encoding, encodingType, call)] : []),
  ]);
}
