import { asMoment, asText, convert, readByScript } from "./conversions.js";
import type { FormatPart } from "./date-formats.js";
import { fullYear, isoText, monthNumber, MONTHS } from "./moment-text.js";
import type { MomentFields } from "./moment-text.js";
import { partOf } from "./moments.js";
import { refuse } from "./translation.js";
import type { Translation, Value } from "./translation.js";
import {
  bare,
  compound,
  failure,
  NULL,
  postgresCast,
  postgresFailure,
  quotedText,
} from "./values.js";

const MISFIT = "A string does not fit its date format";
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const STRFTIME: Readonly<Record<string, string>> = {
  YYYY: "%Y",
  RRRR: "%Y",
  MM: "%m",
  DD: "%d",
  _DD: "%e",
  DDD: "%j",
  HH24: "%H",
  HH12: "%I",
  _HH12: "%l",
  MI: "%M",
  SS: "%S",
};

function postgresCode(part: FormatPart): string {
  if (part.field === undefined)
    return /^[-/:., ]$/.test(part.text) ? part.text : `"${part.text.replace(/["\\]/g, "\\$&")}"`;
  const code = part.field.replace("_", "FM").replaceAll("R", "Y");
  return part.letters === "upper"
    ? code.toUpperCase()
    : part.letters === "lower"
      ? code.toLowerCase()
      : code;
}

function strftimeCode(part: FormatPart): string | undefined {
  return part.field === undefined ? part.text.replaceAll("%", "%%") : STRFTIME[part.field];
}

/** A field that strftime has no code for. */
function sqliteField(to: Translation, moment: Value, field: string): string {
  const code = (letter: string) => `strftime('%${letter}', ${bare(moment)})`;
  const name = (names: readonly string[], index: string, width: number) =>
    `substr('${names.map((each) => each.padEnd(9)).join("")}', 9 * ${index} + 1, ${width})`;
  if (field.startsWith("FM")) {
    const plain = field.slice(2);
    const letter = STRFTIME[plain]?.slice(1);
    return letter ? `CAST(${code(letter)} AS INTEGER)` : `rtrim(${sqliteField(to, moment, plain)})`;
  }
  if (field.startsWith("FF")) {
    return `substr(substr(${bare(moment)}, 21) || '000000', 1, ${field.slice(2)})`;
  }
  if (field.startsWith("Mon")) return name(MONTHS, `(${code("m")} - 1)`, field === "Mon" ? 3 : 9);
  if (field === "Dy" || field === "Day") return name(WEEKDAYS, code("w"), field === "Dy" ? 3 : 9);
  if (field === "YY" || field === "RR") return `substr(${code("Y")}, 3)`;
  if (field === "IW") return `substr(100 + ${partOf(to, "isoweek", moment).sql}, 2)`;
  return field === "AM" ? code("p") : partOf(to, field === "Q" ? "quarter" : "weekday", moment).sql;
}

/** A moment as text. */
export function writtenMoment(to: Translation, value: Value, format: readonly FormatPart[]): Value {
  const moment = convert(to, asMoment(to, value), "datetime");
  const pieces: string[] = [];
  let run = "";
  const write = (codes: string) =>
    to.isPostgres
      ? `to_char(${bare(moment)}, ${quotedText(codes)})`
      : `strftime(${quotedText(codes)}, ${bare(moment)})`;
  const endRun = () => {
    if (run) pieces.push(write(run));
    run = "";
  };
  for (const part of format) {
    const code = to.isPostgres ? postgresCode(part) : strftimeCode(part);
    if (
      part.field === undefined ||
      (code !== undefined && !(to.isPostgres && part.field.startsWith("_")))
    ) {
      run += code;
      continue;
    }
    endRun();
    const piece =
      code === undefined ? sqliteField(to, moment, part.field) : `lpad(${write(code)}, 2)`;
    pieces.push(part.letters ? `${part.letters}(${piece})` : piece);
  }
  endRun();
  return compound("string", [...pieces, ...(pieces.length > 1 ? [] : ["''"])].join(" || "));
}

type FieldReader = readonly [pattern: RegExp, read: (text: string) => MomentFields];

function fieldReader(field: string): FieldReader {
  const number = (name: keyof MomentFields): FieldReader => [
    /^\d\d?/,
    (text) => ({ [name]: Number(text) }),
  ];
  const plain = field.replace(/^FM|^_/, "");
  const century = Math.floor(new Date().getFullYear() / 100) * 100;
  if (plain === "YYYY") return [/^\d{1,4}/, (text) => ({ year: Number(text) })];
  if (plain === "RRRR") return [/^\d{1,4}/, (text) => ({ year: fullYear(text) })];
  if (plain === "YY" || plain === "RR") {
    const read = (text: string) =>
      plain === "YY" && text.length <= 2 ? century + Number(text) : fullYear(text);
    return [/^(?:\d{4}(?!\d)|\d\d?)/, (text) => ({ year: read(text) })];
  }
  if (plain.startsWith("Mon")) return [/^[a-z]+/i, (text) => ({ month: monthNumber(text) })];
  if (plain === "Dy" || plain === "Day") return [/^[a-z]+/i, () => ({})];
  if (plain === "AM") return [/^[ap]m/i, (text) => ({ afternoon: /p/i.test(text) })];
  if (plain.startsWith("FF")) return [/^\d+/, (fraction) => ({ fraction })];
  if (plain.startsWith("HH")) return number("hour");
  const name = ({ MM: "month", DD: "day", MI: "minute", SS: "second" } as const)[plain];
  return name ? number(name) : refuse(`reading a date by its ${field}`);
}

/** As Oracle does, this takes any punctuation between fields, and lets the time be left out. */
function fieldsOf(text: string, format: readonly FormatPart[]): MomentFields {
  let rest = text;
  const fields: MomentFields = {};
  for (const part of format) {
    rest = rest.replace(/^[^a-z\d]+/i, "");
    if (part.field === undefined) {
      if (rest.startsWith(part.text)) rest = rest.slice(part.text.length);
      continue;
    }
    if (rest === "" && /HH|MI|SS|FF|AM/.test(part.field)) continue;
    const [pattern, read] = fieldReader(part.field);
    const isBeforeDigits =
      /^(?:YY|RR)$/.test(part.field) && format[format.indexOf(part) + 1]?.field !== undefined;
    const found =
      (isBeforeDigits ? /^\d\d/ : pattern).exec(rest)?.[0] ??
      refuse("a string that does not fit its date format");
    Object.assign(fields, read(found));
    rest = rest.slice(found.length);
  }
  return rest.trim() === "" ? fields : refuse("a string that does not fit its date format");
}

/** The moment that a text in this format stands for. */
export function readFormatted(to: Translation, value: Value, format: readonly FormatPart[]): Value {
  if (value.type === "null") return convert(to, NULL, "datetime");
  const has = (pattern: RegExp) => format.some(({ field = "" }) => pattern.test(field));
  // Oracle would take them from today.
  if (to.dialect === "oracle" && !(has(/YY|RR/) && has(/MM|Mon/)))
    refuse("TO_DATE with no year or no month");
  const text = convert(to, value, "string");
  const known = readByScript(to, text, "datetime", (given) =>
    isoText(fieldsOf(given, format), "datetime"),
  );
  if (known) return known;
  if (has(/^(?:YY|RR)$/)) refuse("reading a date with a year of two digits from a column");
  if (to.isPostgres) {
    const pattern = quotedText(format.map(postgresCode).join(""));
    const day = `to_date(${bare(asText(to, text))}, ${pattern})`;
    const moment = has(/HH/) ? `to_timestamp(${bare(asText(to, text))}, ${pattern})` : day;
    // PostgreSQL takes a text that ends before its year for the year 1 BC.
    const refusal = postgresFailure(MISFIT, asText(to, text).sql, "datetime");
    const { sql } = postgresCast({ sql: moment, type: "datetime" }, "datetime");
    return {
      sql: has(/YY|RR/)
        ? `CASE WHEN ${day} < DATE '0001-01-01' THEN ${refusal} ELSE ${sql} END`
        : sql,
      type: "datetime",
    };
  }
  // SQLite cannot read a format, so the fields are cut out by place, and the result is checked.
  const places = new Map<string, string>();
  let at = 1;
  for (const part of format) {
    if (part.field !== undefined && !/^(?:YYYY|MM|DD|HH24|MI|SS)$/.test(part.field))
      refuse(`reading a date by its ${part.field} from a column`);
    const width = part.field === undefined ? part.text.length : part.field === "YYYY" ? 4 : 2;
    places.set(part.field ?? "", `substr(${bare(text)}, ${at}, ${width})`);
    at += width;
  }
  const field = (name: string, otherwise: string) => places.get(name) ?? `'${otherwise}'`;
  const moment = `datetime(${field("YYYY", "1900")} || '-' || ${field("MM", "01")} || '-' || ${field("DD", "01")} || ' ' || ${field("HH24", "00")} || ':' || ${field("MI", "00")} || ':' || ${field("SS", "00")}, '+0 days')`;
  const written = `strftime(${quotedText(format.map(strftimeCode).join(""))}, ${moment})`;
  return {
    sql: `iif(${written} IS rtrim(${bare(text)}), ${moment}, ${failure(MISFIT)})`,
    type: "datetime",
  };
}
