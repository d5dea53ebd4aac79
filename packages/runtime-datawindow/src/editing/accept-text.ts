import type { Engine } from "../engine/engine.js";
import { compileCondition, compileText } from "../expressions/evaluation.js";
import { identityOf, publicValue, valueText } from "../expressions/values.js";
import { choicesOf } from "../items/display-values.js";
import type { Column, Item } from "../model/column.js";
import type { Control } from "../model/control.js";
import type { Row } from "../rows/row.js";
import { currentColumn, currentControl } from "./focus.js";
import { takeCriterion, typedCriterion } from "./query-mode.js";

const ItemChanged = { reject: 1, rejectAndLeave: 2 };
const ItemError = { rejectQuietly: 1, accept: 2, rejectAndLeave: 3 };

/** The text in the edit control: what was typed, or else the current item. */
export function getText(dw: Engine): string {
  if (dw.view.typedText !== undefined) return dw.view.typedText;
  const column = currentColumn(dw);
  const row = dw.buffers.primary.at(dw.view.currentRow - 1);
  return column
    ? (typedCriterion(dw, column, row) ?? column.text(row?.values[column.index] ?? null))
    : "";
}

export interface Entry {
  readonly column: Column;
  readonly control: Control | undefined;
  readonly row: Row;
  readonly number: number;
  readonly text: string;
  /** Undefined when the text is not of the column's datatype. */
  readonly item: Item | undefined;
}

/** A display value of a code table stands for its data value. */
function entryOf(dw: Engine, column: Column, row: Row, typed: string): Entry {
  const control = currentControl(dw);
  const choices = control?.editStyle === "dddw" ? [] : choicesOf(dw, column, control);
  const isData = choices.some(({ data }) => data === typed);
  const text = (!isData && choices.find(({ display }) => display === typed)?.data) || typed;
  const isNull =
    column.datatype === "string"
      ? text === "" && control?.styleFlag("nilisnull")
      : text.trim() === "";
  return {
    column,
    control,
    row,
    number: dw.view.currentRow,
    text,
    item: isNull ? null : column.parse(text),
  };
}

function failureMessage(dw: Engine, { column, row, number, text }: Entry): string {
  const source = column.part.text("validationmsg");
  if (!source) return `Item '${text}' does not pass validation test.`;
  const formula = compileText(dw, source);
  return formula ? valueText(publicValue(formula, formula.run(row, number - 1))) : source;
}

/** Why the entry cannot be accepted; undefined when it can. */
export function objectionTo(dw: Engine, entry: Entry): string | undefined {
  const { column, control, row, number, text, item } = entry;

  if (item === null && control?.styleFlag("required")) return "Value required for this item.";
  const rule = column.part.text("validation");
  const passes =
    item !== undefined &&
    (!control?.styleFlag("validatecode") ||
      choicesOf(dw, column, control).some(({ data }) => data === text)) &&
    (rule.trim() === "" || compileCondition(dw, rule)?.run(row, number - 1) === true);
  return passes ? undefined : failureMessage(dw, entry);
}

/** Fires ItemError, and says whether the focus may leave. */
function reject(dw: Engine, entry: Entry, message: string): boolean {
  const { column, control, row, number, text, item } = entry;
  const code = dw.fire("pbm_dwnitemvalidationerror", number, dw.objectOf(column, control), text);
  if (code === ItemError.accept && item !== undefined)
    dw.buffers.setItem(row, column.index, item, number - 1);
  if (code === ItemError.accept || code === ItemError.rejectAndLeave) return true;
  if (code !== ItemError.rejectQuietly) dw.showMessage(message);
  return false;
}

function accept(dw: Engine, entry: Entry): boolean {
  const { column, control, row, number, text, item } = entry;
  const unchanged =
    item !== undefined && identityOf(item) === identityOf(row.values[column.index] ?? null);
  if (unchanged && (item !== null || !control?.styleFlag("required"))) return true;
  const objection = objectionTo(dw, entry);
  if (objection !== undefined) return reject(dw, entry, objection);
  const code = dw.fire("pbm_dwnitemchange", number, dw.objectOf(column, control), text);
  if (code === ItemChanged.reject) return reject(dw, entry, failureMessage(dw, entry));
  if (code !== ItemChanged.rejectAndLeave)
    dw.buffers.setItem(row, column.index, item ?? null, number - 1);
  return true;
}

/** Validates the typed text and stores it. When that fails, the text stays in the edit control. */
export function acceptText(dw: Engine): boolean {
  if (dw.view.typedText === undefined || dw.view.accepting) return true;
  const [column, row] = [currentColumn(dw), dw.buffers.primary.at(dw.view.currentRow - 1)];
  dw.view.accepting = true;
  try {
    if (column && row && !takeCriterion(dw, column, row, dw.view.typedText)) {
      const entry = entryOf(dw, column, row, dw.view.typedText);
      // A rule's GetText() sees the data value.
      dw.view.type(entry.text);
      if (!accept(dw, entry)) return false;
    }
    dw.view.dropTypedText();
    return true;
  } finally {
    dw.view.accepting = false;
  }
}
