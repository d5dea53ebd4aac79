import type { ValueType } from "@pb2ts/parser/sql";
import type { FoundSql } from "./statements.js";

const TYPES: readonly (readonly [RegExp, ValueType])[] = [
  [/^(?:string|char|character)$/, "string"],
  [/^(?:byte|longlong|(?:u|unsigned)?(?:int|integer|long))$/, "integer"],
  [/^(?:dec|decimal)$/, "decimal"],
  [/^(?:real|double|number)$/, "float"],
  [/^date$/, "date"],
  [/^time$/, "time"],
  [/^datetime$/, "datetime"],
  [/^blob$/, "binary"],
];

/** The SQL type for a PowerScript datatype, or for that of a retrieval argument. */
export function valueTypeOf(datatype: string | undefined): ValueType {
  return TYPES.find(([pattern]) => pattern.test(datatype ?? ""))?.[1] ?? "unknown";
}

export function parameterType(
  { inputs }: FoundSql,
  { name, index }: { readonly name?: string; readonly index: number },
): ValueType {
  const key = name?.toLowerCase() ?? String(index);
  return valueTypeOf(Object.hasOwn(inputs, key) ? inputs[key] : undefined);
}
