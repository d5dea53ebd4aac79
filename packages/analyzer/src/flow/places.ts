import type { BoundExpression, BoundOf } from "../bound/expressions.js";
import type { Variable } from "../project/symbols.js";
import { isAggregate } from "../types/pb-type.js";

/** Something that can be assigned to. */
export function isPlace(
  value: BoundExpression,
): value is BoundOf<"variable" | "field" | "element"> {
  return value.kind === "variable" || value.kind === "field" || value.kind === "element";
}

/** The variable whose storage a place is part of, unless it belongs to some object. */
export function rootOf(place: BoundExpression): Variable | undefined {
  if (place.kind === "variable") return place.variable;
  if (place.kind === "element") return rootOf(place.array);
  return place.kind === "field" && isAggregate(place.object.type)
    ? rootOf(place.object)
    : undefined;
}

/** Whether two expressions surely read the same thing, with no call in either. */
export function samePlace(a: BoundExpression, b: BoundExpression): boolean {
  switch (a.kind) {
    case "this":
      return b.kind === "this";
    case "literal":
      return b.kind === "literal" && a.value === b.value;
    case "variable":
      return b.kind === "variable" && a.variable === b.variable;
    case "parent":
      return b.kind === "parent" && samePlace(a.object, b.object);
    case "valid":
      return b.kind === "valid" && samePlace(a.operand, b.operand);
    case "field":
      return b.kind === "field" && a.variable === b.variable && samePlace(a.object, b.object);
    case "element":
      return (
        b.kind === "element" &&
        samePlace(a.array, b.array) &&
        a.indexes.every((index, position) => samePlace(index, b.indexes[position] ?? a))
      );
    default:
      return false;
  }
}

/** New nodes for a variable or a chain of fields. Undefined for any other expression. */
export function copyOfPlace(value: BoundExpression): BoundExpression | undefined {
  if (value.kind === "variable" || value.kind === "this") return { ...value };
  if (value.kind === "valid") {
    const operand = copyOfPlace(value.operand);
    return operand && { ...value, operand };
  }
  if (value.kind !== "parent" && (value.kind !== "field" || value.variable.indirect))
    return undefined;
  const object = copyOfPlace(value.object);
  return object && { ...value, object };
}
