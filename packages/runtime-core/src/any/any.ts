import { PowerObject } from "../objects/power-object.js";
import { classInfo, classOf } from "../reflection/class-info.js";
import { BlobValue, Decimal, PbDate, PbDateTime, PbTime } from "../values/index.js";
import { PbArray } from "../variables/array.js";
import { copy } from "../variables/copying.js";
import type { TypeName, TypeSpec } from "../variables/type-spec.js";
import { withoutStandIn } from "../objects/stand-ins.js";

/** A value of any datatype, as JavaScript holds it. Undefined is an Any that was never assigned. */
export type Untagged =
  | undefined
  | null
  | string
  | boolean
  | number
  | bigint
  | Decimal
  | PbDate
  | PbTime
  | PbDateTime
  | BlobValue
  | PowerObject
  | PbArray<Any>;

/** PowerScript's `any`. A bare number is a long if it is whole and in range, and else a double. */
export type Any = Untagged | Tagged;

/** A value whose datatype JavaScript cannot tell: an integer, a char, an enumerated value, a null. */
export class Tagged {
  constructor(
    readonly value: number | string | null,
    readonly type: TypeName,
  ) {}
}

// Nulls that a DYNAMIC call gives, which only an Any can take.

/** From an event that is absent, or has neither a script nor a result. */
export const noEvent = new Tagged(null, "any");
/** From a script that has no result. */
export const noResult = new Tagged(null, "any");

/** What SetNull leaves in an Any: a null that keeps the datatype of a simple value. */
export function nullLike(value: Any): Any {
  return value instanceof PbArray ? null : tag(null, datatypeOf(value));
}

/** The value in an Any, without its datatype. */
export function untag(value: Any): Untagged {
  if (typeof value !== "object") return value;
  return value instanceof Tagged ? value.value : withoutStandIn(value);
}

/** Like `toAny`, but for a value on its way elsewhere: nothing is copied. */
export function tag(value: Any, spec: TypeSpec | undefined): Any {
  if (typeof spec !== "string" || spec === "any") return value;
  const plain = value === null || typeof value === "number" || typeof value === "string";
  return plain && datatypeOf(value) !== spec ? new Tagged(value, spec) : value;
}

/** Assigns a value of datatype `spec` to an Any. Arrays and structures are copied. */
export function toAny(value: Any, spec?: TypeSpec): Any {
  return typeof value === "object" && value !== null ? copy(value) : tag(value, spec);
}

/** The datatype of the value, or of an array's elements. It is "any" when there is no telling. */
export function datatypeOf(value: Any): TypeSpec {
  switch (typeof value) {
    case "number":
      return (value | 0) === value ? "long" : "double";
    case "string":
      return "string";
    case "boolean":
      return "boolean";
    case "bigint":
      return "longlong";
    default:
      if (value instanceof Tagged) return value.type;
      if (value instanceof Decimal) return "decimal";
      if (value instanceof PbDate) return "date";
      if (value instanceof PbTime) return "time";
      if (value instanceof PbDateTime) return "datetime";
      if (value instanceof BlobValue) return "blob";
      if (value instanceof PbArray) return value.spec;
      return classOfObject(withoutStandIn(value));
  }
}

function classOfObject(value: Any): TypeSpec {
  return value instanceof PowerObject ? classOf(value) : "any";
}

/** The datatype's name as ClassName gives it. */
export function typeName(spec: TypeSpec): string {
  if (typeof spec !== "string") return classInfo(spec).name;
  return spec === "uint" ? "unsignedinteger" : spec === "ulong" ? "unsignedlong" : spec;
}

/** The name of the value's datatype or class, in lower case. */
export function className(given: Any): string {
  const value = withoutStandIn(given);
  return value instanceof PowerObject ? value.className() : typeName(datatypeOf(value));
}
