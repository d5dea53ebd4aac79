import type { ColumnDatatype } from "@pb2ts/parser/datawindow/definition";
import { BlobValue, Decimal, PbDate, PbDateTime, PbTime } from "@pb2ts/runtime-core";

function datatypeOfOne(value: unknown): ColumnDatatype {
  if (typeof value === "number") return "double";
  if (typeof value === "bigint" || value instanceof Decimal) return "decimal";
  if (value instanceof PbDate) return "date";
  if (value instanceof PbTime) return "time";
  if (value instanceof PbDateTime) return "datetime";
  return value instanceof BlobValue ? "blob" : "string";
}

/** The datatype of a column that holds all of the values; undefined when they are all null. */
export function datatypeOf(values: readonly unknown[]): ColumnDatatype | undefined {
  const met = new Set<ColumnDatatype>();
  for (const value of values) if (value !== null) met.add(datatypeOfOne(value));
  if (met.has("decimal")) met.delete("double");
  if (met.has("datetime")) met.delete("date");
  return met.size > 1 ? "string" : [...met][0];
}

/** A datatype as a column's definition spells it. */
export function typeName(datatype: ColumnDatatype): string {
  return datatype === "string" ? "char(255)" : datatype === "double" ? "number" : datatype;
}
