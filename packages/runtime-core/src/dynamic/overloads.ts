import { datatypeOf, tag, untag, type Any } from "../any/any.js";
import { fromAny, isAssignable, numericConversions } from "../any/conversion.js";
import type { Argument } from "../events/firing.js";
import { PowerObject } from "../objects/power-object.js";
import { classInfoOf } from "../reflection/class-info.js";
import type { ScriptInfo, VariableInfo } from "../reflection/declaration-lines.js";
import { specNamed } from "../reflection/declared-types.js";
import { arrayFromAny } from "../variables/array-functions.js";
import { PbArray } from "../variables/array.js";
import { copy, isByValue } from "../variables/copying.js";
import { aggregateRef } from "../variables/lending.js";
import { isRef, ref, refBy, type Ref } from "../variables/ref.js";
import { isByValueSpec, type TypeSpec } from "../variables/type-spec.js";
import { withoutStandIn } from "../objects/stand-ins.js";

const numericOrder = [...numericConversions.keys()];
/** An `any` parameter takes everything, so it loses to any parameter that needs a conversion. */
const costOfAny = 100;

function parameterFor({ parameters }: ScriptInfo, at: number): VariableInfo | undefined {
  return parameters[at] ?? parameters.find((each) => each.variadic);
}

/** The overload that takes the arguments with the least conversion. The earliest wins a tie. */
export function chooseOverload(
  overloads: readonly ScriptInfo[],
  args: readonly Argument[],
): ScriptInfo | undefined {
  let best: ScriptInfo | undefined;
  let least = Infinity;
  for (const overload of overloads) {
    const required = overload.parameters.filter((each) => !each.optional && !each.variadic);
    if (args.length < required.length) continue;
    const total = args.reduce<number>(
      (sum, argument, at) => sum + costOf(argument, parameterFor(overload, at)),
      0,
    );
    if (total < least) [best, least] = [overload, total];
  }
  return best;
}

function costOf(argument: Argument, parameter: VariableInfo | undefined): number {
  if (!parameter) return Infinity;
  const value = withoutStandIn(isRef(argument) ? argument.value : argument);
  const wanted = specNamed(parameter.type);
  if (wanted === "any" && !parameter.array) return costOfAny;
  const own = datatypeOf(value);
  if (parameter.array) {
    if (!(value instanceof PbArray)) return Infinity;
    return wanted === "any" || own === "any" ? costOfAny : distance(own, wanted);
  }
  if (value instanceof PowerObject) {
    const level = classInfoOf(value).lineage.findIndex((each) => each.type === wanted);
    return level < 0 ? Infinity : level;
  }
  if (value === undefined) return typeof wanted === "string" ? costOfAny : 0;
  if (own === "any") return 1;
  const cost = value instanceof PbArray ? Infinity : distance(own, wanted);
  if (cost < Infinity || untag(value) === null) return cost;
  return isAssignable(value, wanted) ? numericOrder.length : Infinity;
}

/** Widening a number costs a step for each datatype passed, and narrowing costs more than any. */
function distance(own: TypeSpec, wanted: TypeSpec): number {
  if (own === wanted) return 0;
  if (typeof own !== "string" && typeof wanted !== "string") {
    return own.prototype instanceof wanted ? 1 : Infinity;
  }
  const [from, to] = [numericOrder.indexOf(own), numericOrder.indexOf(wanted)];
  if (from >= 0 && to >= 0) return to > from ? to - from : numericOrder.length + from - to;
  return [own, wanted].every((each) => each === "string" || each === "char") ? 1 : Infinity;
}

/** The arguments as the overload's TypeScript method takes them. */
export function convertArguments(script: ScriptInfo, args: readonly Argument[]): Argument[] {
  return args.map((argument, at) => {
    const parameter = parameterFor(script, at);
    // Nothing is declared of what a hand-written method takes.
    if (!parameter || parameter.name === "") return isRef(argument) ? argument : untag(argument);
    const spec = specNamed(parameter.type);
    const value = isRef(argument) ? argument.value : argument;
    const byReference =
      parameter.modifiers.includes("ref") && !parameter.modifiers.includes("unboxed");
    if (parameter.array) return byReference ? value : arrayFromAny(value, spec);
    if (!byReference) return copy(fromAny(value, spec));
    if (isByValueSpec(spec)) return fromAny(value, spec);
    if (argument instanceof PbArray || isByValue(argument)) return aggregateRef(argument, spec);
    if (!isRef(argument)) return ref<Any>(fromAny(value, spec));
    // A variable that held a tagged value is an Any, and any other takes its value plain.
    const isAny = value === undefined ? typeof spec === "string" : untag(value) !== value;
    const variable: Ref<Any> = argument;
    return refBy<Any>(
      () => fromAny(variable.value, spec),
      (result) => (variable.value = isAny ? tag(result, spec) : untag(result)),
    );
  });
}
