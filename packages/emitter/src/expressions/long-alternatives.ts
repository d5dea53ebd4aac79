import { type BoundExpression, samePlace, type Test } from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import type { Context } from "../module/context.js";
import { arrayLiteral, binary, callMethod } from "../typescript/build.js";
import { emitIsNull, logicalTokens } from "./comparisons.js";
import { emitExpression } from "./expression.js";

/** tsc's time for `n === 0 || n === 1 || …` grows with the cube of the terms. */
const longestChain = 20;

/** Alternatives that all compare one place with a literal, as a search in a list, if they are many. */
export function emitAsList(context: Context, tests: readonly Test[]): ts.Expression | undefined {
  const [first] = tests;
  if (tests.length <= longestChain || first?.kind !== "compare") return undefined;
  const place = first.left;
  const values = tests.flatMap((test) =>
    test.kind === "compare" &&
    test.operator === "=" &&
    test.form === "operator" &&
    samePlace(test.left, place) &&
    isConstant(test.right)
      ? emitExpression(context, test.right)
      : [],
  );
  if (values.length < tests.length) return undefined;
  const search = callMethod(arrayLiteral(values), "includes", [emitExpression(context, place)]);
  // The chain would have told tsc as much.
  return place.nullable
    ? binary(emitIsNull(context, place, false), logicalTokens.and, search)
    : search;
}

function isConstant(value: BoundExpression): boolean {
  if (value.kind === "convert" || value.kind === "negate") return isConstant(value.operand);
  return value.kind === "literal" && value.value !== null;
}
