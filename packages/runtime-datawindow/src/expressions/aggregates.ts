import type { AggregateRange, CallExpression } from "@pb2ts/parser/datawindow";
import type { Engine } from "../engine/engine.js";
import type { Row } from "../rows/row.js";
import { aggregateFunctions, type Members, type Summary } from "./aggregate-functions.js";
import { newScope } from "./compile.js";
import { type Breaks, groupBreaks, runAt } from "./groups.js";
import { addDependencies, ExpressionFault, type Scope } from "./scope.js";
import { type Formula, identityOf } from "./values.js";

function breaksOf(dw: Engine, range: AggregateRange | undefined): () => Breaks {
  if (range?.kind === "page") return () => dw.services.pages.breaks(dw);
  // The painter leaves the numbers in expressions as they were when a group is deleted.
  const level = range?.kind === "group" ? Math.min(range.level, dw.model.groups.length) : 0;
  return () => groupBreaks(dw, level);
}

function membersOf(dw: Engine, all: readonly number[], keys: readonly Formula[]): Members {
  const rowAt = (index: number) => dw.buffers.primary.at(index) as Row;
  const seen = new Set<unknown>();
  const isFirst = (index: number) => {
    const identities = keys.map(({ run }) => identityOf(run(rowAt(index), index)));
    return (
      seen.size < seen.add(keys.length === 1 ? identities[0] : JSON.stringify(identities)).size
    );
  };
  const indexes = keys.length === 0 ? all : all.filter(isFirst);
  return { rows: indexes.map(rowAt), indexes };
}

/** The summaries of one aggregate's groups or pages, each made when it is first asked for. */
class Summaries {
  readonly #byRun = new Map<number, Summary>();
  #breaks: Breaks = [];
  #revision = 0;
  #written = 0;

  constructor(
    private readonly scope: Scope,
    private readonly summarise: (indexes: readonly number[]) => Summary,
    private readonly distinct: boolean,
  ) {}

  holding(index: number, breaks: Breaks): Summary {
    this.#catchUp(breaks);
    const position = runAt(breaks, index);
    let summary = this.#byRun.get(position);
    if (!summary) {
      const indexes: number[] = [];
      const end = breaks[position + 1] ?? this.scope.dw.rowCount;
      for (let each = breaks[position] ?? 0; each < end; each++) indexes.push(each);
      this.#byRun.set(position, (summary = this.summarise(indexes)));
    }
    return summary;
  }

  #catchUp(breaks: Breaks): void {
    const { dw, uses } = this.scope;
    const { journal } = dw.buffers;
    if (uses.volatile) dw.view.focusReads++;
    const revision = uses.volatile ? dw.revision : dw.groupingRevision;

    const sameRows = revision === this.#revision && breaks === this.#breaks;
    const since = this.#written;
    this.#written = journal.revision;
    if (sameRows && journal.revisionOf(uses.columns) <= since) return;
    const changed =
      sameRows && !uses.otherRows ? journal.positionsSince(since, uses.columns) : undefined;
    [this.#revision, this.#breaks] = [revision, breaks];
    if (!changed) return this.#byRun.clear();
    for (const index of changed) {
      const position = runAt(breaks, index);
      const revise = this.distinct ? undefined : this.#byRun.get(position)?.revise;
      if (revise) revise(index - (breaks[position] ?? 0));
      else this.#byRun.delete(position);
    }
  }
}

/** Undefined when the call is not of an aggregate function. */
export function compileAggregate(call: CallExpression, outer: Scope): Formula | undefined {
  const define = aggregateFunctions.get(call.name);
  if (!define) return undefined;
  if (call.arguments.length !== define.length) {
    throw new ExpressionFault(`${call.name} has the wrong number of arguments.`);
  }
  const { dw, subset } = outer;
  const scope = newScope(outer);
  const aggregate = define(...call.arguments.map((each) => scope.compile(each)));
  const keys =
    call.distinct?.length === 0
      ? [aggregate.subject]
      : (call.distinct ?? []).map((each) => scope.compile(each));
  addDependencies(outer.uses, { ...scope.uses, otherRows: true });
  const { type, places } = aggregate;
  const summarise = (indexes: readonly number[]) =>
    aggregate.summarise(membersOf(dw, indexes, keys));
  if (subset && call.range?.kind !== "all") {
    return { type, places, run: (row, index) => summarise(subset.indexes).run(row, index) };
  }
  const currentBreaks = breaksOf(dw, call.range);
  // The groups may change although no column that is read does.
  outer.uses.volatile ||= call.range?.kind === "group" || call.range?.kind === "page";
  const summaries = new Summaries(scope, summarise, keys.length > 0);
  return {
    type,
    places,
    run: (row, index) => summaries.holding(index, currentBreaks()).run(row, index),
  };
}
