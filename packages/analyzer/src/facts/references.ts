import { type BoundExpression, type BoundOf, someExpression } from "../bound/expressions.js";
import type { BoundObject, BoundScript } from "../bound/objects.js";
import { classesOf, forEachAssignment, forEachExpression, scriptsOf } from "../bound/walk.js";
import type { Routine } from "../project/symbols.js";
import { isAggregate } from "../types/pb-type.js";
import { symbolKey } from "./keys.js";
import { rootOf } from "./null-claims.js";
import { isProgram } from "./nulls.js";
import { always, type SurveyBuilder } from "./survey.js";
import { samePlace } from "../flow/places.js";
import type { ProjectFacts } from "./project-facts.js";

// Many `ref` parameters are only read. One can go by value if no script assigns to it, and every
// caller gives it something that cannot change while the function runs.

const calledByName = (name: string) => `called by name ${name.toLowerCase()}`;

/** Whether some script calls a function of this name dynamically. */
export function isCalledByName(facts: ProjectFacts, name: string): boolean {
  return facts.mayHold(calledByName(name));
}

/** The claim that a function's parameter must be a reference. Undefined where that is settled. */
export function referenceClaim(routine: Routine, position: number): string | undefined {
  const root = rootOf(routine);
  const parameter = root.parameters[position];
  const isCandidate = root.header && parameter?.passing === "ref" && !isAggregate(parameter.type);
  return isCandidate ? `reference ${symbolKey(root)}(${position})` : undefined;
}

export function surveyReferences(object: BoundObject, survey: SurveyBuilder): void {
  const routines = [...object.functions, ...classesOf(object).flatMap((each) => each.routines)];
  for (const { routine, script } of routines) {
    routine.parameters.forEach((_, position) => {
      const claim = referenceClaim(routine, position);
      if (!claim) return;
      survey.claim(claim, [script ? calledByName(routine.name) : always]);
      if (routine.access !== "private") survey.claimUnless(claim, isProgram);
    });
  }
  for (const { script, routine } of scriptsOf(object)) surveyScript(script, routine, survey);
}

function surveyScript(
  script: BoundScript,
  routine: Routine | undefined,
  survey: SurveyBuilder,
): void {
  const ownClaim = (place: BoundExpression) =>
    place.kind === "variable" && routine
      ? referenceClaim(routine, script.parameters.indexOf(place.variable))
      : undefined;
  const need = (claim: string | undefined, reason = always) =>
    claim && survey.claim(claim, [reason]);
  const handedOn = new Set<BoundExpression>();
  forEachAssignment(script, ({ target }) => void need(ownClaim(target)));
  forEachExpression(script, (value) => {
    if (value.kind === "dynamic-call") survey.claim(calledByName(value.name));
    if (value.kind === "reference" && !handedOn.has(value)) need(ownClaim(value.operand));
    if (value.kind !== "call") return;
    value.arguments.forEach((argument, position) => {
      const claim = referenceClaim(value.callee, position);
      if (!claim || argument.kind === "box") return;
      if (argument.kind !== "reference" || !isSteady(argument, value, script))
        return void need(claim);
      // The caller's own reference may lead to anything, and must be one if the callee's is.
      const own = ownClaim(argument.operand);
      const isReference =
        "variable" in argument.operand && argument.operand.variable.passing === "ref";
      if (isReference) need(claim, own ?? always);
      need(own, claim);
      handedOn.add(argument);
    });
  });
}

/** Whether it is a variable of the script's own, which nothing else in the call is lent. */
function isSteady(
  argument: BoundOf<"reference">,
  call: BoundOf<"call">,
  { locals }: BoundScript,
): boolean {
  const { operand } = argument;
  if (operand.kind !== "variable" || !locals.has(operand.variable)) return false;
  return !someExpression(
    call,
    (each) => each.kind === "reference" && each !== argument && samePlace(each.operand, operand),
  );
}
