import type { DataType } from "../tree.js";
import { convert, readByScript, wholeNumber } from "./conversions.js";
import { styleFormat } from "./date-formats.js";
import { readFormatted, writtenMoment } from "./formatting.js";
import { isoText, readMoment } from "./moment-text.js";
import type { MomentType } from "./moment-text.js";
import { refuse } from "./translation.js";
import type { Translation, Value, ValueType } from "./translation.js";
import {
  bare,
  constantOf,
  isMoment,
  isNumber,
  numberLiteral,
  postgresCast,
  rounded,
} from "./values.js";

const TYPES: readonly (readonly [RegExp, ValueType])[] = [
  [/^(?:bit|bool|boolean)$/, "boolean"],
  [/^(?:(?:un)?signed(?: \w+)?|(?:big|small|tiny|medium)?int|integer|(?:big)?serial)$/, "integer"],
  [/^(?:dec|decimal|numeric|number|(?:small)?money)$/, "decimal"],
  [/^(?:float|real|double(?: precision)?|binary_(?:float|double))$/, "float"],
  [/^(?:(?:long )?(?:var)?binary|image|(?:long )?raw|(?:long|medium|tiny)?blob|bytea)$/, "binary"],
  [/char|text$|clob$|^(?:long|sysname|uniqueidentifier|xml)$/, "string"],
  [/^(?:(?:small|big)?datetime2?|timestamp)$/, "datetime"],
  [/^date$/, "date"],
  [/^(?:big)?time$/, "time"],
];

export interface DeclaredType {
  readonly type: ValueType;
  readonly size?: number;
  readonly scale?: number;
  /** A string that blanks fill up to its size. */
  readonly isPadded: boolean;
}

/** What the name of a type means in the source's dialect. */
export function declaredType(
  to: Translation,
  { name, size: written, scale }: DataType,
): DeclaredType {
  const type = TYPES.find(([pattern]) => pattern.test(name))?.[1] ?? "unknown";
  const size = written === Infinity ? undefined : written;
  const isPadded =
    /^(?:n|uni)?char(?:acter)?$/.test(name) && to.dialect !== "anywhere" && to.dialect !== "mysql";
  if (type === "date" && to.dialect === "oracle") return { type: "datetime", isPadded };
  if (type !== "decimal") return { type, size, isPadded };
  if (name.endsWith("money")) return { type, size: 19, scale: 4, isPadded };
  const usual = size !== undefined ? 0 : { oracle: undefined, anywhere: 6 }[to.dialect as string];
  const isFloating = size === undefined && scale === undefined && to.dialect === "oracle";
  return { type, size, scale: isFloating ? undefined : (scale ?? usual ?? 0), isPadded };
}

function styled(to: Translation, value: Value, type: ValueType, style: Value): Value {
  const number = constantOf(style) ?? refuse("CONVERT with a style that is not a literal");
  if (isMoment(value) && type === "string") {
    // With no time to write, SQL Server leaves out that part of the style.
    const isDayOnly =
      value.type === "date" && to.dialect === "sqlserver" && [20, 21, 26].includes(number % 100);
    return writtenMoment(to, value, styleFormat(isDayOnly ? 23 : number, to.dialect === "ase"));
  }
  if (value.type === "string" && isMoment({ type })) {
    const format = styleFormat(number, to.dialect === "ase");
    const order = format
      .map(({ field = "" }) => /^(?:YY|MM|DD)/.exec(field)?.[0][0]?.toLowerCase() ?? "")
      .join("");
    const read = (text: string) =>
      isoText(
        readMoment(text, to.dialect, order.length === 3 ? order : undefined),
        type as MomentType,
      );
    return (
      readByScript(to, value, type as MomentType, read) ??
      (order === "ymd" && !format.some(({ field }) => field === "YY")
        ? value
        : readFormatted(to, value, format))
    );
  }
  const isPlain =
    number === 0 ||
    value.type === "null" ||
    value.type === "integer" ||
    value.type === type ||
    isMoment(value);
  if (!isPlain && (value.type !== "unknown" || to.knowsTypes))
    refuse(`CONVERT of a ${value.type} value with the style ${number}`);
  return value;
}

function toText(
  to: Translation,
  value: Value,
  written: DataType,
  { size, isPadded }: DeclaredType,
): Value {
  const text = convert(to, value, "string");
  const hasUsualLength =
    written.size === undefined &&
    /char/.test(written.name) &&
    /^(?:sqlserver|ase)$/.test(to.dialect);
  const length = hasUsualLength ? 30 : size;
  if (length === undefined) return text;
  // PostgreSQL's own char(n) loses its blanks as soon as it is joined to another string.
  const padded = !isPadded
    ? bare(text)
    : `${text.sql} || ${to.isPostgres ? `repeat(' ', ${length})` : `printf('%${length}s', '')`}`;
  return { sql: `substr(${padded}, 1, ${length})`, type: "string", length };
}

/** CAST and CONVERT. */
export function cast(to: Translation, operand: Value, written: DataType, style?: Value): Value {
  const declared = declaredType(to, written);
  const { type, scale } = declared;
  const isRowVersion = written.name === "timestamp" && /^(?:sqlserver|ase)$/.test(to.dialect);
  if (type === "unknown" || isRowVersion) refuse(`a conversion to ${written.name.toUpperCase()}`);
  const value = style ? styled(to, operand, type, style) : operand;
  if (type === "string") return toText(to, value, written, declared);
  if (type === "integer") return wholeNumber(to, value);
  const converted = convert(to, value, type);
  if (!isNumber({ type })) {
    if (written.name === "smalldatetime" && value.type !== "date")
      refuse("a conversion to SMALLDATETIME, which rounds to the minute");
    return to.isPostgres ? postgresCast(converted, type) : converted;
  }
  const number = to.isPostgres
    ? postgresCast(converted, type)
    : { sql: `CAST(${bare(converted)} AS REAL)`, type };
  return scale === undefined ? number : rounded(to, number, numberLiteral(scale));
}
