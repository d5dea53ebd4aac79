import type { BoundExpression } from "../bound/expressions.js";
import type { Routine, RoutineParameter } from "../project/symbols.js";
import { conversionCost } from "./conversions.js";
import { hasStorage } from "./references.js";

export interface Match {
  readonly routine: Routine;
  /** An Any among the arguments fits several forms, so only its value can decide. */
  readonly undecided: boolean;
}

export function parameterAt(routine: Routine, position: number): RoutineParameter | undefined {
  const last = routine.parameters.at(-1);
  return routine.parameters[position] ?? (last?.variadic ? last : undefined);
}

/** `Default!` leaves an optional argument out, unless it is a value of the parameter's own type. */
export function isOmission(argument: BoundExpression, { optional, type }: RoutineParameter) {
  if (!optional || argument.kind !== "literal" || argument.value !== "default!") return false;
  return argument.type.kind === "enumeration" && conversionCost(argument, type) !== 0;
}

/** The form that the arguments fit best. Of equals, the first wins, which is the most derived. */
export function chooseOverload(
  candidates: readonly Routine[],
  args: readonly BoundExpression[],
): Match | undefined {
  const fitting = candidates
    .map((routine) => ({ routine, cost: costOf(routine, args) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);
  const best = fitting[0]?.routine;
  if (!best) return undefined;
  const undecided = args.some(({ type }, position) => {
    const wanted = parameterAt(best, position)?.type.kind;
    return (
      type.kind === "any" &&
      wanted !== "any" &&
      fitting.some(({ routine }) => parameterAt(routine, position)?.type.kind !== wanted)
    );
  });
  return { routine: best, undecided };
}

function costOf(routine: Routine, args: readonly BoundExpression[]): number {
  const required = routine.parameters.filter((each) => !each.optional && !each.variadic).length;
  if (args.length < required) return Infinity;
  let total = 0;
  for (const [position, argument] of args.entries()) {
    const parameter = parameterAt(routine, position);
    if (parameter && isOmission(argument, parameter)) continue;
    const cost = parameter && conversionCost(argument, parameter.type);
    if (!parameter || cost === undefined) return Infinity;
    const byReference = parameter.passing === "ref" || parameter.passing === "instantiate";
    total += byReference ? cost * 4 + (hasStorage(argument) ? 0 : 200) : cost;
  }
  return total;
}
