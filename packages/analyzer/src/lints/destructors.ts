import { diagnose, type Diagnostic, type Span } from "@pb2ts/parser";
import type { BoundExpression } from "../bound/expressions.js";
import type { BoundScript } from "../bound/objects.js";
import { forEachStatement } from "../bound/statements.js";
import { type ClassSymbol, lineage, type Variable } from "../project/symbols.js";
import { lintDiagnostics } from "./diagnostics.js";
import { asWritten, forEachExpression } from "../bound/walk.js";

/**
 * Objects with a Destructor script that only a local variable ever holds. One that is destroyed,
 * returned, stored or passed on may be in someone else's care, so it is not reported.
 */
export function destructorsThatNeverRun(script: BoundScript): Diagnostic[] {
  const created = new Map<Variable, { symbol: ClassSymbol; span: Span | undefined }>();
  forEachStatement(script.body.statements, (statement) => {
    if (statement.kind !== "assign") return;
    const variable = localIn(statement.target);
    const { kind, type } = asWritten(statement.value);
    if (variable && kind === "create" && type.kind === "class" && hasDestructor(type.class)) {
      created.set(variable, { symbol: type.class, span: statement.span });
    }
  });
  if (created.size === 0) return [];

  const harmless = new Set<BoundExpression>();
  forEachExpression(script, (expression, statement) => {
    if (statement.kind === "assign") harmless.add(statement.target);
    const used = usedInPlace(expression);
    if (used) harmless.add(used);
    const variable = localIn(expression);
    if (variable && !harmless.has(expression)) created.delete(variable);
    return variable !== undefined;
  });
  return [...created].map(([{ name }, { symbol, span }]) => {
    const message = `${name} is never destroyed, so the Destructor of ${symbol.name} will not run.`;
    return diagnose(lintDiagnostics.destructorNeverRuns, message, span, symbol.key);
  });
}

function localIn(expression: BoundExpression): Variable | undefined {
  const written = asWritten(expression);
  const isLocal = written.kind === "variable" && written.variable.storage === "local";
  return isLocal ? written.variable : undefined;
}

/** The operand that an expression uses without handing it on. */
function usedInPlace(expression: BoundExpression): BoundExpression | undefined {
  if (expression.kind === "call") return expression.receiver;
  if (expression.kind === "field" || expression.kind === "dynamic-call") return expression.object;
  if (expression.kind === "dynamic-path") return expression.object;
  const isTest = expression.kind === "is-valid" || expression.kind === "is-null";
  return isTest ? expression.operand : undefined;
}

function hasDestructor(symbol: ClassSymbol): boolean {
  return lineage(symbol).some((each) => each.declaration?.scriptedEvents.includes("destructor"));
}
