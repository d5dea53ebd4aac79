import type { EventHeader, FunctionHeader, Parameter, TypeDefinition } from "@pb2ts/parser";
import type { BoundRoutine } from "../bound/objects.js";
import { analyzerDiagnostics as problems } from "../diagnostics.js";
import { functionHeadersOf, signatureKey } from "../project/declarations.js";
import type { ClassSymbol, Routine, RoutineParameter } from "../project/symbols.js";
import { checkTypeName } from "./declarations.js";
import { type ObjectContext, Scope } from "./scope.js";
import { bindScript, declareParameters } from "./scripts.js";

/** A type's functions and events, in the order of the source. Global functions are among them. */
export function bindRoutines(
  context: ObjectContext,
  symbol: ClassSymbol,
  definition: TypeDefinition,
): BoundRoutine[] {
  return [
    ...bindFunctions(context, symbol, definition),
    ...bindEvents(context, symbol, definition),
  ].sort((a, b) => a.span.start - b.span.start);
}

function bindFunctions(context: ObjectContext, symbol: ClassSymbol, definition: TypeDefinition) {
  const scripts = new Map(definition.functions.map((script) => [script.header, script]));
  return functionHeadersOf(definition).flatMap((header): BoundRoutine[] => {
    const { key, text } = header.name;
    const routine = [
      ...(symbol.members().functions.get(key) ?? []),
      ...(context.index.globalFunctions().get(key) ?? []).filter(
        (r) => r.object === context.object,
      ),
    ].find((each) => each.header && signatureKey(each.header) === signatureKey(header));
    if (!routine) return [];
    const scope = new Scope(context, routine.owner, routine);
    checkHeader(scope, header);
    if (routine.overridesPartly) {
      const message = `${text} overrides one form of a built-in function, as ${routine.tsName}.`;
      scope.report(problems.partialOverride, message, header.name);
    }
    const parameters = declareParameters(scope, routine.parameters);
    const script = scripts.get(header);
    if (script) {
      return [
        { routine, span: script, parameters, script: bindScript(scope, script.body, parameters) },
      ];
    }
    const isOutside = header.external !== undefined || definition.native !== undefined;
    if (!isOutside && context.object.declarations.kind !== "proxy") {
      scope.report(problems.missingBody, `${text} has a prototype but no script.`, header.name);
    }
    return [{ routine, span: header, parameters }];
  });
}

function bindEvents(context: ObjectContext, symbol: ClassSymbol, definition: TypeDefinition) {
  const scripts = new Map(definition.events.map((script) => [script.header.name.key, script]));
  return [...symbol.members().events].flatMap(([key, routine]): BoundRoutine[] => {
    const script = scripts.get(key);
    const declaration = definition.eventDeclarations.find(({ name }) => name.key === key);
    const header = declaration ?? script?.header;
    if (!header || (!script && routine.overrides)) return [];
    const scope = new Scope(context, symbol, routine);
    checkHeader(scope, header);
    if (header.id && !context.index.system.eventId(header.id.key)) {
      const message = `${header.id.text} is not an event ID.`;
      scope.report(problems.unknownName, message, header.id, header.id.key);
    }
    const parameters = declareParameters(scope, renamed(routine, script?.header.parameters));
    if (!script) return [{ routine, span: header, parameters }];
    return [
      { routine, span: script, parameters, script: bindScript(scope, script.body, parameters) },
    ];
  });
}

/** A script's header may give the event's arguments other names than its declaration does. */
function renamed({ parameters }: Routine, own: readonly Parameter[] = []): RoutineParameter[] {
  return parameters.map((each, position) => ({
    ...each,
    name: own[position]?.name.text ?? each.name,
  }));
}

function checkHeader(
  scope: Scope,
  { returns, parameters = [] }: FunctionHeader | EventHeader,
): void {
  if (returns) checkTypeName(scope, returns.name);
  for (const { type } of parameters) checkTypeName(scope, type.name);
}
