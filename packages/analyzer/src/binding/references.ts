import type { Span } from "@pb2ts/parser";
import { type BoundExpression, type BoundOf, typeValue } from "../bound/expressions.js";
import { intrinsic } from "../bound/intrinsics.js";
import { analyzerDiagnostics as problems } from "../diagnostics.js";
import { isPlace } from "../flow/places.js";
import { inheritsFrom } from "../project/symbols.js";
import { describeType, isAggregate, type PbType, sameType, types } from "../types/pb-type.js";
import { isWhole } from "../types/promotion.js";
import { declaredType, noteChange } from "./assignments.js";
import { convert } from "./conversions.js";
import { type Scope, Unconvertible } from "./scope.js";

/** Something that a routine's result must reach when it is passed by reference. */
type Storage = BoundOf<"variable" | "field" | "element" | "dynamic-path">;

/** A property of a DataWindow or an automation server is a value that is worked out, not storage. */
export function hasStorage(argument: BoundExpression): argument is Storage {
  if (argument.kind === "dynamic-path") return argument.object.type.kind === "any";
  return isPlace(argument) && !(argument.kind === "variable" && argument.variable.constant);
}

/**
 * Storage is lent, whatever its type, and only a value gets a box of its own. `lend` makes no box,
 * so what the routine assigns cannot be lost.
 */
export function passByReference(
  scope: Scope,
  argument: BoundExpression,
  wanted: PbType,
  builtin: boolean,
  at: Span,
): BoundExpression {
  if (hasStorage(argument)) return lend(scope, argument, wanted, builtin, at);
  if (isAggregate(wanted)) return convert(argument, wanted, at);
  // `This` in an autoinstantiated object is no variable, and still takes an assignment.
  return isAggregate(argument.type)
    ? intrinsic("aggregateRef", wanted, [argument, typeValue(wanted)])
    : temporaryBox(convert(argument, wanted, at), wanted);
}

/** A box that nothing reads after the call. */
export function temporaryBox(operand: BoundExpression, type: PbType): BoundExpression {
  return { kind: "box", operand, type };
}

function lend(scope: Scope, place: Storage, wanted: PbType, builtin: boolean, at: Span) {
  noteChange(scope, place);
  const own = declaredType(place);
  if (isAggregate(own)) {
    return isAggregate(wanted)
      ? lendAggregate(place, wanted, builtin, at)
      : intrinsic("aggregateRef", wanted, [place, typeValue(wanted)]);
  }
  // An object variable leads to the very object that the routine changes.
  if (isAggregate(wanted) && own.kind === "class") return convert(place, wanted, at);
  const facts = place.kind === "variable" ? scope.facts.get(place.variable) : undefined;
  if (facts) facts.boxed = true;
  const reference: BoundExpression = { kind: "reference", operand: place, type: place.type };
  if (!isAggregate(wanted)) return adapt(reference, own, wanted, builtin);
  if (own.kind !== "any") {
    return intrinsic("charsView", wanted, [adapt(reference, own, types.string, false)]);
  }
  const view = wanted.kind === "array" ? "arrayView" : "structureView";
  return intrinsic(view, wanted, [reference, typeValue(wanted)]);
}

/** An array or structure is changed in place. One of other elements is lent through a view. */
function lendAggregate(place: Storage, wanted: PbType, builtin: boolean, at: Span) {
  const { type } = place;
  if (type.kind !== "array" || wanted.kind !== "array") return convert(place, wanted, at);
  const [own, other] = [type.element, wanted.element];
  const fits =
    own.kind === "class" && other.kind === "class"
      ? inheritsFrom(own.class, other.class)
      : sameType(own, other) || (builtin && isWhole(own) && isWhole(other));
  if (fits) return place;
  if (isAggregate(own) && isAggregate(other)) {
    const message = `Cannot pass ${describeType(type)} by reference as ${describeType(wanted)}.`;
    throw new Unconvertible(problems.incompatibleTypes, message, at);
  }
  return intrinsic("arrayView", wanted, [place, typeValue(wanted)]);
}

/** A reference to a variable of one type, for a routine that expects another. */
function adapt(
  reference: BoundExpression,
  own: PbType,
  wanted: PbType,
  builtin: boolean,
): BoundExpression {
  if (own.kind === "class" && wanted.kind === "class") {
    if (inheritsFrom(own.class, wanted.class)) return reference;
    return intrinsic("castRef", wanted, [reference, typeValue(wanted)]);
  }
  if (sameType(own, wanted) || (builtin && isWhole(own) && isWhole(wanted))) return reference;
  return intrinsic("convertRef", wanted, [reference, typeValue(own), typeValue(wanted)]);
}
