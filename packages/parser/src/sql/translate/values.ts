import type { Translation, Value, ValueType } from "./translation.js";

export const NULL: Value = { sql: "NULL", type: "null" };

export const isNumber = ({ type }: Pick<Value, "type">) =>
  type === "integer" || type === "decimal" || type === "float";

export const isMoment = ({ type }: Pick<Value, "type">) =>
  type === "date" || type === "time" || type === "datetime";

export function quotedText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function textLiteral(text: string): Value {
  return { sql: quotedText(text), type: "string", literal: text, notNull: true };
}

export function numberLiteral(numeral: string | number): Value {
  const literal = String(numeral);
  const type = /e/i.test(literal) ? "float" : literal.includes(".") ? "decimal" : "integer";
  const scale = type === "decimal" ? literal.length - literal.indexOf(".") - 1 : undefined;
  const sql = literal.startsWith("-") ? `(${literal})` : literal;
  return { sql, type, scale, literal, notNull: true };
}

/** The value of a numeric literal. */
export function constantOf(value: Value | undefined): number | undefined {
  return value?.literal !== undefined && isNumber(value) ? Number(value.literal) : undefined;
}

/** The text of a value for a place where it needs no parentheses. */
export function bare(value: Value): string {
  return value.open?.sql ?? value.sql;
}

export function listed(values: readonly Value[]): string {
  return values.map(bare).join(", ");
}

export function called(type: ValueType, name: string, ...operands: Value[]): Value {
  return { sql: `${name}(${listed(operands)})`, type };
}

/** Text whose outermost part is an operator. */
export function compound(type: ValueType, sql: string, operator = ""): Value {
  return { sql: `(${sql})`, type, open: { sql, operator } };
}

/** The type of a parameter tells whether it is null, and PostgreSQL could not tell that type from this. */
export function isNull(value: Value): Value {
  if (value.parameter === undefined || value.type === "unknown")
    return compound("boolean", `${value.sql} IS NULL`);
  return compound("boolean", value.type === "null" ? "1 = 1" : "1 = 0");
}

const FAMILIES: Readonly<Record<string, string>> = {
  "+": "+",
  "-": "+",
  "*": "*",
  "/": "*",
  "||": "||",
};

/** A chain gets no parentheses, since SQLite's parser takes only 100 levels of them. */
export function joined(type: ValueType, left: Value, operator: string, right: Value): Value {
  const family = FAMILIES[operator];
  const first = family && left.open?.operator === family ? left.open.sql : left.sql;
  return compound(type, `${first} ${operator} ${right.sql}`, family);
}

/** For SQLite, which has no RAISE outside a trigger: a call that fails with these words. */
export function failure(message: string): string {
  return `json_extract('{}', ${quotedText(`pb2ts: ${message}`)})`;
}

/** For PostgreSQL. The text that is at fault keeps it from failing while the query is planned. */
export function postgresFailure(message: string, text: string, type: ValueType): string {
  return `CAST(CAST(CAST(${quotedText(`${message}: `)} || ${text} AS int) AS text) AS ${POSTGRES_TYPES[type]})`;
}

const POSTGRES_TYPES: Readonly<Record<ValueType, string>> = {
  string: "text",
  integer: "bigint",
  decimal: "numeric",
  float: "float8",
  boolean: "boolean",
  date: "date",
  time: "time",
  datetime: "timestamp",
  binary: "bytea",
  null: "text",
  unknown: "text",
};

export function postgresCast(value: Value, type: ValueType, name = POSTGRES_TYPES[type]): Value {
  return { sql: `CAST(${bare(value)} AS ${name})`, type, notNull: value.notNull };
}

/** Cuts off the fraction. */
export function truncated(to: Translation, value: Value): Value {
  if (value.type === "integer") return value;
  if (to.isPostgres)
    return postgresCast(
      called(
        "decimal",
        "trunc",
        value.parameter === undefined ? value : postgresCast(value, "decimal"),
      ),
      "integer",
    );
  return { sql: `CAST(${bare(value)} AS INTEGER)`, type: "integer" };
}

export function rounded(to: Translation, value: Value, places: Value): Value {
  const known = constantOf(places);
  const type = value.type === "float" || value.type === "integer" ? value.type : "decimal";
  if (value.type === "integer" && known !== undefined && known >= 0) return value;
  const scale = known === undefined ? undefined : Math.max(known, 0);
  let result: Value;
  if (to.isPostgres) {
    result = called(
      type,
      "round",
      postgresCast(value, "decimal"),
      postgresCast(places, "integer", "int"),
    );
  } else if (known !== undefined && known >= 0) result = called(type, "round", value, places);
  else {
    // SQLite takes a negative number of places for 0.
    const unit = `power(10, max(-${places.sql}, 0))`;
    result = compound(type, `round(${value.sql} / ${unit}, ${bare(places)}) * ${unit}`);
  }
  return type === "integer" ? truncated(to, { ...result, type: "decimal" }) : { ...result, scale };
}
