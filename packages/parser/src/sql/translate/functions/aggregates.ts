import type { Call, Window } from "../../tree.js";
import { asNumber, asText } from "../conversions.js";
import { valueOf } from "../expressions.js";
import { orderingOf } from "../ordering.js";
import type { Scope } from "../scope.js";
import { refuse } from "../translation.js";
import type { Value } from "../translation.js";
import { listed, NULL, postgresCast, textLiteral, truncated } from "../values.js";

const LISTS = /^(?:list|listagg|group_concat|string_agg|wm_concat)$/;
const SPREADS: Readonly<Record<string, string>> = {
  stdev: "stddev_samp",
  stdevp: "stddev_pop",
  var: "var_samp",
  varp: "var_pop",
};

export function windowOf(scope: Scope, { partitionBy, orderBy, frame }: Window): string {
  const partitions = listed(partitionBy.map((each) => valueOf(scope, each)));
  const order = orderBy
    .map((each) => orderingOf(scope.to, valueOf(scope, each.value), each))
    .join(", ");
  const clauses = [partitions && `PARTITION BY ${partitions}`, order && `ORDER BY ${order}`, frame];
  return ` OVER (${clauses.filter(Boolean).join(" ")})`;
}

/** An aggregate or a window function. Undefined for any other. */
export function aggregate(scope: Scope, name: string, node: Call): Value | undefined {
  const isRank = /^(?:row_number|rank|dense_rank|ntile)$/.test(name);
  const isPick = /^(?:min|max|lag|lead|first_value|last_value)$/.test(name);
  const isSpread = Object.hasOwn(SPREADS, name);
  if (
    !isRank &&
    !isPick &&
    !isSpread &&
    !LISTS.test(name) &&
    !/^(?:count|count_big|sum|avg)$/.test(name)
  )
    return undefined;
  const { to } = scope;
  if (!node.over) scope.aggregates = true;
  const values = node.arguments.map((each) => valueOf(scope, each));
  const [first = NULL, second] = values;
  const write = (target: string, operands: readonly Value[], order = "") =>
    `${target}(${node.distinct ? "DISTINCT " : ""}${listed(operands)}${order})${node.over ? windowOf(scope, node.over) : ""}`;
  if (isRank) return { sql: write(name, values), type: "integer", notNull: true };
  if (name.startsWith("count")) {
    const counted = values.map((each) => (each.parameter === undefined ? each : asText(to, each)));
    return {
      sql: write("count", values.length > 0 ? counted : [{ sql: "*", type: "unknown" }]),
      type: "integer",
      notNull: true,
    };
  }
  if (isPick) {
    const picked = first.type === "boolean" ? asNumber(to, first) : first;
    return {
      sql: write(name, [picked, ...values.slice(1)]),
      type: picked.type,
      scale: picked.scale,
    };
  }
  if (LISTS.test(name)) return list(scope, name, node, asText(to, first), second, write);
  const number = asNumber(to, first);
  if (isSpread)
    return to.isPostgres
      ? { sql: write(SPREADS[name] ?? name, [number]), type: "float" }
      : refuse(name.toUpperCase());
  const result: Value = { sql: write(name, [number]), type: number.type };
  if (name === "sum") {
    // PostgreSQL adds bigints up as a numeric, which would divide with a fraction.
    return to.isPostgres && number.type === "integer"
      ? postgresCast(result, "integer")
      : { ...result, scale: number.scale };
  }
  if (number.type !== "integer") return result;
  const mean: Value = { ...result, type: "decimal" };
  return to.dialect === "sqlserver" || to.dialect === "ase" ? truncated(to, mean) : mean;
}

function list(
  scope: Scope,
  name: string,
  node: Call,
  item: Value,
  separator: Value | undefined,
  write: (target: string, operands: readonly Value[], order: string) => string,
): Value {
  const { to } = scope;
  if (node.arguments.length > 2) refuse(`${name.toUpperCase()} of several values`);
  const between = separator ?? textLiteral(name === "listagg" ? "" : ",");
  const keys = node.orderBy?.map((each) => orderingOf(to, valueOf(scope, each.value), each));
  const order = keys ? ` ORDER BY ${keys.join(", ")}` : "";
  // SQLite takes DISTINCT only with its own separator, the comma.
  const isPlain = !to.isPostgres && between.literal === ",";
  const sql = write(
    to.isPostgres ? "string_agg" : "group_concat",
    isPlain ? [item] : [item, asText(to, between)],
    order,
  );
  return { sql: name === "list" ? `coalesce(${sql}, '')` : sql, type: "string" };
}
