import {
  type ClassSymbol,
  isTypeVariable,
  lineage,
  type NameMeaning,
  type ObjectSymbol,
  type Routine,
  signatureKey,
  type Variable,
} from "@pb2ts/analyzer";
import type { SourceObject, SourceUnit, Span, TypeDefinition } from "@pb2ts/parser";
import type { Analysis } from "./analysis.js";
import { routinesOf } from "./declared-names.js";
import type { OpenProject } from "./open-project.js";

export interface Definition {
  readonly source: SourceObject;
  readonly span: Span;
}

/** Where the name at an offset is defined. From an overriding script, that is its ancestor's. */
export function definitionAt(analysis: Analysis, offset: number): Definition | undefined {
  const name = analysis.nameAt(offset);
  if (!name) return objectDefinition(objectNamedAt(analysis, offset), analysis.project);
  const found = definitionOf(name.meaning, analysis);
  const isHere = found?.source === analysis.draft.source && found.span.start === name.start;
  const overridden = isHere && "routine" in name.meaning && name.meaning.routine.overrides;
  return (overridden && routineDefinition(overridden, analysis.project)) || found;
}

export function definitionOf(meaning: NameMeaning, analysis: Analysis): Definition | undefined {
  if ("routine" in meaning) return routineDefinition(meaning.routine, analysis.project);
  if ("variable" in meaning) return variableDefinition(meaning.variable, analysis);
  const { type } = meaning;
  return type.kind === "class" ? classDefinition(type.class, analysis.project) : undefined;
}

function classDefinition(symbol: ClassSymbol, project: OpenProject): Definition | undefined {
  // An export leaves out an inherited control that it does not change.
  for (const each of lineage(symbol)) {
    const found = findIn(project, each, (type) => type.name);
    if (found) return found;
  }
  return undefined;
}

function routineDefinition(routine: Routine, project: OpenProject): Definition | undefined {
  const { header, owner, object } = routine;
  const key = routine.name.toLowerCase();
  return findIn(project, owner ?? object?.main, (type) => {
    if (!header) {
      const events = [...type.events.map((script) => script.header), ...type.eventDeclarations];
      return events.find(({ name }) => name.key === key)?.name;
    }
    const functions = [...type.functions.map((script) => script.header), ...type.prototypes];
    return functions.find((each) => signatureKey(each) === signatureKey(header))?.name;
  });
}

function variableDefinition(variable: Variable, analysis: Analysis): Definition | undefined {
  const { storage, type, owner } = variable;
  if (storage === "local" || storage === "parameter") return localDefinition(variable, analysis);
  const isControl = storage === "instance" && variable.alwaysValid;
  if (type.kind === "class" && (isControl || isTypeVariable(variable))) {
    return classDefinition(type.class, analysis.project);
  }
  return findIn(analysis.project, owner, (own, unit) => {
    const lines = {
      shared: unit.sharedVariables,
      global: unit.globalVariables,
      instance: [...own.variables, ...own.properties],
    }[storage];
    return lines
      .flatMap((line): { name: Span & { key: string } }[] =>
        line.kind === "declaration" ? [...line.declarators] : [line],
      )
      .find(({ name }) => name.key === variable.name.toLowerCase())?.name;
  });
}

/** Its first mention. An event's argument that no heading spells out leads to the event. */
function localDefinition(variable: Variable, { names, draft, bound }: Analysis) {
  const uses = names.filter(
    ({ meaning }) => "variable" in meaning && meaning.variable === variable,
  );
  const [first] = uses.sort((a, b) => a.start - b.start);
  const routine =
    bound && routinesOf(bound).find(({ parameters }) => parameters.includes(variable));
  const bodyStart = routine?.script?.body.span?.start ?? Infinity;
  if (routine && first && first.start >= bodyStart) {
    return { source: draft.source, span: { start: routine.span.start, end: bodyStart } };
  }
  return first && { source: draft.source, span: first };
}

/** Scripts name DataWindows, and sometimes classes, in strings. */
export function objectNamedAt(
  { draft, index }: Analysis,
  offset: number,
): ObjectSymbol | undefined {
  const { text } = draft.source;
  const before = /[\w$#%-]*$/.exec(text.slice(Math.max(0, offset - 100), offset))?.[0] ?? "";
  const word = before + (/^[\w$#%-]*/.exec(text.slice(offset, offset + 100))?.[0] ?? "");
  return index.object(word, "datawindow") ?? index.object(word);
}

function objectDefinition(object: ObjectSymbol | undefined, project: OpenProject) {
  if (object?.main) return classDefinition(object.main, project);
  const source = object && project.read(object.declarations)?.source;
  return source && { source, span: { start: 0, end: 0 } };
}

/** The index keeps no positions, so they are looked up in the tree of the class's object. */
function findIn(
  project: OpenProject,
  symbol: ClassSymbol | undefined,
  find: (type: TypeDefinition, unit: SourceUnit) => Span | undefined,
): Definition | undefined {
  if (!symbol?.object) return undefined;
  const { source, parsed } = project.read(symbol.object.declarations) ?? {};
  const type = parsed?.unit.types[symbol.object.classes.indexOf(symbol)];
  const span = parsed && type && find(type, parsed.unit);
  return source && span && { source, span };
}
