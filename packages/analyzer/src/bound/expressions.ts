import type { ArithmeticOperator, ComparisonOperator, LogicalOperator, Span } from "@pb2ts/parser";
import type { ClassSymbol, Routine, Variable } from "../project/symbols.js";
import type { PbType } from "../types/pb-type.js";
import type { Range } from "../types/promotion.js";
import type { IntrinsicName } from "./intrinsics.js";

/** An expression with its names resolved, its type known and every conversion spelt out. */
export type BoundExpression = Typed & ExpressionForm;

export interface Typed {
  readonly type: PbType;
  /** Where the source has it. Only literals, calls and dot notation keep this. */
  readonly span?: Span;
  /** Set by flow analysis: it may be null, or for an object, not valid. */
  nullable?: boolean;
  /** Set by flow analysis: TypeScript may have narrowed it to one value, or to null. */
  pinned?: boolean;
  /** Set by flow analysis: the object is valid or a stand-in, so using it needs no check. */
  checksItself?: boolean;
  /** Set by range analysis, on a local that holds less than its integer type can. */
  range?: Range;
}

export type ExpressionForm =
  /** Numbers, dates and times are their source text; an enumerated value is `name!`. */
  | { readonly kind: "literal"; readonly value: string | boolean | null }
  /** What a variable of the type holds before any assignment. */
  | { readonly kind: "default" }
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "field"; readonly object: BoundExpression; readonly variable: Variable }
  | {
      readonly kind: "element";
      readonly array: BoundExpression;
      readonly indexes: readonly BoundExpression[];
      /** Part of the element is about to be changed, which extends a variable-size array. */
      grows?: boolean;
    }
  | { readonly kind: "this" }
  | { readonly kind: "parent"; readonly object: BoundExpression }
  /** The object, or a null object error. An `early` check cannot wait for the object's use. */
  | { readonly kind: "valid"; readonly operand: BoundExpression; early?: boolean }
  | { readonly kind: "convert"; readonly operand: BoundExpression }
  | { readonly kind: "copy"; readonly operand: BoundExpression }
  /** An array with the same elements and the bounds of `type`. */
  | { readonly kind: "reshape"; readonly operand: BoundExpression }
  | { readonly kind: "negate"; readonly operand: BoundExpression }
  | { readonly kind: "not"; readonly operand: BoundExpression }
  | { readonly kind: "is-null"; readonly operand: BoundExpression }
  /** With `exact`, a null object gives null, as IsValid does; without it, false. */
  | { readonly kind: "is-valid"; readonly operand: BoundExpression; readonly exact: boolean }
  | ({ readonly kind: "arithmetic"; readonly operator: ArithmeticOperator } & Operands)
  | ({ readonly kind: "compare"; readonly operator: ComparisonOperator } & Operands)
  | ({ readonly kind: "logical"; readonly operator: LogicalOperator } & Operands)
  /** Strings or blobs joined with `+`. */
  | { readonly kind: "concat"; readonly parts: readonly BoundExpression[] }
  | { readonly kind: "list"; readonly elements: readonly BoundExpression[] }
  | { readonly kind: "create" }
  /** A datatype as a run-time value, which some runtime functions take. */
  | { readonly kind: "type" }
  /** A variable, field or element that is passed by reference. */
  | { readonly kind: "reference"; readonly operand: BoundExpression }
  /** A value that is passed where a reference is wanted. */
  | { readonly kind: "box"; readonly operand: BoundExpression }
  /** An optional argument that `Default!` stands for. */
  | { readonly kind: "omitted" }
  | BoundCall
  | {
      readonly kind: "intrinsic";
      readonly name: IntrinsicName;
      readonly receiver?: BoundExpression;
      readonly arguments: readonly BoundExpression[];
    }
  | {
      readonly kind: "dynamic-path";
      readonly object: BoundExpression;
      readonly path: readonly (string | readonly BoundExpression[])[];
    }
  | {
      readonly kind: "dynamic-call";
      readonly object: BoundExpression;
      readonly name: string;
      readonly event: boolean;
      readonly post: boolean;
      readonly arguments: readonly BoundExpression[];
    }
  | { readonly kind: "sql"; readonly parts: readonly (string | BoundExpression)[] }
  /** Values that a runtime function takes as one JavaScript array. */
  | { readonly kind: "values"; readonly elements: readonly BoundExpression[] }
  | { readonly kind: "unconverted"; readonly message: string; readonly source: Span };

interface Operands {
  readonly left: BoundExpression;
  readonly right: BoundExpression;
}

export interface BoundCall {
  readonly kind: "call";
  readonly callee: Routine;
  readonly receiver?: BoundExpression | undefined;
  /** The call runs this ancestor's script, whatever the receiver's class. */
  readonly ancestor?: ClassSymbol | undefined;
  /** It changes nothing, runs no script and never throws. */
  readonly pure?: boolean;
  /** The callee is a built-in, and some class of the project has a function of its name. */
  readonly replaceable?: boolean;
  readonly post: boolean;
  readonly arguments: readonly BoundExpression[];
}

export type BoundOf<Kind extends BoundExpression["kind"]> = Extract<
  BoundExpression,
  { kind: Kind }
>;

/** The direct operands, in the order in which they are evaluated. */
export function operandsOf(expression: BoundExpression): readonly BoundExpression[] {
  switch (expression.kind) {
    case "literal":
    case "default":
    case "variable":
    case "this":
    case "create":
    case "type":
    case "omitted":
    case "unconverted":
      return [];
    case "field":
    case "parent":
      return [expression.object];
    case "element":
      return [expression.array, ...expression.indexes];
    case "valid":
    case "convert":
    case "copy":
    case "reshape":
    case "negate":
    case "not":
    case "is-null":
    case "is-valid":
    case "reference":
    case "box":
      return [expression.operand];
    case "arithmetic":
    case "compare":
    case "logical":
      return [expression.left, expression.right];
    case "concat":
      return expression.parts;
    case "list":
    case "values":
      return expression.elements;
    case "call":
    case "intrinsic":
      return expression.receiver
        ? [expression.receiver, ...expression.arguments]
        : expression.arguments;
    case "dynamic-call":
      return [expression.object, ...expression.arguments];
    case "dynamic-path":
      return [
        expression.object,
        ...expression.path.flatMap((s) => (typeof s === "string" ? [] : s)),
      ];
    case "sql":
      return expression.parts.filter((part) => typeof part !== "string");
  }
}

export function someExpression(
  expression: BoundExpression,
  test: (expression: BoundExpression) => boolean,
): boolean {
  return test(expression) || operandsOf(expression).some((each) => someExpression(each, test));
}

/** Whether a function or event is called anywhere in it, so that it must not be evaluated twice. */
export function containsCall(expression: BoundExpression): boolean {
  return someExpression(expression, ({ kind }) => kind === "call" || kind === "dynamic-call");
}

export function literal(value: string | boolean | null, type: PbType): BoundExpression {
  return { kind: "literal", value, type };
}

export function typeValue(type: PbType): BoundExpression {
  return { kind: "type", type };
}
