import type { Case, ColumnReference, Comparison, Expression, Literal, Operation } from "../tree.js";
import { lastName, sameName } from "../walk.js";
import { cast } from "./casts.js";
import { asMoment, asNumber, choice, compared, convert, momentLiteral } from "./conversions.js";
import { call, namedValue } from "./functions/calls.js";
import { isoText, readMoment } from "./moment-text.js";
import { add, unitOf } from "./moments.js";
import { negative, operation } from "./operators.js";
import { like } from "./patterns.js";
import { rowsOf } from "./queries.js";
import type { Scope } from "./scope.js";
import { sequenceValue } from "./sequences.js";
import { refuse } from "./translation.js";
import type { Translation, Value } from "./translation.js";
import {
  bare,
  compound,
  isNull,
  joined,
  listed,
  NULL,
  numberLiteral,
  textLiteral,
} from "./values.js";

const OPPOSITES = { "=": "<>", "<>": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<" };

export function valueOf(scope: Scope, node: Expression): Value {
  return scope.to.counted(translated(scope, node));
}

export function conditionOf(scope: Scope, node: Expression): Value {
  return convert(scope.to, valueOf(scope, node), "boolean");
}

/** A value that is compared or stored. There, ASE and MySQL read double quotes as a string's. */
export function givenValue(scope: Scope, node: Expression): Value {
  const name = node.kind === "column" && node.path.length === 1 ? node.path[0] : undefined;
  return name?.quote === '"' && quotesStrings(scope.to)
    ? textLiteral(name.text)
    : valueOf(scope, node);
}

const quotesStrings = ({ dialect }: Translation) => dialect === "ase" || dialect === "mysql";

export function junction(operator: "AND" | "OR", conditions: readonly Value[]): Value {
  // SQLite allows a chain of 1,000 terms, and counts each half on its own.
  const half = conditions.length >> 1;
  const terms =
    half > 200
      ? [conditions.slice(0, half), conditions.slice(half)].map((each) => junction(operator, each))
      : conditions;
  return terms.length === 1
    ? (terms[0] as Value)
    : compound("boolean", terms.map(({ sql }) => sql).join(` ${operator} `));
}

function translated(scope: Scope, node: Expression): Value {
  const { to } = scope;
  const of = (operand: Expression) => valueOf(scope, operand);
  const given = (operand: Expression) => givenValue(scope, operand);
  switch (node.kind) {
    case "column":
      return column(scope, node);
    case "literal":
      return literal(to, node);
    case "parameter":
      return to.parameter(node.index);
    case "variable":
      return namedValue(to, node.name) ?? refuse(`the variable ${node.name}`);
    case "call":
      return call(scope, node);
    case "cast":
      return cast(to, of(node.operand), node.type, node.style && of(node.style));
    case "case":
      return caseOf(scope, node);
    case "operation":
      return (
        intervalSum(scope, node) ?? operation(to, node.operator, of(node.left), of(node.right))
      );
    case "prefix":
      if (node.operator === "prior") return refuse("CONNECT BY");
      if (node.operator === "-") return negative(to, of(node.operand));
      return compound("integer", `~ ${asNumber(to, of(node.operand)).sql}`);
    case "comparison":
      return comparison(scope, node);
    case "not":
      return compound("boolean", `NOT ${conditionOf(scope, node.operand).sql}`);
    case "and":
    case "or":
      return junction(
        node.kind === "or" ? "OR" : "AND",
        node.operands.map((each) => conditionOf(scope, each)),
      );
    case "is-null":
      return isNull(of(node.operand));
    case "between": {
      const [operand, low, high] = compared(to, [
        of(node.operand),
        given(node.low),
        given(node.high),
      ] as const);
      return compound("boolean", `${operand.sql} BETWEEN ${low.sql} AND ${high.sql}`);
    }
    case "in": {
      const [operand, ...list] = compared(to, [of(node.operand), ...node.list.map(given)]);
      const values =
        node.operand.kind === "row" && !to.isPostgres
          ? `VALUES ${list.map(({ sql }) => sql).join(", ")}`
          : listed(list);
      return compound("boolean", `${operand.sql} IN (${values})`);
    }
    case "like":
      return like(to, of(node.operand), given(node.pattern), node.escape && given(node.escape));
    case "quantified":
      return quantified(scope, node);
    case "exists":
      return { sql: `EXISTS (${rowsOf(scope, node.query).write()})`, type: "boolean" };
    case "subquery": {
      const rows = rowsOf(scope, node.query);
      const { type = "unknown", scale } = rows.columns?.[0] ?? {};
      return { sql: `(${rows.write()})`, type, scale };
    }
    case "row":
      return { sql: `(${listed(node.operands.map(of))})`, type: "unknown" };
    case "star":
      return { sql: "*", type: "unknown" };
    case "current-of":
      return { sql: `CURRENT OF ${to.newName(node.cursor.text)}`, type: "boolean" };
    case "default":
      return to.isPostgres ? { sql: "DEFAULT", type: "unknown" } : refuse("DEFAULT as a value");
    case "interval":
      return refuse("an INTERVAL that is not added to a date");
    case "collate":
      return refuse(`COLLATE ${node.collation}`);
  }
}

function literal(to: Translation, { type, value }: Literal): Value {
  if (type === "null") return NULL;
  if (type === "string") return textLiteral(value);
  if (type === "number") return numberLiteral(value);
  if (type !== "binary")
    return momentLiteral(to, isoText(readMoment(value, to.dialect), type), type);
  const digits = value.length % 2 === 0 ? value : `0${value}`;
  return { sql: to.isPostgres ? `decode('${digits}', 'hex')` : `x'${digits}'`, type };
}

function column(scope: Scope, { path, optional }: ColumnReference): Value {
  const { to } = scope;
  if (optional && !scope.takesOuterMarks) refuse("(+) outside WHERE");
  const [first] = path;
  const name = lastName(path).toLowerCase();
  const isBare = !path.at(-1)?.quote;
  if (isBare && name === "rownum" && to.dialect === "oracle")
    return scope.rowNumber ?? refuse("this use of ROWNUM");
  if (isBare && name === "rowid" && to.dialect === "oracle" && to.isPostgres) refuse("ROWID");
  const found = scope.column(path);
  if (found) return found;
  if (path.length > 1) {
    if (name === "nextval" || name === "currval")
      return sequenceValue(scope, path.slice(0, -1), name);
    to.knowsTypes = false;
    return {
      sql: path
        .slice(-2)
        .map(({ text }) => to.newName(text))
        .join("."),
      type: "unknown",
    };
  }
  const { aliases } = scope;
  const item = aliases.find(({ alias }) => sameName(alias, first));
  if (item) {
    // An alias may use those before it, but not itself.
    scope.aliases = aliases.slice(0, aliases.indexOf(item));
    const value = valueOf(scope, item.value);
    scope.aliases = aliases;
    return value;
  }
  const builtIn = isBare ? namedValue(to, name) : undefined;
  if (builtIn) return builtIn;
  const knowsColumns = scope.chain.every(({ relations }) =>
    relations.every(({ columns }) => columns),
  );
  if (first?.quote === '"' && quotesStrings(to) && knowsColumns) return textLiteral(first.text);
  to.knowsTypes = false;
  return { sql: to.newName(lastName(path)), type: "unknown" };
}

function comparison(scope: Scope, node: Comparison): Value {
  const { to } = scope;
  if (node.keeps && !scope.takesOuterMarks) refuse("*= outside WHERE");
  const sides = [valueOf(scope, node.left), givenValue(scope, node.right)] as const;
  // ASE compares with a null literal or variable as IS NULL does, unless ansinull is set.
  const other =
    to.dialect === "ase" &&
    /^(?:=|<>)$/.test(node.operator) &&
    sides.some(({ type }) => type === "null");
  if (other) {
    const tested = sides.find(({ type }) => type !== "null") ?? NULL;
    const operand = tested.parameter === undefined ? tested.sql : "0";
    return compound("boolean", `${operand} IS ${node.operator === "=" ? "" : "NOT "}NULL`);
  }
  const [left, right] = compared(to, sides);
  return joined(
    "boolean",
    left,
    node.operator === "<=>" ? "IS NOT DISTINCT FROM" : node.operator,
    right,
  );
}

function quantified(scope: Scope, node: Extract<Expression, { kind: "quantified" }>): Value {
  const { to } = scope;
  const { operator, quantifier } = node;
  const rows = rowsOf(scope, node.query);
  const member: Value = {
    sql: "v",
    type: rows.columns?.length === 1 ? (rows.columns[0]?.type ?? "unknown") : "unknown",
  };
  const [operand, wanted] = compared(to, [valueOf(scope, node.operand), member] as const);
  const query = rows.write({ types: [wanted.type] });
  const isAny = quantifier === "any";
  if (operator === (isAny ? "=" : "<>"))
    return compound("boolean", `${operand.sql} ${isAny ? "IN" : "NOT IN"} (${query})`);
  if (to.isPostgres)
    return compound("boolean", `${operand.sql} ${operator} ${quantifier.toUpperCase()} (${query})`);
  // ALL holds unless the opposite holds for any. A null among the values makes the rest unknown.
  const test = `${operand.sql} ${isAny ? operator : OPPOSITES[operator]} pb2ts_value`;
  const any = `(WITH pb2ts_values (pb2ts_value) AS (${query}) SELECT CASE WHEN max(${test}) THEN 1 WHEN count(*) = count(${test}) THEN 0 END FROM pb2ts_values)`;
  return isAny ? { sql: any, type: "boolean" } : compound("boolean", `NOT ${any}`);
}

function caseOf(scope: Scope, { subject, branches, otherwise }: Case): Value {
  const { to } = scope;
  const tests = subject
    ? compared(to, [
        valueOf(scope, subject),
        ...branches.map(({ when }) => givenValue(scope, when)),
      ])
    : branches.map(({ when }) => conditionOf(scope, when));
  const head = subject ? ` ${tests.shift()?.sql}` : "";
  const results = [...branches.map(({ result }) => result), ...(otherwise ? [otherwise] : [])];
  return caseValue(
    to,
    head,
    tests,
    results.map((result) => givenValue(scope, result)),
  );
}

/** A result that has no test is that of ELSE. */
export function caseValue(
  to: Translation,
  head: string,
  tests: readonly Value[],
  results: readonly Value[],
  type?: Value["type"],
): Value {
  const write = (result: Value, at: number) => {
    const test = tests[at];
    return test ? ` WHEN ${bare(test)} THEN ${bare(result)}` : ` ELSE ${bare(result)}`;
  };
  return choice(to, results, (all) => `CASE${head}${all.map(write).join("")} END`, type);
}

/** A date with an INTERVAL added or taken away. */
function intervalSum(scope: Scope, { operator, left, right }: Operation): Value | undefined {
  const { to } = scope;
  const [moment, interval] =
    left.kind === "interval" && operator === "+" ? [right, left] : [left, right];
  if (interval.kind !== "interval" || (operator !== "+" && operator !== "-")) return undefined;
  const amount = asNumber(to, valueOf(scope, interval.operand));
  const signed = operator === "-" ? negative(to, amount) : amount;
  return add(to, unitOf(interval.unit), signed, asMoment(to, valueOf(scope, moment)));
}
