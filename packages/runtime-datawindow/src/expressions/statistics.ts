import { Decimal, toDecimal } from "@pb2ts/runtime-core";
import { orderOf } from "./comparisons.js";
import type { Fold } from "./running-fold.js";
import { doubleOf, finite, identityOf, type Value } from "./values.js";

/** The values of an aggregate's range, without the nulls. */
export interface Sample {
  readonly values: readonly Value[];
  /** Whether they are decimals, and so give a decimal. */
  readonly exact: boolean;
  /** The places of the decimals that are held as plain numbers. */
  readonly places: number | undefined;
}

/** Adds numbers up. Decimals that are held as plain numbers are added as whole units, exactly. */
export function adding({ exact, places }: Omit<Sample, "values">): Fold {
  if (!exact) return { empty: 0, combine: (a, b) => (a as number) + (doubleOf(b) ?? 0) };
  const unit = 10 ** (places ?? NaN);
  const decimal = (value: Value) =>
    value instanceof Decimal ? value : toDecimal(value as number, places);
  return {
    empty: places === undefined ? Decimal.zero : 0,
    combine(a, b) {
      if (typeof b !== "number" && !(b instanceof Decimal)) return a;
      if (typeof a === "number" && typeof b === "number") {
        const units = Math.round(a * unit) + Math.round(b * unit);
        if (Math.abs(units) < 1e15) return units / unit;
      }
      return decimal(a).plus(decimal(b));
    },
  };
}

/** A sum that has overflowed has no value. */
export const settled = (total: Value): number | Decimal | null =>
  total instanceof Decimal ? total : finite(total as number);

export function sum(sample: Sample): number | Decimal | null {
  const { empty, combine } = adding(sample);
  return settled(sample.values.reduce(combine, empty));
}

export function mean(total: number | Decimal | null, count: number, exact: boolean): Value {
  if (total === null || count === 0) return null;
  return exact ? toDecimal(total).dividedBy(Decimal.from(count)) : (total as number) / count;
}

export function average(sample: Sample): Value {
  return mean(sum(sample), sample.values.length, sample.exact);
}

/** Keeps the greatest value, or with -1 the least. */
export function keeping(sign: 1 | -1): Fold {
  return { empty: null, combine: (a, b) => (a === null || orderOf(b, a) * sign > 0 ? b : a) };
}

export function extreme({ values }: Sample, sign: 1 | -1): Value {
  return values.reduce(keeping(sign).combine, null);
}

/** Of an even count, the mean of the middle two. */
export function median(sample: Sample): Value {
  const sorted = sample.values.toSorted((a, b) => orderOf(a, b));
  const middle = sorted.length >> 1;
  if (sorted.length % 2 === 1) return sorted[middle] ?? null;
  return average({ ...sample, values: sorted.slice(Math.max(middle - 1, 0), middle + 1) });
}

/** Of values that are equally frequent, the first. */
export function mode({ values }: Sample): Value {
  const tallies = new Map<unknown, { value: Value; count: number }>();
  for (const value of values) {
    const identity = identityOf(value);
    const tally = tallies.get(identity);
    if (tally) tally.count++;
    else tallies.set(identity, { value, count: 1 });
  }
  let best = { value: null as Value, count: 0 };
  for (const tally of tallies.values()) if (tally.count > best.count) best = tally;
  return best.value;
}

/** `lost` is 1 for an estimate from a sample, and 0 for a whole population. */
export function variance(sample: Sample, lost: 0 | 1): Value {
  const { values, exact } = sample;
  const middle = average(sample);
  if (middle === null || values.length <= lost) return null;
  const squares = values.map((value): Value => {
    if (!exact) return ((doubleOf(value) ?? 0) - (middle as number)) ** 2;
    const distance = toDecimal(value as number | Decimal).minus(middle as Decimal);
    return distance.times(distance);
  });
  const total = sum({ values: squares, exact, places: undefined });
  if (total instanceof Decimal) return total.dividedBy(Decimal.from(values.length - lost));
  return total === null ? null : total / (values.length - lost);
}

export function deviation(sample: Sample, lost: 0 | 1): Value {
  const square = doubleOf(variance({ ...sample, exact: false }, lost));
  return square === null ? null : Math.sqrt(square);
}
