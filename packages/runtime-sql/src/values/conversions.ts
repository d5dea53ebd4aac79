import { PbBlob } from "@pb2ts/runtime-blob";
import { Decimal, PbDate, PbDateTime, PbTime } from "@pb2ts/runtime-core";
import type { SqlColumn, SqlValue } from "../drivers/driver.js";

type Present = NonNullable<SqlValue>;
export type Scalar =
  string | number | bigint | boolean | Decimal | PbDate | PbTime | PbDateTime | PbBlob;

/** Turns a column's value into a datatype. Undefined means that it has no such form. */
export type Conversion = (value: Present, column: SqlColumn) => Scalar | undefined;

const NUMERAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;
/** Any zone is left out: PowerScript has none, and the server gives the session's local time. */
const MOMENT =
  /^(?:(\d{4})-(\d\d)-(\d\d))?[ T]?(?:(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?(?:$|[ Z+-])/;
const utf8 = new TextDecoder();

function toText(value: Present): string {
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return value ? "1" : "0";
  return value instanceof Uint8Array ? utf8.decode(value) : String(value);
}

function toNumber(value: Present): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return Number(value);
  const text = toText(value);
  return NUMERAL.test(text) ? Number(text) : undefined;
}

function toDecimal(value: Present, { scale }: SqlColumn): Decimal | undefined {
  if (typeof value === "number" && !Number.isFinite(value)) return undefined;
  const numeric = typeof value === "number" || typeof value === "bigint";
  const decimal = numeric ? Decimal.from(value) : Decimal.parse(toText(value).trim());
  // SQLite does not keep the zeros at the end.
  return decimal && scale !== undefined && decimal.scale < scale ? decimal.round(scale) : decimal;
}

/** A fraction is cut off, as database clients do, but a number out of range is an error. */
function wholeNumber(least: number, most: number): Conversion {
  return (value) => {
    const whole = Math.trunc(toNumber(value) ?? NaN) + 0;
    return whole >= least && whole <= most ? whole : undefined;
  };
}

function toLongLong(value: Present, column: SqlColumn): bigint | undefined {
  if (typeof value === "bigint") return value;
  const whole = toDecimal(value, column)?.toBigInt();
  return whole !== undefined && BigInt.asIntN(64, whole) === whole ? whole : undefined;
}

function toBoolean(value: Present): boolean | undefined {
  const number = toNumber(value);
  if (number !== undefined) return number !== 0;
  const [word, yes] = /^(?:(t|true|y|yes)|f|false|n|no)$/i.exec(toText(value)) ?? [];
  return word === undefined ? undefined : yes !== undefined;
}

function dateOf([, year, month, day]: RegExpExecArray): PbDate | undefined {
  return year ? PbDate.of(Number(year), Number(month), Number(day)) : undefined;
}

function timeOf([, , , , hour, minute, second, fraction]: RegExpExecArray): PbTime | undefined {
  if (!hour) return PbTime.initial;
  const microseconds = fraction ? Number(fraction.padEnd(6, "0").slice(0, 6)) : 0;
  return PbTime.of(Number(hour), Number(minute), second ? Number(second) : 0, microseconds);
}

function moment(build: (parts: RegExpExecArray) => Scalar | undefined): Conversion {
  return (value) => {
    // PowerScript has no years before the first.
    const parts = typeof value === "string" && !value.endsWith(" BC") ? MOMENT.exec(value) : null;
    return parts && (parts[1] || parts[4]) ? build(parts) : undefined;
  };
}

const toString: Conversion = (value, column) =>
  column.type === "decimal" && typeof value !== "string"
    ? (toDecimal(value, column)?.toString() ?? toText(value))
    : toText(value);

/** By the name of the datatype. */
export const CONVERSIONS = {
  string: toString,
  char: (value) => toText(value).charAt(0),
  boolean: toBoolean,
  byte: wholeNumber(0, 255),
  integer: wholeNumber(-32_768, 32_767),
  uint: wholeNumber(0, 65_535),
  long: wholeNumber(-2_147_483_648, 2_147_483_647),
  ulong: wholeNumber(0, 4_294_967_295),
  longlong: toLongLong,
  real(value) {
    const number = toNumber(value);
    return number === undefined ? undefined : Math.fround(number);
  },
  double: toNumber,
  decimal: toDecimal,
  date: moment(dateOf),
  time: moment(timeOf),
  datetime: moment((parts) => {
    const date = parts[1] ? dateOf(parts) : PbDate.initial;
    const time = timeOf(parts);
    return date && time && new PbDateTime(date, time);
  }),
  // Text arrives as Blob(text) would make it, so that String(blob) gives it back.
  blob: (value) =>
    value instanceof Uint8Array ? PbBlob.from(value) : PbBlob.fromText(toText(value)),
} satisfies Record<string, Conversion>;

export type Datatype = keyof typeof CONVERSIONS;

/** The datatype of a value for a script that names none. SQLite's expressions have no column type. */
export function naturalType(value: SqlValue, column: SqlColumn): Datatype | undefined {
  const { type } = column;
  const fits = (datatype: Datatype) =>
    value === null || (CONVERSIONS[datatype] as Conversion)(value, column) !== undefined;
  if (type !== "unknown" && fits(type)) return type;
  if (value === null) return undefined;
  if (typeof value === "bigint") return fits("long") ? "long" : "longlong";
  if (typeof value === "number") return "double";
  if (typeof value === "boolean") return "boolean";
  return typeof value === "string" ? "string" : "blob";
}
