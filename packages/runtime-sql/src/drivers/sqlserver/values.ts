import type { SqlColumn, SqlParameter, SqlType, SqlValue } from "../driver.js";

/** A column as tedious describes it. */
export interface Metadata {
  readonly colName?: string;
  readonly type: { readonly name: string };
  readonly dataLength?: number | undefined;
  readonly scale?: number | undefined;
}

/** The module of tedious that reads values. */
export interface ValueParser {
  readValue(
    bytes: Buffer,
    offset: number,
    metadata: Metadata,
    options: unknown,
  ): { value: unknown; offset: number };
}

const MONEY_PLACES = 4;
const TYPES: readonly (readonly [RegExp, SqlType])[] = [
  [/^Bit/, "boolean"],
  [/^(?:Tiny|Small)Int/, "integer"],
  [/^Int$/, "long"],
  [/^BigInt/, "longlong"],
  [/^Real/, "real"],
  [/^Float/, "double"],
  [/Money|^Numeric|^Decimal/, "decimal"],
  [/DateTime/, "datetime"],
  [/^Date/, "date"],
  [/^Time/, "time"],
  [/Binary|^Image|^UDT/, "blob"],
  [/^Variant|^Null/, "unknown"],
];

export function columnOf({
  colName: name = "",
  type: { name: kind },
  dataLength = 0,
  scale,
}: Metadata): SqlColumn {
  // The types that may be null tell their size by their length.
  if (kind === "IntN")
    return { name, type: dataLength === 8 ? "longlong" : dataLength === 4 ? "long" : "integer" };
  if (kind === "FloatN" && dataLength === 4) return { name, type: "real" };
  const type = TYPES.find(([pattern]) => pattern.test(kind))?.[1] ?? "string";
  if (type === "decimal")
    return { name, type, scale: kind.includes("Money") ? MONEY_PLACES : scale };
  const isSized = kind.endsWith("Char") && dataLength <= 8000;
  return isSized
    ? { name, type, length: kind.startsWith("N") ? dataLength / 2 : dataLength }
    : { name, type };
}

function decimalText(units: bigint, scale: number): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${scale > 0 ? "." : ""}${digits.slice(point)}`;
}

/**
 * tedious makes a double of every decimal, and has no option against that. So its reader is wrapped:
 * once it has found a value's bytes, they are read again, exactly. Only this worker's copy is changed.
 */
export function readExactly(parser: ValueParser): void {
  const read = parser.readValue.bind(parser);
  parser.readValue = (bytes, start, metadata, options) => {
    const result = read(bytes, start, metadata, options);
    const { name } = metadata.type;
    if (typeof result.value !== "number") return result;
    const own = () => bytes.subarray(start + (name.endsWith("N") ? 1 : 0), result.offset);
    if (name === "NumericN" || name === "DecimalN") {
      const size = BigInt(`0x${Buffer.from(own().subarray(1)).reverse().toString("hex")}`);
      result.value = decimalText(own()[0] === 1 ? size : -size, metadata.scale ?? 0);
    } else if (name.includes("Money")) {
      const high = BigInt(own().readInt32LE(0));
      result.value = decimalText(
        own().length === 4 ? high : (high << 32n) + BigInt(own().readUInt32LE(4)),
        MONEY_PLACES,
      );
    }
    return result;
  };
}

export function valueOf(value: unknown, { type }: SqlColumn): SqlValue {
  if (value instanceof Buffer) return new Uint8Array(value);
  if (!(value instanceof Date))
    return type === "longlong" && typeof value === "string" ? BigInt(value) : (value as SqlValue);
  // Despite its name, this is the seconds that are left over from the milliseconds.
  const rest = (value as { nanosecondsDelta?: number }).nanosecondsDelta ?? 0;
  const text =
    value.toISOString().slice(0, 23).replace("T", " ") +
    String(Math.round(rest * 1e7))
      .padStart(4, "0")
      .slice(0, 3);
  return type === "date" ? text.slice(0, 10) : type === "time" ? text.slice(11) : text;
}

export interface Bound {
  /** What stands in the statement, with `?` for the parameter's name. */
  readonly marker: string;
  readonly type?: "Bit" | "Int" | "BigInt" | "Float" | "VarBinary" | "VarChar" | "NVarChar";
  readonly value?: unknown;
}

export function boundOf({ type, value }: SqlParameter): Bound {
  // A null parameter has a type, which may not convert to the column's.
  if (value === null) return { marker: "NULL" };
  if (value instanceof Uint8Array)
    return { marker: "?", type: "VarBinary", value: Buffer.from(value) };
  if (typeof value === "boolean") return { marker: "?", type: "Bit", value };
  if (typeof value === "bigint") return { marker: "?", type: "BigInt", value: String(value) };
  if (typeof value === "number")
    return { marker: "?", type: type === "integer" || type === "long" ? "Int" : "Float", value };
  if (type === "decimal") {
    const scale = value.split(".")[1]?.length ?? 0;
    return {
      marker: `CAST(? AS decimal(${Math.min(value.replace(/\D/g, "").length, 38)}, ${scale}))`,
      type: "VarChar",
      value,
    };
  }
  if (type === "date") return { marker: "CAST(? AS date)", type: "VarChar", value };
  // As text, a moment takes the precision of the column that it meets. `datetime` reads three places at most.
  if (type === "datetime" || type === "time")
    return {
      marker: "?",
      type: "VarChar",
      value: value.replace(" ", "T").replace(/(\.\d{3})000$/, "$1"),
    };
  // A Unicode parameter keeps an index on a varchar column from being used, so it is sent only where it is needed.
  return { marker: "?", type: /^\p{ASCII}{0,8000}$/u.test(value) ? "VarChar" : "NVarChar", value };
}
