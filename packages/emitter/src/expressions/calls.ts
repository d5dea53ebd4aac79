import {
  type BoundExpression,
  type BoundOf,
  type ClassSymbol,
  isPublic,
  lineage,
  refusedName,
  type Routine,
  types,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { callRuntime, type Context } from "../module/context.js";
import { className, plainType, variableType } from "../types/annotations.js";
import { call, callMethod, factory, property } from "../typescript/build.js";
import { emitAll, emitExpression } from "./expression.js";
import { emitHolder, member } from "./variables.js";

export function emitCall(context: Context, value: BoundOf<"call">): ts.Expression {
  const { callee, receiver, ancestor, post } = value;
  const { inference } = context;
  const refused = inference?.on ? refusedName(inference.index, value) : undefined;
  const args = emitAll(context, value.arguments).map((each, position) =>
    position === refused
      ? factory.createAsExpression(
          each,
          variableType(context, types.string, value.arguments[position]?.nullable === true),
        )
      : each,
  );
  if (!receiver) {
    const name = callee.builtin
      ? context.imports.runtime(callee.tsName, callee.builtin.package)
      : context.imports.project(callee.tsName, callee.object);
    return post ? callRuntime(context, "postCall", [name, ...args]) : call(name, args);
  }
  if (post && isPublic(callee) && !ancestor)
    return callMethod(posting(context, receiver), callee.tsName, args);
  if (!ancestor && !post)
    return call(member(context, emitHolder(context, receiver), callee, receiver), args);

  const object = emitExpression(context, receiver);
  const { self } = context;
  const onThis = unchecked(receiver).kind === "this" && self !== undefined;
  let method: ts.Expression;
  if (!ancestor) method = member(context, emitExpression(context, receiver), callee, receiver);
  else if (onThis && superReaches(self, ancestor, callee)) {
    method = property(factory.createSuper(), callee.tsName);
    if (!post) return call(method, args);
  } else {
    const prototype = property(className(context, ancestor), "prototype");
    method = member(context, prototype, callee, {
      kind: "this",
      type: { kind: "class", class: ancestor },
    });
  }
  return post
    ? callRuntime(context, "postMethod", [object, method, ...args])
    : callMethod(method, "call", [object, ...args]);
}

function unchecked(receiver: BoundExpression): BoundExpression {
  return receiver.kind === "valid" ? receiver.operand : receiver;
}

/** `post` checks the object itself, and cannot list the methods of the open-ended type of `this`. */
function posting(context: Context, receiver: BoundExpression): ts.Expression {
  const object = unchecked(receiver);
  const stated =
    object.kind === "this" || object.pinned ? [plainType(context, object.type)] : undefined;
  return call(context.imports.runtime("post"), [emitExpression(context, object)], stated);
}

/** Whether no class between the two replaces the routine. */
function superReaches(
  self: ClassSymbol,
  ancestor: ClassSymbol,
  { name, tsName }: Routine,
): boolean {
  const above = lineage(self.ancestor);
  const key = name.toLowerCase();
  return (
    above.includes(ancestor) &&
    above.slice(0, above.indexOf(ancestor)).every((each) => {
      const { events, functions } = each.members();
      return ![events.get(key), ...(functions.get(key) ?? [])].some(
        (own) => own?.tsName === tsName,
      );
    })
  );
}
