import { type Any, arrayOf } from "@pb2ts/runtime-core";
import type { Criteria } from "../editing/query-mode.js";
import { childEngineOf } from "../engine/children.js";
import type { Engine } from "../engine/engine.js";
import { compileText } from "../expressions/evaluation.js";
import { groupBreaks, runAt } from "../expressions/groups.js";
import { publicValue } from "../expressions/values.js";
import type { Item } from "../model/column.js";
import type { Control } from "../model/control.js";
import { newReportIn, ownReportIn, setReportIn } from "../presentation/reports.js";
import { NO_ROW, Row } from "../rows/row.js";
import { hasDataSource } from "./data-source.js";

type Retrieve = (dw: Engine, args: readonly Any[], criteria?: Criteria) => number;

/** A report that contains itself ends where the rows do. This stops one that never would. */
const DEEPEST = 32;

/** Undefined when one of the expressions is not valid. */
function argumentsFor(dw: Engine, control: Control, row: Row, index: number): Any[] | undefined {
  const texts = control.texts("nest_arguments").filter((text) => text.trim() !== "");
  const values = texts.map((text) => {
    // An array can be passed on by its name, though no expression can compute with it.
    const list = dw.arguments.get(text.trim().toLowerCase());
    if (Array.isArray(list)) return arrayOf("any", list as readonly Item[]);
    const formula = compileText(dw, text);
    return formula && publicValue(formula, formula.run(row, index));
  });
  return values.includes(undefined) ? undefined : values;
}

/** Criteria are the rows of a query grid, or `column = :name`. A name is one of the parent's columns. */
function criteriaFor(dw: Engine, control: Control, report: Engine, row: Row): Criteria | undefined {
  const text = control.text("criteria");
  if (text.trim() === "") return undefined;
  const rows = text.split(/\r\n?|\n/).map((line) => {
    const [, name = "", condition = ""] =
      /^\s*([^\s<>=]+) *([^\t]+)$/.exec(line.includes("\t") ? "" : line) ?? [];
    const column = report.model.column(name);
    return column
      ? report.model.columns.map((each) => (each === column ? condition : ""))
      : line.split("\t");
  });
  const items = dw.model.columns.map((column): [string, Item] => [
    column.name,
    column.load(row.values[column.index] ?? null),
  ]);
  return { rows, values: new Map(items) };
}

/** The index of the first row that shows the same instance as this one. */
function firstSharing(dw: Engine, control: Control, index: number): number {
  const band = control.text("band");
  if (band === "detail" || index < 0) return index;
  const breaks = groupBreaks(dw, Number(/^(?:header|trailer)\.(\d+)$/.exec(band)?.[1] ?? 0));
  return breaks[runAt(breaks, index)] ?? 0;
}

const depthOf = ({ parent }: Engine): number => (parent ? depthOf(parent) + 1 : 0);

function retrieveReport(dw: Engine, control: Control, retrieve: Retrieve): boolean {
  const shared = childEngineOf(dw, control);
  if (!shared || !(hasDataSource(shared.model) || shared.model.is("composite"))) return true;
  const fill = (report: Engine, row: Row, index: number) => {
    const args = argumentsFor(dw, control, row, index);
    const fault = !args
      ? "has an argument that is not valid"
      : depthOf(dw) >= DEEPEST
        ? "is nested without end"
        : undefined;
    if (fault) dw.showMessage(`The report ${control.name} (${report.dataObject}) ${fault}.`);
    // PowerBuilder would prompt for missing arguments. Here the script retrieves the report itself.
    if (args && args.length < report.model.arguments.length) return !fault;
    return !fault && retrieve(report, args ?? [], criteriaFor(dw, control, report, row)) >= 0;
  };
  // A row that is filtered out now may be shown later.
  const { rowCount, buffers } = dw;
  const rows = [...buffers.primary.all, ...buffers.filtered.all];
  const related =
    control.texts("nest_arguments").some((text) => text.trim()) ||
    control.text("criteria").includes(":");
  if (dw.model.is("composite") || !related || rows.length === 0) {
    const isShown = rows.length > 0 || !/^detail|\./.test(control.text("band"));
    // A report that shares another DataWindow's rows gets them from there.
    return !isShown || shared.shared.owner !== shared || fill(shared, rows[0] ?? NO_ROW, 0);
  }
  return rows.every((row, position) => {
    const index = position < rowCount ? position : -1;
    const first = rows[firstSharing(dw, control, index)] ?? row;
    const earlier = ownReportIn(dw, control, first);
    if (earlier) setReportIn(dw, control, row, earlier);
    return earlier !== undefined || fill(newReportIn(dw, control, row), row, index);
  });
}

/** Retrieves the reports in a DataWindow whose own rows have just arrived; false if one fails. */
export function retrieveReports(dw: Engine, retrieve: Retrieve): boolean {
  return dw.model.controls.every(
    (control) => control.kind !== "report" || retrieveReport(dw, control, retrieve),
  );
}
