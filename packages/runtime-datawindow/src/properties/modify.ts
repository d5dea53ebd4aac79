import type { Modification } from "@pb2ts/parser/datawindow";
import type { ControlDefinition } from "@pb2ts/parser/datawindow/definition";
import type { Engine } from "../engine/engine.js";
import { computedField } from "../expressions/evaluation.js";
import type { Column } from "../model/column.js";
import { parsers } from "../model/parsers.js";
import { stopSharing } from "../engine/sharing.js";
import { findProperty } from "./describe.js";

/** The message for a fault at that offset, as Modify and Create give it. */
export function syntaxMessage(text: string, offset: number): string {
  const lines = text.slice(0, offset).split("\n");
  return `Line ${lines.length} Column ${Math.max(lines.at(-1)?.length ?? 0, 1)}: incorrect syntax.`;
}

function createControl(dw: Engine, definition: ControlDefinition): boolean {
  const { model } = dw;
  const control = model.newControl(definition);
  const taken = model.named(control.name);
  const shown = control.kind === "column" ? model.column(control.number("id")) : undefined;
  // A control for a column that has none may take the column's name.
  if (taken && (taken.control?.name === control.name || taken.column !== shown)) return false;
  if (control.kind === "column" && !shown) return false;
  model.controls.push(control);
  model.redefined();
  if (control.kind !== "compute" || computedField(dw, control)) return true;
  model.controls.pop();
  model.redefined();
  return false;
}

/** Takes a column out of the result set, with its items and the controls that show it. */
function dropColumn(dw: Engine, column: Column): void {
  stopSharing(dw);
  const { model, buffers } = dw;
  const number = column.index + 1;
  for (const control of model.controls.filter(({ kind }) => kind === "column")) {
    const id = control.number("id");
    if (id === number) model.controls.splice(model.controls.indexOf(control), 1);
    else if (id > number) control.set("id", id - 1);
  }
  for (const list of [buffers.primary, buffers.filtered, buffers.deleted]) {
    for (const row of list.all) row.dropItem(column.index);
  }
  model.columns.splice(column.index, 1);
  if (dw.view.chosenColumn === column) dw.view.moveTo(dw.view.currentRow, undefined);
}

function destroy(dw: Engine, name: string, withData: boolean): boolean {
  const { model } = dw;
  const { column, control } = model.named(name) ?? {};
  if (withData && column) dropColumn(dw, column);
  else if (!withData && control) model.controls.splice(model.controls.indexOf(control), 1);
  else return false;
  model.redefined();
  return true;
}

function apply(dw: Engine, change: Modification): boolean {
  if (change.kind === "set") {
    // The manual's examples leave "DataWindow." out before the object's own properties.
    const property =
      findProperty(dw, change.property) ?? findProperty(dw, `datawindow.${change.property}`);
    return property?.set?.(change.value) ?? false;
  }
  const done =
    change.kind === "create"
      ? createControl(dw, change.control)
      : destroy(dw, change.name, change.withData);
  dw.model.modified ||= done;
  return done;
}

/** Carries out the instructions up to the first that fails, and gives its message; "" for none. */
export function modify(dw: Engine, text: string): string {
  const { value, fault } = parsers().parseModifications(text);
  const offset = fault ? fault.offset : value.find((change) => !apply(dw, change))?.end;
  dw.owner.progressed?.();
  return offset === undefined ? "" : syntaxMessage(text, offset);
}

/** Loads a DataWindow object from its syntax, and gives the message when that fails; "" for none. */
export function createFromSyntax(dw: Engine, syntax: string): string {
  const { definition, diagnostics } = parsers().parseDataWindow(syntax);
  if (!definition) return syntaxMessage(syntax, diagnostics[0]?.span?.start ?? 0);
  dw.load(definition);
  return "";
}
