import {
  type BoundVariable,
  inheritsFromSystem,
  isAggregate,
  isTypeVariable,
  type ObjectSymbol,
  type PbType,
  type Variable,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { callRuntime, type ModuleContext } from "../module/context.js";
import { variableType } from "../types/annotations.js";
import { initialiser } from "../types/initial-values.js";
import {
  arrow,
  block,
  classDeclaration,
  declarationStatement,
  factory,
  identifier,
  statementOf,
} from "../typescript/build.js";
import {
  annotationOf,
  emitField,
  emitObjectVariables,
  isNeverRebound,
  withComments,
} from "./fields.js";

/** When a shared variable can get its value, if not while its module loads. */
function readyAt(type: PbType): "whenLoaded" | "afterGlobals" | undefined {
  const held = type.kind === "array" ? type.element : type;
  if (held.kind !== "class" || !isAggregate(type)) return undefined;
  const hasConstructor = held.class.byValue && !inheritsFromSystem(held.class, "structure");
  return hasConstructor ? "afterGlobals" : "whenLoaded";
}

/** Shared variables belong to the module. Those that name a class wait until all have loaded. */
export function emitSharedVariables(context: ModuleContext, variables: readonly BoundVariable[]) {
  const deferred = { whenLoaded: [] as ts.Statement[], afterGlobals: [] as ts.Statement[] };
  const declarations = variables.map(({ variable, value, span }) => {
    const { tsName, type } = variable;
    const initial = initialiser(context, type, value);
    const moment = readyAt(type);
    if (moment && initial)
      deferred[moment].push(statementOf(factory.createAssignment(identifier(tsName), initial)));
    const statement = moment
      ? declarationStatement("let", tsName, variableType(context, type), undefined)
      : declarationStatement(
          isNeverRebound(variable) ? "const" : "let",
          tsName,
          annotationOf(context, variable),
          initial,
        );
    return withComments(context, span, statement);
  });
  const initialisers = Object.entries(deferred)
    .filter(([, statements]) => statements.length > 0)
    .map(([moment, statements]) =>
      statementOf(callRuntime(context, moment, [arrow([], block(statements))])),
    );
  return [...declarations, ...initialisers];
}

/** Whether the project's globals.ts declares it: SQLCA and its kin, or a type's own variable. */
export function isStandardGlobal(variable: Variable): boolean {
  const owner = variable.owner?.object;
  return variable.alwaysValid === true || isTypeVariable(variable) || !owner?.companionName;
}

/** The global variables that an application declares, as one of the groups behind `globals`. */
export function emitGlobalVariables(
  context: ModuleContext,
  { companionName }: ObjectSymbol,
  variables: readonly BoundVariable[],
): ts.Statement[] {
  const own = variables.filter(({ variable }) => !isStandardGlobal(variable));
  if (own.length === 0 || companionName === undefined) return [];
  const fields = [
    ...own.map((each) => emitField(context, each)),
    ...emitObjectVariables(
      context,
      own.map(({ variable }) => variable),
    ),
  ];
  return [
    classDeclaration(["export"], companionName, context.imports.runtime("GlobalVariables"), fields),
  ];
}
