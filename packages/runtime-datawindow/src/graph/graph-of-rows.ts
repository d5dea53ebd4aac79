// The data of a graph in a DataWindow, computed from the rows whenever they have changed.
import type { Engine } from "../engine/engine.js";
import { aggregateOver, compileText } from "../expressions/evaluation.js";
import { groupBreaks, runAt } from "../expressions/groups.js";
import { type Formula, runAsPublic, type Value, valueText } from "../expressions/values.js";
import type { Control } from "../model/control.js";
import { splitExpressions } from "../presentation/expression-lists.js";
import {
  compareSets,
  divideRows,
  intersections,
  positionsOf,
  type RowSet,
} from "../presentation/row-sets.js";
import { NO_ROW } from "../rows/row.js";
import { GraphData, type GraphValue } from "./graph-data.js";
import { toGraphValue } from "./graph-functions.js";
import { graphKindOf } from "./graph-properties.js";
import { GraphStyles } from "./graph-styles.js";

export interface RowGraph {
  data: GraphData;
  readonly styles: GraphStyles;
  stamp: string;
  /** Set while the graph-creation event runs, which is not fired from within its own script. */
  announcing?: boolean;
}

const OVERLAY = /^@overlay(?:\t|~t)/i;

class Graphs {
  readonly byControl = new Map<Control, RowGraph>();
}

/** The rows that the Range property covers: all, a row's page (-1), or its group. */
function rangeOf(dw: Engine, control: Control, index: number): [start: number, end: number] {
  const range = control.number("range");
  const breaks = range < 0 ? dw.services.pages.breaks(dw) : groupBreaks(dw, range);
  const run = runAt(breaks, index);
  return [breaks[run] ?? 0, breaks[run + 1] ?? dw.rowCount];
}

/** An axis's Sort is 0 for unsorted, 1 for ascending and 2 for descending. */
function ordered<Set extends RowSet>(sets: Set[], control: Control, axis: string): Set[] {
  const sort = control.text(`${axis}.sort`) === "" ? 1 : control.number(`${axis}.sort`);
  return sort === 0
    ? sets
    : sets.toSorted((a, b) => (sort === 2 ? compareSets(b, a) : compareSets(a, b)));
}

function labelOf({ key }: RowSet): GraphValue {
  const [only = null] = key;
  return (key.length === 1 ? toGraphValue(only) : undefined) ?? key.map(valueText).join(" ");
}

/** Each value expression has the series that the series expression at its position gives. */
function seriesOf(
  dw: Engine,
  control: Control,
  indexes: readonly number[],
  by: readonly Formula[],
) {
  const values = splitExpressions(control.text("values"));
  const sets = values.flatMap((text, at) => {
    const formula = by[at] ?? (values.length > 1 ? undefined : by[0]);
    const unnamed = { key: [values.length > 1 ? text : ""], indexes: [...indexes] };
    return (formula ? divideRows(dw, indexes, [formula]) : [unnamed]).map((set) => ({
      ...set,
      text,
    }));
  });
  return ordered(sets, control, "series");
}

function compute(dw: Engine, control: Control, [start, end]: [number, number]) {
  const data = new GraphData();
  const overlays: string[] = [];
  const formulasOf = (property: string) =>
    splitExpressions(control.text(property)).flatMap((text) => compileText(dw, text) ?? []);
  const indexes = Array.from({ length: end - start }, (_, at) => start + at);
  const by = formulasOf("category");
  const xOf =
    graphKindOf(control.number("graphtype")) === "scatter" && by[0]
      ? runAsPublic(by[0])
      : undefined;
  const categories = xOf ? [] : ordered(divideRows(dw, indexes, by), control, "category");
  const labels = categories.map(labelOf);
  const positions = positionsOf(categories);
  for (const label of labels) data.insertCategory(label);
  const plain = (value: Value | undefined) => toGraphValue(value ?? null) ?? undefined;

  for (const set of end > start ? seriesOf(dw, control, indexes, formulasOf("series")) : []) {
    const label = valueText(set.key[0] ?? null);
    const name = label.replace(OVERLAY, "");
    const series = data.insertSeries(name);
    if (name !== label) overlays.push(name);
    if (xOf) {
      for (const index of set.indexes) {
        const [x, value] = [
          xOf(dw.buffers.primary.at(index) ?? NO_ROW, index),
          aggregateOver(dw, set.text, [index]),
        ].map(plain);
        if (x !== undefined && value !== undefined) data.insertData(series, 0, { x, value });
      }
      continue;
    }
    // Every series has a place for every category.
    const points = data.series[series - 1]?.points ?? [];
    while (points.length < data.categories.length) points.push(undefined);
    for (const [position, rows] of intersections(set, positions)) {
      const value = plain(aggregateOver(dw, set.text, rows));
      if (value !== undefined) data.insertData(series, 0, { value }, labels[position]);
    }
  }
  return { data, overlays };
}

function announce(dw: Engine, graph: RowGraph): void {
  graph.announcing = true;
  try {
    dw.fire("pbm_dwngraphcreate");
  } finally {
    graph.announcing = false;
  }
}

/** The graph of that name. In the Graph style, the name may be left empty. */
export function graphNamed({ model }: Engine, name: string): Control | undefined {
  const isDefault = name === "" && model.is("graph");
  const control = isDefault
    ? model.controls.find(({ kind }) => kind === "graph")
    : model.named(name)?.control;
  return control?.kind === "graph" ? control : undefined;
}

/** The graph as scripts see it. A DataStore has none, as in PowerBuilder, although it prints them. */
export function graphIn(dw: Engine, name: string): RowGraph | undefined {
  const control = dw.owner.kind === "datastore" ? undefined : graphNamed(dw, name);
  return control && graphOfRows(dw, control, Math.max(dw.view.currentRow - 1, 0));
}

/** Fills each visible graph, which fires the event for those that changed. For a control about to show. */
export function fillGraphs(dw: Engine): void {
  for (const control of dw.model.controls)
    if (control.kind === "graph" && control.text("visible") !== "0")
      graphIn(dw, control.text("name"));
}

/** The graph over the range that has the row at `index`. Undefined if an expression is faulty. */
export function graphOfRows(dw: Engine, control: Control, index: number): RowGraph | undefined {
  const graphs = dw.stateOf(Graphs).byControl;
  const graph: RowGraph = graphs.get(control) ?? {
    data: new GraphData(),
    styles: new GraphStyles(() => graph.data),
    stamp: "",
  };
  graphs.set(control, graph);
  const range = rangeOf(dw, control, index);
  const stamp = (): string => [dw.contentRevision, ...range].join();
  if (graph.announcing || stamp() === graph.stamp) return graph;
  const expressions = ["category", "series", "values"].flatMap((list) =>
    splitExpressions(control.text(list)),
  );
  if (!expressions.every((text) => compileText(dw, text))) return undefined;
  const { data, overlays } = compute(dw, control, range);
  Object.assign(graph, { data });
  for (const series of overlays) graph.styles.set(series, undefined, { overlay: true });
  if (data.series.length > 0) announce(dw, graph);
  // What the event's script changes is no reason to fire it again.
  graph.stamp = stamp();
  return graph;
}
