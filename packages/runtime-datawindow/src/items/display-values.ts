import { childEngineOf } from "../engine/children.js";
import type { Engine } from "../engine/engine.js";
import { identityOf, type Value, valueText } from "../expressions/values.js";
import type { CodeTableEntry } from "@pb2ts/parser/datawindow/definition";
import type { Column } from "../model/column.js";
import type { Control } from "../model/control.js";
import type { Row } from "../rows/row.js";
import { valueIn } from "./get-item.js";

interface DropDown {
  readonly child: Engine;
  readonly data: Column;
  readonly display: (row: Row, index: number) => string;
}

function dropDownOf(dw: Engine, control: Control | undefined): DropDown | undefined {
  const child = control?.kind === "column" ? childEngineOf(dw, control) : undefined;
  const data = control && child?.model.column(control.text("dddw.datacolumn"));
  const shown = control && child?.model.named(control.text("dddw.displaycolumn"));
  if (!child || !data || !shown) return undefined;
  return {
    child,
    data,
    display: (row, index) => valueText(valueIn(child, shown, row, index) ?? null),
  };
}

/** Of a drop-down: the first row for each data value, so that a pass over all rows stays linear. */
class ValueIndex {
  revision = 0;
  column: Column | undefined;
  readonly rows = new Map<unknown, number>();
}

function rowsByValue({ child, data }: DropDown): Map<unknown, number> {
  const { primary, journal } = child.buffers;
  const revision = Math.max(child.groupingRevision, journal.revisionOf([data.index]));
  const known = child.stateOf(ValueIndex);
  if (known.revision === revision && known.column === data) return known.rows;
  [known.revision, known.column] = [revision, data];
  known.rows.clear();
  for (let index = primary.length - 1; index >= 0; index--) {
    known.rows.set(identityOf(primary.at(index)?.values[data.index] ?? null), index);
  }
  return known.rows;
}

function usesCodeTable(control: Control | undefined): boolean {
  return !control || !/^edit(?:mask)?$/.test(control.editStyle) || control.styleFlag("codetable");
}

/** What a column shows for a value: from its drop-down or code table, or else the value as text. */
export function displayValue(
  dw: Engine,
  column: Column,
  control: Control | undefined,
  value: Value,
): string {
  if (value === null) return "";
  const dropDown = dropDownOf(dw, control);
  const identity = identityOf(value);
  const index = dropDown && rowsByValue(dropDown).get(identity);
  if (dropDown && index !== undefined)
    return dropDown.display(dropDown.child.buffers.primary.at(index) as Row, index);
  const entries = usesCodeTable(control) ? column.codeTable : [];
  const entry = entries.find(
    ({ data }) => identityOf(column.fromStored(data) ?? null) === identity,
  );
  return entry?.display ?? column.text(column.store(value) ?? null);
}

/** What a user can pick in a column: the rows of its drop-down, or its code table. */
export function choicesOf(
  dw: Engine,
  column: Column,
  control: Control | undefined,
): readonly CodeTableEntry[] {
  const dropDown = dropDownOf(dw, control);
  if (!dropDown) return usesCodeTable(control) ? column.codeTable : [];
  return dropDown.child.buffers.primary.all.map((row, index) => ({
    display: dropDown.display(row, index),
    data: dropDown.data.text(row.values[dropDown.data.index] ?? null),
  }));
}
