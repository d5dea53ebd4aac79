import { type BoundExpression, operandsOf, someExpression } from "../bound/expressions.js";
import type { BoundScript } from "../bound/objects.js";
import { blocksOf, type BoundStatement, expressionsOf } from "../bound/statements.js";
import { asWritten, forEachAssignment } from "../bound/walk.js";
import { isQuiet } from "../facts/destruction.js";
import type { Inference } from "../facts/inference.js";
import type { Variable } from "../project/symbols.js";
import { forEachEscape } from "./escapes.js";
import { canBeObserved } from "./expression-flow.js";
import { samePlace } from "./places.js";

/** Whether this node may run a script or raise an error other than that for a null object. */
function acts(value: BoundExpression): boolean {
  if (value.kind === "call") return !isQuiet(value) || value.post;
  return value.kind !== "valid" && canBeObserved(value);
}

export function mayAct(value: BoundExpression): boolean {
  return someExpression(value, acts);
}

/** The objects that a statement is sure to check before it does anything else, in order. */
export function firstChecks(statement: BoundStatement): BoundExpression[] {
  const found: BoundExpression[] = [];
  const passes = (value: BoundExpression): boolean => {
    if (!operandsOf(value).every(passes)) return false;
    if (value.kind === "valid") found.push(value.operand);
    return !acts(value);
  };
  const [first, second] = statement.kind === "loop" ? [] : expressionsOf(statement);
  // An assignment's target is not read: only what leads to it is evaluated.
  const leading =
    first && second && statement.kind === "assign" ? [...operandsOf(first), second] : [first];
  leading.every((each) => each && passes(each));
  return found;
}

/** No more statements than this are searched for a second use of an object. */
const lookAhead = 40;

/** Whether these statements use an object twice before anything can make it invalid again. */
export function isUsedTwice(
  object: BoundExpression,
  statements: readonly BoundStatement[],
  from: number,
  spoils: (value: BoundExpression) => boolean,
): boolean {
  let uses = 0;
  const goesOn = (value: BoundExpression): boolean => {
    if (!operandsOf(value).every(goesOn)) return false;
    if (value.kind === "valid" && samePlace(value.operand, object)) uses++;
    // After a test of its own, the script needs no check.
    const ends = value.kind === "reference" || value.kind === "is-valid";
    return uses < 2 && !(ends && samePlace(value.operand, object)) && !spoils(value);
  };
  const passes = (statement: BoundStatement): boolean =>
    expressionsOf(statement).every(goesOn) &&
    !(statement.kind === "assign" && samePlace(statement.target, object)) &&
    blocksOf(statement).every((block) => block.statements.every(passes));
  statements.slice(from, from + lookAhead).every(passes);
  return uses >= 2;
}

/** The locals that hold only objects which this script created, and which nothing else can reach. */
export function confinedLocals(script: BoundScript, inference: Inference): Set<Variable> {
  const confined = new Set<Variable>();
  const exposed = new Set<Variable>();
  forEachAssignment(script, ({ target, value }) => {
    if (target.kind !== "variable" || target.variable.storage !== "local") return;
    const { kind, type } = asWritten(value);
    const isNew =
      kind === "create" && type.kind === "class" && !inference.mayLeakItself(type.class);
    (isNew ? confined : exposed).add(target.variable);
  });
  if (confined.size === 0) return confined;
  forEachEscape(script, (object) => {
    if (object.kind === "variable") exposed.add(object.variable);
  });
  for (const variable of exposed) confined.delete(variable);
  return confined;
}
