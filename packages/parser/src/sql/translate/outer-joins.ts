import type { Expression } from "../tree.js";
import { nodesOf } from "../walk.js";
import { conditionOf, junction, valueOf } from "./expressions.js";
import type { Scope } from "./scope.js";
import { commaList, enclosed } from "./sources.js";
import type { FromItem } from "./sources.js";
import { refuse } from "./translation.js";
import type { Value } from "./translation.js";
import { bare } from "./values.js";

/** One of the conditions that AND joins in WHERE. */
interface Conjunct {
  readonly value: Value;
  /** The items of FROM whose columns it reads, in subqueries too. */
  readonly reads: readonly FromItem[];
  /** The item that its `*=` or `(+)` makes optional. */
  readonly optional: FromItem | undefined;
}

export interface Joined {
  readonly from: string;
  readonly conditions: readonly Value[];
  /** Whether the tables are in another order than they were, which `*` would show. */
  readonly isReordered: boolean;
}

/** The parts of a condition that name the optional table of an outer join. */
function optionalSides(condition: Expression): Expression[] {
  return nodesOf(condition).flatMap((node): Expression[] => {
    if (node.kind === "column" && node.optional) return [node];
    return node.kind === "comparison" && node.keeps
      ? [node.keeps === "left" ? node.right : node.left]
      : [];
  });
}

function conjunctOf(scope: Scope, items: readonly FromItem[], condition: Expression): Conjunct {
  const readSince = (start: number) => {
    const used = scope.used.slice(start);
    return items.filter(({ relations }) =>
      used.some(({ relation }) => relations.includes(relation)),
    );
  };
  const start = scope.used.length;
  const sides = optionalSides(condition);
  for (const side of sides) valueOf(scope, side);
  const [optional, other] = readSince(start);
  if (other) refuse("a condition that makes two tables optional");
  if (sides.length > 0 && !optional && scope.to.knowsTypes)
    refuse("an outer join whose optional table is not in its own FROM");
  return { value: conditionOf(scope, condition), reads: readSince(start), optional };
}

/**
 * Writes FROM and what is left for WHERE, with a LEFT JOIN for each table that `*=` or `(+)` makes
 * optional. In Transact-SQL, every condition on such a table belongs to its join. In Oracle only
 * those with `(+)` do, and the others are tested afterwards.
 */
export function joinedBy(
  scope: Scope,
  items: readonly FromItem[],
  where: readonly Expression[],
): Joined {
  if (where.every((each) => optionalSides(each).length === 0)) {
    return {
      from: commaList(scope, items),
      conditions: where.map((each) => conditionOf(scope, each)),
      isReordered: false,
    };
  }
  scope.takesOuterMarks = true;
  let waiting = where.map((each) => conjunctOf(scope, items, each));
  scope.takesOuterMarks = false;
  const needs = new Map<FromItem, FromItem[]>();
  for (const { optional, reads } of waiting) {
    if (optional)
      needs.set(optional, [
        ...(needs.get(optional) ?? []),
        ...reads.filter((each) => each !== optional),
      ]);
  }
  const placed = items.filter((item) => !needs.has(item));
  // SQLite would take CROSS JOIN for an order to keep to.
  let from = placed
    .map((item, at) => (at > 0 ? enclosed(item) : item.sql))
    .join(scope.to.isPostgres ? " CROSS JOIN " : ", ");
  while (placed.length < items.length) {
    const isReady = (item: FromItem) =>
      !placed.includes(item) && needs.get(item)?.every((each) => placed.includes(each));
    const item = (from && items.find(isReady)) || refuse("outer joins that form a circle");
    placed.push(item);
    for (const relation of item.relations) relation.isOptional = true;
    const chain = new Set([item]);
    for (const member of chain) for (const each of needs.get(member) ?? []) chain.add(each);
    const belongs = ({ optional, reads }: Conjunct) =>
      optional
        ? optional === item
        : scope.to.isTransact && reads.includes(item) && reads.every((each) => chain.has(each));
    from += ` LEFT JOIN ${enclosed(item)} ON ${bare(
      junction(
        "AND",
        waiting.filter(belongs).map(({ value }) => value),
      ),
    )}`;
    waiting = waiting.filter((each) => !belongs(each));
  }
  if (scope.to.isTransact && waiting.some(({ reads }) => reads.some((each) => needs.has(each)))) {
    refuse("a table that is both optional in a *= join and in a plain join with a third");
  }
  return {
    from,
    conditions: waiting.map(({ value }) => value),
    isReordered: placed.some((item, at) => item !== items[at]),
  };
}
