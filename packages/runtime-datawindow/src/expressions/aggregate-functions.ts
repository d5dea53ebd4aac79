import type { Row } from "../rows/row.js";
import { orderOf } from "./comparisons.js";
import { runAt } from "./groups.js";
import { type Fold, RunningFold } from "./running-fold.js";
import { expecting } from "./scope.js";
import { doubleOf, finite, type Formula, type Run, type Value, type ValueType } from "./values.js";
import * as statistics from "./statistics.js";

/** The rows of a range that count: all of them, or the first of each distinct kind. */
export interface Members {
  readonly rows: readonly Row[];
  /** Their indexes in the primary buffer, rising. */
  readonly indexes: readonly number[];
}

/** What one pass over a range has found. */
export interface Summary {
  /** Answers for each row in the range. */
  readonly run: Run;
  /** Follows a change to the member at that position. Absent where that takes another pass. */
  readonly revise?: (position: number) => void;
}

/** An aggregate function with its arguments compiled. */
export interface Aggregate {
  readonly type: ValueType;
  readonly places?: number | undefined;
  /** What DISTINCT compares when no expressions follow it. */
  readonly subject: Formula;
  summarise(members: Members): Summary;
}

function valuesOf({ run }: Formula, { rows, indexes }: Members): Value[] {
  return rows.map((row, position) => run(row, indexes[position] as number));
}

function sampleOf(subject: Formula, members: Members): statistics.Sample {
  const values = valuesOf(subject, members).filter((value) => value !== null);
  return { values, exact: subject.type === "decimal", places: subject.places };
}

function numeric(subject: Formula): Pick<Aggregate, "type" | "places" | "subject"> {
  const { type, places } = expecting("number", subject);
  return { type: type === "decimal" ? type : "number", places, subject };
}

const sameType = (subject: Formula) => ({ type: subject.type, places: subject.places, subject });
const counted = (subject: Formula) => ({ type: "number" as const, subject });
const double = (subject: Formula) => counted(expecting("number", subject));

function statistic(typed: typeof numeric, of: (sample: statistics.Sample) => Value) {
  return (subject: Formula): Aggregate => ({
    ...typed(subject),
    summarise(members) {
      const result = of(sampleOf(subject, members));
      return { run: () => result };
    },
  });
}

function atEnd(position: 0 | -1) {
  return (subject: Formula): Aggregate => ({
    ...sameType(subject),
    summarise({ rows, indexes }) {
      const [row, index = -1] = [rows.at(position), indexes.at(position)];
      return { run: () => (row ? subject.run(row, index) : null), revise() {} };
    },
  });
}

function folded(subject: Formula, members: Members, fold: Fold) {
  const folds = new RunningFold(valuesOf(subject, members), fold);
  const revise = (position: number) =>
    folds.set(
      position,
      subject.run(members.rows[position] as Row, members.indexes[position] as number),
    );
  return { folds, revise };
}

function totals(subject: Formula, members: Members) {
  const { folds, revise } = folded(
    subject,
    members,
    statistics.adding({ exact: subject.type === "decimal", places: subject.places }),
  );
  const { indexes } = members;
  const first = indexes[0] ?? 0;
  const whole = () => statistics.settled(folds.total);
  // A row that DISTINCT left out has the total of the row before it.
  const soFar: Run = (_row, index) =>
    index < first
      ? whole()
      : statistics.settled(
          folds.upTo(indexes[index - first] === index ? index - first : runAt(indexes, index)),
        );
  return { whole, soFar, revise };
}

function counts({ run }: Formula, members: Members) {
  const present: Formula = {
    type: "number",
    run: (row, index) => Number(run(row, index) !== null),
  };
  const { whole, revise } = totals(present, members);
  return { run: () => whole() as number, revise };
}

function count(subject: Formula): Aggregate {
  return { ...counted(subject), summarise: (members) => counts(subject, members) };
}

function total(part: "whole" | "soFar") {
  return (subject: Formula): Aggregate => ({
    ...numeric(subject),
    summarise(members) {
      const sums = totals(subject, members);
      return { run: sums[part], revise: sums.revise };
    },
  });
}

function average(subject: Formula): Aggregate {
  return {
    ...numeric(subject),
    summarise(members) {
      const [sums, present] = [totals(subject, members), counts(subject, members)];
      return {
        run: () => statistics.mean(sums.whole(), present.run(), subject.type === "decimal"),
        revise(position) {
          sums.revise(position);
          present.revise(position);
        },
      };
    },
  };
}

function extreme(sign: 1 | -1) {
  return (subject: Formula): Aggregate => ({
    ...sameType(subject),
    summarise(members) {
      const { folds, revise } = folded(subject, members, statistics.keeping(sign));
      return { run: () => folds.total, revise };
    },
  });
}

/** A row's part of the range's total, or that of the rows up to it, as a fraction. */
function share(cumulative: boolean) {
  return (subject: Formula): Aggregate => ({
    ...double(subject),
    summarise(members) {
      const { whole, soFar, revise } = totals(subject, members);
      const part = cumulative ? soFar : subject.run;
      return {
        run: (row, index) =>
          finite((doubleOf(part(row, index)) ?? NaN) / (doubleOf(whole()) ?? NaN)),
        revise,
      };
    },
  });
}

/** Large and Small. Equal values rank in the order of their rows. */
function ranked(sign: 1 | -1) {
  return (result: Formula, subject: Formula, rank: Formula): Aggregate => ({
    ...sameType(result),
    subject: expecting("number", subject),
    summarise(members) {
      const values = valuesOf(subject, members);
      const order = [...values.keys()].filter((position) => values[position] !== null);
      order.sort((a, b) => sign * orderOf(values[a] ?? null, values[b] ?? null));
      const run: Run = (row, index) => {
        const position = order[Math.trunc(doubleOf(rank.run(row, index)) ?? 0) - 1];
        if (position === undefined) return null;
        return result.run(members.rows[position] as Row, members.indexes[position] as number);
      };
      return { run };
    },
  });
}

/** Each takes as many arguments as it has parameters. */
export const aggregateFunctions = new Map<string, (...args: Formula[]) => Aggregate>([
  ["avg", average],
  ["count", count],
  ["cumulativepercent", share(true)],
  ["cumulativesum", total("soFar")],
  ["first", atEnd(0)],
  ["large", ranked(-1)],
  ["last", atEnd(-1)],
  ["max", extreme(1)],
  ["median", statistic(numeric, statistics.median)],
  ["min", extreme(-1)],
  ["mode", statistic(sameType, statistics.mode)],
  ["percent", share(false)],
  ["small", ranked(1)],
  ["stdev", statistic(double, (sample) => statistics.deviation(sample, 1))],
  ["stdevp", statistic(double, (sample) => statistics.deviation(sample, 0))],
  ["sum", total("whole")],
  ["var", statistic(numeric, (sample) => statistics.variance(sample, 1))],
  ["varp", statistic(numeric, (sample) => statistics.variance(sample, 0))],
]);
