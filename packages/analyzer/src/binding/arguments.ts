import type { Span } from "@pb2ts/parser";
import { type BoundExpression, typeValue } from "../bound/expressions.js";
import { isPlace, rootOf } from "../flow/places.js";
import { inheritsFrom, type Routine, type RoutineParameter } from "../project/symbols.js";
import {
  isAggregate,
  isReference,
  type PbType,
  placesOf,
  sameBounds,
  types,
} from "../types/pb-type.js";
import { isWhole } from "../types/promotion.js";
import { noteChange } from "./assignments.js";
import { asAny, asRaw, convert } from "./conversions.js";
import { isOmission, parameterAt } from "./overloads.js";
import { hasStorage, passByReference, temporaryBox } from "./references.js";
import type { Scope } from "./scope.js";

/** The arguments as the chosen routine takes them: converted, boxed or copied. */
export function passArguments(
  scope: Scope,
  routine: Routine,
  args: readonly BoundExpression[],
  post: boolean,
  at: Span,
): BoundExpression[] {
  const { inference } = scope.context;
  const lent = args.filter((_, position) => parameterAt(routine, position)?.passing === "ref");
  const passed = args.flatMap((argument, position): BoundExpression[] => {
    const declared = parameterAt(routine, position);
    if (!declared) return [];
    const parameter = {
      ...declared,
      passing: inference.passing(routine, position) ?? declared.passing,
    };
    if (isOmission(argument, parameter)) return [{ kind: "omitted", type: types.void }];
    if (parameter.passing === "instantiate") {
      const type = isReference(argument.type) ? argument.type : parameter.type;
      return [passByReference(scope, argument, type, false, at), typeValue(type)];
    }
    if (parameter.passing === "ref" && !post) {
      return [passByReference(scope, argument, parameter.type, routine.builtin !== undefined, at)];
    }
    const value = passByValue(scope, argument, parameter, routine, at);
    const unstable =
      post || (!routine.builtin && parameter.passing === "value" && mayChange(value, lent));
    const held = unstable && isAggregate(value.type) && isPlace(value) ? copyOf(value) : value;
    // A posted call runs after the variable has gone, so it gets the value alone.
    const boxed = parameter.passing === "ref" && !isAggregate(parameter.type);
    return [boxed ? temporaryBox(held, parameter.type) : held];
  });
  return passed.slice(0, passed.findLastIndex(({ kind }) => kind !== "omitted") + 1);
}

export function copyOf(operand: BoundExpression): BoundExpression {
  return { kind: "copy", operand, type: operand.type };
}

/**
 * A routine copies an array or structure only if it changes it. The caller must copy one that the
 * routine could change by another way while it is reading it.
 */
function mayChange(value: BoundExpression, lent: readonly BoundExpression[]): boolean {
  const root = rootOf(value);
  const own = root?.storage === "local" || root?.passing === "value";
  return !own || lent.some((other) => rootOf(other) === root);
}

function passByValue(
  scope: Scope,
  argument: BoundExpression,
  { type }: RoutineParameter,
  routine: Routine,
  at: Span,
): BoundExpression {
  if (!routine.builtin) return withBounds(convert(argument, type, at), type, argument.type);
  if (type.kind === "any") return asRaw(argument, at);
  if (isWhole(type) && isWhole(argument.type)) return argument;
  // A built-in reads a structure that it is given, and copies it if it keeps it.
  const fits = argument.type.kind === "class" && type.kind === "class";
  if (fits && inheritsFrom(argument.type.class, type.class)) return argument;
  return convert(argument, type, at);
}

/** An array whose bounds or decimal places are not the parameter's is assigned to one with those. */
function withBounds(value: BoundExpression, wanted: PbType, own: PbType): BoundExpression {
  if (wanted.kind !== "array" || value.kind === "list") return value;
  const rounds = placesOf(wanted) !== undefined && placesOf(wanted) !== placesOf(own);
  return sameBounds(own, wanted) && !rounds
    ? value
    : { kind: "reshape", operand: value, type: wanted };
}

/** An argument of a call that is resolved at run time. */
export function passDynamically(
  scope: Scope,
  argument: BoundExpression,
  byReference: boolean,
  post: boolean,
  at: Span,
): BoundExpression {
  if (isAggregate(argument.type) && !post && argument.kind !== "list") {
    if (byReference) noteChange(scope, argument);
    return byReference || !mayChange(argument, []) ? argument : copyOf(argument);
  }
  return byReference && !post && hasStorage(argument)
    ? passByReference(scope, argument, types.any, false, at)
    : asAny(argument, at);
}
