import type { Access, Expression, FunctionHeader, SqlDeclare } from "@pb2ts/parser";
import type { CatalogFunction, RuntimePackage } from "../catalog/catalog-types.js";
import type { PbType } from "../types/pb-type.js";
import type { ObjectDeclarations, TypeDeclaration } from "./declarations.js";

/** One object of the project, which becomes one module. */
export interface ObjectSymbol {
  readonly declarations: ObjectDeclarations;
  /** Its global type. DataWindows and bare scripts have none. */
  main?: ClassSymbol;
  /** Every type that it defines, each container before its contents. */
  readonly classes: ClassSymbol[];
  /** What its module exports under the object's own name. */
  readonly tsName: string;
  /** A second export: a DataWindow's row type, or the class of the global variables it declares. */
  companionName?: string;
}

export interface ClassSymbol {
  readonly name: string;
  readonly key: string;
  tsName: string;
  ancestor?: ClassSymbol;
  /** The name of an ancestor that no input defines. */
  absentAncestor?: string;
  /** A structure or an autoinstantiated object. */
  byValue: boolean;
  /** Members that it does not declare are looked up at run time. */
  dynamic: boolean;
  /** Set for a system class. */
  readonly package?: RuntimePackage;
  /** Set for a class of the project. */
  readonly object?: ObjectSymbol;
  readonly declaration?: TypeDeclaration;
  /** The window, tab or menu that holds it. */
  container?: ClassSymbol;
  readonly contents: ClassSymbol[];
  readonly descendants: ClassSymbol[];
  /** What it adds to its ancestor. Worked out on first use. */
  readonly members: () => Members;
}

export interface Members {
  readonly variables: ReadonlyMap<string, Variable>;
  readonly functions: ReadonlyMap<string, readonly Routine[]>;
  readonly events: ReadonlyMap<string, Routine>;
  readonly tsNames: ReadonlySet<string>;
}

export interface Variable {
  readonly name: string;
  readonly tsName: string;
  readonly type: PbType;
  readonly storage: "local" | "parameter" | "shared" | "global" | "instance";
  readonly constant?: boolean;
  /** Reading or assigning it calls a function. */
  readonly indirect?: boolean;
  /** The class that declares it; for a shared or global variable, its object's global type. */
  readonly owner?: ClassSymbol | undefined;
  readonly readAccess?: Access;
  readonly writeAccess?: Access;
  readonly tsAccess?: Access;
  readonly initializer?: Expression | undefined;
  /** The DECLARE statement of a cursor or procedure. */
  readonly sql?: SqlDeclare;
  /** A control, or a system global such as SQLCA: it holds an object from the start. */
  readonly alwaysValid?: boolean;
  /** A property of a system class that never holds null. */
  readonly nonnull?: boolean | undefined;
  readonly passing?: "value" | "ref" | "readonly";
}

export interface RoutineParameter {
  readonly name: string;
  readonly type: PbType;
  readonly passing: "value" | "ref" | "readonly" | "instantiate";
  readonly optional?: boolean;
  readonly variadic?: boolean;
}

/** A function or an event, of the project or built in. */
export interface Routine {
  readonly kind: "function" | "event";
  readonly name: string;
  readonly tsName: string;
  readonly parameters: readonly RoutineParameter[];
  readonly returns: PbType;
  /** Absent for a global function. */
  readonly owner?: ClassSymbol | undefined;
  /** The object whose module exports a global function. */
  readonly object?: ObjectSymbol;
  readonly access: Access;
  readonly tsAccess: Access;
  readonly overrides?: Routine | undefined;
  /** It has the arguments of one form of a built-in whose other forms it cannot serve. */
  readonly overridesPartly?: boolean;
  readonly builtin?: CatalogFunction;
  readonly header?: FunctionHeader;
  readonly eventId?: string | undefined;
}

/** Cursors and procedures have a namespace of their own, beside that of variables. */
export function sqlKey(key: string): string {
  return `sql ${key}`;
}

export function variableKey({ name, sql }: Pick<Variable, "name" | "sql">): string {
  return sql ? sqlKey(name.toLowerCase()) : name.toLowerCase();
}

/** The class and its ancestors, nearest first. */
export function lineage(symbol: ClassSymbol | undefined): ClassSymbol[] {
  const classes: ClassSymbol[] = [];
  for (let current = symbol; current; current = current.ancestor) classes.push(current);
  return classes;
}

export function descendantsOf(symbol: ClassSymbol): ClassSymbol[] {
  return symbol.descendants.flatMap((each) => [each, ...descendantsOf(each)]);
}

export function inheritsFrom(symbol: ClassSymbol, ancestor: ClassSymbol): boolean {
  return lineage(symbol).includes(ancestor);
}

export function inheritsFromSystem(symbol: ClassSymbol, ...keys: string[]): boolean {
  return lineage(symbol).some((each) => each.package !== undefined && keys.includes(each.key));
}

function findMember<T>(
  symbol: ClassSymbol | undefined,
  pick: (members: Members) => T | undefined,
): T | undefined {
  for (let current = symbol; current; current = current.ancestor) {
    const found = pick(current.members());
    if (found) return found;
  }
  return undefined;
}

export function findVariable(symbol: ClassSymbol | undefined, key: string): Variable | undefined {
  return findMember(symbol, (members) => members.variables.get(key));
}

export function findEvent(symbol: ClassSymbol | undefined, key: string): Routine | undefined {
  return findMember(symbol, (members) => members.events.get(key));
}

/** Every overload that the class has, nearest first, without those that are overridden. */
export function findFunctions(symbol: ClassSymbol | undefined, key: string): Routine[] {
  const all = lineage(symbol).flatMap((each) => each.members().functions.get(key) ?? []);
  return all.filter((routine) => !all.some((other) => other.overrides === routine));
}

export function isPublic({ tsAccess = "public" }: Pick<Variable, "tsAccess">): boolean {
  return tsAccess === "public";
}

/** Whether a type gets a class in the output. A control that only sets public properties does not. */
export function hasOwnClass(symbol: ClassSymbol): boolean {
  const { declaration, container } = symbol;
  if (!declaration || !container) return true;
  return (
    declaration.setsParts ||
    declaration.scriptedEvents.length > 0 ||
    declaration.events.length > 0 ||
    declaration.functions.length > 0 ||
    declaration.variables.length > 0 ||
    symbol.contents.some(hasOwnField) ||
    declaration.settings.some((key) => !isPublic(findVariable(symbol, key) ?? {}))
  );
}

/** Whether its container declares it. An inherited control that is left as it was needs nothing. */
export function hasOwnField(symbol: ClassSymbol): boolean {
  const inherited = symbol.ancestor?.container !== undefined && symbol.ancestor.key === symbol.key;
  return !inherited || Boolean(symbol.declaration?.settings.length) || hasOwnClass(symbol);
}

/** The class that stands for a type in the output. */
export function emittedClass(symbol: ClassSymbol): ClassSymbol {
  return lineage(symbol).find(hasOwnClass) ?? symbol;
}

export function lazy<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}
