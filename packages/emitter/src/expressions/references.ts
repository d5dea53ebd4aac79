import { type BoundOf, isPlace, isPublic } from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { callRuntime, type Context } from "../module/context.js";
import { boxedType } from "../types/annotations.js";
import { arrow, call, factory, identifier, stringLiteral } from "../typescript/build.js";
import { emitExpression } from "./expression.js";
import { atElement, boxOf, globalsObject } from "./variables.js";
import { emitPath } from "./dynamic.js";

/** A box for a value that is passed where a reference is wanted. */
export function emitBox(context: Context, { operand, type }: BoundOf<"box">) {
  const initial = emitExpression(context, operand);
  return call(context.imports.runtime("ref"), [initial], [boxedType(context, type)]);
}

/** An argument that is passed by reference. */
export function emitReference(context: Context, { operand, type }: BoundOf<"reference">) {
  if (operand.kind === "dynamic-path") return emitPath(context, "refToDot", operand);
  if (!isPlace(operand)) throw new Error("A reference leads to no storage.");
  if (operand.kind === "element") return atElement(context, operand, "ref");
  const { variable } = operand;
  const refTo = (object: ts.Expression) =>
    callRuntime(context, variable.alwaysValid ? "refToObject" : "refTo", [
      object,
      stringLiteral(variable.tsName),
    ]);
  if (operand.kind === "field" && isPublic(variable)) {
    return refTo(emitExpression(context, operand.object));
  }
  if (variable.storage === "global") return refTo(globalsObject(context));
  const box = boxOf(context, variable);
  if (box) return box;
  const name = variable.tsName === "value" ? "newValue" : "value";
  const given = context.inference?.standsIn(variable)
    ? callRuntime(context, "orUnset", [identifier(name)])
    : identifier(name);
  const write = factory.createAssignment(emitExpression(context, operand), given);
  const accessors = [arrow([], emitExpression(context, operand)), arrow([name], write)];
  return call(context.imports.runtime("refBy"), accessors, [boxedType(context, type)]);
}
