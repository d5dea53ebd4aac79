import { runtimeError } from "../errors/numbered-errors.js";
import { PowerObject } from "../objects/power-object.js";
import { eq, lt } from "../operators/comparison.js";
import {
  BlobValue,
  Decimal,
  PbDate,
  PbDateTime,
  PbTime,
  toDecimal,
  toDouble,
  toLongLong,
} from "../values/index.js";
import { PbArray } from "../variables/array.js";
import { joinBlobs, type TypeSpec } from "../variables/type-spec.js";
import { datatypeOf, tag, untag, type Any } from "./any.js";
import { fromAny, isNumeric, numericConversions } from "./conversion.js";

type Numeric = number | bigint | Decimal;

interface Arithmetic {
  readonly whole: (a: bigint, b: bigint) => bigint;
  readonly decimal: (a: Decimal, b: Decimal) => Decimal;
  readonly floating: (a: number, b: number) => number;
}

/** The datatype that arithmetic on the two is done in. Nothing narrower than long is used. */
function promoted(a: Any, b: Any): TypeSpec {
  const types = [datatypeOf(a), datatypeOf(b)];
  if (types.includes("double") || types.includes("real")) return "double";
  if (types.includes("decimal")) return "decimal";
  if (types.includes("longlong")) return "longlong";
  return types.includes("ulong") || types.includes("uint") ? "ulong" : "long";
}

/** Both values as numbers, or null if either is null. Throws if they are anything else. */
function operands(a: Any, b: Any): [Numeric, Numeric] | null {
  const [left, right] = [untag(a) ?? null, untag(b) ?? null];
  if (left === null || right === null) return null;
  if (isNumeric(left) && isNumeric(right)) return [left, right];
  throw runtimeError(datatypeOf(a) === datatypeOf(b) ? 41 : 40);
}

function asDouble(value: number): Any {
  if (!Number.isFinite(value)) throw runtimeError(Number.isNaN(value) ? 27 : 25);
  return tag(value, "double");
}

function calculate(a: Any, b: Any, { whole, decimal, floating }: Arithmetic): Any {
  const pair = operands(a, b);
  if (!pair) return null;
  const [left, right] = pair;
  const type = promoted(a, b);
  if (type === "decimal") return decimal(toDecimal(left), toDecimal(right));
  if (type === "double") return asDouble(floating(toDouble(left), toDouble(right)));
  return tag(numericConversions.get(type)?.(whole(toLongLong(left), toLongLong(right))), type);
}

/** `+` on Any values: adds numbers, and joins strings or blobs. */
export function anyAdd(a: Any, b: Any): Any {
  const [left, right] = [untag(a), untag(b)];
  if (typeof left === "string" && typeof right === "string") return left + right;
  if (left instanceof BlobValue && right instanceof BlobValue) return joinBlobs(left, right);
  return calculate(a, b, {
    whole: (x, y) => x + y,
    decimal: (x, y) => x.plus(y),
    floating: (x, y) => x + y,
  });
}

/** `a + b + ...` on Any values that give a string, also as a template's tag. */
export function anyConcat(...parts: Any[]): string | null;
export function anyConcat(texts: TemplateStringsArray, ...values: Any[]): string | null;
export function anyConcat(first: Any | TemplateStringsArray, ...rest: Any[]): string | null {
  const parts = isTemplate(first)
    ? first.flatMap((text, at) => [...(at > 0 ? [rest[at - 1]] : []), ...(text ? [text] : [])])
    : [first, ...rest];
  return fromAny(parts.reduce(anyAdd), "string");
}

function isTemplate(value: Any | TemplateStringsArray): value is TemplateStringsArray {
  return Array.isArray(value);
}

/** `-` on Any values. */
export function anySubtract(a: Any, b: Any): Any {
  return calculate(a, b, {
    whole: (x, y) => x - y,
    decimal: (x, y) => x.minus(y),
    floating: (x, y) => x - y,
  });
}

/** `*` on Any values. */
export function anyMultiply(a: Any, b: Any): Any {
  return calculate(a, b, {
    whole: (x, y) => x * y,
    decimal: (x, y) => x.times(y),
    floating: (x, y) => x * y,
  });
}

/** `/` on Any values: a double, or a decimal where the operands promote to that. */
export function anyDivide(a: Any, b: Any): Any {
  const pair = operands(a, b);
  if (!pair) return null;
  if (toDouble(pair[1]) === 0) throw runtimeError(1);
  if (promoted(a, b) === "decimal") return toDecimal(pair[0]).dividedBy(toDecimal(pair[1]));
  return asDouble(toDouble(pair[0]) / toDouble(pair[1]));
}

/** `^` on Any values: a double. */
export function anyPower(a: Any, b: Any): Any {
  const pair = operands(a, b);
  return pair && asDouble(toDouble(pair[0]) ** toDouble(pair[1]));
}

/** Unary `-` on an Any. */
export function anyNegate(value: Any): Any {
  return anySubtract(0, value);
}

/** Negative, zero or positive as `a` is less than, equal to or greater than `b`; null with a null. */
export function anyCompare(a: Any, b: Any): number | null {
  const [left, right] = [untag(a) ?? null, untag(b) ?? null];
  if (typeof left === "string" && typeof right === "string") {
    return eq(left, right) ? 0 : lt(left, right) ? -1 : 1;
  }
  if (typeof left === "boolean" && typeof right === "boolean") return Number(left) - Number(right);
  if (left instanceof PbTime && right instanceof PbTime) return left.compare(right);
  if (left instanceof BlobValue && right instanceof BlobValue) return left.compare(right);
  if (isDated(left) && isDated(right)) return withTime(left).compare(withTime(right));
  const pair = operands(a, b);
  if (!pair) return null;
  if (promoted(a, b) === "decimal") return toDecimal(pair[0]).compare(toDecimal(pair[1]));
  const [x = 0, y = 0] = pair.map((each) => (each instanceof Decimal ? each.toNumber() : each));
  return x < y ? -1 : x > y ? 1 : 0;
}

function isDated(value: Any): value is PbDate | PbDateTime {
  return value instanceof PbDate || value instanceof PbDateTime;
}

function withTime(value: PbDate | PbDateTime): PbDateTime {
  return value instanceof PbDate ? new PbDateTime(value, PbTime.initial) : value;
}

/** `=` on Any values. Objects are equal if they are the same one, arrays if their elements are. */
export function anyEq(a: Any, b: Any): boolean | null {
  if (untag(a) === null || untag(b) === null) return null;
  const isObject = (value: Any) => value === undefined || value instanceof PowerObject;
  if (isObject(a) && isObject(b)) return untag(a) === untag(b);
  if (a instanceof PbArray && b instanceof PbArray) {
    const others = [...b];
    return a.length === b.length && [...a].every((item, at) => anyEq(item, others[at]) ?? false);
  }
  const order = anyCompare(a, b);
  return order === null ? null : order === 0;
}
