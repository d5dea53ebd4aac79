import type { BookType, CellObject } from "@e965/xlsx";
import { Decimal, PbDate, PbDateTime, PbTime, type SaveAsType } from "@pb2ts/runtime-core";
import { spreadsheetLibrary } from "./libraries.js";
import {
  type Cell,
  rowsWithHeadings,
  standardText,
  type Table,
  type TableColumn,
} from "./table.js";

interface SheetFormat {
  readonly bookType: BookType;
  readonly rows: number;
  readonly columns: number;
  readonly characters: number;
}

const MODERN = { rows: 1_048_576, columns: 16_384, characters: 32_767 };
const BINARY = { bookType: "biff8", rows: 65_536, columns: 256, characters: 32_767 } as const;

export const SHEET_FORMATS: Partial<Record<SaveAsType, SheetFormat>> = {
  "xlsx!": { bookType: "xlsx", ...MODERN },
  "xlsb!": { bookType: "xlsb", ...MODERN },
  "excel8!": BINARY,
  // The formats before Excel 97 have no Unicode, and Excel now blocks them by default.
  "excel5!": BINARY,
  "excel!": BINARY,
};

const DAYS_BEFORE_1970 = 25_569;
const FIRST_OF_MARCH_1900 = 61;
const MICROSECONDS_A_DAY = 86_400e6;

/** Spreadsheets count a 29 February 1900, and have no day before that year. */
function momentCell(cell: PbDate | PbDateTime, date: PbDate, time: PbTime | undefined): CellObject {
  const days = date.epochDay + DAYS_BEFORE_1970;
  const serial = days < FIRST_OF_MARCH_1900 ? days - 1 : days;
  if (serial < 1) return { t: "s", v: standardText(cell) };
  if (!time) return { t: "n", v: serial, z: "m/d/yy" };
  return { t: "n", v: serial + time.microsecondOfDay / MICROSECONDS_A_DAY, z: "m/d/yy h:mm" };
}

/** A string is always a text cell, whatever it looks like. */
function sheetCell(cell: Cell, column: TableColumn | undefined): CellObject | undefined {
  if (typeof cell === "string") return { t: "s", v: cell };
  if (typeof cell === "number") return { t: "n", v: Number(standardText(cell, column?.datatype)) };
  if (cell instanceof PbDate) return momentCell(cell, cell, undefined);
  if (cell instanceof PbDateTime) return momentCell(cell, cell.date, cell.time);
  if (cell instanceof PbTime)
    return { t: "n", v: cell.microsecondOfDay / MICROSECONDS_A_DAY, z: "h:mm:ss" };
  if (!(cell instanceof Decimal)) return undefined;
  const digits = cell
    .toString()
    .replace(/\D/g, "")
    .replace(/^0+|0+$/g, "");
  return digits.length <= 15 ? { t: "n", v: cell.toNumber() } : { t: "s", v: cell.toString() };
}

/** Undefined when the format cannot hold all of the data. */
export function writeSpreadsheet(
  table: Table,
  format: SheetFormat,
  headings: boolean,
): Uint8Array | undefined {
  const rows = rowsWithHeadings(table, headings);
  const tooLong = (cell: Cell) => typeof cell === "string" && cell.length > format.characters;
  if (rows.length > format.rows || table.columns.length > format.columns) return undefined;
  if (rows.some((row) => row.some(tooLong))) return undefined;

  const { utils, write } = spreadsheetLibrary();
  const cells = rows.map((row) => row.map((cell, at) => sheetCell(cell, table.columns[at])));
  const last = { r: Math.max(rows.length - 1, 0), c: Math.max(table.columns.length - 1, 0) };
  const sheet = {
    "!data": cells as CellObject[][],
    "!ref": utils.encode_range({ r: 0, c: 0 }, last),
  };
  const name = table.name.replace(/[^\p{L}\p{N}_ .-]/gu, "_").slice(0, 31) || "Sheet1";
  const book = utils.book_new(sheet, name);
  return write(book, {
    type: "buffer",
    bookType: format.bookType,
    bookSST: true,
    compression: true,
  }) as Uint8Array;
}
