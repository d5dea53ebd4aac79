import { PbBlob } from "@pb2ts/runtime-blob";
import {
  type DWBuffer,
  applyFormat,
  type Formatted,
  formatValue,
  runtimeError,
} from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import { computedField, propertyInRow } from "../expressions/evaluation.js";
import { publicValue, type Value } from "../expressions/values.js";
import type { Named } from "../model/model.js";
import { NO_ROW, Row } from "../rows/row.js";

const INVALID_ROW_OR_COLUMN = 6;
const WRONG_COLUMN_TYPE = 12;

/** An item's address, as the GetItem methods take it. */
export type ItemAddress = [
  row: number,
  column: string | number,
  buffer?: DWBuffer,
  original?: boolean,
];

/** The value of a column or a computed field; undefined for another control or a faulty formula. */
export function valueIn(
  dw: Engine,
  { column, control }: Named,
  row: Row,
  index: number,
  original = false,
): Value | undefined {
  if (column)
    return column.load(
      original ? row.originalValue(column.index) : (row.values[column.index] ?? null),
    );
  const formula = control?.kind === "compute" ? computedField(dw, control) : undefined;
  const source = original && row.original ? new Row([...row.original], row.status) : row;
  return formula && publicValue(formula, formula.run(source, index));
}

function namedBy(dw: Engine, column: string | number): Named | undefined {
  return typeof column === "string" ? dw.model.named(column) : { column: dw.model.column(column) };
}

/** A computed field in a header, footer or summary has a value even when there are no rows. */
export function isOutsideRows({ control }: Named, number: number): boolean {
  return (
    control?.kind === "compute" &&
    control.text("band") !== "detail" &&
    (number === 0 || number === 1)
  );
}

/** What the GetItem methods read. A row or column that does not exist is a runtime error. */
export function getItem(
  dw: Engine,
  ...[number, column, buffer = "primary!", original]: ItemAddress
): Value {
  if (!dw.hasObject) return null;
  const named = namedBy(dw, column);
  const found = dw.buffers.of(buffer).at(number - 1);
  const row = found ?? (named && isOutsideRows(named, number) ? NO_ROW : undefined);
  const value =
    row &&
    named &&
    valueIn(dw, named, row, found && buffer === "primary!" ? number - 1 : -1, original);
  if (value === undefined) throw runtimeError(INVALID_ROW_OR_COLUMN);
  return value;
}

/** As {@link getItem}, for a method that serves some datatypes only. */
export function getTypedItem<T extends Value>(
  dw: Engine,
  address: ItemAddress,
  convert: (value: NonNullable<Value>) => T | undefined,
): T | null {
  const value = getItem(dw, ...address);
  const converted = value === null ? null : convert(value);
  if (converted === undefined) throw runtimeError(WRONG_COLUMN_TYPE);
  return converted;
}

const plain = (text: string): Formatted => ({ text, color: undefined });

/** A value in the display format that its control has in that row, with the colour that it names. */
export function formatted(
  dw: Engine,
  named: Named,
  value: Value,
  row: Row,
  index: number,
): Formatted {
  const control = named.control ?? (named.column && dw.model.controlOf(named.column));
  if (value instanceof PbBlob) return plain("");
  if (!control) return plain(formatValue(value));
  const masked = control.editStyle === "editmask" && !control.flag("editmask.useformat");
  const mask = masked ? control.text("editmask.mask") : "";
  if (mask && typeof value === "string") {
    // An edit mask for text has a placeholder for each character, where a display format has @.
    return /^!+$|^\^+$/.test(mask)
      ? plain(value)
      : applyFormat(value, mask.replace(/[#!^aAxX]/g, "@"));
  }
  return applyFormat(
    value,
    mask || propertyInRow(dw, control, "format", row, index) || "[general]",
  );
}

export function getFormattedItem(dw: Engine, ...address: ItemAddress): string | null {
  const value = getItem(dw, ...address);
  const [number, column, buffer = "primary!"] = address;
  const [row, named] = [dw.buffers.of(buffer).at(number - 1) ?? NO_ROW, namedBy(dw, column)];
  if (!named) return null;
  return formatted(dw, named, value, row, buffer === "primary!" ? number - 1 : -1).text;
}
