import {
  type BoundExpression,
  type Condition,
  opposites,
  samePlace,
  type Test,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { callRuntime, type Context } from "../module/context.js";
import { binary, booleanLiteral, factory, SyntaxKind } from "../typescript/build.js";
import {
  compareByHelper,
  compareByOperator,
  comparisonTokens,
  emitIsNull,
  logicalTokens,
} from "./comparisons.js";
import { emitExpression } from "./expression.js";
import { unchain } from "./chains.js";
import { emitAsList } from "./long-alternatives.js";

type Junction = Extract<Test, { eager: boolean }>;

export function emitCondition(context: Context, { test }: Condition): ts.Expression {
  if (!test) throw new Error("A condition was not analyzed.");
  return emitTest(context, test);
}

function emitTest(context: Context, test: Test): ts.Expression {
  switch (test.kind) {
    case "constant":
      return booleanLiteral(test.value);
    case "truthy":
      return emitExpression(context, test.value);
    case "not":
      return emitNegation(context, test.test);
    case "null":
      return emitIsNull(context, test.operand);
    case "valid":
    case "invalid": {
      const operand = emitExpression(context, test.operand);
      return callRuntime(context, test.kind === "valid" ? "isValid" : "isInvalid", [operand]);
    }
    case "and":
    case "or": {
      const guard =
        test.kind === "or" ? guardsOf(test).find((each) => isGuardedBy(test, each)) : undefined;
      if (guard) {
        const rest = emitTest(context, withoutGuard(test, guard));
        return binary(emitIsNull(context, guard, false), logicalTokens.and, rest);
      }
      const { first, links } = unchain<Test, Junction>(
        test,
        (each): each is Junction =>
          each.kind === test.kind && "eager" in each && each.eager === test.eager,
      );
      const tests = [first, ...links.map(({ right }) => right)];
      const list = test.kind === "or" && emitAsList(context, tests);
      if (list) return list;
      const operands = tests.map((each) => emitTest(context, each));
      return test.eager
        ? callRuntime(context, test.kind, operands)
        : operands.reduce((left, right) => binary(left, logicalTokens[test.kind], right));
    }
    case "compare":
      return emitCompare(context, test);
  }
}

/** The operands that a test checks for null before it does anything else. */
function guardsOf(test: Test): readonly BoundExpression[] {
  if (test.kind === "compare") return test.guards;
  return (test.kind === "and" || test.kind === "or") && !test.eager ? guardsOf(test.left) : [];
}

/** Whether each alternative begins by checking the operand, so that one check can serve all. */
function isGuardedBy(test: Test, operand: BoundExpression): boolean {
  if (test.kind === "compare") return test.guards.some((each) => samePlace(each, operand));
  if ((test.kind !== "and" && test.kind !== "or") || test.eager) return false;
  return (
    isGuardedBy(test.left, operand) && (test.kind === "and" || isGuardedBy(test.right, operand))
  );
}

function withoutGuard(test: Test, operand: BoundExpression): Test {
  if (test.kind === "compare") {
    return { ...test, guards: test.guards.filter((each) => !samePlace(each, operand)) };
  }
  if (test.kind !== "and" && test.kind !== "or") return test;
  return {
    ...test,
    left: withoutGuard(test.left, operand),
    right: withoutGuard(test.right, operand),
  };
}

function emitCompare(context: Context, test: Extract<Test, { kind: "compare" }>): ts.Expression {
  if (test.form === "function") return compareByHelper(context, test);
  if (test.form === "coalesce") {
    // A null takes the very value that it is compared with, which fails a strict comparison.
    const limit = () => emitExpression(context, test.right);
    const left = binary(
      emitExpression(context, test.left),
      SyntaxKind.QuestionQuestionToken,
      limit(),
    );
    return binary(left, comparisonTokens[test.operator], limit());
  }
  return [
    ...test.guards.map((operand) => emitIsNull(context, operand, false)),
    compareByOperator(context, test),
  ].reduce((left, right) => binary(left, logicalTokens.and, right));
}

function emitNegation(context: Context, test: Test): ts.Expression {
  if (test.kind === "constant") return booleanLiteral(!test.value);
  if (test.kind === "null") return emitIsNull(context, test.operand, false);
  if (test.kind === "compare" && test.form !== "function" && test.guards.length === 0) {
    return emitCompare(context, { ...test, operator: opposites[test.operator] });
  }
  return factory.createLogicalNot(emitTest(context, test));
}
