import {
  type ArrayType,
  type BoundExpression,
  type ClassSymbol,
  inheritsFromSystem,
  type PbType,
  placesOf,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { emptyBlob } from "../blobs/operations.js";
import { emitExpression } from "../expressions/expression.js";
import { callRuntime, type Context } from "../module/context.js";
import {
  arrayLiteral,
  construct,
  factory,
  identifier,
  numberLiteral,
  property,
  stringLiteral,
} from "../typescript/build.js";
import { className, typeSpec } from "./annotations.js";

const momentClasses = { date: "PbDate", time: "PbTime", datetime: "PbDateTime" } as const;

/** What a variable holds before anything is assigned to it. */
export function defaultValue(context: Context, type: PbType): ts.Expression {
  const { imports } = context;
  switch (type.kind) {
    case "string":
    case "char":
      return stringLiteral("");
    case "boolean":
      return factory.createFalse();
    case "longlong":
      return numberLiteral(0n);
    case "decimal":
      return type.size
        ? callRuntime(context, "toDecimal", [numberLiteral(0), numberLiteral(type.size)])
        : property(imports.runtime("Decimal"), "zero");
    case "date":
    case "time":
    case "datetime":
      return property(imports.runtime(momentClasses[type.kind]), "initial");
    case "blob":
      return emptyBlob(context, type.size);
    case "array":
      return newArray(context, type);
    case "enumeration":
      return factory.createNull();
    case "class":
      return type.class.byValue ? newObject(context, type.class) : identifier("undefined");
    case "sql":
      return type.name === "SqlRow"
        ? identifier("undefined")
        : construct(imports.runtime(type.name, "sql"));
    case "any":
    case "void":
      return identifier("undefined");
    default:
      return numberLiteral(0);
  }
}

/** A structure has no Constructor event to fire. */
export function newObject(context: Context, symbol: ClassSymbol): ts.Expression {
  const type = className(context, symbol);
  return inheritsFromSystem(symbol, "structure")
    ? construct(type)
    : callRuntime(context, "create", [type]);
}

export function newArray(
  context: Context,
  type: ArrayType,
  values: readonly ts.Expression[] = [],
): ts.Expression {
  const contents = values.length > 0 ? [arrayLiteral(values)] : [];
  const dimensions = (type.bounds ?? []).map(([lower, upper]) =>
    lower === 1 ? numberLiteral(upper) : arrayLiteral([numberLiteral(lower), numberLiteral(upper)]),
  );
  const places = placesOf(type);
  if (places !== undefined) {
    const rest = dimensions.length + contents.length > 0 ? [arrayLiteral(dimensions)] : [];
    return callRuntime(context, "decimalArray", [numberLiteral(places), ...rest, ...contents]);
  }
  const spec = typeSpec(context, type.element);
  return type.bounds
    ? callRuntime(context, "fixedArray", [spec, arrayLiteral(dimensions), ...contents])
    : callRuntime(context, "arrayOf", [spec, ...contents]);
}

/** The initialiser of a declaration, or nothing where JavaScript's own `undefined` is right. */
export function initialiser(
  context: Context,
  type: PbType,
  value: BoundExpression = { kind: "default", type },
): ts.Expression | undefined {
  const code = emitExpression(context, value);
  if (value.kind === "default") {
    const unset = type.kind === "class" ? !type.class.byValue : type.kind === "any";
    return unset || (type.kind === "sql" && type.name === "SqlRow") ? undefined : code;
  }
  if (type.kind !== "array" || value.kind === "list") return code;
  return newArray(context, type, [factory.createSpreadElement(code)]);
}
