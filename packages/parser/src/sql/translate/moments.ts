import { refuse } from "./translation.js";
import type { Translation, Value } from "./translation.js";
import { bare, compound, joined, numberLiteral, postgresCast, truncated } from "./values.js";

const UNIT_NAMES = {
  year: "yy yyyy",
  quarter: "qq q",
  month: "mm m",
  dayofyear: "dy y",
  day: "dd d",
  week: "wk ww",
  isoweek: "iso_week isowk isoww calweekofyear cwk",
  weekday: "dw w",
  isoweekday: "caldayofweek cdw",
  hour: "hh",
  minute: "mi n",
  second: "ss s",
  millisecond: "ms",
  microsecond: "mcs us",
};
export type Unit = keyof typeof UNIT_NAMES;

const MONTHS_IN: Partial<Record<Unit, number>> = { year: 12, quarter: 3, month: 1 };
const DAYS_IN: Partial<Record<Unit, number>> = { week: 7, day: 1, dayofyear: 1, weekday: 1 };
const SECONDS_IN: Partial<Record<Unit, number>> = {
  hour: 3600,
  minute: 60,
  second: 1,
  millisecond: 0.001,
};

export function unitOf(name: string | undefined): Unit {
  const wanted = name?.toLowerCase().replace(/^sql_tsi_/, "") ?? "";
  const found = Object.entries(UNIT_NAMES).find(
    ([unit, others]) => unit === wanted || others.split(" ").includes(wanted),
  );
  return (
    (found?.[0] as Unit | undefined) ??
    refuse(`the date part ${name ?? "that is not named in the statement"}`)
  );
}

const integer = (sql: string) => compound("integer", sql);

/** Weeks start on Sunday, and the first is the one that holds January 1. */
export function partOf(to: Translation, unit: Unit, moment: Value): Value {
  const text = bare(
    to.isPostgres && moment.type === "date" ? postgresCast(moment, "datetime") : moment,
  );
  const field = (postgres: string, code: string, modifiers = "") =>
    to.isPostgres
      ? `CAST(floor(extract(${postgres} FROM ${text})) AS int)`
      : `CAST(strftime('%${code}', ${text}${modifiers}) AS INTEGER)`;
  const microseconds = to.isPostgres
    ? `${field("microseconds", "")} % 1000000`
    : `CAST(substr(substr(${text}, ${moment.type === "time" ? 10 : 21}) || '000000', 1, 6) AS INTEGER)`;
  const plain = (postgres: string, code: string): Value => ({
    sql: field(postgres, code),
    type: "integer",
  });
  switch (unit) {
    case "year":
      return plain(unit, "Y");
    case "month":
      return plain(unit, "m");
    case "day":
      return plain(unit, "d");
    case "hour":
      return plain(unit, "H");
    case "minute":
      return plain(unit, "M");
    case "second":
      return plain(unit, "S");
    case "dayofyear":
      return plain("doy", "j");
    case "quarter":
      return integer(`(${field("month", "m")} + 2) / 3`);
    case "weekday":
      return integer(`${field("dow", "w")} + 1`);
    case "isoweekday":
      return integer(`(${field("dow", "w")} + 6) % 7 + 1`);
    case "week":
      return integer(`(${field("doy", "j")} + 12 - ${field("dow", "w")}) / 7`);
    case "isoweek":
      // A week belongs to the year that has its Thursday.
      return to.isPostgres
        ? plain("week", "")
        : integer(`(${field("", "j", ", '-3 days', 'weekday 4'")} + 6) / 7`);
    case "millisecond":
      return integer(`${microseconds} / 1000`);
    case "microsecond":
      return integer(microseconds);
  }
}

/** SQLite writes thousandths, and a moment is stored with six places or none. */
export function sqliteMoment(type: "time" | "datetime", operands: string): Value {
  const pattern = type === "time" ? "%H:%M:%f" : "%Y-%m-%d %H:%M:%f";
  return { sql: `replace(strftime('${pattern}', ${operands}) || '000', '.000000', '')`, type };
}

function times(amount: Value, factor: number): Value {
  return factor === 1 ? amount : joined(amount.type, amount, "*", numberLiteral(factor));
}

function postgresSum(moment: Value, amount: Value, interval: string, staysDate: boolean): Value {
  const sum = compound(
    moment.type === "time" ? "time" : "datetime",
    `${moment.sql} + ${amount.sql} * INTERVAL '${interval}'`,
  );
  return staysDate && moment.type === "date" ? postgresCast(sum, "date") : sum;
}

function addSeconds(to: Translation, moment: Value, seconds: Value): Value {
  if (to.isPostgres) return postgresSum(moment, seconds, "1 second", false);
  return sqliteMoment(
    moment.type === "time" ? "time" : "datetime",
    `${bare(moment)}, ${seconds.sql} || ' seconds'`,
  );
}

/** The days may have a fraction. Oracle's dates have whole seconds, and the others' thousandths. */
export function addDays(to: Translation, moment: Value, days: Value): Value {
  if (days.type !== "integer") {
    const seconds = `${days.sql} * 86400`;
    const exact = to.isPostgres ? `CAST(${seconds} AS numeric)` : seconds;
    return addSeconds(to, moment, {
      sql: `round(${exact}, ${to.dialect === "oracle" ? 0 : 3})`,
      type: "decimal",
    });
  }
  if (to.isPostgres) return postgresSum(moment, days, "1 day", true);
  return withTimeOf(moment, `date(${bare(moment)}, ${days.sql} || ' days')`);
}

function withTimeOf(moment: Value, day: string): Value {
  return moment.type === "date"
    ? { sql: day, type: "date" }
    : compound(moment.type, `${day} || substr(${bare(moment)}, 11)`);
}

export function lastDayOf(to: Translation, moment: Value): Value {
  if (to.isPostgres)
    return postgresSum(
      moment,
      integer(
        `extract(day FROM date_trunc('month', ${bare(moment)}) + INTERVAL '1 month -1 day') - extract(day FROM ${bare(moment)})`,
      ),
      "1 day",
      true,
    );
  return withTimeOf(moment, `date(${bare(moment)}, 'start of month', '+1 month', '-1 day')`);
}

/** A day that the new month lacks becomes its last. */
export function add(to: Translation, unit: Unit, amount: Value, moment: Value): Value {
  const [months, days, seconds] = [MONTHS_IN[unit], DAYS_IN[unit], SECONDS_IN[unit]];
  if (seconds) return addSeconds(to, moment, times(amount, seconds));
  if (days) return addDays(to, moment, times(amount, days));
  if (!months) return refuse(`adding by the date part ${unit}`);
  const count = times(amount, months);
  if (to.isPostgres) return postgresSum(moment, count, "1 month", true);
  const moved = `${bare(moment)}, 'start of month', ${count.sql} || ' months'`;
  const sameDay = `date(${moved}, (strftime('%d', ${bare(moment)}) - 1) || ' days')`;
  return withTimeOf(moment, `min(${sameDay}, date(${moved}, '+1 month', '-1 day'))`);
}

/** The seconds from the start of 1970, with their fraction. */
function secondsOf(to: Translation, moment: Value): string {
  return to.isPostgres
    ? `extract(epoch FROM ${bare(moment)})`
    : `unixepoch(${bare(moment)}, 'subsec')`;
}

/** The time from one moment to another, in units of so many seconds, with its fraction. */
export function elapsed(to: Translation, from: Value, until: Value, seconds: number): Value {
  const difference = `${secondsOf(to, until)} - ${secondsOf(to, from)}`;
  // A double holds today's thousandths only nearly.
  const exact = to.isPostgres ? `(${difference})` : `round(${difference}, 3)`;
  return compound(
    "decimal",
    seconds < 1 ? `round(${exact} * ${1 / seconds})` : `${exact} / ${seconds}`,
  );
}

/** The whole units that pass from one moment to another. */
export function wholeUnits(to: Translation, unit: Unit, from: Value, until: Value): Value {
  const seconds = SECONDS_IN[unit] ?? (DAYS_IN[unit] ?? 0) * 86_400;
  if (seconds) return truncated(to, elapsed(to, from, until, seconds));
  const months = boundaries(to, "month", from, until);
  const reached = add(to, "month", months, from).sql;
  const lacking = `CASE WHEN ${months.sql} > 0 AND ${reached} > ${until.sql} THEN 1 WHEN ${months.sql} < 0 AND ${reached} < ${until.sql} THEN -1 ELSE 0 END`;
  return integer(
    `(${months.sql} - ${lacking}) / ${MONTHS_IN[unit] ?? refuse(`counting by the date part ${unit}`)}`,
  );
}

/** How often a unit starts anew from one moment to another. */
export function boundaries(to: Translation, unit: Unit, from: Value, until: Value): Value {
  if (unit === "millisecond") return wholeUnits(to, unit, from, until);
  const months = MONTHS_IN[unit];
  const seconds = SECONDS_IN[unit] ?? (DAYS_IN[unit] ?? 0) * 86_400;
  if (!months && !seconds) refuse(`counting by the date part ${unit}`);
  const count = (moment: Value) => {
    if (months)
      return `(${partOf(to, "year", moment).sql} * 12 + ${partOf(to, "month", moment).sql} - 1) / ${months}`;
    // 1970 began on a Thursday.
    const shift = unit === "week" ? " + 345600" : "";
    return `floor((${secondsOf(to, moment)}${shift}) / ${seconds})`;
  };
  const difference = compound(months ? "integer" : "decimal", `${count(until)} - ${count(from)}`);
  return truncated(to, difference);
}

/** The start of the year, quarter, month, day, hour or minute that holds a moment. */
export function startOf(to: Translation, unit: Unit, moment: Value): Value {
  const text = bare(moment);
  if (to.isPostgres)
    return postgresCast(
      { sql: `date_trunc('${unit === "isoweek" ? "week" : unit}', ${text})`, type: "datetime" },
      "datetime",
    );
  const starts: Partial<Record<Unit, string>> = {
    quarter: `datetime(${text}, 'start of month', -((strftime('%m', ${text}) - 1) % 3) || ' months')`,
    isoweek: `datetime(${text}, 'start of day', '-6 days', 'weekday 1')`,
    hour: `strftime('%Y-%m-%d %H:00:00', ${text})`,
    minute: `strftime('%Y-%m-%d %H:%M:00', ${text})`,
  };
  return { sql: starts[unit] ?? `datetime(${text}, 'start of ${unit}')`, type: "datetime" };
}
