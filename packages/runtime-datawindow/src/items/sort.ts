import { compareStrings, compareValues, type Ordered } from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import { compileSortKeys, type CompiledSortKey } from "../expressions/evaluation.js";
import { identityOf, type Run, type Value } from "../expressions/values.js";
import { groupBreaks, runAt } from "../expressions/groups.js";
import type { Row } from "../rows/row.js";

/** Replaces each value by its position among the distinct ones, which are compared only once. */
function rankInto(ranks: Float64Array, values: readonly Value[]): void {
  const slots = new Map<unknown, number>();
  const distinct: Ordered[] = [];
  values.forEach((value, index) => {
    if (value === null) return;
    const identity = identityOf(value);
    let slot = slots.get(identity);
    if (slot === undefined) slots.set(identity, (slot = distinct.push(value as Ordered) - 1));
    ranks[index] = slot;
  });
  const compare = distinct.every((value) => typeof value === "string")
    ? compareStrings
    : compareValues;
  const order = distinct.map((_, slot) => slot);
  order.sort((a, b) => compare(distinct[a] as string, distinct[b] as string));
  const positions = new Float64Array(order.length);
  order.forEach((slot, position) => (positions[slot] = position));
  for (let index = 0; index < ranks.length; index++)
    ranks[index] = positions[ranks[index] as number] ?? 0;
}

/** A number for each row that puts it in its place. Nulls come first in either direction. */
function ranksOf(
  rows: readonly Row[],
  { formula, descending, caseSensitive }: CompiledSortKey,
): Float64Array {
  const values = rows.map((row, index) => {
    const value = formula.run(row, index);
    return typeof value === "string" && !caseSensitive ? value.toLowerCase() : value;
  });
  const ranks = new Float64Array(rows.length);
  const numeric = values.every((value) => typeof value === "number" || value === null);
  if (!numeric) rankInto(ranks, values);
  for (let index = 0; index < ranks.length; index++) {
    const value = values[index];
    const rank = (numeric ? value : ranks[index]) as number;
    ranks[index] = value === null ? -Number.MAX_VALUE : descending ? -rank : rank;
  }
  return ranks;
}

/** The positions of the rows in sorted order. `ranks` has a list for each key. Stable. */
function orderBy([first = new Float64Array(), ...others]: readonly Float64Array[]): number[] {
  const order = Array.from(first, (_, index) => index);
  return order.sort((a, b) => {
    let difference = (first[a] as number) - (first[b] as number);
    for (let key = 0; difference === 0 && key < others.length; key++) {
      const ranks = others[key] as Float64Array;
      difference = (ranks[a] as number) - (ranks[b] as number);
    }
    return difference < 0 ? -1 : difference > 0 ? 1 : 0;
  });
}

/** Orders whole groups by their own criteria, such as a sum, within the groups above them. */
function sortGroups(dw: Engine, level: number, keys: readonly CompiledSortKey[]): void {
  const { primary } = dw.buffers;
  const [rows, starts, outer] = [primary.all, groupBreaks(dw, level), groupBreaks(dw, level - 1)];
  const firstRows = starts.map((start) => rows[start] as Row);
  const ranks = keys.map((key) => {
    const run: Run = (row, group) => key.formula.run(row, starts[group] as number);
    return ranksOf(firstRows, { ...key, formula: { ...key.formula, run } });
  });
  const order = orderBy([Float64Array.from(starts, (start) => runAt(outer, start)), ...ranks]);
  primary.rearrange(order.flatMap((group) => rows.slice(starts[group], starts[group + 1])));
}

/** Sorts the primary buffer by the criteria in force; false when they are not valid. */
export function sortRows(dw: Engine): boolean {
  const { primary } = dw.buffers;
  const { sorter } = dw.shared;
  const keys = compileSortKeys(sorter, dw.shared.owner.model.table.text("sort"));
  if (!keys) return false;
  const rows = primary.all;
  if (rows.length < 2) return true;
  if (keys.length > 0) {
    primary.rearrange(
      orderBy(keys.map((key) => ranksOf(rows, key))).map((index) => rows[index] as Row),
    );
  }
  sorter.model.groups.forEach((group, index) => {
    const groupKeys = compileSortKeys(sorter, group.text("sort"));
    if (groupKeys?.length) sortGroups(sorter, index + 1, groupKeys);
  });
  return true;
}
