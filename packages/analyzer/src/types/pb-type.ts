import type { CatalogEnumeration } from "../catalog/catalog-types.js";
import type { ClassSymbol } from "../project/symbols.js";

export type WholeKind = "byte" | "integer" | "uint" | "long" | "ulong";
export type NumericKind = WholeKind | "longlong" | "decimal" | "real" | "double";
export type StandardKind =
  NumericKind | ("string" | "char" | "boolean" | "date" | "time" | "datetime" | "blob" | "any");

/** `size` is the n of `decimal{n}` and `blob{n}`. */
export interface StandardType {
  readonly kind: StandardKind;
  readonly size?: number;
}

export interface ClassType {
  readonly kind: "class";
  readonly class: ClassSymbol;
}

export type Bounds = readonly (readonly [lower: number, upper: number])[];

/** No declared bound of an array may be further from zero. */
export const largestBound = 2 ** 30;

export interface ArrayType {
  readonly kind: "array";
  readonly element: PbType;
  /** Absent for an array of variable size. */
  readonly bounds?: Bounds;
}

export type PbType =
  | StandardType
  | ClassType
  | ArrayType
  | { readonly kind: "enumeration"; readonly enumeration: CatalogEnumeration }
  /** What embedded SQL works with, for which PowerScript has no type name. */
  | { readonly kind: "sql"; readonly name: "Cursor" | "Procedure" | "SqlRow" }
  | { readonly kind: "void" };

export const types = {
  byte: { kind: "byte" },
  integer: { kind: "integer" },
  uint: { kind: "uint" },
  long: { kind: "long" },
  ulong: { kind: "ulong" },
  longlong: { kind: "longlong" },
  decimal: { kind: "decimal" },
  real: { kind: "real" },
  double: { kind: "double" },
  string: { kind: "string" },
  char: { kind: "char" },
  boolean: { kind: "boolean" },
  date: { kind: "date" },
  time: { kind: "time" },
  datetime: { kind: "datetime" },
  blob: { kind: "blob" },
  any: { kind: "any" },
  void: { kind: "void" },
} as const satisfies Record<string, PbType>;

const spellings = new Map<string, StandardType>([
  ...Object.values(types).flatMap((type) =>
    type.kind === "void" ? [] : [[type.kind, type] as const],
  ),
  ["int", types.integer],
  ["unsignedint", types.uint],
  ["unsignedinteger", types.uint],
  ["unsignedlong", types.ulong],
  ["longptr", types.long],
  ["dec", types.decimal],
  ["character", types.char],
]);

export function standardType(key: string): StandardType | undefined {
  return spellings.get(key);
}

export function classType(symbol: ClassSymbol): ClassType {
  return { kind: "class", class: symbol };
}

/** The type of a variable's value: a declared size limits what is stored, not what is read. */
export function withoutSize(type: PbType): PbType {
  return type.kind === "decimal" || type.kind === "blob" ? types[type.kind] : type;
}

/** The n of an array of `decimal{n}`. */
export function placesOf(type: PbType): number | undefined {
  return type.kind === "array" && type.element.kind === "decimal" ? type.element.size : undefined;
}

export function isText(type: PbType): boolean {
  return type.kind === "string" || type.kind === "char";
}

export function isCharArray(type: PbType): boolean {
  return type.kind === "array" && type.element.kind === "char";
}

/** Arrays, structures and autoinstantiated objects: assignment copies their contents. */
export function isAggregate(type: PbType): boolean {
  return type.kind === "array" || (type.kind === "class" && type.class.byValue);
}

/** An object variable, which may be null, never created or destroyed. */
export function isReference(type: PbType): type is ClassType {
  return type.kind === "class" && !type.class.byValue;
}

/** A plain value, for which null is the only special state. */
export function isScalar(type: PbType): boolean {
  return !["class", "array", "any", "sql", "void"].includes(type.kind);
}

/** Sizes and bounds do not count: they play no part in matching. */
export function sameType(a: PbType, b: PbType): boolean {
  if (a.kind === "class") return b.kind === "class" && a.class === b.class;
  if (a.kind === "array") return b.kind === "array" && sameType(a.element, b.element);
  if (a.kind === "enumeration") return b.kind === "enumeration" && a.enumeration === b.enumeration;
  return a.kind === b.kind;
}

export function sameBounds(a: PbType, b: PbType): boolean {
  const boundsOf = (type: PbType) => String(type.kind === "array" ? type.bounds : undefined);
  return boundsOf(a) === boundsOf(b);
}

export function describeType(type: PbType): string {
  if (type.kind === "class") return type.class.name;
  if (type.kind === "array") return `${describeType(type.element)}[]`;
  if (type.kind === "enumeration") return type.enumeration.name;
  if (type.kind === "sql") return type.name.toLowerCase();
  return type.kind === "void" ? "no value" : type.kind;
}
