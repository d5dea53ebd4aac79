import type { Access, MemberExpression, Name, NameExpression, Span } from "@pb2ts/parser";
import type { BoundExpression } from "../bound/expressions.js";
import { analyzerDiagnostics as problems } from "../diagnostics.js";
import { enclosing } from "../project/class-hierarchy.js";
import { isTypeVariable } from "../project/global-symbols.js";
import {
  type ClassSymbol,
  findVariable,
  inheritsFrom,
  inheritsFromSystem,
  type Variable,
} from "../project/symbols.js";
import { classType, describeType, isReference, types, withoutSize } from "../types/pb-type.js";
import { convert } from "./conversions.js";
import { bindExpression } from "./expressions.js";
import { Scope, Unconvertible } from "./scope.js";

export function readVariable(variable: Variable): BoundExpression {
  return { kind: "variable", variable, type: withoutSize(variable.type) };
}

export function bindThis(scope: Scope, at: Span): BoundExpression {
  if (scope.self) return { kind: "this", type: classType(scope.self) };
  if (isInFunctionObject(scope)) return functionObject(scope);
  throw new Unconvertible(problems.unknownName, "This means nothing outside an object.", at);
}

export function isInFunctionObject({ self, context }: Scope): boolean {
  return !self && context.object.declarations.kind === "function";
}

/** A global function runs on an object that has no state, so a new one serves as well. */
export function functionObject(scope: Scope): BoundExpression {
  return { kind: "create", type: classType(scope.index.system.class("function_object")) };
}

export function bindParent(scope: Scope, at: Span): BoundExpression {
  const object = bindThis(scope, at);
  const container = scope.self?.container;
  if (container) return { kind: "parent", object, type: classType(container) };
  // A user object's parent is whatever it is placed on.
  const top = classType(scope.index.system.class("powerobject"));
  const parent: BoundExpression = { kind: "parent", object, type: top };
  if (!scope.self || !inheritsFromSystem(scope.self, "graphicobject")) return parent;
  const holder = inheritsFromSystem(scope.self, "menu") ? "menu" : "graphicobject";
  return { kind: "convert", operand: parent, type: classType(scope.index.system.class(holder)) };
}

/** `This` and each container around it: where an unqualified member is looked for. */
export function implicitReceivers(scope: Scope): { symbol: ClassSymbol; value: BoundExpression }[] {
  let value: BoundExpression | undefined;
  return enclosing(scope.self).map((symbol) => {
    const type = classType(symbol);
    value = value ? { kind: "parent", object: value, type } : { kind: "this", type };
    return { symbol, value };
  });
}

/** The object as the left side of a dot, which must be valid. */
export function receiver(object: BoundExpression): BoundExpression {
  return isReference(object.type) ? { kind: "valid", operand: object, type: object.type } : object;
}

/** PowerBuilder's order: local, shared, global, instance. */
export function findName(
  scope: Scope,
  name: Name,
  globalOnly = false,
): BoundExpression | undefined {
  const global = scope.index.globalVariables().get(name.key);
  if (globalOnly) return global && readNamed(scope, global, name);
  const near =
    scope.locals.get(name.key) ?? scope.index.sharedVariables(scope.context.object).get(name.key);
  if (near) return readNamed(scope, near, name);
  const members = implicitReceivers(scope).flatMap(({ symbol, value }) => {
    const member = findVariable(symbol, name.key);
    // A control is a type too, and hides the global type of its name along with that variable.
    const found = member && (!global || (member.alwaysValid && isTypeVariable(global)));
    return found ? [{ member, value }] : [];
  });
  // An ancestor's private variable does not hide the window's variable of that name.
  const nearest =
    members.find(({ member }) => mayUse(scope, member, member.readAccess)) ?? members[0];
  if (nearest) return readField(scope, nearest.value, nearest.member, name);
  return global && readNamed(scope, global, name);
}

export function bindName(
  scope: Scope,
  { name, scope: qualifier }: NameExpression,
): BoundExpression {
  if (qualifier && qualifier.kind !== "global") {
    const owner =
      qualifier.kind === "super" ? scope.self?.ancestor : findClass(scope, qualifier.name);
    const member = findVariable(owner, name.key);
    if (member) return readField(scope, bindThis(scope, name), member, name);
  }
  const found = findName(scope, name, qualifier?.kind === "global");
  if (found) return found;
  throw absent(problems.unknownName, `${name.text} is not declared.`, name, enclosing(scope.self));
}

export function findClass(scope: Scope, name: Name): ClassSymbol {
  const type = scope.index.findType(name.key, scope.home);
  if (type) scope.context.onName?.(name, { type });
  if (type?.kind === "class") return type.class;
  throw new Unconvertible(problems.unknownType, `No input defines ${name.text}.`, name, name.key);
}

/** An error for a name that was not found, which blames an absent ancestor if there is one. */
export function absent(
  kind: typeof problems.unknownName | typeof problems.unknownFunction,
  message: string,
  name: Name,
  searched: readonly ClassSymbol[],
): Unconvertible {
  const ancestor = searched.find((each) => each.absentAncestor)?.absentAncestor;
  if (ancestor === undefined) return new Unconvertible(kind, message, name, name.key);
  const reason = `${name.text} may come from ${ancestor}, which no input defines.`;
  return new Unconvertible(problems.unknownType, reason, name, ancestor.toLowerCase());
}

export function bindMember(scope: Scope, expression: MemberExpression): BoundExpression {
  const { name, object: left } = expression;
  if (left.kind === "name" && !left.scope && !findName(scope, left.name)) {
    // A class with no variable of its name can still qualify one of its constants.
    const type = scope.index.findType(left.name.key, scope.home);
    const constant = type?.kind === "class" ? findVariable(type.class, name.key) : undefined;
    if (constant?.constant) return readNamed(scope, constant, name);
  }
  const object = bindExpression(scope, left);
  const { type } = object;
  // Below `dw.Object`, a column may have the name of one of DWObject's own properties.
  const opensPath = left.kind === "member" ? left.name.key : left.kind === "name" && left.name.key;
  const isPath = opensPath === "object" && type.kind === "class" && type.class.dynamic;
  const member = type.kind === "class" && !isPath ? findVariable(type.class, name.key) : undefined;
  if (member) return readField(scope, receiver(object), member, name);
  if (type.kind === "any" || (type.kind === "class" && type.class.dynamic)) {
    return extendPath(object, name.text, name);
  }
  const message = `${describeType(type)} has no property ${name.text}.`;
  throw absent(problems.unknownName, message, name, type.kind === "class" ? [type.class] : []);
}

export function extendPath(
  object: BoundExpression,
  step: string | readonly BoundExpression[],
  span: Span,
): BoundExpression {
  return object.kind === "dynamic-path"
    ? { ...object, path: [...object.path, step] }
    : { kind: "dynamic-path", object, path: [step], span, type: types.any };
}

function readField(
  scope: Scope,
  object: BoundExpression,
  variable: Variable,
  at: Span,
): BoundExpression {
  if (variable.constant) return readNamed(scope, variable, at);
  scope.context.onName?.(at, { variable });
  checkAccess(scope, variable, variable.tsAccess && variable.readAccess, at);
  return { kind: "field", object, variable, type: withoutSize(variable.type) };
}

function readNamed(scope: Scope, variable: Variable, at: Span): BoundExpression {
  scope.context.onName?.(at, { variable });
  const { inlining } = scope;
  const { initializer, owner } = variable;
  const sameClass = variable.storage === "instance" && owner === scope.self;
  if (!inlining || !variable.constant || !initializer || !owner?.object)
    return readVariable(variable);
  if (sameClass && inlining.size === 0) return readVariable(variable);
  // Modules load in a cycle, so a value that is needed while loading cannot come from another.
  if (inlining.has(variable)) {
    throw new Unconvertible(problems.notConstant, `${variable.name} depends on itself.`, at);
  }
  const inner = new Scope({ ...scope.context, object: owner.object }, owner);
  inner.inlining = new Set([...inlining, variable]);
  return convert(bindExpression(inner, initializer), withoutSize(variable.type), at);
}

interface Member {
  readonly name: string;
  readonly owner?: ClassSymbol | undefined;
}

export function mayUse(scope: Scope, { owner }: Member, access: Access | undefined): boolean {
  if (!owner || access === undefined || access === "public") return true;
  return enclosing(scope.self).some((each) =>
    access === "private" ? each === owner : inheritsFrom(each, owner),
  );
}

export function checkAccess(
  scope: Scope,
  member: Member,
  access: Access | undefined,
  at: Span,
): void {
  if (mayUse(scope, member, access)) return;
  scope.report(problems.accessDenied, `${member.name} is ${access} in ${member.owner?.name}.`, at);
}
