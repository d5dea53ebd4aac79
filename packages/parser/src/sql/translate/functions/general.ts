import { asText, choice, commonType, compared, convert } from "../conversions.js";
import { caseValue } from "../expressions.js";
import { refuse } from "../translation.js";
import type { Translation, Value } from "../translation.js";
import {
  bare,
  called,
  isNull,
  isNumber,
  joined,
  listed,
  NULL,
  textLiteral,
  truncated,
} from "../values.js";
import { takes } from "./table.js";
import type { FunctionTable } from "./table.js";

function coalesce(to: Translation, values: readonly Value[], type = commonType(values)): Value {
  return {
    ...choice(
      to,
      values,
      (all) => `coalesce(${listed([...all, ...(all.length > 1 ? [] : [NULL])])})`,
      type,
    ),
    notNull: values.at(-1)?.notNull,
  };
}

/** ISNULL and NVL have the type of their first argument. SQL Server even keeps its length. */
function replaceNull(to: Translation, value: Value, other: Value): Value {
  if (value.type === "null" || value.type === "unknown" || to.dialect === "anywhere")
    return coalesce(to, [value, other]);
  let second = other;
  if (value.type === "integer" && isNumber(other) && to.isTransact && value.parameter === undefined)
    second = truncated(to, other);
  if (to.dialect === "sqlserver" && other.type === "string" && other.literal && value.length)
    second = textLiteral(other.literal.slice(0, value.length));
  return coalesce(
    to,
    [value, second],
    isNumber(value) && isNumber(second) ? undefined : value.type,
  );
}

function decode(to: Translation, subject: Value, ...rest: Value[]): Value {
  const isSought = (at: number) => at % 2 === 0 && at + 1 < rest.length;
  const tests = rest
    .filter((_, at) => isSought(at))
    .map((sought) => {
      if (sought.type === "null") return isNull(subject);
      const [left, right] = compared(to, [subject, sought] as const);
      return joined("boolean", left, sought.notNull ? "=" : "IS NOT DISTINCT FROM", right);
    });
  const results = rest.filter((_, at) => !isSought(at));
  return caseValue(to, "", tests, results, results[0]?.type === "string" ? "string" : undefined);
}

/** Only SQL Server passes over a null here, as PostgreSQL does. SQLite is like the others. */
const extreme = (name: "greatest" | "least") =>
  takes(2, Infinity, (to, ...values) =>
    choice(to, values, (all) => {
      const skipsNulls = to.dialect === "sqlserver";
      if (!to.isPostgres) {
        const operands = all.map((each) =>
          skipsNulls ? called(each.type, "coalesce", each, ...all) : each,
        );
        return `${name === "least" ? "min" : "max"}(${listed(operands)})`;
      }
      const result = `${name}(${listed(all)})`;
      return skipsNulls
        ? result
        : `CASE WHEN num_nulls(${listed(all.map((each) => (each.type === "string" ? asText(to, each) : each)))}) = 0 THEN ${result} END`;
    }),
  );

const lastIdentity = takes(0, 0, (to) =>
  called("integer", to.isPostgres ? "lastval" : "last_insert_rowid"),
);

export const GENERAL_FUNCTIONS: FunctionTable = {
  coalesce: takes(1, Infinity, (to, ...values) => coalesce(to, values)),
  isnull: takes(1, Infinity, (to, value, ...others) => {
    const [other] = others;
    if (!other) return convert(to, isNull(value), "integer");
    return others.length === 1 ? replaceNull(to, value, other) : coalesce(to, [value, ...others]);
  }),
  nvl: takes(2, 2, replaceNull),
  nvl2: takes(3, 3, (to, value, present, absent) =>
    caseValue(to, "", [isNull(value)], [absent, present]),
  ),
  // SQL Anywhere's gives its third argument, or null, for a value that is not null.
  ifnull: takes(2, 3, (to, value, ...results) =>
    to.dialect === "anywhere" || results.length > 1
      ? caseValue(to, "", [isNull(value)], results)
      : coalesce(to, [value, ...results]),
  ),
  nullif: takes(2, 2, (to, ...values) => {
    const [value = NULL, other = NULL] = compared(to, values);
    return { sql: `nullif(${bare(value)}, ${bare(other)})`, type: value.type, scale: value.scale };
  }),
  "if iif": takes(3, 3, (to, test, ...results) =>
    caseValue(to, "", [convert(to, test, "boolean")], results),
  ),
  decode: takes(3, Infinity, decode),
  greatest: extreme("greatest"),
  least: extreme("least"),
  "@@identity scope_identity last_insert_id": lastIdentity,
  "@@rowcount": takes(0, 0, () => refuse("@@ROWCOUNT (SQLNRows has it)")),
  "newid uuid": takes(0, 0, (to) => ({
    sql: to.isPostgres ? "CAST(gen_random_uuid() AS text)" : "uuid()",
    type: "string",
  })),
  "user current_user session_user system_user user_name suser_name suser_sname": takes(
    0,
    0,
    (to) =>
      to.isPostgres ? { sql: "CAST(current_user AS text)", type: "string" } : textLiteral(to.user),
  ),
  "db_name database": takes(0, 0, (to) =>
    to.isPostgres
      ? { sql: "CAST(current_database() AS text)", type: "string" }
      : refuse("the name of the database"),
  ),
  true: takes(0, 0, () => ({ sql: "TRUE", type: "boolean" })),
  false: takes(0, 0, () => ({ sql: "FALSE", type: "boolean" })),
};
