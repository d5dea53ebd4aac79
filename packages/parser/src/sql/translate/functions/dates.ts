import { asCount, asMoment, asNumber, asText, convert } from "../conversions.js";
import { formatOf } from "../date-formats.js";
import { readFormatted, writtenMoment } from "../formatting.js";
import {
  add,
  boundaries,
  elapsed,
  lastDayOf,
  partOf,
  sqliteMoment,
  startOf,
  unitOf,
  wholeUnits,
} from "../moments.js";
import type { Unit } from "../moments.js";
import { refuse } from "../translation.js";
import type { Translation, Value } from "../translation.js";
import { compound, isMoment, joined, numberLiteral, postgresCast, truncated } from "../values.js";
import { writtenNumber } from "./numbers.js";
import { takes } from "./table.js";
import type { FunctionTable } from "./table.js";

const TRUNC_UNITS: readonly (readonly [RegExp, Unit])[] = [
  [/^(?:s?y{1,4}|year)$/i, "year"],
  [/^q$/i, "quarter"],
  [/^(?:mm|mon|month)$/i, "month"],
  [/^iw$/i, "isoweek"],
  [/^(?:ddd?|j)$/i, "day"],
  [/^hh(?:12|24)?$/i, "hour"],
  [/^mi$/i, "minute"],
];

const formatText = (format: Value) => format.literal ?? refuse("a format that is not a literal");
const asDateTime = (to: Translation, value: Value) => convert(to, asMoment(to, value), "datetime");

/** PostgreSQL's own CURRENT_TIMESTAMP would stand still for a whole transaction. */
function now(to: Translation, isUtc = false, isWhole = to.dialect === "mysql"): Value {
  const operands = isUtc ? "'now'" : "'now', 'localtime'";
  if (!to.isPostgres)
    return isWhole
      ? { sql: `datetime(${operands})`, type: "datetime" }
      : sqliteMoment("datetime", operands);
  const moment = `statement_timestamp()${isUtc ? " AT TIME ZONE 'UTC'" : ""}`;
  return postgresCast(
    { sql: `date_trunc('${isWhole ? "second" : "milliseconds"}', ${moment})`, type: "datetime" },
    "datetime",
  );
}

export function truncatedMoment(to: Translation, value: Value, format?: Value): Value {
  const name = format ? formatText(format) : "dd";
  const unit =
    TRUNC_UNITS.find(([pattern]) => pattern.test(name))?.[1] ??
    refuse(`TRUNC of a date to '${name}'`);
  return startOf(to, unit, asMoment(to, value));
}

function dateAdd(to: Translation, unit: Value, amount: Value, moment: Value): Value {
  return add(
    to,
    unitOf(unit.literal),
    truncated(to, convert(to, amount, "integer")),
    asMoment(to, moment),
  );
}

function dateDifference(to: Translation, first: Value, second: Value, third?: Value): Value {
  if (!third) return boundaries(to, "day", asMoment(to, second), asMoment(to, first));
  const unit = unitOf(first.literal);
  const moments = [second, third].map((each) =>
    second.type === third.type ? asMoment(to, each) : asDateTime(to, each),
  ) as [Value, Value];
  // Sybase counts the hours that have passed, and not how often the hour struck.
  return (unit === "hour" && to.dialect !== "sqlserver" ? wholeUnits : boundaries)(
    to,
    unit,
    ...moments,
  );
}

function isLastDay(to: Translation, moment: Value): string {
  return `${partOf(to, "day", moment).sql} = ${partOf(to, "day", lastDayOf(to, moment)).sql}`;
}

/** The last day of a month leads to the last day of another. */
function addMonths(to: Translation, value: Value, count: Value): Value {
  const moment = asMoment(to, value);
  const moved = add(to, "month", asCount(to, count), moment);
  return {
    sql: `CASE WHEN ${isLastDay(to, moment)} THEN ${lastDayOf(to, moved).sql} ELSE ${moved.sql} END`,
    type: moved.type,
  };
}

/** Oracle counts the rest in months of 31 days. */
function monthsBetween(to: Translation, later: Value, earlier: Value): Value {
  const [until, from] = [asMoment(to, later), asMoment(to, earlier)];
  const day = (moment: Value) => partOf(to, "day", moment).sql;
  const into = (moment: Value) => elapsed(to, startOf(to, "month", moment), moment, 86_400).sql;
  const isWhole = `${day(until)} = ${day(from)} OR (${isLastDay(to, until)} AND ${isLastDay(to, from)})`;
  return compound(
    "decimal",
    `${boundaries(to, "month", from, until).sql} + CASE WHEN ${isWhole} THEN 0 ELSE (${into(until)} - ${into(from)}) / 31 END`,
  );
}

/** SQL Anywhere's DAYS, MONTHS and the like: a sum when given a number, and else a difference. */
const counting = (unit: Unit) =>
  takes(2, 2, (to, moment, other) => {
    if (other.type === "integer") return add(to, unit, other, asMoment(to, moment));
    return (/hour|minute|second/.test(unit) ? wholeUnits : boundaries)(
      to,
      unit,
      asMoment(to, moment),
      asMoment(to, other),
    );
  });

const part = (unit: Unit) => takes(1, 1, (to, moment) => partOf(to, unit, asMoment(to, moment)));
const name = (format: string) =>
  takes(1, 1, (to, moment) => writtenMoment(to, moment, formatOf(format, "own")));
const writing = (language: "anywhere" | "mysql" | "sqlserver") =>
  takes(2, 2, (to, moment, format) =>
    language === "sqlserver" && !isMoment(moment) && (moment.type !== "unknown" || to.knowsTypes)
      ? refuse("FORMAT of a number")
      : writtenMoment(to, moment, formatOf(formatText(format), language)),
  );

export const DATE_FUNCTIONS: FunctionTable = {
  "getdate sysdatetime now current_timestamp systimestamp localtimestamp": takes(0, 0, (to) =>
    now(to),
  ),
  "getutcdate sysutcdatetime utc_timestamp": takes(0, 0, (to) => now(to, true)),
  sysdate: takes(0, 0, (to) => now(to, false, true)),
  "today curdate current_date": takes(0, 0, (to) =>
    to.dialect === "oracle" ? now(to, false, true) : convert(to, now(to), "date"),
  ),
  "curtime current_time": takes(0, 0, (to) => convert(to, now(to), "time")),
  date: takes(1, 1, (to, value) => convert(to, value, "date")),
  time: takes(1, 1, (to, value) => convert(to, value, "time")),
  datetime: takes(1, 1, asDateTime),
  year: part("year"),
  quarter: part("quarter"),
  month: part("month"),
  "day dayofmonth": part("day"),
  dayofyear: part("dayofyear"),
  "dow dayofweek": part("weekday"),
  weekofyear: part("isoweek"),
  weekday: takes(1, 1, (to, moment) =>
    joined("integer", partOf(to, "isoweekday", asMoment(to, moment)), "-", numberLiteral(1)),
  ),
  hour: part("hour"),
  minute: part("minute"),
  second: part("second"),
  monthname: name("FMMonth"),
  dayname: name("FMDay"),
  "datepart extract": takes(2, 2, (to, unit, moment) => {
    if (to.dialect === "mysql" && /^week$/i.test(unit.literal ?? "")) refuse("EXTRACT of the week");
    return partOf(to, unitOf(unit.literal), asMoment(to, moment));
  }),
  datename: takes(2, 2, (to, { literal }, moment) => {
    const unit = unitOf(literal);
    if (unit !== "month" && unit !== "weekday")
      return asText(to, partOf(to, unit, asMoment(to, moment)));
    return writtenMoment(to, moment, formatOf(unit === "month" ? "FMMonth" : "FMDay", "own"));
  }),
  "dateadd timestampadd": takes(3, 3, dateAdd),
  "datediff datediff_big": takes(2, 3, dateDifference),
  timestampdiff: takes(3, 3, (to, unit, from, until) =>
    wholeUnits(to, unitOf(unit.literal), asDateTime(to, from), asDateTime(to, until)),
  ),
  years: counting("year"),
  months: counting("month"),
  weeks: counting("week"),
  days: counting("day"),
  hours: counting("hour"),
  minutes: counting("minute"),
  seconds: counting("second"),
  add_months: takes(2, 2, addMonths),
  months_between: takes(2, 2, monthsBetween),
  last_day: takes(1, 1, (to, moment) =>
    lastDayOf(
      to,
      to.dialect === "oracle" ? asMoment(to, moment) : convert(to, asMoment(to, moment), "date"),
    ),
  ),
  eomonth: takes(1, 2, (to, moment, count = numberLiteral(0)) =>
    lastDayOf(to, add(to, "month", asCount(to, count), convert(to, asMoment(to, moment), "date"))),
  ),
  "ymd datefromparts": takes(3, 3, (to, year, month, day) => {
    const less = (value: Value, by: number) =>
      joined("integer", asCount(to, value), "-", numberLiteral(by));
    const start = convert(to, { sql: "", type: "string", literal: "2000-01-01" }, "date");
    return add(
      to,
      "day",
      less(day, 1),
      add(
        to,
        "month",
        compound("integer", `${less(year, 2000).sql} * 12 + ${less(month, 1).sql}`),
        start,
      ),
    );
  }),
  dateformat: writing("anywhere"),
  date_format: writing("mysql"),
  format: writing("sqlserver"),
  to_char: takes(1, 2, (to, value, format) => {
    if (!format) return asText(to, value);
    const text = formatText(format);
    if (isMoment(value) || !/[09]/.test(text))
      return writtenMoment(to, value, formatOf(text, "oracle"));
    return writtenNumber(to, asNumber(to, value), text);
  }),
  "to_date to_timestamp": takes(1, 2, (to, value, format) => {
    if (!format)
      return to.dialect === "oracle" && isMoment(value)
        ? startOf(to, "day", asMoment(to, value))
        : asDateTime(to, value);
    if (isMoment(value)) refuse("TO_DATE of a value that is a date already");
    return readFormatted(to, value, formatOf(formatText(format), "oracle"));
  }),
  str_to_date: takes(2, 2, (to, value, format) => {
    const moment = readFormatted(to, value, formatOf(formatText(format), "mysql"));
    return /%[HhIklTr]/.test(formatText(format)) ? moment : convert(to, moment, "date");
  }),
};
