import { diagnose, type DiagnosticKind, type Expression, type Span } from "@pb2ts/parser";
import type { BoundExpression } from "../bound/expressions.js";
import type { NameListener } from "../bound/name-uses.js";
import type { Findings, LocalFacts } from "../bound/objects.js";
import type { BoundStatement, JumpTarget } from "../bound/statements.js";
import type { ProjectIndex } from "../project/project-index.js";
import {
  type ClassSymbol,
  type ObjectSymbol,
  type Routine,
  type Variable,
  variableKey,
} from "../project/symbols.js";
import { freeBindingName } from "../project/typescript-names.js";
import type { PbType } from "../types/pb-type.js";
import type { Inference } from "../facts/inference.js";

/** Why the statement in hand cannot be converted. The statement's binder catches it. */
export class Unconvertible extends Error {
  constructor(
    readonly kind: DiagnosticKind,
    message: string,
    readonly span: Span,
    readonly subject?: string,
  ) {
    super(message);
  }
}

/** What all the scripts of one object share. */
export interface ObjectContext {
  readonly index: ProjectIndex;
  readonly object: ObjectSymbol;
  readonly findings: Findings;
  readonly localNames: Set<string>;
  /** Whether to use plain operators and the like where that provably changes nothing. */
  readonly simplify: boolean;
  readonly inference: Inference;
  readonly onName?: NameListener | undefined;
}

/** The names in reach of one script, or of one declaration's initial value. */
export class Scope {
  readonly index: ProjectIndex;
  readonly locals = new Map<string, Variable>();
  readonly facts = new Map<Variable, LocalFacts>();
  readonly loops: JumpTarget[] = [];
  readonly labels = new Map<string, JumpTarget>();
  /** Parts of an assignment's target that were evaluated beforehand, so that they run once. */
  readonly evaluated = new Map<Expression, Variable>();
  /** Calls of the ancestor's event, which set AncestorReturnValue. */
  readonly ancestorCalls = new Set<BoundStatement>();
  /** Constants being replaced by their values; undefined where they are read by name. */
  inlining: Set<Variable> | undefined;
  inFinally = false;
  readonly #tsNames = new Set<string>();

  constructor(
    readonly context: ObjectContext,
    /** The class of `This`. */
    readonly self?: ClassSymbol,
    readonly routine?: Routine,
  ) {
    this.index = context.index;
  }

  /** The class from which type names are looked up. */
  get home(): ClassSymbol | undefined {
    return this.self ?? this.context.object.main;
  }

  report(kind: DiagnosticKind, message: string, span: Span, subject?: string): void {
    const { diagnostics } = this.context.findings;
    // The target of `a += b` is bound twice.
    const repeated = diagnostics
      .slice(-8)
      .some((d) => d.span?.start === span.start && d.message === message);
    if (!repeated) diagnostics.push(diagnose(kind, message, span, subject));
  }

  /** Runs a binder. If the source cannot be converted, reports why and takes the fallback. */
  attempt<T>(bind: () => T, fallback: (message: string) => T): T {
    try {
      return bind();
    } catch (error) {
      if (!(error instanceof Unconvertible)) throw error;
      this.report(error.kind, error.message, error.span, error.subject);
      return fallback(error.message);
    }
  }

  /** An expression that throws in place of one that cannot be converted. */
  attemptExpression(source: Span, type: PbType, bind: () => BoundExpression): BoundExpression {
    return this.attempt(bind, (message) => ({ kind: "unconverted", message, source, type }));
  }

  declare(variable: Omit<Variable, "tsName">): Variable {
    const key = variableKey(variable);
    const declared = this.#add(variable, this.freeName(variable.name));
    this.locals.set(key, declared);
    return declared;
  }

  /** A variable that the source does not have. */
  temporary(name: string, type: PbType): Variable {
    return this.#add({ name, type, storage: "local" }, this.freeName(name, true));
  }

  freeName(name: string, numbered = false): string {
    const shared = this.index.sharedVariables(this.context.object);
    const isTaken = (candidate: string) =>
      this.#tsNames.has(candidate) ||
      this.index.exports(candidate) ||
      shared.get(candidate.toLowerCase())?.tsName === candidate;
    let stem = name;
    for (let count = 2; numbered && isTaken(stem); count++) stem = `${name}${count}`;
    const tsName = freeBindingName(stem, isTaken);
    this.#tsNames.add(tsName);
    this.context.localNames.add(tsName);
    return tsName;
  }

  #add(variable: Omit<Variable, "tsName">, tsName: string): Variable {
    const added = { ...variable, tsName };
    const nullable = variable.storage === "parameter";
    this.facts.set(added, { boxed: false, changed: false, volatile: false, nullable });
    return added;
  }
}
