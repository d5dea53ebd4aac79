import type {
  EventHeader,
  FunctionHeader,
  ObjectKind,
  SourceObject,
  SourceUnit,
  SqlDeclare,
  TypeDefinition,
  VariableDeclaration,
} from "@pb2ts/parser";
import { standardType } from "../types/pb-type.js";
import { readPaintedType } from "./painter-scripts.js";

export type VariableLine = VariableDeclaration | SqlDeclare;

export interface TypeDeclaration {
  readonly name: string;
  readonly global: boolean;
  readonly ancestor: string;
  readonly ancestorControl?: string | undefined;
  readonly within?: string | undefined;
  readonly autoinstantiate: boolean;
  /** The extension that implements a native class. */
  readonly native?: string | undefined;
  /** The keys of the properties that the painter set. */
  readonly settings: readonly string[];
  readonly setsParts: boolean;
  /** Instance variables, or a structure's fields. */
  readonly variables: readonly VariableLine[];
  readonly functions: readonly FunctionHeader[];
  readonly events: readonly EventHeader[];
  /** The keys of the events that have a script in this type. */
  readonly scriptedEvents: readonly string[];
}

/**
 * All that other objects can know of an object. It is plain data with no script bodies and no
 * positions, so an edit inside a script leaves it equal.
 */
export interface ObjectDeclarations {
  readonly name: string;
  readonly kind: ObjectKind;
  readonly library: string;
  /** In the order of `SourceUnit.types`. */
  readonly types: readonly TypeDeclaration[];
  readonly globalVariables: readonly VariableLine[];
  readonly sharedVariables: readonly VariableLine[];
}

export function declarationsOf(source: SourceObject, unit?: SourceUnit): ObjectDeclarations {
  const declarations: ObjectDeclarations = {
    name: source.name,
    kind: source.kind,
    library: source.library,
    types: unit?.types.map(declareType) ?? [],
    globalVariables: unit?.globalVariables ?? [],
    sharedVariables: unit?.sharedVariables ?? [],
  };
  return withoutPositions(declarations) as ObjectDeclarations;
}

/** A copy that is the same after a trip through JSON. */
function withoutPositions(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withoutPositions);
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(value)) {
    const part = (value as Record<string, unknown>)[key];
    if (part !== undefined)
      copy[key] = key === "start" || key === "end" ? 0 : withoutPositions(part);
  }
  return copy;
}

function declareType(type: TypeDefinition): TypeDeclaration {
  const { settings, partSettings } = readPaintedType(type);
  const declared = new Set(type.eventDeclarations.map(({ name }) => name.key));
  return {
    name: type.name.text,
    global: type.global,
    ancestor: type.ancestor.text,
    ancestorControl: type.ancestorControl?.text,
    within: type.within?.text,
    autoinstantiate: type.autoinstantiate,
    native: type.native,
    settings: settings.map(({ name }) => name.key),
    setsParts: partSettings.length > 0,
    variables: variableLinesOf(type),
    functions: functionHeadersOf(type),
    events: [
      ...type.eventDeclarations,
      // A script's header declares the event when the type block and the ancestors do not.
      ...type.events.map(({ header }) => header).filter(({ name }) => !declared.has(name.key)),
    ],
    scriptedEvents: type.events.map(({ header }) => header.name.key),
  };
}

export function variableLinesOf(type: TypeDefinition): readonly VariableLine[] {
  return type.ancestor.key === "structure" ? type.properties : type.variables;
}

/** Each function once, in the order of the prototypes, with its script's header if it has one. */
export function functionHeadersOf(type: TypeDefinition): FunctionHeader[] {
  const headers = [...type.prototypes, ...type.functions.map(({ header }) => header)];
  return [...new Map(headers.map((header) => [signatureKey(header), header])).values()];
}

/** Equal for two headers of one function. */
export function signatureKey({ name, parameters }: FunctionHeader): string {
  const typeKeys = parameters.map(({ type, dimensions }) => {
    const key = standardType(type.name.key)?.kind ?? type.name.key;
    return dimensions ? `${key}[]` : key;
  });
  return `${name.key}(${typeKeys.join()})`;
}
