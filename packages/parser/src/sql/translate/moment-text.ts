import type { SourceDialect } from "../tree.js";
import { refuse } from "./translation.js";

export type MomentType = "date" | "time" | "datetime";

export interface MomentFields {
  year?: number;
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  second?: number;
  /** The digits after the point. */
  fraction?: string;
  afternoon?: boolean;
}

export const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );

export function monthNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  const name = text.toLowerCase();
  return 1 + MONTHS.findIndex((each) => name.length >= 3 && each.toLowerCase().startsWith(name));
}

/** Two digits stand for a year from 1950 to 2049. */
export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 50 ? 2000 : 1900);
}

/** The text that both targets read, and that SQLite stores. It refuses a day that there is not. */
export function isoText(fields: MomentFields, type: MomentType): string {
  const { year = 1900, month = 1, day = 1, minute = 0, second = 0, afternoon } = fields;
  const hour =
    afternoon === undefined ? (fields.hour ?? 0) : ((fields.hour ?? 0) % 12) + (afternoon ? 12 : 0);
  const pad = (number: number, width = 2) => String(number).padStart(width, "0");
  const date = `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
  const clock = `${pad(hour)}:${pad(minute)}:${pad(second)}`;
  if (new Date(`${date}T${clock}Z`).toJSON()?.slice(0, 19) !== `${date}T${clock}`) {
    refuse("a string that is no valid date or time");
  }
  const fraction = (fields.fraction ?? "").padEnd(6, "0").slice(0, 6);
  const time = fraction === "000000" ? clock : `${clock}.${fraction}`;
  return type === "date" ? date : type === "time" ? time : `${date} ${time}`;
}

const CLOCK = /(?:^|[ T])(\d\d?):(\d\d?)(?::(\d\d?)(?:([.:])(\d+))?)? ?(?:([ap])m)?$/i;
/** Each has the letters of its groups: year, month and day. */
const DAYS: readonly (readonly [RegExp, string])[] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/, "ymd"],
  [/^(\d{4}|\d\d)(\d\d)(\d\d)$/, "ymd"],
  [/^(\d\d?)[-/ ]([a-z]+)[-/, ]+(\d{4}|\d\d)$/i, "dmy"],
  [/^([a-z]+) (\d\d?),? (\d{4}|\d\d)$/i, "mdy"],
];
const NUMBERS_ONLY = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)$/;

/**
 * Reads a date or time as the source database does by default. `order` says how to read three
 * numbers whose first is no year of four digits.
 */
export function readMoment(text: string, dialect: SourceDialect, order?: string): MomentFields {
  if (text.length > 100) refuse("a string that is no valid date or time");
  const plain = text.trim().replace(/\s+/g, " ");
  const clock = CLOCK.exec(plain);
  const fields: MomentFields = {};
  if (clock) {
    const [, hour, minute, second = "0", point, digits = "", half] = clock;
    // After a colon, Transact-SQL counts thousandths.
    const fraction = point === ":" && dialect !== "anywhere" ? digits.padStart(3, "0") : digits;
    const afternoon = half === undefined ? undefined : /p/i.test(half);
    Object.assign(fields, {
      hour: Number(hour),
      minute: Number(minute),
      second: Number(second),
      fraction,
      afternoon,
    });
  }
  const day = plain.slice(0, clock?.index).trim();
  const isTransact = dialect === "sqlserver" || dialect === "ase";
  if (day === "" && (clock || isTransact)) return fields;
  const usual = order ?? (isTransact ? "mdy" : dialect === "oracle" ? undefined : "ymd");
  for (const [pattern, letters] of usual ? [...DAYS, [NUMBERS_ONLY, usual] as const] : DAYS) {
    const groups = pattern.exec(day);
    const field = (letter: string) => groups?.[letters.indexOf(letter) + 1] ?? "";
    if (groups)
      return {
        ...fields,
        year: fullYear(field("y")),
        month: monthNumber(field("m")),
        day: Number(field("d")),
      };
  }
  return refuse("a string that is no valid date or time");
}
