import type { Operation } from "../tree.js";
import { asMoment, asNumber, asText, commonType, convert } from "./conversions.js";
import { addDays, boundaries, elapsed } from "./moments.js";
import { refuse } from "./translation.js";
import type { Translation, Value } from "./translation.js";
import {
  bare,
  called,
  compound,
  constantOf,
  failure,
  isMoment,
  isNumber,
  joined,
} from "./values.js";
import { listed, NULL, numberLiteral, postgresCast, truncated } from "./values.js";

/** A concatenation that passes over nulls, with its parts, so that a chain becomes one call. */
interface Concatenation extends Value {
  readonly parts?: readonly Value[];
}

export function concatenation(
  to: Translation,
  values: readonly Concatenation[],
  skipsNulls: boolean,
): Concatenation {
  if (!skipsNulls) {
    const texts = values.map((each) => asText(to, each));
    return texts.reduce((left, right) => joined("string", left, "||", right));
  }
  const parts = values.flatMap((each) => each.parts ?? [asText(to, each)]);
  // Both targets limit the number of a function's arguments.
  if (parts.length > 90)
    return concatenation(
      to,
      [{ ...concatenation(to, parts.slice(0, 90), true), parts: undefined }, ...parts.slice(90)],
      true,
    );
  const { sql } = called("string", "concat", ...parts);
  if (parts.some(({ literal }) => literal)) return { sql, type: "string", parts, notNull: true };
  if (to.dialect === "oracle") return { sql: `nullif(${sql}, '')`, type: "string", parts };
  return {
    sql: `CASE WHEN coalesce(${listed([...parts, NULL])}) IS NOT NULL THEN ${sql} END`,
    type: "string",
    parts,
  };
}

export function negative(to: Translation, operand: Value): Value {
  const number = asNumber(to, operand);
  if (number.literal !== undefined && !number.literal.startsWith("-"))
    return numberLiteral(`-${number.literal}`);
  return { ...compound(number.type, `- ${number.sql}`), scale: number.scale };
}

export function operation(
  to: Translation,
  operator: Operation["operator"],
  left: Value,
  right: Value,
): Value {
  const skipsNulls = to.dialect !== "sqlserver" && to.dialect !== "mysql";
  if (operator === "||") return concatenation(to, [left, right], skipsNulls);
  const sides = [left, right];
  if (operator === "+" && to.isTransact) {
    const mayBeText = sides.every(({ type }) => /^(?:string|null|unknown)$/.test(type));
    if (mayBeText && sides.some(({ type }) => type === "string"))
      return concatenation(to, sides, skipsNulls);
    if (sides.every(({ type }) => type === "unknown") && !to.isPostgres && to.knowsTypes) {
      refuse("+ on two values that may be strings or numbers");
    }
  }
  if (sides.some(({ type }) => type === "null")) return NULL;
  if (sides.some(isMoment)) return momentOperation(to, operator, left, right);
  const wanted = commonType(sides) === "integer" ? "integer" : "decimal";
  return arithmetic(to, operator, convert(to, left, wanted), convert(to, right, wanted));
}

function momentOperation(to: Translation, operator: string, left: Value, right: Value): Value {
  if (
    to.dialect === "mysql" ||
    (operator !== "+" && operator !== "-") ||
    left.type === "time" ||
    right.type === "time"
  ) {
    refuse(`${operator} on a date or time`);
  }
  if (operator === "+" && !isMoment(left)) return momentOperation(to, operator, right, left);
  if (isMoment(left) && (isNumber(right) || right.type === "unknown")) {
    return addDays(to, asMoment(to, left), operator === "-" ? negative(to, right) : right);
  }
  if (operator === "+" || isNumber(left) || to.dialect === "sqlserver" || to.dialect === "ase") {
    return refuse(`${operator} between a ${left.type} and a ${right.type}`);
  }
  const [until, from] = [asMoment(to, left), asMoment(to, right)];
  const areDays = until.type === "date" && from.type === "date";
  return areDays ? boundaries(to, "day", from, until) : elapsed(to, from, until, 86_400);
}

/** SQLite would give null for a division by zero, as MySQL does. The others raise an error. */
function divisor(to: Translation, value: Value): Value {
  if (constantOf(value)) return value;
  if (to.dialect === "mysql") return called(value.type, "nullif", value, numberLiteral(0));
  if (to.isPostgres) return value;
  return {
    sql: `iif(${value.sql} = 0, ${failure("Division by zero")}, ${bare(value)})`,
    type: value.type,
  };
}

function arithmetic(
  to: Translation,
  operator: Exclude<Operation["operator"], "||">,
  left: Value,
  right: Value,
): Value {
  const isUnknown = left.type === "unknown" || right.type === "unknown";
  const common = commonType([left, right]);
  const type = isUnknown && common === "integer" ? "unknown" : common;
  const [a, b] = [left, right].map(({ scale, type: own }) => (own === "integer" ? 0 : scale));
  const scaled = (value: Value, scale: (a: number, b: number) => number): Value =>
    type === "decimal" && a !== undefined && b !== undefined
      ? { ...value, scale: scale(a, b) }
      : value;
  switch (operator) {
    case "+":
    case "-":
      return scaled(joined(type, left, operator, right), Math.max);
    case "*":
      return scaled(joined(type, left, operator, right), (first, second) => first + second);
    case "/": {
      if (to.isTransact && (type === "integer" || type === "unknown"))
        return joined(type, left, "/", divisor(to, right));
      // SQLite keeps a whole decimal as an integer, and would cut off the quotient's fraction.
      const dividend = !to.isPostgres
        ? joined(type, left, "*", numberLiteral("1.0"))
        : left.type === "integer"
          ? postgresCast(left, "decimal")
          : left;
      return joined(type === "float" ? type : "decimal", dividend, "/", divisor(to, right));
    }
    case "div":
      return truncated(to, arithmetic(to, "/", left, right));
    case "%": {
      if (type === "integer") return joined(type, left, "%", divisor(to, right));
      if (to.isPostgres)
        return joined(
          type,
          postgresCast(left, "decimal"),
          "%",
          postgresCast(divisor(to, right), "decimal"),
        );
      return scaled(
        compound(
          type,
          `${left.sql} - ${right.sql} * CAST(${left.sql} * 1.0 / ${divisor(to, right).sql} AS INTEGER)`,
        ),
        Math.max,
      );
    }
    case "&":
    case "|":
      return joined("integer", truncated(to, left), operator, truncated(to, right));
    case "^":
      return joined(
        "integer",
        arithmetic(to, "|", left, right),
        "-",
        arithmetic(to, "&", left, right),
      );
  }
}
