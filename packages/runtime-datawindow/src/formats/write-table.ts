import { type Encoding, NotImplementedError, type SaveAsType } from "@pb2ts/runtime-core";
import { writeCsv } from "./csv.js";
import { writeDbase } from "./dbase.js";
import { writeDif } from "./dif.js";
import { encodeFile } from "./files.js";
import { guardFormula } from "./formula-guard.js";
import { writeHtmlTable } from "./html-table.js";
import { SHEET_FORMATS, writeSpreadsheet } from "./spreadsheets.js";
import { writeSqlInsert } from "./sql-insert.js";
import { writeSylk } from "./sylk.js";
import { type Records, writeTabText } from "./tab-text.js";
import { fileText, rowsWithHeadings, type Table } from "./table.js";

export function textRecords(table: Table, headings: boolean, guard = guardFormula): Records {
  return rowsWithHeadings(table, headings).map((row) =>
    row.map((cell, at) =>
      typeof cell === "string" ? guard(cell) : fileText(cell, table.columns[at]?.datatype),
    ),
  );
}

function tableAsText(table: Table, type: SaveAsType, headings: boolean): string {
  if (type === "text!") return writeTabText(textRecords(table, headings));
  if (type === "csv!") return writeCsv(textRecords(table, headings));
  if (type === "dif!") return writeDif(table);
  if (type === "sqlinsert!") return writeSqlInsert(table);
  if (type !== "htmltable!") throw new NotImplementedError(`SaveAs with ${type}`);
  const rows = textRecords(table, true, String).map((cells, row) => ({
    heading: row === 0,
    cells,
  }));
  return writeHtmlTable(rows, { attributes: { border: "1" }, nowrap: true });
}

/** A file's content; undefined when the format cannot hold all of the data. */
export function tableAsFile(
  table: Table,
  type: SaveAsType,
  headings: boolean,
  encoding: Encoding,
): Uint8Array | undefined {
  const sheet = SHEET_FORMATS[type];
  if (sheet) return writeSpreadsheet(table, sheet, headings);
  if (type === "sylk!") return encodeFile(writeSylk(table), "encodingansi!");
  if (type === "dbase2!" || type === "dbase3!")
    return writeDbase(table, type === "dbase2!" ? 2 : 3);
  return encodeFile(tableAsText(table, type, headings), encoding);
}
