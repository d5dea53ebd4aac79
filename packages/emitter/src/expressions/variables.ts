import {
  type BoundExpression,
  type BoundOf,
  type ClassSymbol,
  containsCall,
  emittedClass,
  inheritsFrom,
  isPublic,
  needsCheck,
  type Routine,
  type Variable,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import type { Context } from "../module/context.js";
import { className, plainType } from "../types/annotations.js";
import {
  arrow,
  call,
  callMethod,
  factory,
  identifier,
  property,
  stringLiteral,
} from "../typescript/build.js";
import { emitAll, emitExpression } from "./expression.js";

type Member = Pick<Variable | Routine, "tsName" | "tsAccess" | "owner">;

/** The box of a local or argument that has one. */
export function boxOf(context: Context, variable: Variable): ts.Expression | undefined {
  if (!context.locals?.get(variable)?.boxed) return undefined;
  context.usedVariables.add(variable);
  return identifier(context.boxes?.get(variable) ?? variable.tsName);
}

export function globalsObject({ imports }: Context): ts.Expression {
  return imports.project("globals", undefined);
}

export function emitVariable(context: Context, variable: Variable): ts.Expression {
  context.usedVariables.add(variable);
  const { storage, owner, tsName } = variable;
  if (storage === "global") return property(globalsObject(context), tsName);
  // An instance variable that is read with no object is a constant, and so a static field.
  if (storage === "instance" && owner) return member(context, className(context, owner), variable);
  if (context.unnarrowed?.has(variable)) {
    return factory.createAsExpression(identifier(tsName), plainType(context, variable.type));
  }
  const box = boxOf(context, variable);
  return box ? property(box, "value") : identifier(tsName);
}

export function emitField(context: Context, { object, variable }: BoundOf<"field">): ts.Expression {
  return member(context, emitHolder(context, object), variable, object);
}

/**
 * TypeScript's rules for private and protected members are narrower than PowerScript's. Brackets
 * lift them, and keep the member's type.
 */
export function member(
  { self }: Context,
  code: ts.Expression,
  named: Member,
  object?: BoundExpression,
): ts.Expression {
  const through = object?.type.kind === "class" ? emittedClass(object.type.class) : self;
  return isReachable(named, self, through)
    ? property(code, named.tsName)
    : factory.createElementAccessExpression(code, stringLiteral(named.tsName));
}

function isReachable(named: Member, self?: ClassSymbol, through?: ClassSymbol): boolean {
  const { tsAccess, owner } = named;
  if (isPublic(named) || !owner) return true;
  if (!self || tsAccess === "private") return self === owner;
  return inheritsFrom(self, owner) && through !== undefined && inheritsFrom(through, self);
}

/** A call of one of the array's methods that take an element's index first. */
export function atElement(
  context: Context,
  { array, indexes }: BoundOf<"element">,
  method: "get" | "grow" | "set" | "ref",
  ...rest: ts.Expression[]
): ts.Expression {
  const subscripts = emitAll(context, indexes);
  const whole = () => emitExpression(context, array);
  if (subscripts.length === 1) return callMethod(whole(), method, [...subscripts, ...rest]);
  const access = (named: () => ts.Expression) =>
    callMethod(named(), method, [callMethod(named(), "offset", subscripts), ...rest]);
  // The array is named twice, so one that comes from a call goes through a parameter.

  return containsCall(array)
    ? call(
        arrow(
          ["$"],
          access(() => identifier("$")),
        ),
        [whole()],
      )
    : access(whole);
}

export function emitElement(context: Context, element: BoundOf<"element">): ts.Expression {
  return atElement(context, element, element.grows ? "grow" : "get");
}

export function emitParent(context: Context, { object }: BoundOf<"parent">): ts.Expression {
  if (object.type.kind === "class") context.usedParents.add(object.type.class);
  return property(emitExpression(context, object), "parent");
}

/** An object whose member is used at once, so that a stand-in raises the error in time. */
export function emitHolder(context: Context, object: BoundExpression): ts.Expression {
  return emitExpression(
    context,
    object.kind === "valid" && !needsCheck(object) ? object.operand : object,
  );
}

/** A value for a variable that holds a stand-in where it has no object. */
export function orStandIn(context: Context, value: BoundExpression): ts.Expression {
  const code = emitExpression(context, value);
  if (value.checksItself || !value.nullable) return code;
  const stated =
    value.pinned || value.kind === "literal" ? [plainType(context, value.type)] : undefined;
  return call(context.imports.runtime("orUnset"), [code], stated);
}

export function emitValid(context: Context, { operand, type }: BoundOf<"valid">): ts.Expression {
  const object = emitExpression(context, operand);
  if (!operand.nullable && !operand.pinned) return object;
  // TypeScript may believe that it is still the null that was assigned before some call.
  const stated = operand.pinned ? [plainType(context, type)] : undefined;
  return call(context.imports.runtime("valid"), [object], stated);
}
