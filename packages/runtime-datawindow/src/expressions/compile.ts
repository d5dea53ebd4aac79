import type { CallExpression, Expression, LiteralExpression } from "@pb2ts/parser/datawindow";
import { Decimal, parseDate, parseDateTime, parseTime } from "@pb2ts/runtime-core";
import { compileAggregate } from "./aggregates.js";
import { compileArithmetic, compileNegation } from "./arithmetic.js";
import { compileCase, compileIf } from "./choices.js";
import { compileComparison, compileMatch } from "./comparisons.js";
import { compileCrosstabFunction } from "./crosstab-functions.js";
import { compileGlobalFunction } from "./global-functions.js";
import { compileLogic, compileNot } from "./logic.js";
import { compileName } from "./names.js";
import { compileRowFunction } from "./row-functions.js";
import { compileScalarFunction } from "./scalar-functions.js";
import { ExpressionFault, type Scope } from "./scope.js";
import { constantFormula, type Formula, type Value } from "./values.js";

function literalValue({ type, text }: LiteralExpression): Value | undefined {
  switch (type) {
    case "string":
      return text;
    case "number":
      return Number.isFinite(Number(text)) ? Number(text) : undefined;
    case "decimal":
      return Decimal.parse(text);
    case "date":
      return parseDate(text);
    case "time":
      return parseTime(text);
    case "datetime":
      return parseDateTime(text);
  }
}

/** A built-in function comes before a global one of the same name. */
function compileCall(call: CallExpression, scope: Scope): Formula {
  const aggregate = compileAggregate(call, scope);
  if (aggregate) return aggregate;
  if (call.range || call.distinct) throw new ExpressionFault(`${call.name} is not an aggregate.`);
  if (call.name === "if") return compileIf(call, scope);
  return (
    compileScalarFunction(call, scope) ??
    compileRowFunction(call, scope) ??
    compileCrosstabFunction(call, scope) ??
    compileGlobalFunction(call, scope)
  );
}

function compileIn(scope: Scope, expression: Expression): Formula {
  switch (expression.kind) {
    case "literal": {
      const value = literalValue(expression);
      if (value !== undefined) return constantFormula(expression.type, value);
      throw new ExpressionFault(`${expression.text} is not a valid ${expression.type}.`);
    }
    case "name":
      return compileName(expression, scope);
    case "call":
      return compileCall(expression, scope);
    case "case":
      return compileCase(expression, scope);
    case "not":
      return compileNot(scope.compile(expression.operand));
    case "negate":
      return compileNegation(scope.compile(expression.operand));
    case "like":
    case "between":
    case "in":
      return compileMatch(expression, scope);
    case "chain": {
      const operator = expression.rest[0]?.operator ?? "";
      if (operator === "and" || operator === "or") return compileLogic(expression, scope);
      return /[<=>]/.test(operator)
        ? compileComparison(expression, scope)
        : compileArithmetic(expression, scope);
    }
  }
}

/** A scope with no dependencies yet. Its `compile` throws an ExpressionFault. */
export function newScope(setting: Omit<Scope, "uses" | "compile">): Scope {
  const scope: Scope = {
    ...setting,
    uses: { columns: new Set(), volatile: false, otherRows: false },
    compile: (expression) => compileIn(scope, expression),
  };
  return scope;
}
