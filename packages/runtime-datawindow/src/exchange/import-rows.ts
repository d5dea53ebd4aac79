import { type Entry, objectionTo } from "../editing/accept-text.js";
import { rowsChanged } from "../editing/focus.js";
import type { Engine } from "../engine/engine.js";
import type { Column, Item } from "../model/column.js";
import { Row } from "../rows/row.js";
import type { Range } from "./ranges.js";

export const ImportError = {
  noRows: -1,
  emptyFile: -2,
  invalidArgument: -3,
  invalidInput: -4,
  cannotOpen: -5,
  unknownSuffix: -8,
  canceled: -9,
  unknownDbase: -10,
  malformedXml: -11,
  wrongTemplate: -12,
  unsupportedStyle: -13,
} as const;

/** One row's text. A field that is null or absent leaves its item null. */
export type Fields = readonly (string | null | undefined)[];

const ItemError = { reject: 0, accept: 2, skip: 3 };

/** Validates as AcceptText does, but without ItemChanged. Undefined when the import must stop. */
function validated(dw: Engine, entry: Entry): Item | undefined {
  const { column, control, number, text, item } = entry;
  // This is what a rule's GetText() gives.
  return dw.view.withTypedText(text, () => {
    const objection = objectionTo(dw, entry);
    if (objection === undefined) return item;
    const code = dw.fire("pbm_dwnitemvalidationerror", number, dw.objectOf(column, control), text);
    if (code === ItemError.accept) return item ?? null;
    if (code === ItemError.reject && dw.owner.kind === "control") dw.showMessage(objection);
    return code === ItemError.skip ? null : undefined;
  });
}

function fill(dw: Engine, row: Row, number: number, column: Column, text: string): boolean {
  if (column.datatype !== "string" && text.trim() === "") return true;
  let item = column.parse(text);
  if (item === undefined || column.part.value("validation"))
    item = validated(dw, { column, control: dw.model.controlOf(column), row, number, text, item });
  if (item === undefined || item === null) return item === null;
  dw.buffers.overwrite(row, column.index, item, number - 1);
  row.markItem(column.index);
  return true;
}

/**
 * Appends rows, and gives their count. `columns` says where each field goes. An item that is
 * rejected ends the import: its row is dropped, and those before it stay.
 */
export function importRows(
  dw: Engine,
  records: readonly Fields[],
  columns: readonly (Column | undefined)[],
): number {
  const { primary } = dw.buffers;
  const before = primary.length;
  const empty = dw.model.columns.map(() => null);
  let result = records.length;
  for (const fields of records) {
    const row = new Row(empty.slice(), "newmodified!");
    primary.push(row);
    const number = primary.length;
    const accepted = fields.every((text, at) => {
      const column = columns[at];
      return (
        typeof text !== "string" ||
        !column ||
        column.datatype === "blob" ||
        fill(dw, row, number, column, text)
      );
    });
    if (accepted) continue;
    // ItemError's script may have moved or removed the row.
    const index = primary.all.lastIndexOf(row);
    if (index >= 0) primary.remove(index, 1);
    result = ImportError.invalidInput;
    break;
  }
  rowsChanged(dw, before, Math.max(primary.length - before, 0));
  return result;
}

/** For each field of a record, the column that a range sends it to. */
export function columnsByPosition(
  columns: readonly Column[],
  range: Range,
): (Column | undefined)[] {
  const targets: (Column | undefined)[] = [];
  const receiving = columns.slice(range.firstColumn).slice(0, range.fieldsEnd - range.firstField);
  receiving.forEach((column, at) => (targets[range.firstField + at] = column));
  return targets;
}
