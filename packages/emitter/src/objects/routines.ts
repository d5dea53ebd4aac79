import {
  type BoundRoutine,
  type BoundScript,
  isAggregate,
  isScalar,
  type Routine,
  types,
  type Variable,
} from "@pb2ts/analyzer";
import type { Span } from "@pb2ts/parser";
import type { ts } from "ts-morph";
import { unconverted } from "../expressions/expression.js";
import type { ModuleContext } from "../module/context.js";
import { takeHeader, tidy } from "../module/header-comments.js";
import type { SourceComments } from "../module/source-comments.js";
import { emitScript } from "../statements/script.js";
import { plainType, referenceType, variableType } from "../types/annotations.js";
import { defaultValue } from "../types/initial-values.js";
import { block, factory, modifiers, parameter, statementOf } from "../typescript/build.js";
import { commentAbove, docComment } from "../typescript/comments.js";
import { from } from "../typescript/origins.js";
import { callOutside } from "./external-functions.js";
import { type Notices, withoutBanner } from "../module/banners.js";

export interface ObjectContext extends ModuleContext {
  readonly scriptComments: ReadonlyMap<Span, SourceComments>;
  /** Absent where headers are kept whole. */
  readonly notices: Notices | undefined;
}

interface Parts {
  readonly parameters: ts.ParameterDeclaration[];
  readonly returns: ts.TypeNode;
  readonly body: ts.Block;
}

/** @param extension The library that implements the class, if it is a native one. */
export function emitMethod(context: ObjectContext, bound: BoundRoutine, extension?: string) {
  const { tsName, tsAccess, overrides } = bound.routine;
  const names = modifiers(tsAccess, overrides && "override");
  return emitRoutine(context, bound, extension, ({ parameters, returns, body }) =>
    factory.createMethodDeclaration(
      names,
      undefined,
      tsName,
      undefined,
      undefined,
      parameters,
      returns,
      body,
    ),
  );
}

export function emitFunction(context: ObjectContext, bound: BoundRoutine): ts.Statement {
  return emitRoutine(context, bound, undefined, (parts) =>
    exportedFunction(bound.routine.tsName, parts),
  );
}

export function emitBareScript(context: ObjectContext, name: string, script: BoundScript) {
  const returns = plainType(context, types.void);
  return exportedFunction(name, { parameters: [], returns, body: emitScript(context, script) });
}

function exportedFunction(name: string, { parameters, returns, body }: Parts): ts.Statement {
  return factory.createFunctionDeclaration(
    modifiers("export"),
    undefined,
    name,
    undefined,
    parameters,
    returns,
    body,
  );
}

function emitRoutine<T extends ts.Node>(
  context: ObjectContext,
  bound: BoundRoutine,
  extension: string | undefined,
  build: (parts: Parts) => T,
): T {
  const { routine, span, script } = bound;
  const neverNull = isScalar(routine.returns) && replacedBuiltin(routine)?.nulls === "never";
  const comments = context.scriptComments.get(span) ?? context.comments;
  const written = script ? takeHeader(comments, span, script) : [];
  const header = context.notices
    ? tidy(withoutBanner(context.notices.takeFrom(written), routine.name))
    : written;
  const above = routine.header?.external ? context.comments.linesBefore(span.start) : [];
  const body = script
    ? emitScript(
        { ...context, comments },
        script,
        neverNull ? defaultValue(context, routine.returns) : undefined,
      )
    : bodyWithoutScript(context, bound, extension);
  const parameters = bound.parameters.map((each, position) =>
    emitParameter(context, routine, each, position),
  );
  const node = build({
    parameters,
    returns: variableType(
      context,
      routine.returns,
      !neverNull && context.inference?.mayReturnNull(routine),
    ),
    body,
  });
  return from(span, commentAbove(docComment(node, header), above));
}

function replacedBuiltin(routine: Routine | undefined): Routine["builtin"] {
  return routine && (routine.builtin ?? replacedBuiltin(routine.overrides));
}

function emitParameter(
  context: ObjectContext,
  routine: Routine,
  variable: Variable,
  position: number,
) {
  const { tsName, type, passing } = variable;
  if (routine.parameters[position]?.variadic)
    return parameter(tsName, factory.createArrayTypeNode(variableType(context, type)), true);
  const boxed = passing === "ref" && !isAggregate(type);
  // An event's arguments are given, not chosen, so one that is not used is no oversight.
  const idle =
    routine.kind === "event" && !routine.overrides && !context.usedVariables.has(variable);
  return parameter(
    idle ? context.freshName(`_${tsName}`) : tsName,
    boxed
      ? referenceType(context, type)
      : variableType(context, type, context.inference?.mayGetNull(routine, position)),
  );
}

function bodyWithoutScript(
  context: ObjectContext,
  bound: BoundRoutine,
  extension?: string,
): ts.Block {
  const { kind, name, returns } = bound.routine;
  if (kind === "event") {
    if (returns.kind === "void") return block([]);
    const nothing = isAggregate(returns) ? defaultValue(context, returns) : factory.createNull();
    return block([factory.createReturnStatement(nothing)]);
  }
  const result =
    callOutside(context, bound, extension) ??
    unconverted(
      context,
      `${name} has no script here: it is a prototype, or runs on a server.`,
      returns,
    );
  return block([
    returns.kind === "void" ? statementOf(result) : factory.createReturnStatement(result),
  ]);
}
