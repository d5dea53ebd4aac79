import { type BoundVariable, isAggregate, type Variable } from "@pb2ts/analyzer";
import type { Span } from "@pb2ts/parser";
import type { ts } from "ts-morph";
import { callRuntime, type Context, type ModuleContext } from "../module/context.js";
import { plainType, variableType } from "../types/annotations.js";
import { initialiser } from "../types/initial-values.js";
import {
  arrayLiteral,
  arrow,
  block,
  factory,
  field,
  identifier,
  property,
  statementOf,
} from "../typescript/build.js";
import { commentAbove, commentAfter } from "../typescript/comments.js";
import { from } from "../typescript/origins.js";

/** Whether a variable keeps the one value or object that it starts with. */
export function isNeverRebound({ constant, type, sql }: Variable): boolean {
  return constant === true || isAggregate(type) || sql !== undefined;
}

/** An array's or structure's initialiser states its type. */
export function annotationOf(context: Context, variable: Variable) {
  const { constant, type, sql } = variable;
  if (isAggregate(type) || sql) return undefined;
  if (context.inference?.standsIn(variable)) return plainType(context, type);
  return variableType(context, type, !constant && context.inference?.mayBeNull(variable) !== false);
}

/** `static { objectVariables(this, (own) => [own.a]); }`, if any of the variables needs it. */
export function emitObjectVariables(
  context: Context,
  variables: readonly Variable[],
): ts.ClassElement[] {
  const listed = variables
    .filter((each) => context.inference?.standsIn(each))
    .map(({ tsName }) => property(identifier("own"), tsName));
  if (listed.length === 0) return [];
  const args = [factory.createThis(), arrow(["own"], arrayLiteral(listed))];
  const body = block([statementOf(callRuntime(context, "objectVariables", args))]);
  return [commentAbove(factory.createClassStaticBlockDeclaration(body), [null])];
}

/** A declaration with the comments that stood around it. */
export function withComments<T extends ts.Node>(
  { comments }: ModuleContext,
  span: Span,
  node: T,
): T {
  commentAbove(node, [...comments.above(span.start), ...comments.linesBefore(span.end)]);
  return from(span, commentAfter(node, comments.after(span.end)));
}

/** An instance variable, a structure's field or a global variable. */
export function emitField(context: ModuleContext, { variable, value, span }: BoundVariable) {
  const { tsName, tsAccess, constant, storage, type } = variable;
  const node = field(
    [
      context.inference?.standsIn(variable) && "declare",
      tsAccess,
      constant && storage === "instance" && "static",
      isNeverRebound(variable) && "readonly",
    ],
    tsName,
    annotationOf(context, variable),
    initialiser(context, type, value),
  );
  return withComments(context, span, node);
}
