import type { Diagnostic, Span } from "@pb2ts/parser";
import type { BuiltinState } from "../catalog/catalog-types.js";
import type { ClassSymbol, ObjectSymbol, Routine, Variable } from "../project/symbols.js";
import type { BoundExpression } from "./expressions.js";
import type { BoundBlock } from "./statements.js";

/** What analysis finds out about a local variable or an argument. */
export interface LocalFacts {
  /** A constant initial value, which it has from the start of the script. */
  initial?: BoundExpression;
  /** It is passed by reference, so it lives in a box. */
  boxed: boolean;
  /** The script changes it, or something inside it. */
  changed: boolean;
  /** A FINALLY clause changes it, on paths that flow analysis does not follow. */
  volatile: boolean;
  /** Some assignment may store null in it. */
  nullable: boolean;
}

export interface BoundScript {
  readonly parameters: readonly Variable[];
  readonly locals: ReadonlyMap<Variable, LocalFacts>;
  readonly body: BoundBlock;
}

export interface BoundRoutine {
  readonly routine: Routine;
  readonly span: Span;
  readonly parameters: readonly Variable[];
  /** Absent for an external function, a bare prototype and an event with no script. */
  readonly script?: BoundScript;
}

/** What reading and assigning an INDIRECT variable run. */
export interface BoundAccessors {
  readonly get: BoundScript;
  readonly set: BoundScript;
}

export interface BoundVariable {
  readonly accessors?: BoundAccessors | undefined;
  readonly variable: Variable;
  readonly span: Span;
  readonly value: BoundExpression;
}

export interface BoundSetting {
  readonly variable: Variable;
  readonly value: BoundExpression;
  readonly span: Span;
}

export interface BoundClass {
  readonly symbol: ClassSymbol;
  readonly span?: Span;
  /** The extension that implements a native class. */
  readonly native?: string | undefined;
  readonly settings: readonly BoundSetting[];
  /** Sets the properties of its parts, such as a graph's axes. */
  readonly partSettings?: BoundScript | undefined;
  /** Its own controls or menu items, in the order of Control[] or Item[]. */
  readonly contents: readonly BoundClass[];
  /** All of its contents, when it puts inherited ones in another order. */
  readonly order?: readonly Variable[] | undefined;
  readonly variables: readonly BoundVariable[];
  readonly routines: readonly BoundRoutine[];
}

export interface BuiltinCall {
  /** `Pos`, or `DataStore.Retrieve` for a method. */
  readonly name: string;
  readonly state: BuiltinState;
  readonly span: Span;
}

/** Something outside the project that converted code needs. */
export interface Dependency {
  readonly kind: "dll" | "assembly" | "ole" | "database";
  readonly name: string;
  /** The DLL's function, with any `;ansi`. A PBX extension is needed as a whole. */
  readonly member?: string;
  readonly span: Span;
}

export interface Findings {
  readonly diagnostics: Diagnostic[];
  readonly builtinCalls: BuiltinCall[];
  readonly dependencies: Dependency[];
}

/** One object, analyzed. */
export interface BoundObject extends Findings {
  readonly symbol: ObjectSymbol;
  /** Local structures and the global type; controls hang under their containers. */
  readonly classes: readonly BoundClass[];
  readonly functions: readonly BoundRoutine[];
  readonly sharedVariables: readonly BoundVariable[];
  readonly globalVariables: readonly BoundVariable[];
  readonly script?: BoundScript | undefined;
  /** Every name that a script declares, which the module's imports must keep clear of. */
  readonly localNames: ReadonlySet<string>;
}
