import type { Expression, SourceObject, SourceUnit, TypeDefinition } from "@pb2ts/parser";
import type { NameListener } from "../bound/name-uses.js";
import type { BoundClass, BoundObject, BoundSetting, BoundVariable } from "../bound/objects.js";
import { analyzerDiagnostics as problems } from "../diagnostics.js";
import { analyzeValue } from "../flow/statement-flow.js";
import { lintObject } from "../lints/index.js";
import { type VariableLine, variableLinesOf } from "../project/declarations.js";
import { type PaintedType, readPaintedType } from "../project/painter-scripts.js";
import type { ProjectIndex } from "../project/project-index.js";
import { type ClassSymbol, findVariable, sqlKey, type Variable } from "../project/symbols.js";
import type { PbType } from "../types/pb-type.js";
import { bindType } from "./declarations.js";
import { bindAs } from "./expressions.js";
import { bindRoutines } from "./routines.js";
import { type ObjectContext, Scope } from "./scope.js";
import { bindScript } from "./scripts.js";
import { bindAccessors } from "./indirect-variables.js";
import { Inference } from "../facts/inference.js";

export interface AnalysisOptions {
  /** Off, every value counts as possibly null and nothing is simplified. Behaviour is the same. */
  readonly simplify?: boolean;
  readonly onName?: NameListener;
}

/** Resolves and types one object against the project's index, and warns of what is suspect in it. */
export function analyzeObject(
  source: Pick<SourceObject, "name" | "kind" | "text">,
  unit: SourceUnit,
  index: ProjectIndex,
  options: AnalysisOptions = {},
): BoundObject {
  const bound = bindObject(source, unit, index, options);
  return {
    ...bound,
    diagnostics: [...bound.diagnostics, ...lintObject(bound, unit, source.text, index)],
  };
}

export function bindObject(
  source: Pick<SourceObject, "name" | "kind">,
  unit: SourceUnit,
  index: ProjectIndex,
  { simplify = true, onName }: AnalysisOptions = {},
): BoundObject {
  const symbol = index.objectOf(source);
  const findings = { diagnostics: [], builtinCalls: [], dependencies: [] };
  const localNames = new Set([...index.sharedVariables(symbol).values()].map((v) => v.tsName));
  const inference = new Inference(index, simplify);
  const context: ObjectContext = {
    index,
    object: symbol,
    findings,
    localNames,
    simplify,
    inference,
    onName,
  };
  const definitions = new Map(unit.types.map((type, position) => [symbol.classes[position], type]));

  const all = symbol.classes
    .filter(({ container }) => !container)
    .map((each) => bindClass(context, each, definitions));
  const isFunctionObject = (each: BoundClass) =>
    each.symbol === symbol.main && symbol.declarations.kind === "function";
  const moduleLevel = (lines: readonly VariableLine[], known: ReadonlyMap<string, Variable>) =>
    bindVariables(context, undefined, lines, (key) => {
      const variable = known.get(key);
      return variable?.owner === symbol.main ? variable : undefined;
    });
  return {
    symbol,
    classes: all
      .filter((each) => !isFunctionObject(each))
      .map((each) => ({ ...each, routines: each.routines.filter(({ routine }) => routine.owner) })),
    functions: all.flatMap(({ routines }) => routines.filter(({ routine }) => !routine.owner)),
    sharedVariables: moduleLevel(unit.sharedVariables, index.sharedVariables(symbol)),
    globalVariables: moduleLevel(unit.globalVariables, index.globalVariables()),
    script: unit.script && bindScript(new Scope(context), unit.script, []),
    localNames,
    ...findings,
  };
}

function bindClass(
  context: ObjectContext,
  symbol: ClassSymbol,
  definitions: ReadonlyMap<ClassSymbol | undefined, TypeDefinition>,
): BoundClass {
  const definition = definitions.get(symbol);
  const contentsIn = (order: readonly string[]) => {
    const rank = ({ key }: ClassSymbol) =>
      order.includes(key) ? order.indexOf(key) : order.length;
    const sorted = symbol.contents.toSorted((a, b) => rank(a) - rank(b));
    return sorted.map((each) => bindClass(context, each, definitions));
  };
  if (!definition) {
    return { symbol, settings: [], variables: [], routines: [], contents: contentsIn([]) };
  }
  const scope = new Scope(context, symbol);
  const absent = symbol.absentAncestor;
  if (absent !== undefined) {
    const message = `${symbol.name} inherits from ${absent}, which no input defines.`;
    scope.report(problems.unknownType, message, definition.ancestor, absent.toLowerCase());
  }
  const painted = readPaintedType(definition);
  for (const statement of painted.foreign) {
    scope.report(problems.editedPainterScript, "This statement is left out.", statement);
  }
  const { variables } = symbol.members();
  const inherits = symbol.ancestor?.object !== undefined;
  return {
    symbol,
    span: definition,
    native: definition.native,
    settings: bindSettings(scope, symbol, painted),
    partSettings: painted.partSettings.length
      ? bindScript(scope, { start: 0, end: 0, statements: painted.partSettings }, [])
      : undefined,
    order:
      painted.replacesOrder &&
      inherits &&
      painted.order.some((key) => findVariable(symbol.ancestor, key))
        ? painted.order.flatMap((key) => findVariable(symbol, key) ?? [])
        : undefined,
    variables: bindVariables(context, symbol, variableLinesOf(definition), (key) =>
      variables.get(key),
    ),
    routines: bindRoutines(context, symbol, definition),
    contents: contentsIn(painted.order),
  };
}

function bindValue(scope: Scope, source: Expression, type: PbType) {
  return analyzeValue(
    scope.attemptExpression(source, type, () => bindAs(scope, source, type)),
    scope.context.inference,
  );
}

function bindSettings(scope: Scope, symbol: ClassSymbol, painted: PaintedType): BoundSetting[] {
  const settings = new Map<Variable, BoundSetting>();
  for (const { name, value, ...span } of painted.settings) {
    const variable = findVariable(symbol, name.key);
    if (variable && !variable.constant) {
      scope.context.onName?.(name, { variable });
      settings.set(variable, { variable, span, value: bindValue(scope, value, variable.type) });
    } else if (symbol.absentAncestor === undefined) {
      const message = `${symbol.ancestor?.name ?? symbol.name} has no property ${name.text}.`;
      scope.report(problems.unknownProperty, message, name, name.key);
    }
  }
  return [...settings.values()];
}

function bindVariables(
  context: ObjectContext,
  owner: ClassSymbol | undefined,
  lines: readonly VariableLine[],
  find: (key: string) => Variable | undefined,
): BoundVariable[] {
  const bound = new Map<Variable, BoundVariable>();
  for (const line of lines) {
    const declarators = line.kind === "declaration" ? line.declarators : [line];
    for (const [position, declarator] of declarators.entries()) {
      const { key } = declarator.name;
      const variable = find(line.kind === "declaration" ? key : sqlKey(key));
      if (!variable || bound.has(variable)) continue;
      context.onName?.(declarator.name, { variable });
      const scope = new Scope(context, owner);
      if (variable.constant || !owner) scope.inlining = new Set();
      if (line.kind === "declaration") bindType(scope, line.type, declarator);
      const initializer = "initializer" in declarator ? declarator.initializer : undefined;
      const { type } = variable;
      const span = {
        start: position === 0 ? line.start : declarator.start,
        end: position === declarators.length - 1 ? line.end : declarator.end,
      };
      const value = initializer
        ? bindValue(scope, initializer, type)
        : analyzeValue({ kind: "default", type }, context.inference);
      const accessors =
        "kind" in declarator ? undefined : bindAccessors(context, variable, declarator);
      bound.set(variable, { variable, span, value, accessors });
    }
  }
  return [...bound.values()];
}
