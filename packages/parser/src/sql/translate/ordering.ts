import type { Expression, Ordering, RowLimit } from "../tree.js";
import { asCount } from "./conversions.js";
import { valueOf } from "./expressions.js";
import type { Scope } from "./scope.js";
import { refuse } from "./translation.js";
import type { Translation, Value } from "./translation.js";
import { bare, constantOf } from "./values.js";

/** Oracle and PostgreSQL sort a null as the highest value, and the others as the lowest. */
export function orderingOf(to: Translation, value: Value, { descending, nulls }: Ordering): string {
  const isHighest = to.dialect === "oracle";
  // Saying where nulls go keeps PostgreSQL from using an index, so it is said only if there can be any.
  const differs = isHighest !== to.isPostgres && !value.notNull;
  const place = nulls ?? (differs ? (isHighest === descending ? "first" : "last") : undefined);
  return `${bare(value)}${descending ? " DESC" : ""}${place ? ` NULLS ${place.toUpperCase()}` : ""}`;
}

/** Both targets take a null or a negative count for no limit at all. */
export function countOf(scope: Scope, node: Expression): string {
  const count = asCount(scope.to, valueOf(scope, node));
  const known = constantOf(count);
  if (known !== undefined) return String(Math.max(known, 0));
  return `${scope.to.isPostgres ? "greatest" : "max"}(coalesce(${bare(count)}, 0), 0)`;
}

export function limitOf(scope: Scope, limit: RowLimit | undefined): string {
  if (!limit) return "";
  const { isPostgres } = scope.to;
  const { count, offset, percent, withTies } = limit;
  if (percent && count?.kind === "literal" && count.value === "100") return "";
  if (percent) refuse("TOP with PERCENT");
  const skipped = offset ? ` OFFSET ${countOf(scope, offset)}` : "";
  const most = count ? countOf(scope, count) : isPostgres ? "ALL" : "-1";
  if (!withTies) return ` LIMIT ${most}${skipped}`;
  return isPostgres ? `${skipped} FETCH FIRST (${most}) ROWS WITH TIES` : refuse("TOP with TIES");
}

const ONE: Expression = { kind: "literal", type: "number", value: "1" };
const MIRRORED: Readonly<Record<string, string>> = {
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
  "=": "=",
};

const isRowNumber = (node: Expression) =>
  node.kind === "column" && node.path.length === 1 && /^rownum$/i.test(node.path[0]?.text ?? "");
const isOne = (node: Expression) => node.kind === "literal" && node.value === "1";

/** The number of rows that a condition such as `ROWNUM <= 10` lets through. */
export function rowNumberLimit(condition: Expression): Expression | undefined {
  if (condition.kind === "between")
    return isRowNumber(condition.operand) && isOne(condition.low) ? condition.high : undefined;
  if (condition.kind !== "comparison") return undefined;
  const isLeft = isRowNumber(condition.left);
  if (!isLeft && !isRowNumber(condition.right)) return undefined;
  const [operator, count] = isLeft
    ? [condition.operator, condition.right]
    : [MIRRORED[condition.operator], condition.left];
  if (operator === "<=" || (operator === "=" && isOne(count))) return count;
  return operator === "<"
    ? { kind: "operation", operator: "-", left: count, right: ONE }
    : undefined;
}
