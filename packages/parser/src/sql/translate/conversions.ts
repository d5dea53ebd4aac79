import { CONVERT_STYLES, formatOf } from "./date-formats.js";
import { writtenMoment } from "./formatting.js";
import { isoText, readMoment } from "./moment-text.js";
import type { MomentType } from "./moment-text.js";
import { addDays } from "./moments.js";
import { refuse } from "./translation.js";
import type { ColumnFacts, Translation, Value, ValueType } from "./translation.js";
import { bare, called, compound, failure, isMoment, isNumber, numberLiteral } from "./values.js";
import { postgresCast, quotedText, rounded, textLiteral, truncated } from "./values.js";

const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Where two types meet, the earlier is converted to the later. */
const PRECEDENCE: readonly ValueType[] = [
  "null",
  "binary",
  "string",
  "boolean",
  "integer",
  "decimal",
  "float",
  "time",
  "date",
  "datetime",
];
const ISO = "YYYY-MM-DD HH24:MI:SS";
/** How each database writes a date, a time and a datetime when it is given no format. */
const DEFAULT_FORMATS = {
  sqlserver: { date: "YYYY-MM-DD", time: 'HH24:MI:SS.FF6"0"', datetime: CONVERT_STYLES[100] },
  ase: { date: "Mon _DD YYYY", time: "_HH12:MIAM", datetime: CONVERT_STYLES[100] },
  anywhere: { date: "YYYY-MM-DD", time: "HH24:MI:SS.FF3", datetime: `${ISO}.FF3` },
  oracle: { date: "DD-MON-YY", time: "HH24:MI:SS", datetime: "DD-MON-YY" },
  mysql: { date: "YYYY-MM-DD", time: "HH24:MI:SS", datetime: ISO },
};

/** The value as the source database would convert it without being asked. */
export function convert(to: Translation, value: Value, type: ValueType): Value {
  if (value.type === type || type === "unknown" || type === "null") return value;
  if (value.type === "null")
    return to.isPostgres ? postgresCast({ ...value, sql: "NULL" }, type) : { sql: "NULL", type };
  switch (type) {
    case "string":
      return toText(to, value);
    case "integer":
    case "decimal":
    case "float":
      return toNumber(to, value, type);
    case "boolean":
      if (value.type === "unknown") return value;
      return compound(type, `${toNumber(to, value, "decimal").sql} <> 0`);
    case "date":
    case "time":
    case "datetime":
      return toMoment(to, value, type);
    case "binary":
      if (value.type === "unknown") return value;
      if (value.type !== "string") return refuse(`a conversion from ${value.type} to binary`);
      if (to.isPostgres) return called(type, "convert_to", value, textLiteral("UTF8"));
      return { sql: `CAST(${bare(value)} AS BLOB)`, type };
  }
}

function toText(to: Translation, value: Value): Value {
  const { type, scale } = value;
  if (isMoment(value)) {
    return writtenMoment(
      to,
      value,
      formatOf(DEFAULT_FORMATS[to.dialect][type as MomentType] ?? ISO, "own"),
    );
  }
  if (type === "binary" && to.isPostgres)
    return called("string", "convert_from", value, textLiteral("UTF8"));
  const plain = type === "boolean" ? toNumber(to, value, "integer") : value;
  if (to.dialect === "oracle" && (type === "decimal" || type === "float")) {
    // Oracle writes no zero before the point, and none at the end.
    const digits = to.isPostgres
      ? `CAST(trim_scale(CAST(${bare(value)} AS numeric)) AS text)`
      : `printf('%.15g', ${bare(value)})`;
    const short = `substr(replace(replace('^' || ${digits}, '^0.', '^.'), '^-0.', '^-.'), 2)`;
    return { sql: `CASE WHEN ${value.sql} IS NOT NULL THEN ${short} END`, type: "string" };
  }
  if (to.isPostgres) return postgresCast(plain, "string");
  if (type !== "decimal" && type !== "float")
    return { sql: `CAST(${bare(plain)} AS TEXT)`, type: "string", notNull: value.notNull };
  const pattern = type === "decimal" && scale !== undefined ? `%.${scale}f` : "%.15g";
  return {
    sql: `CASE WHEN ${value.sql} IS NOT NULL THEN printf('${pattern}', ${bare(value)}) END`,
    type: "string",
  };
}

function toNumber(to: Translation, value: Value, type: "integer" | "decimal" | "float"): Value {
  if (isNumber(value) || value.type === "unknown") return value;
  if (value.type === "boolean")
    return to.isPostgres ? postgresCast(value, "integer", "int") : { ...value, type: "integer" };
  if (value.type !== "string") return refuse(`a conversion from ${value.type} to a number`);
  const known = value.literal?.trim();
  if (known !== undefined && NUMERAL.test(known)) return numberLiteral(known.replace("+", ""));
  // Transact-SQL reads blanks as 0, and Oracle as null.
  const blank = to.dialect === "oracle" ? "NULL" : "0";
  const read = to.isPostgres
    ? `ELSE CAST(${postgresCast(value, "string").sql} AS numeric)`
    : `ELSE iif(trim(${bare(value)}) GLOB '*[^0-9.eE+-]*' OR ${value.sql} NOT GLOB '*[0-9]*', ${failure("A string is no number")}, CAST(${bare(value)} AS NUMERIC))`;
  const number: Value = {
    sql: `CASE trim(${bare(value)}) WHEN '' THEN ${blank} ${read} END`,
    type: "decimal",
  };
  // Transact-SQL would refuse a fraction here, so what it accepts is whole.
  return type === "integer" && to.isTransact ? truncated(to, number) : number;
}

/** A moment that is known by its ISO text. */
export function momentLiteral(to: Translation, text: string, type: MomentType): Value {
  const value: Value = { sql: quotedText(text), type, notNull: true };
  return to.isPostgres ? postgresCast(value, type) : value;
}

/** Reads a literal now, and a parameter whenever it is bound. Undefined for any other value. */
export function readByScript(
  to: Translation,
  value: Value,
  type: MomentType,
  read: (text: string) => string,
): Value | undefined {
  if (value.literal !== undefined) return momentLiteral(to, read(value.literal), type);
  return value.parameter === undefined ? undefined : to.adapted(value.parameter, type, read);
}

function toMoment(to: Translation, value: Value, type: MomentType): Value {
  if (isNumber(value)) {
    if (to.dialect !== "sqlserver") refuse("a conversion from a number to a date");
    return convert(
      to,
      addDays(to, momentLiteral(to, "1900-01-01 00:00:00", "datetime"), value),
      type,
    );
  }
  if (value.type === "string") {
    const known = readByScript(to, value, type, (text) =>
      isoText(readMoment(text, to.dialect), type),
    );
    if (known) return known;
  } else if (!isMoment(value) && value.type !== "unknown")
    refuse(`a conversion from ${value.type} to a date`);
  if (value.type === "time") {
    const moment = to.isPostgres
      ? `DATE '1900-01-01' + ${postgresCast(value, "time").sql}`
      : `'1900-01-01 ' || ${value.sql}`;
    return convert(to, compound("datetime", moment), type);
  }
  if (to.isPostgres)
    return postgresCast(
      type === "time" && value.type === "date" ? postgresCast(value, "datetime") : value,
      type,
    );
  const moment = value.type === "string" ? sqliteReading(value) : value;
  if (type === "date") return called(type, "date", moment);
  if (value.type === "date") return called(type, type, moment);
  // SQLite's own functions would drop the microseconds.
  return compound(type, `${type}(${bare(moment)}) || substr(${bare(moment)}, 20)`);
}

/** Reads `20240131`, or a year, month and day with `-` or `/` between them, and then any time. */
function sqliteReading({ sql }: Value): Value {
  const text = `replace(trim(${sql}), '/', '-')`;
  const day = `substr(${text}, 6 + instr(substr(${text}, 6), '-'))`;
  const clock = `substr(${text}, instr(${text} || ' ', ' '))`;
  const read = `CASE WHEN ${text} GLOB '[0-9][0-9][0-9][0-9]-[0-9]*-[0-9]*' THEN printf('%04d-%02d-%02d', ${text}, substr(${text}, 6), ${day}) WHEN ${text} GLOB '${"[0-9]".repeat(8)}*' THEN substr(${text}, 1, 4) || '-' || substr(${text}, 5, 2) || '-' || substr(${text}, 7, 2) END || ${clock}`;
  const refusal = failure("A string is no date that starts with its year");
  return {
    sql: `iif(${sql} IS NULL OR date(${read}, '+0 days') = substr(${read}, 1, 10), ${read}, ${refusal})`,
    type: "datetime",
  };
}

export function commonType(values: readonly Pick<Value, "type">[]): ValueType {
  const rank = values.reduce((most, { type }) => Math.max(most, PRECEDENCE.indexOf(type)), 0);
  const isUnknown =
    rank <= PRECEDENCE.indexOf("string") && values.some(({ type }) => type === "unknown");
  return isUnknown ? "unknown" : (PRECEDENCE[rank] ?? "unknown");
}

/** The values as they are compared with one another. */
export function compared<Values extends readonly Value[]>(to: Translation, values: Values): Values {
  const isFlag = ({ type, literal = "" }: Value) => type === "boolean" || /^[01]$/.test(literal);
  if (to.isPostgres && values.some(({ type }) => type === "boolean") && values.every(isFlag)) {
    const truth = (each: Value) =>
      each.literal ? { sql: each.literal === "1" ? "TRUE" : "FALSE", type: "boolean" } : each;
    return values.map(truth) as readonly Value[] as Values;
  }
  let type = commonType(values);
  if (type === "boolean" && values.some((each) => each.type === "string")) type = "integer";
  // Most databases keep the time of a string that is compared with a date.
  if (
    type === "date" &&
    !to.isTransact &&
    values.some((each) => each.type === "string" && each.literal?.includes(":"))
  )
    type = "datetime";
  const keepsType = (each: Value) =>
    each.type === "unknown" || (to.isPostgres && each.type === "date" && type === "datetime");
  return values.map((each) =>
    keepsType(each) ? each : convert(to, each, type),
  ) as readonly Value[] as Values;
}

/** One of several values, as of CASE: they get one type, and `write` puts them together. */
export function choice(
  to: Translation,
  values: readonly Value[],
  write: (values: Value[]) => string,
  type = commonType(values),
): Value {
  const all = values.map((each) => (each.type === "unknown" ? each : convert(to, each, type)));
  const scales = values.flatMap(({ scale, type: own }) =>
    own === "null" ? [] : own === "integer" ? 0 : (scale ?? NaN),
  );
  const scale = type === "decimal" ? scales.reduce((a, b) => Math.max(a, b), 0) : NaN;
  const isSure = type !== "integer" || values.every((each) => each.type !== "unknown");
  return {
    sql: write(all),
    type: isSure ? type : "unknown",
    scale: Number.isNaN(scale) ? undefined : scale,
  };
}

/** The value as CAST makes it a whole number. Transact-SQL cuts the fraction off, and the others round. */
export function wholeNumber(to: Translation, value: Value): Value {
  const number = convert(to, value, "integer");
  if (number.type === "unknown" && to.isPostgres)
    return truncated(to, postgresCast(number, "decimal"));
  return truncated(
    to,
    to.isTransact || number.type === "integer" ? number : rounded(to, number, numberLiteral(0)),
  );
}

/** The value as a column keeps it. */
export function stored(to: Translation, value: Value, column: ColumnFacts | undefined): Value {
  if (!column || value.type === "null" || value.type === "unknown") return value;
  if (column.type === "integer" && value.type !== "integer") return wholeNumber(to, value);
  const converted = convert(to, value, column.type);
  const { scale = Infinity } = column;
  // The SQLite driver rounds a parameter itself, so as to keep all of its digits.
  const fits =
    converted.type === "integer" ||
    (converted.scale ?? Infinity) <= scale ||
    value.parameter !== undefined;
  return to.isPostgres || column.type !== "decimal" || fits
    ? converted
    : rounded(to, converted, numberLiteral(scale));
}

/** A function's argument as text. PostgreSQL must be told the type of a parameter. */
export function asText(to: Translation, value: Value): Value {
  const text = convert(to, value, "string");
  return to.isPostgres && text.parameter !== undefined ? postgresCast(text, "string") : text;
}

export function asNumber(to: Translation, value: Value): Value {
  return convert(to, value, "decimal");
}

/** A count or a position. PostgreSQL's functions take no bigint for one. */
export function asCount(to: Translation, value: Value): Value {
  const whole = truncated(to, convert(to, value, "integer"));
  return to.isPostgres && whole.literal === undefined
    ? postgresCast(whole, "integer", "int")
    : whole;
}

export function asMoment(to: Translation, value: Value): Value {
  const moment = isMoment(value) ? value : convert(to, value, "datetime");
  return to.isPostgres && moment.parameter !== undefined
    ? postgresCast(moment, moment.type)
    : moment;
}
