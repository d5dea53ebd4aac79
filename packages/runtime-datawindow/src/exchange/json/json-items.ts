// Items as JSON values, and back.
import { PbBlob } from "@pb2ts/runtime-blob";
import { Decimal, type DWBuffer, type DWItemStatus } from "@pb2ts/runtime-core";
import type { JsonItem } from "@pb2ts/runtime-system";
import type { Engine } from "../../engine/engine.js";
import type { Column, Item } from "../../model/column.js";
import { standardText } from "../../formats/table.js";

/** What marks a document as DataWindow JSON. */
export const IDENTITY = "70c86603-983b-4bd9-adbc-259436e43cbd";
/** By their numbers in `row-status`. */
export const STATUSES: readonly DWItemStatus[] = [
  "notmodified!",
  "datamodified!",
  "new!",
  "newmodified!",
];
export const ROW_LISTS: Readonly<Record<DWBuffer, string>> = {
  "primary!": "primary-rows",
  "filter!": "filter-rows",
  "delete!": "delete-rows",
};
export const BUFFERS = Object.keys(ROW_LISTS) as readonly DWBuffer[];

export function supportsJson({ model }: Engine): boolean {
  return !(
    model.is("composite") ||
    model.is("crosstab") ||
    model.is("ole") ||
    model.is("richtext")
  );
}

/** Every number is written as a double: 15 digits, and an exponent when that is too few. */
function numeral(value: number, column: Column): string {
  if (!Number.isFinite(value)) return "null";
  if (Math.abs(value) < 1e15) return standardText(value, column.datatype);
  return Number(value.toPrecision(15)).toExponential();
}

export function itemAsJson(column: Column, item: Item): string {
  if (item === null) return "null";
  if (typeof item === "number") return numeral(item, column);
  return item instanceof Decimal
    ? numeral(item.toNumber(), column)
    : JSON.stringify(standardText(item));
}

const ZONE = /(?<=\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|[+-]\d\d:?\d\d)$/i;

function stringItem(column: Column, text: string): Item | undefined {
  if (column.datatype === "string") return column.size ? text.slice(0, column.size) : text;
  if (column.datatype === "blob") {
    return /^[\w+/-]*={0,2}$/.test(text) ? PbBlob.from(Buffer.from(text, "base64")) : undefined;
  }
  if (column.isNumeric) return undefined;
  return text === "" ? null : column.parse(text.replace(ZONE, ""));
}

/** Undefined for a value of another datatype: strings and numbers are never converted. */
export function itemFromJson(column: Column, { type, text }: JsonItem): Item | undefined {
  if (type === "jsonnullitem!") return null;
  if (type === "jsonstringitem!") return stringItem(column, text);
  if (!column.isNumeric) return undefined;
  if (type === "jsonbooleanitem!") return column.store(text === "true" ? 1 : 0);
  return type === "jsonnumberitem!" ? column.parse(text) : undefined;
}
