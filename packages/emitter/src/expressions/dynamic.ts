import type { BoundOf } from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { callRuntime, type Context } from "../module/context.js";
import { arrayLiteral, stringLiteral } from "../typescript/build.js";
import { emitAll, emitExpression } from "./expression.js";

/** A call of one of the functions that follow dot notation at run time. */
export function emitPath(
  context: Context,
  name: "dot" | "setDot" | "refToDot",
  { object, path }: BoundOf<"dynamic-path">,
  ...rest: ts.Expression[]
): ts.Expression {
  const steps = path.map((step) =>
    typeof step === "string" ? stringLiteral(step) : arrayLiteral(emitAll(context, step)),
  );
  return callRuntime(context, name, [emitExpression(context, object), ...steps, ...rest]);
}

export function emitDynamicCall(context: Context, value: BoundOf<"dynamic-call">): ts.Expression {
  const name = `${value.post ? "postInvoke" : "invoke"}${value.event ? "Event" : ""}`;
  return callRuntime(context, name, [
    emitExpression(context, value.object),
    stringLiteral(value.name),
    ...emitAll(context, value.arguments),
  ]);
}
