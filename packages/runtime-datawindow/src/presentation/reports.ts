// Reports inside a DataWindow. A composite has one of each; a nested report is one for each row.
import { childEngineOf, childNameOf, newChild } from "../engine/children.js";
import type { Engine } from "../engine/engine.js";
import type { Control } from "../model/control.js";
import { Row } from "../rows/row.js";

/** The instances that rows have of each nested report. */
class Instances {
  readonly byControl = new Map<Control, WeakMap<Row, Engine>>();
}

/** The instance that was retrieved for that row, if there is one. */
export function ownReportIn(dw: Engine, control: Control, row: Row): Engine | undefined {
  const report = dw.stateOf(Instances).byControl.get(control)?.get(row);
  return report?.dataObject === childNameOf(control) ? report : undefined;
}

/** A report as that row shows it. Where the row has no instance, it is the one that GetChild gives. */
export function reportIn(dw: Engine, control: Control, row: Row | undefined): Engine | undefined {
  return (row && ownReportIn(dw, control, row)) ?? childEngineOf(dw, control);
}

export function setReportIn(dw: Engine, control: Control, row: Row, report: Engine): void {
  const { byControl } = dw.stateOf(Instances);
  byControl.set(control, (byControl.get(control) ?? new WeakMap<Row, Engine>()).set(row, report));
  dw.model.changed();
}

/** Gives a row an instance of its own, with whatever Modify has done to the shared one. */
export function newReportIn(dw: Engine, control: Control, row: Row): Engine {
  const report = newChild(dw, childNameOf(control));
  const shared = childEngineOf(dw, control)?.model;
  if (shared?.modified) report.load(shared.toDefinition(), report.dataObject);
  setReportIn(dw, control, row, report);
  return report;
}

/** A composite has no SELECT, but one empty row on which its reports stand. Gives the row count. */
export function addCompositeRow({ model, buffers }: Engine): number {
  buffers.primary.replace([new Row(model.columns.map(() => null))]);
  return 1;
}
