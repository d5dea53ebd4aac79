import type { ColumnDatatype } from "@pb2ts/parser/datawindow/definition";
import {
  BlobValue,
  type Decimal,
  formatValue,
  PbDate,
  PbDateTime,
  PbTime,
} from "@pb2ts/runtime-core";

export type Cell = string | number | Decimal | PbDate | PbTime | PbDateTime | BlobValue | null;

export interface TableColumn {
  readonly name: string;
  readonly datatype: ColumnDatatype;
  /** The length of a string column, or the places of a decimal one. */
  readonly size?: number | undefined;
}

/** What every file format is written from. */
export interface Table {
  readonly name: string;
  readonly columns: readonly TableColumn[];
  readonly rows: readonly (readonly Cell[])[];
}

/** The rows, after a row of column names if that is wanted. */
export function rowsWithHeadings(table: Table, headings: boolean): Table["rows"] {
  return headings ? [table.columns.map(({ name }) => name), ...table.rows] : table.rows;
}

function clockText(time: PbTime): string {
  return formatValue(time, time.microsecond ? "hh:mm:ss.ffffff" : "hh:mm:ss");
}

/** A value in the form that means the same in every locale. */
export function standardText(cell: Cell, datatype?: ColumnDatatype): string {
  if (typeof cell === "string") return cell;
  if (cell === null) return "";
  // A double has 15 reliable digits and a real 7; the rest is noise from the binary fraction.
  if (typeof cell === "number") {
    return String(
      Number.isInteger(cell) ? cell : Number(cell.toPrecision(datatype === "real" ? 7 : 15)),
    );
  }
  if (cell instanceof PbTime) return clockText(cell);
  if (cell instanceof PbDateTime) return `${cell.date.toString()} ${clockText(cell.time)}`;
  if (cell instanceof BlobValue) return Buffer.from(cell.toBytes()).toString("base64");
  return cell.toString();
}

/** A value as text files have it: dates follow the locale's short date, and blobs are left out. */
export function fileText(cell: Cell, datatype?: ColumnDatatype): string {
  if (cell instanceof PbDate) return formatValue(cell, "[shortdate]");
  if (cell instanceof PbDateTime) return `${fileText(cell.date)} ${clockText(cell.time)}`;
  return cell instanceof BlobValue ? "" : standardText(cell, datatype);
}
