// Between the text of a column's edit mask, and the text that the DataWindow validates.
import { formatValue } from "@pb2ts/runtime-core";
import { Decimal } from "@pb2ts/runtime-core";
import type { Column, Control } from "@pb2ts/runtime-datawindow/control";
import type { Mask } from "../edits/mask-editor.js";
import { applyMask, momentIn, numberIn, unmaskedString } from "../edits/masks.js";

export function maskOf(column: Column, control: Control): Mask {
  const mask = control.text("editmask.mask");
  const { datatype } = column;
  const type = column.isNumeric
    ? "decimalmask!"
    : datatype === "date" || datatype === "time" || datatype === "datetime"
      ? (`${datatype}mask!` as const)
      : "stringmask!";
  return {
    mask: control.flag("editmask.codetable") || /^\[general]$/i.test(mask) ? "" : mask,
    type,
  };
}

export function maskedText(column: Column, { mask, type }: Mask, text: string): string {
  if (mask === "" || type === "stringmask!") return applyMask(text, mask, type);
  const item = column.parse(text);
  if (type === "decimalmask!")
    return item === undefined ? text : formatValue(column.load(item) as number | Decimal, mask);
  return item === undefined && text !== ""
    ? text
    : applyMask(String(column.toStored(item ?? null) ?? ""), mask, type);
}

/** Text that does not fit is left to fail validation. */
export function unmaskedText(
  column: Column,
  { mask, type }: Mask,
  { text, value }: { text: string; value: string },
): string {
  if (mask === "") return text;
  if (type === "stringmask!") return unmaskedString(value, mask);
  if (type === "decimalmask!") {
    const number = numberIn(text);
    return number
      ? formatValue(mask.includes("%") ? number.dividedBy(Decimal.from(100)) : number)
      : text;
  }
  // A date that is all zeros is an empty one.
  if (type !== "timemask!" && !/[1-9]/.test(text)) return "";
  const moment = momentIn(value, mask, type);
  return moment
    ? String(
        column.datatype === "date"
          ? moment.date
          : column.datatype === "time"
            ? moment.time
            : moment,
      )
    : text;
}
