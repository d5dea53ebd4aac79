import type { Declarator, Name, TypeName, VariableDeclaration } from "@pb2ts/parser";
import { type BoundExpression, someExpression } from "../bound/expressions.js";
import type { BoundStatement } from "../bound/statements.js";
import { analyzerDiagnostics as problems } from "../diagnostics.js";
import { type ConstantLookup, evaluateWhole, findConstant } from "../project/constants.js";
import { evaluateBounds } from "../project/project-index.js";
import { type Variable, variableKey } from "../project/symbols.js";
import { type PbType, sameBounds, sameType } from "../types/pb-type.js";
import { assign } from "./assignments.js";
import { convert } from "./conversions.js";
import { bindExpression } from "./expressions.js";
import { readVariable } from "./names.js";
import type { Scope } from "./scope.js";

export function checkTypeName(scope: Scope, name: Name): void {
  const type = scope.index.findType(name.key, scope.home);
  if (type) scope.context.onName?.(name, { type });
  else scope.report(problems.unknownType, `No input defines ${name.text}.`, name, name.key);
}

/** Resolves a declared type, and reports what is wrong with it. */
export function bindType(scope: Scope, type: TypeName, { dimensions, name }: Declarator): PbType {
  checkTypeName(scope, type.name);
  const outer = findConstant(scope.index, scope.home);
  const lookup: ConstantLookup = (key, qualifier) => {
    const local = qualifier === undefined ? scope.locals.get(key) : undefined;
    if (!local) return outer(key, qualifier);
    return local.constant && local.initializer ? { value: local.initializer, lookup } : undefined;
  };
  const bounds = evaluateBounds(dimensions ?? [], (bound) => evaluateWhole(bound, lookup));
  if (dimensions?.length && !bounds) {
    scope.report(
      problems.notConstant,
      `The bounds of ${name.text} are not constant, or too large.`,
      name,
    );
  }
  return scope.index.resolveType(type, dimensions, scope.home, bounds);
}

export function declareLocal(
  scope: Scope,
  name: Name,
  variable: Omit<Variable, "tsName" | "name">,
) {
  if (scope.locals.has(variableKey({ ...variable, name: name.text }))) {
    scope.report(problems.duplicateDeclaration, `${name.text} is already declared.`, name);
  }
  const declared = scope.declare({ ...variable, name: name.text });
  scope.context.onName?.(name, { variable: declared });
  return declared;
}

/** A constant initial value holds from the script's start. Any other is assigned where it stands. */
export function bindDeclaration(scope: Scope, declaration: VariableDeclaration): BoundStatement[] {
  const { constant, declarators } = declaration;
  return declarators.flatMap((declarator, position): BoundStatement[] => {
    const { initializer, name } = declarator;
    const type = bindType(scope, declaration.type, declarator);
    // The first and last take in the whole line, so that its comments stay around them.
    const span = {
      start: position === 0 ? declaration.start : declarator.start,
      end: position === declarators.length - 1 ? declaration.end : declarator.end,
    };
    // PowerBuilder lets an array be declared again, and there is still only one.
    const earlier = scope.locals.get(name.key);
    const repeats = earlier?.storage === "local" && !initializer && type.kind === "array";
    if (repeats && sameType(earlier.type, type) && sameBounds(earlier.type, type)) return [];
    const value =
      initializer &&
      scope.attemptExpression(initializer, type, () =>
        convert(bindExpression(scope, initializer), type, initializer),
      );
    const fixed = value === undefined || isConstant(value);
    const variable = declareLocal(scope, name, {
      type,
      storage: "local",
      constant: constant && fixed,
      initializer,
    });
    const facts = scope.facts.get(variable);
    if (value && fixed && facts) facts.initial = value;
    const declare: BoundStatement = { kind: "declare", variable, span };
    return fixed ? [declare] : [declare, assign(scope, readVariable(variable), value, span)];
  });
}

function isConstant(value: BoundExpression): boolean {
  return !someExpression(value, (part) =>
    part.kind === "variable"
      ? !part.variable.constant || part.variable.storage === "local"
      : !["literal", "convert", "negate", "not", "arithmetic", "concat", "list"].includes(
          part.kind,
        ),
  );
}
