// The words in a graph. Each part has a display expression, with names of the graph's own, and a format.
import { formatValue, PbDate, PbDateTime, PbTime } from "@pb2ts/runtime-core";
import { warnOnce } from "@pb2ts/runtime-graphics";
import type { Engine } from "../engine/engine.js";
import { newScope } from "../expressions/compile.js";
import { ExpressionFault } from "../expressions/scope.js";
import {
  publicValue,
  valueText,
  type Formula,
  type Value,
  type ValueType,
} from "../expressions/values.js";
import { parsers } from "../model/parsers.js";
import { NO_ROW } from "../rows/row.js";
import type { GraphData, GraphValue } from "./graph-data.js";
import type { GraphLook } from "./graph-properties.js";

/** What a text is about. Indexes are from 0. */
export interface Subject {
  readonly series?: number;
  readonly category?: number;
  /** A place on an axis, where that is not a point's. */
  readonly value?: GraphValue;
}

type Variable = (subject: Subject) => Value | undefined;

const sum = (values: readonly unknown[]): number =>
  values.reduce<number>((total, value) => total + (typeof value === "number" ? value : 0), 0);

function typeOf(value: Value | undefined): ValueType {
  if (value instanceof PbDate) return "date";
  if (value instanceof PbTime) return "time";
  if (value instanceof PbDateTime) return "datetime";
  return typeof value === "string" ? "string" : typeof value === "number" ? "number" : "any";
}

export class GraphTexts {
  readonly #variables: ReadonlyMap<string, Variable>;
  readonly #formulas = new Map<string, Formula | undefined>();
  #subject: Subject = {};

  /** In a DataWindow, an expression may also name its columns and arguments. */
  constructor(
    private readonly dw: Engine,
    data: GraphData,
    private readonly look: GraphLook,
  ) {
    const ofSeries = data.series.map(({ points }) => sum(points.map((point) => point?.value)));
    const ofGraph = sum(ofSeries);
    const value: Variable = (at) =>
      at.value ?? data.series[at.series ?? 0]?.points[at.category ?? 0]?.value;
    const sumForSeries: Variable = ({ series = 0 }) => ofSeries[series];
    const sumForCategory: Variable = ({ category = 0 }) =>
      sum(data.series.map(({ points }) => points[category]?.value));
    const share =
      (part: Variable, whole: Variable): Variable =>
      (at) =>
        sum([part(at)]) / (sum([whole(at)]) || Infinity);
    const variables: Record<string, Variable> = {
      title: () => look.caption("title"),
      categoryaxislabel: () => look.caption("category.label"),
      valuesaxislabel: () => look.caption("values.label"),
      seriesaxislabel: () => look.caption("series.label"),
      graphtype: () => look.number("graphtype"),
      series: ({ series = 0 }) => data.series[series]?.name,
      category: (at) => at.value ?? data.categories[at.category ?? 0],
      seriesnumber: ({ series = 0 }) => series + 1,
      categorynumber: ({ category = 0 }) => category + 1,
      seriescount: () => data.series.length,
      categorycount: () => data.categories.length,
      value,
      sumforgraph: () => ofGraph,
      sumforseries: sumForSeries,
      sumforcategory: sumForCategory,
      percentofgraph: share(value, () => ofGraph),
      percentofseries: share(value, sumForSeries),
      percentofcategory: share(value, sumForCategory),
      seriespercentofgraph: share(sumForSeries, () => ofGraph),
      categorypercentofgraph: share(sumForCategory, () => ofGraph),
    };
    this.#variables = new Map(Object.entries(variables));
  }

  /** The text of a part such as `legend.dispattr`, under its expression or else under `usual`. */
  of(part: string, usual: string, subject: Subject = {}): string {
    return this.under(
      part,
      this.look.text(`${part}.displayexpression`).trim() || usual,
      subject,
      usual,
    );
  }

  /** The text of an expression in a part's format. */
  under(part: string, expression: string, subject: Subject, usual = expression): string {
    this.#subject = subject;
    const plain = this.#variables.get(expression.toLowerCase());
    const formula = plain ? undefined : this.#formula(expression);
    if (!plain && !formula) return usual === expression ? "" : this.under(part, usual, subject);
    const row = this.dw.buffers.primary.at(0) ?? NO_ROW;
    const value = formula ? publicValue(formula, formula.run(row, 0)) : (plain?.(subject) ?? null);
    const format = this.look.text(`${part}.format`);
    const isPlain =
      format === "" ||
      typeof value === "string" ||
      (typeof value === "object" && typeOf(value) === "any");
    return isPlain ? valueText(value) : formatValue(value as GraphValue | boolean, format);
  }

  #formula(text: string): Formula | undefined {
    if (!this.#formulas.has(text)) this.#formulas.set(text, this.#compile(text));
    return this.#formulas.get(text);
  }

  #compile(text: string): Formula | undefined {
    const scope = newScope({ dw: this.dw });
    const usual = scope.compile.bind(scope);
    scope.compile = (expression) => {
      const variable = expression.kind === "name" && this.#variables.get(expression.name);
      if (!variable) return usual(expression);
      return { type: typeOf(variable(this.#subject)), run: () => variable(this.#subject) ?? null };
    };
    try {
      const { value, fault } = parsers().parseExpression(text);
      if (fault) throw new ExpressionFault(fault.message);
      return scope.compile(value);
    } catch (error) {
      if (!(error instanceof ExpressionFault)) throw error;
      warnOnce(`A graph shows its usual text in place of ${text}: ${error.message}`);
      return undefined;
    }
  }
}
