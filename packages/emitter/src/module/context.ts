import type {
  ClassSymbol,
  Inference,
  JumpTarget,
  LocalFacts,
  RuntimePackage,
  Variable,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { call } from "../typescript/build.js";
import type { Imports } from "./imports.js";
import type { SourceComments } from "./source-comments.js";

/** All that writing a type or an expression needs. */
export interface Context {
  readonly imports: Imports;
  readonly simplify: boolean;
  /** Absent where only types are written. */
  readonly inference?: Inference | undefined;
  /** The class that the code stands in. */
  readonly self?: ClassSymbol | undefined;
  readonly locals?: ReadonlyMap<Variable, LocalFacts>;
  /** The boxes of arguments that come by value and are passed on by reference. */
  readonly boxes?: ReadonlyMap<Variable, string>;
  /** Caught exceptions whose class TypeScript has to be told. */
  readonly unnarrowed?: Set<Variable>;
  /** Filled in as the module is written: the variables that it reads or writes. */
  readonly usedVariables: Set<Variable>;
  /** Likewise, the controls whose Parent it reads. */
  readonly usedParents: Set<ClassSymbol>;
}

export interface ModuleContext extends Context {
  readonly comments: SourceComments;
  /** A name that nothing else in the module has. */
  readonly freshName: (stem: string) => string;
}

/** A statement that JavaScript's `break` or `continue` could mean. */
export interface Enclosure {
  readonly kind: "loop" | "switch" | "block";
  readonly target?: JumpTarget;
  /** Set once a jump needs it. */
  label?: string;
}

export interface ScriptContext extends ModuleContext {
  /** Innermost last. */
  readonly enclosures: Enclosure[];
  /** The comments of declarations that have moved to an assignment. */
  readonly carriedComments: Map<Variable, string>;
  /** What a null result becomes, in a method that replaces a built-in which never gives one. */
  readonly resultForNull?: ts.Expression | undefined;
}

export function newContext(imports: Imports, simplify = true, inference?: Inference): Context {
  return { imports, simplify, inference, usedVariables: new Set(), usedParents: new Set() };
}

export function callRuntime(
  { imports }: Context,
  name: string,
  args: readonly ts.Expression[],
  area?: RuntimePackage,
): ts.Expression {
  return call(imports.runtime(name, area), args);
}
