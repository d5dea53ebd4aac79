import { type BoundExpression, operandsOf } from "../bound/expressions.js";
import { intrinsics } from "../bound/intrinsics.js";
import type { BoundObject, BoundRoutine, BoundScript } from "../bound/objects.js";
import { forEachStatement } from "../bound/statements.js";
import {
  asWritten,
  classesOf,
  forEachAssignment,
  forEachExpression,
  scriptsOf,
} from "../bound/walk.js";
import type { Routine, Variable } from "../project/symbols.js";
import { isAggregate, isReference, type PbType } from "../types/pb-type.js";
import { nullObjectClaim, parameterClaim, resultClaim, variableClaim } from "./null-claims.js";
import { addTo, always, type SurveyBuilder } from "./survey.js";

// Where nulls can come from. The object was analyzed with no facts, so whatever it marks as never
// null is so in any case, and the rest is null only if one of its sources is.

const passedByName = (name: string, at: number) => `null by name ${name.toLowerCase()}(${at})`;
const assignedByName = (name: string) => `null by name ${name.toLowerCase()}`;

/** The claim that the runtime fills the variables of a class, from a DataWindow's row or a DLL. */
function filled(type: PbType): string[] {
  if (type.kind === "array") return filled(type.element);
  return type.kind === "class" && type.class.object ? [`filled ${type.class.tsName}`] : [];
}

/** The project has a start, so it is not a library whose callers are elsewhere. */
export const isProgram = "program";

export function surveyNulls(object: BoundObject, survey: SurveyBuilder): void {
  const { kind } = object.symbol.declarations;
  if (kind === "application" || kind === "script") survey.claim(isProgram);
  const classes = classesOf(object);
  const store = (variable: Variable, reasons: readonly string[]) => {
    const claim = variableClaim(variable);
    if (claim) survey.claim(claim, reasons);
  };
  const values = classes.flatMap(({ variables, settings }) => [...variables, ...settings]);
  for (const { variable, value } of [
    ...values,
    ...object.sharedVariables,
    ...object.globalVariables,
  ]) {
    if (value.nullable) store(variable, [always]);
  }
  for (const { symbol, variables } of classes) {
    const own = filled({ kind: "class", class: symbol });
    const above = symbol.ancestor ? filled({ kind: "class", class: symbol.ancestor }) : [];
    for (const claim of above) survey.claim(claim, own);
    for (const { variable } of variables) {
      const reasons = [...own, assignedByName(variable.name)];
      store(variable, reasons);
      if (isAggregate(variable.type))
        for (const each of filled(variable.type)) survey.claim(each, reasons);
    }
  }
  for (const each of [...object.functions, ...classes.flatMap(({ routines }) => routines)]) {
    surveySignature(each, survey);
  }
  for (const { script, routine } of scriptsOf(object))
    new ScriptSurvey(script, routine, survey).run();
}

function surveySignature({ routine, script }: BoundRoutine, survey: SurveyBuilder): void {
  const result = resultClaim(routine);
  const inherited = routine.overrides && resultClaim(routine.overrides);
  if (result && !script) survey.claim(result);
  if (result && inherited) survey.claim(inherited, [result]);
  routine.parameters.forEach(({ type }, position) => {
    if (!script && routine.kind === "function") for (const each of filled(type)) survey.claim(each);
    const claim = parameterClaim(routine, position);
    if (!claim) return;
    survey.claim(claim, [passedByName(routine.name, position)]);
    if (routine.access !== "private") survey.claimUnless(claim, isProgram);
  });
}

type Source = string | Variable;

class ScriptSurvey {
  /** What is assigned to each local. */
  readonly #locals = new Map<Variable, Set<Source>>();

  constructor(
    private readonly script: BoundScript,
    private readonly routine: Routine | undefined,
    private readonly survey: SurveyBuilder,
  ) {}

  run(): void {
    const { script, routine } = this;
    forEachAssignment(script, ({ target, value }) => {
      if (target.kind !== "variable" || target.variable.storage !== "local") return;
      for (const source of this.#sourcesOf(value)) addTo(this.#locals, target.variable, source);
    });
    forEachAssignment(script, ({ target, value }) => {
      const last = target.kind === "dynamic-path" ? target.path.at(-1) : undefined;
      if (typeof last === "string") this.survey.claim(assignedByName(last));
      else this.#flow(this.#claimOf(target), value);
      const isNull = asWritten(value).kind === "literal" || asWritten(value).pinned === true;
      if (isNull && isReference(target.type) && "variable" in target && target.variable.owner) {
        this.survey.claim(nullObjectClaim(target.variable));
      }
      // The step before a subscript may name an array of structures.
      const named = target.kind === "dynamic-path" && target.path.at(-2);
      if (typeof named === "string" && typeof last !== "string")
        this.survey.claim(assignedByName(named));
    });
    forEachStatement(script.body.statements, (statement) => {
      if (statement.kind === "return" && statement.value && routine) {
        this.#flow(resultClaim(routine), statement.value);
      }
    });
    forEachExpression(script, (value) => this.#visit(value));
  }

  #visit(value: BoundExpression): void {
    const { survey } = this;
    const claimAll = (claims: readonly (string | undefined)[]) => {
      for (const claim of claims) if (claim) survey.claim(claim);
    };
    switch (value.kind) {
      case "call":
        if (value.callee.builtin) return;
        return value.arguments.forEach((each, at) =>
          this.#flow(parameterClaim(value.callee, at), each),
        );
      case "dynamic-call":
        return value.arguments.forEach((each, at) =>
          this.#flow(passedByName(value.name, at), asWritten(each)),
        );
      case "reference": {
        const { operand } = value;
        const last = operand.kind === "dynamic-path" ? operand.path.at(-1) : undefined;
        if (typeof last === "string") return survey.claim(assignedByName(last));
        const isOwn = operand.kind === "variable" && this.script.locals.has(operand.variable);
        return claimAll([isOwn ? undefined : this.#claimOf(operand)]);
      }
      case "is-null": {
        // A function that asks whether its argument is null means to take one.
        const { operand } = value;
        const isArgument = operand.kind === "variable" && operand.variable.storage === "parameter";
        return claimAll([isArgument ? this.#claimOf(operand) : undefined]);
      }
      case "convert": {
        const from = value.operand.type;
        const isAny = (from.kind === "array" ? from.element : from).kind === "any";
        return claimAll(isAny ? filled(value.type) : []);
      }
      case "intrinsic": {
        const fills = value.name === "assignData" || value.name === "arrayView";
        return claimAll(
          fills ? [value, ...value.arguments].flatMap(({ type }) => filled(type)) : [],
        );
      }
      default:
    }
  }

  #claimOf(place: BoundExpression): string | undefined {
    if (place.kind !== "variable" && place.kind !== "field") return undefined;
    const position = this.script.parameters.indexOf(place.variable);
    if (position < 0) return variableClaim(place.variable);
    return this.routine && parameterClaim(this.routine, position);
  }

  /** Claims that something is null if the value is. Locals are followed to what they come from. */
  #flow(claim: string | undefined, value: BoundExpression): void {
    if (claim === undefined) return;
    const sources = new Set(this.#sourcesOf(value));
    for (const source of sources) {
      if (typeof source === "string") this.survey.claim(claim, [source]);
      else for (const each of this.#locals.get(source) ?? []) sources.add(each);
    }
  }

  #sourcesOf(value: BoundExpression): Source[] {
    if (!value.nullable) return [];
    if (value.type.kind === "any" || value.type.kind === "class") return [always];
    const ofAll = (operands: readonly BoundExpression[]) =>
      operands.flatMap((each) =>
        each.kind === "reference" || each.kind === "box" ? [always] : this.#sourcesOf(each),
      );
    switch (value.kind) {
      case "variable":
      case "field": {
        const facts = this.script.locals.get(value.variable);
        if (facts?.boxed || value.type.kind === "enumeration") return [always];
        return [
          value.variable.storage === "local" ? value.variable : (this.#claimOf(value) ?? always),
        ];
      }
      case "call":
        if (!value.callee.builtin) return [resultClaim(value.callee) ?? always];
        return value.callee.builtin.nulls === "with-arguments" && !value.replaceable
          ? ofAll(value.arguments)
          : [always];
      case "intrinsic":
        return intrinsics[value.name].nulls === "with-arguments"
          ? ofAll(value.arguments)
          : [always];
      case "convert":
      case "negate":
      case "not":
      case "arithmetic":
      case "compare":
      case "logical":
      case "concat":
        return ofAll(operandsOf(value));
      default:
        return [always];
    }
  }
}
