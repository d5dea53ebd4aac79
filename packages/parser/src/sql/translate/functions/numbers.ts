import { asCount, asNumber, asText, convert } from "../conversions.js";
import { operation } from "../operators.js";
import { refuse } from "../translation.js";
import type { Translation, Value } from "../translation.js";
import {
  bare,
  called,
  compound,
  constantOf,
  isMoment,
  numberLiteral,
  postgresCast,
  quotedText,
  rounded,
  truncated,
} from "../values.js";
import { truncatedMoment } from "./dates.js";
import { takes } from "./table.js";
import type { FunctionTable } from "./table.js";

const floating =
  (postgres: string, sqlite = postgres) =>
  (to: Translation, ...values: Value[]) =>
    called("float", to.isPostgres ? postgres : sqlite, ...values.map((each) => asNumber(to, each)));

const whole = (name: string) =>
  takes(1, 1, (to, value) => {
    const number = asNumber(to, value);
    return number.type === "integer" ? number : { ...called(number.type, name, number), scale: 0 };
  });

function cut(to: Translation, value: Value, places = numberLiteral(0)): Value {
  const [number, count] = [asNumber(to, value), asCount(to, places)];
  const known = constantOf(count);
  const scale = known === undefined ? undefined : Math.max(known, 0);
  if (to.isPostgres)
    return { ...called("decimal", "trunc", postgresCast(number, "decimal"), count), scale };
  // 1.15 * 100 is a little less than 115 as a double.
  const unit = `power(10.0, ${bare(count)})`;
  return {
    ...compound("decimal", `CAST(round(${number.sql} * ${unit}, 9) AS INTEGER) / ${unit}`),
    scale,
  };
}

/** TO_CHAR of a number, for formats such as `FM9,990.00`. */
export function writtenNumber(to: Translation, value: Value, format: string): Value {
  const [, tight, nines = "", zeros = "", places = ""] =
    /^(fm)?([9,]*)([0,]*)(?:\.([09]+))?$/i.exec(format.replace(/g/gi, ",").replace(/d/i, ".")) ??
    refuse(`the number format '${format}'`);
  const number = rounded(
    to,
    { ...asNumber(to, value), type: "decimal" },
    numberLiteral(places.length),
  );
  const [pattern, least] = [nines + zeros, zeros.replaceAll(",", "").length];
  const isGrouped = pattern.includes(",");
  const fraction = places && `.${places}`;
  const width = pattern.length + fraction.length + 1;
  let written = `to_char(${number.sql}, ${quotedText((tight ?? "") + pattern + fraction)})`;
  if (!to.isPostgres) {
    if (isGrouped && (least > 3 || !/^\d{1,3}(?:,\d{3})+$/.test(pattern)))
      refuse(`the number format '${format}'`);
    const size = `abs(${number.sql})`;
    const digits = `printf('%${isGrouped ? "," : ""}.${Math.max(least, 1)}d', ${size})`;
    const before = least === 0 && places ? `iif(${size} < 1, '', ${digits})` : digits;
    const all = `substr(printf('%.${places.length}f', ${size}), -${fraction.length})`;
    const kept = places.lastIndexOf("0") + 2;
    const after = !places
      ? "''"
      : tight
        ? `substr(${all}, 1, ${kept}) || rtrim(substr(${all}, ${kept + 1}), '0')`
        : all;
    const signed = `iif(${number.sql} < 0, '-', '') || ${before} || ${after}`;
    written = tight ? signed : `printf('%${width}s', ${signed})`;
  }
  const limit = `1e${pattern.replaceAll(",", "").length}`;
  return {
    sql: `CASE WHEN abs(${number.sql}) >= ${limit} THEN '${"#".repeat(width)}' WHEN ${number.sql} IS NOT NULL THEN ${written} END`,
    type: "string",
  };
}

export const NUMBER_FUNCTIONS: FunctionTable = {
  abs: takes(1, 1, (to, value) => {
    const number = asNumber(to, value);
    return { ...called(number.type, "abs", number), scale: number.scale };
  }),
  sign: takes(1, 1, (to, value) => truncated(to, floating("sign")(to, value))),
  "ceiling ceil": whole("ceiling"),
  floor: whole("floor"),
  round: takes(1, 3, (to, value, places = numberLiteral(0), how) => {
    if (isMoment(value)) refuse("ROUND of a date");
    if (how && (constantOf(how) ?? refuse("ROUND with a third argument that is not a literal")))
      return cut(to, value, places);
    const number = asNumber(to, value);
    const result = rounded(to, number, asCount(to, places));
    // Transact-SQL keeps the places that the number had, as zeros.
    const keepsScale = to.isTransact && number.type === "decimal" && number.scale !== undefined;
    return keepsScale ? rounded(to, result, numberLiteral(number.scale ?? 0)) : result;
  }),
  "trunc truncate truncnum": takes(1, 2, (to, value, places) =>
    isMoment(value) || places?.type === "string"
      ? truncatedMoment(to, value, places)
      : cut(to, value, places),
  ),
  mod: takes(2, 2, (to, left, right) => {
    const rest = operation(to, "%", left, right);
    if (to.dialect !== "oracle" || constantOf(right)) return rest;
    return {
      ...rest,
      open: undefined,
      sql: `CASE WHEN ${asNumber(to, right).sql} = 0 THEN ${asNumber(to, left).sql} ELSE ${bare(rest)} END`,
    };
  }),
  "power pow": takes(2, 2, (to, base, exponent) => {
    const result = floating("power")(to, base, exponent);
    return base.type === "integer" && /^(?:sqlserver|ase)$/.test(to.dialect)
      ? truncated(to, result)
      : result;
  }),
  square: takes(1, 1, (to, value) => floating("power")(to, value, numberLiteral(2))),
  log: takes(1, 2, (to, first, second) => {
    const ln = (value: Value) => floating("ln")(to, value);
    if (!second) return ln(first);
    const [number, base] = to.isTransact ? [first, second] : [second, first];
    return compound("float", `${ln(number).sql} / ${ln(base).sql}`);
  }),
  log10: takes(1, 1, floating("log10")),
  "atan2 atn2": takes(2, 2, floating("atan2")),
  ...Object.fromEntries(
    "sqrt exp ln sin cos tan asin acos atan"
      .split(" ")
      .map((name) => [name, takes(1, 1, floating(name))]),
  ),
  pi: takes(0, 0, floating("pi")),
  to_number: takes(1, 1, (to, value) =>
    value.type === "unknown" ? asNumber(to, asText(to, value)) : convert(to, value, "decimal"),
  ),
  bitand: takes(2, 2, (to, left, right) => operation(to, "&", left, right)),
};
