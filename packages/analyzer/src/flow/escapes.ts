import { type BoundExpression, operandsOf } from "../bound/expressions.js";
import type { BoundScript } from "../bound/objects.js";
import { expressionsOf, forEachStatement } from "../bound/statements.js";
import { asWritten } from "../bound/walk.js";

/** Built-ins that give their arguments to other scripts. */
const handsOn = /^(?:Open|CloseWith|Add|Insert|SharedObject)/;

/**
 * Visits each object that a script stores, returns or passes on, so that another name may come to
 * lead to it. Using its members, testing it and destroying it are not that.
 */
export function forEachEscape(script: BoundScript, visit: (object: BoundExpression) => void): void {
  const walk = (expression: BoundExpression, escapes: boolean): void => {
    const value = asWritten(expression);
    if (escapes && value.type.kind === "class") visit(value);
    const holder = holderOf(value);
    const keeps = keepsOperands(value);
    for (const operand of operandsOf(value)) walk(operand, keeps && operand !== holder);
  };
  forEachStatement(script.body.statements, (statement) => {
    const target = statement.kind === "assign" ? statement.target : undefined;
    for (const each of expressionsOf(statement)) walk(each, each !== target);
  });
}

/** The object whose member an expression uses. */
function holderOf(value: BoundExpression): BoundExpression | undefined {
  if (value.kind === "call") return value.receiver;
  return "object" in value ? value.object : undefined;
}

function keepsOperands(value: BoundExpression): boolean {
  switch (value.kind) {
    case "call":
      return !value.callee.builtin || handsOn.test(value.callee.name);
    case "intrinsic":
      return value.name !== "destroy" && value.name !== "className";
    case "is-null":
    case "is-valid":
    case "compare":
      return false;
    default:
      return true;
  }
}
