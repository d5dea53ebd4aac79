import type { SqlColumn, SqlParameter, SqlType, SqlValue } from "../driver.js";

/** The built-in types by their object IDs, which never change. Any other is read as a string. */
const TYPES = new Map<number, SqlType>([
  [16, "boolean"],
  [17, "blob"],
  [20, "longlong"],
  [21, "integer"],
  [23, "long"],
  [26, "longlong"],
  [700, "real"],
  [701, "double"],
  [790, "decimal"],
  [1082, "date"],
  [1083, "time"],
  [1114, "datetime"],
  [1184, "datetime"],
  [1266, "time"],
  [1700, "decimal"],
]);
const MONEY = 790;
const CHAR = 1042;
const VARCHAR = 1043;

export const TYPE_IDS = {
  unknown: 0,
  boolean: 16,
  bytea: 17,
  int8: 20,
  int4: 23,
  text: 25,
  float4: 700,
  float8: 701,
  date: 1082,
  time: 1083,
  timestamp: 1114,
  numeric: 1700,
};

export function columnOf(name: string, typeId: number, modifier: number): SqlColumn {
  const type = TYPES.get(typeId) ?? "string";
  // A modifier holds the declared size, plus the four bytes of a value's header.
  const size = modifier - 4;
  if (size < 0) return { name, type };
  if (typeId === CHAR || typeId === VARCHAR) return { name, type, length: size };
  return type === "decimal" && (size & 0x400) === 0
    ? { name, type, scale: size & 0x3ff }
    : { name, type };
}

/** The server writes money as its locale does, such as `-$1,234.50` or `(1.234,50 €)`. */
function moneyDigits(text: string, scale: number): string {
  const digits = text.replace(/\D/g, "");
  const point = digits.length - scale;
  return `${/[-(]/.test(text) ? "-" : ""}${digits.slice(0, point)}${scale > 0 ? "." : ""}${digits.slice(point)}`;
}

/** How to read the server's text for a column, when it does not stay text. */
export function readerOf(
  typeId: number,
  moneyScale: number,
): ((text: string) => SqlValue) | undefined {
  if (typeId === MONEY) return (text) => moneyDigits(text, moneyScale);
  const type = TYPES.get(typeId);
  if (type === "integer" || type === "long" || type === "real" || type === "double") return Number;
  if (type === "longlong") return BigInt;
  if (type === "boolean") return (text) => text === "t";
  // The copy leaves behind the pool that a small Buffer is a view of.
  if (type === "blob") return (text) => new Uint8Array(Buffer.from(text.slice(2), "hex"));
  return undefined;
}

/**
 * The type that the same value would have as a literal, which is what scripts were written
 * against. The server infers `unknown` from the statement, as it does for a quoted literal.
 */
export function parameterType({ type, value, forColumn }: SqlParameter): keyof typeof TYPE_IDS {
  if (value instanceof Uint8Array) return "bytea";
  if (forColumn) return "unknown";
  switch (type) {
    case "integer":
    case "long":
      return "int4";
    case "longlong":
      return "int8";
    case "real":
      return "float4";
    case "double":
      return typeof value === "number" && !Number.isFinite(value) ? "float8" : "numeric";
    case "decimal":
      return "numeric";
    case "datetime":
      return "timestamp";
    case "boolean":
    case "date":
    case "time":
      return type;
    case "blob":
    case "string":
    case "unknown":
      return "unknown";
  }
}

/**
 * Where nothing in a statement tells a parameter's type, as in `$1 IS NULL`, the server refuses it
 * before running anything. This makes that parameter text, and says whether to send it again.
 */
export function retypeAfter(error: unknown, types: (keyof typeof TYPE_IDS)[]): boolean {
  const refusal = /^SQLSTATE = 42P[01]8\r\n[^$]*\$(\d+)/.exec((error as Error).message);
  const index = Number(refusal?.[1]) - 1;
  if (types[index] !== "unknown") return false;
  types[index] = "text";
  return true;
}
