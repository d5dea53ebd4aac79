import type { Assignment, Expression, Span } from "@pb2ts/parser";
import { type BoundExpression, containsCall, literal } from "../bound/expressions.js";
import { intrinsic } from "../bound/intrinsics.js";
import type { BoundAssignment, BoundStatement } from "../bound/statements.js";
import { analyzerDiagnostics as problems } from "../diagnostics.js";
import { isPlace } from "../flow/places.js";
import { isAggregate, type PbType, types } from "../types/pb-type.js";
import { asRaw, convert } from "./conversions.js";
import { noteAssignment } from "./dependencies.js";
import { bindExpression } from "./expressions.js";
import { checkAccess, readVariable, receiver } from "./names.js";
import { arithmetic } from "./operators.js";
import { type Scope, Unconvertible } from "./scope.js";
import { inheritsFromSystem } from "../project/symbols.js";
import { mayAct } from "../flow/object-checks.js";

/** The type that a place stores, with the size that it was declared with. */
export function declaredType(place: BoundExpression): PbType {
  if (place.kind === "variable" || place.kind === "field") return place.variable.type;
  const whole = place.kind === "element" ? place.array.type : undefined;
  return whole?.kind === "array" ? whole.element : place.type;
}

/** Records that a place is changed, and with it each array or structure that it is part of. */
export function noteChange(scope: Scope, place: BoundExpression): void {
  if (place.kind === "variable") {
    const facts = scope.facts.get(place.variable);
    if (!facts) return;
    facts.changed = true;
    facts.volatile ||= scope.inFinally;
  } else if (place.kind === "element") {
    if (isAggregate(place.type)) place.grows = true;
    noteChange(scope, place.array);
  } else if (place.kind === "field" && isAggregate(place.object.type)) {
    noteChange(scope, place.object);
  }
}

export function assign(
  scope: Scope,
  target: BoundExpression,
  value: BoundExpression,
  at: Span,
): BoundAssignment {
  checkTarget(scope, target, at);
  noteChange(scope, target);
  noteAssignment(scope, target, value, at);
  if (target.kind === "dynamic-path") {
    return { kind: "assign", target, value: asRaw(value, at), span: at };
  }
  const converted = convert(value, declaredType(target), at);
  // JavaScript stores into the object only after it has worked out the value.
  if (target.kind === "field" && target.object.kind === "valid")
    target.object.early = mayAct(converted);
  const needsObject = target.kind === "variable" && target.variable.alwaysValid;
  return { kind: "assign", target, value: needsObject ? receiver(converted) : converted, span: at };
}

function checkTarget(scope: Scope, target: BoundExpression, at: Span): void {
  if (target.kind === "dynamic-path") return;
  const refuse = (message: string) => new Unconvertible(problems.notAssignable, message, at);
  if (!isPlace(target)) throw refuse("Only a variable or property can be assigned to.");
  if (target.kind === "element") return;
  const { variable } = target;
  if (variable.constant) throw refuse(`${variable.name} is a constant.`);
  if (variable.passing === "readonly") throw refuse(`${variable.name} is read-only.`);

  if (target.kind === "field") checkAccess(scope, variable, variable.writeAccess, at);
}

export function bindAssignment(scope: Scope, statement: Assignment): BoundStatement[] {
  const { operator } = statement;
  const before = operator ? evaluateOnce(scope, statement.target) : [];
  const target = bindExpression(scope, statement.target);
  let value = bindExpression(scope, statement.value);
  if (operator) {
    value = arithmetic(scope, operator, bindExpression(scope, statement.target), value, statement);
  }
  if (
    target.kind === "dynamic-path" &&
    target.object.type.kind === "any" &&
    isPlace(target.object)
  ) {
    // Assigning one Any to another shares what it holds, until one of them is changed.
    const own = bindExpression(scope, rootSyntax(statement.target, target.path.length));
    const copy = intrinsic("toAny", types.any, [own]);
    before.push({ kind: "assign", target: { ...own }, value: copy, span: statement });
    noteChange(scope, own);
  }
  const assignment = assign(scope, target, value, statement);
  if (fillsFromDataWindow(target.type, value)) {
    const expression = intrinsic("assignData", types.void, [target, value]);
    return [{ kind: "evaluate", expression, span: statement }];
  }
  if (target.kind === "field" && target.variable.alwaysValid) {
    return [...before, { ...assignment, value: receiver(assignment.value) }];
  }
  return [...before, { ...assignment, compound: operator !== undefined }];
}

function fillsFromDataWindow(type: PbType, value: BoundExpression): boolean {
  if (type.kind !== "array" || (type.bounds?.length ?? 1) > 1 || type.element.kind === "char")
    return false;
  const root = value.kind === "dynamic-path" ? value.object.type : undefined;
  return root?.kind === "class" && inheritsFromSystem(root.class, "dwobject");
}

function rootSyntax(expression: Expression, steps: number): Expression {
  if (expression.kind !== "member" && expression.kind !== "index") return expression;
  const isStep = expression.kind === "member" || expression.indexes.length > 0;
  return steps === 0 ? expression : rootSyntax(expression.object, steps - (isStep ? 1 : 0));
}

/** In `a[f()] += 1`, f runs once: its result goes into a variable first. */
function evaluateOnce(scope: Scope, target: Expression): BoundStatement[] {
  const hoist = (part: Expression, name: string): BoundStatement => {
    const value = bindExpression(scope, part);
    const variable = scope.temporary(name, value.type);
    scope.evaluated.set(part, variable);
    return assign(scope, readVariable(variable), value, part);
  };
  if (target.kind === "call") return [hoist(target, "target")];
  if (target.kind === "member") return evaluateOnce(scope, target.object);
  if (target.kind !== "index") return [];
  return [
    ...evaluateOnce(scope, target.object),
    ...target.indexes.filter(hasCall).map((index) => hoist(index, "index")),
  ];
}

function hasCall(expression: Expression): boolean {
  switch (expression.kind) {
    case "call":
      return true;
    case "member":
      return hasCall(expression.object);
    case "index":
      return hasCall(expression.object) || expression.indexes.some(hasCall);
    case "unary":
      return hasCall(expression.operand);
    case "binary":
      return hasCall(expression.right) || hasCall(expression.left);
    default:
      return false;
  }
}

/** `SetNull(x)` as a statement. */
export function assignNull(scope: Scope, target: BoundExpression, at: Span): BoundStatement {
  const named = target.kind === "variable" || target.kind === "field";
  if (isAggregate(target.type) || (named && target.variable.alwaysValid)) {
    noteChange(scope, target);
    return { kind: "evaluate", expression: intrinsic("markNull", types.void, [target]), span: at };
  }
  checkTarget(scope, target, at);
  noteChange(scope, target);
  // An element is not read first, since SetNull may be what makes the array that long.
  const keepsType = target.type.kind === "any" && named && !containsCall(target);
  const value = keepsType
    ? intrinsic("nullLike", types.any, [{ ...target }])
    : literal(null, target.type);
  return { kind: "assign", target, value, span: at };
}
