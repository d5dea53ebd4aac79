import { extname, win32 } from "node:path";
import { Decimal, type Encoding, type SaveAsType } from "@pb2ts/runtime-core";
import type { Desktop } from "../engine/desktop.js";
import type { Engine } from "../engine/engine.js";
import { encodeFile, writeBytes } from "../formats/files.js";
import { guardFormula } from "../formats/formula-guard.js";
import { writeHtmlTable } from "../formats/html-table.js";
import { SHEET_FORMATS } from "../formats/spreadsheets.js";
import { quoted, writeTabText } from "../formats/tab-text.js";
import type { Cell, Table } from "../formats/table.js";
import { tableAsFile, textRecords } from "../formats/write-table.js";
import { type DisplayedCell, displayedLines } from "../layout/displayed-lines.js";
import { pdfOf } from "../printing/pdf.js";
import { saveXml } from "./xml/export-xml.js";

export type SaveArguments = [
  path?: string,
  type?: SaveAsType,
  headings?: boolean,
  encoding?: Encoding,
];

const TYPES_BY_SUFFIX: Readonly<Record<string, SaveAsType>> = {
  ".csv": "csv!",
  ".dbf": "dbase3!",
  ".dif": "dif!",
  ".htm": "htmltable!",
  ".html": "htmltable!",
  ".pdf": "pdf!",
  ".psr": "psreport!",
  ".slk": "sylk!",
  ".sql": "sqlinsert!",
  ".xls": "excel8!",
  ".xlsb": "xlsb!",
  ".xlsx": "xlsx!",
  ".xml": "xml!",
};

/** A DataStore never asks the user. */
const askerOf = (dw: Engine) => (dw.owner.kind === "datastore" ? undefined : dw.desktop);
const status = (succeeded: boolean) => (succeeded ? 1 : -1);

/** Where to save and as what, asking the user for what is left out. */
function destination(
  desktop: Desktop | undefined,
  given: string | undefined,
  type: SaveAsType | undefined,
) {
  if (type === "clipboard!") return { path: "", type };
  const path = given || desktop?.chooseFile("save", "Save As");
  return path
    ? { path, type: type ?? TYPES_BY_SUFFIX[extname(path).toLowerCase()] ?? "text!" }
    : undefined;
}

/** The primary buffer, with every column of the result set. */
export function tableOf(dw: Engine): Table {
  const { columns } = dw.model;
  const rows = dw.buffers.primary.all.map(({ values }) =>
    columns.map((column) => column.load(values[column.index] ?? null)),
  );
  return { name: dw.objectName, columns, rows };
}

/** Saves rows that need no layout: those of a result set, or of a graph. */
export function saveTable(
  desktop: Desktop,
  table: Table,
  ...[given, wanted, headings = true, encoding = "encodingansi!"]: SaveArguments
): number {
  const target = destination(desktop, given, wanted);
  if (!target) return -1;
  const { path, type } = target;
  if (type === "clipboard!") {
    desktop.writeClipboard(writeTabText(textRecords(table, headings)));
    return 1;
  }
  // The script of SQLInsert! names its table after the file.
  const name = type === "sqlinsert!" || !table.name ? win32.parse(path).name : table.name;
  const bytes = tableAsFile({ ...table, name }, type, headings, encoding);
  return status(bytes !== undefined && writeBytes(path, bytes));
}

/** The styles whose look is not lines of cells. */
const hasNoLines = ({ model }: Engine) =>
  model.is("composite") || model.is("graph") || model.is("ole") || model.is("richtext");

export function htmlTable(dw: Engine): string {
  const settings = dw.model.section("htmltable");
  const rows =
    hasNoLines(dw) || dw.model.is("treeview")
      ? textRecords(tableOf(dw), true, String).map((cells, row) => ({ heading: row === 0, cells }))
      : displayedLines(dw).map(({ heading, cells }) => ({
          heading,
          cells: cells.map(({ text }) => text),
        }));
  const attributes = ["border", "cellspacing", "cellpadding", "width"]
    .map((name) => [name, settings.text(name)] as const)
    .filter(([name, value]) => value !== "" && (name !== "width" || value !== "0"));
  return writeHtmlTable(rows, {
    attributes: Object.fromEntries(attributes),
    nowrap: settings.flag("nowrap"),
  });
}

export function saveAs(
  dw: Engine,
  ...[given, wanted, headings, encoding = "encodingansi!"]: SaveArguments
): number {
  const target = dw.hasObject && destination(askerOf(dw), given, wanted);
  if (!target) return -1;
  const { path, type } = target;
  if (type === "pdf!") {
    const bytes = pdfOf(dw);
    return status(bytes !== undefined && writeBytes(path, bytes));
  }
  if (type === "xml!") return status(saveXml(dw, path));
  if (type === "htmltable!") return status(writeBytes(path, encodeFile(htmlTable(dw), encoding)));
  return saveTable(dw.desktop, tableOf(dw), path, type, headings, encoding);
}

/** A spreadsheet gets a number as a number, unless its format makes a code of it or hides it. */
function sheetCell({ text, value }: DisplayedCell): Cell {
  if (text === "") return null;
  const isNumber = typeof value === "number" || value instanceof Decimal;
  return isNumber && !/^0\d|\d[-/]\d|\p{L}/u.test(text) ? value : text;
}

export function saveDisplayedData(
  dw: Engine,
  given?: string,
  wanted?: SaveAsType,
  encoding?: Encoding,
): number {
  const target =
    dw.hasObject &&
    !hasNoLines(dw) &&
    !dw.model.is("label") &&
    destination(askerOf(dw), given, wanted);
  if (!target) return -1;
  const { path, type } = target;
  const isSheet = type in SHEET_FORMATS;
  if (!isSheet && type !== "text!" && type !== "csv!") return -1;
  const rows = displayedLines(dw).map(({ cells }) =>
    cells.map((cell) => (isSheet ? sheetCell(cell) : cell.text)),
  );
  const columns = (rows[0] ?? []).map(() => ({ name: "", datatype: "string" as const }));
  return saveTable(dw.desktop, { name: dw.objectName, columns, rows }, path, type, false, encoding);
}

export type TextLayout = [
  separator?: string,
  quote?: string,
  lineEnd?: string,
  keepsLineBreaks?: boolean,
];

/** SaveAsAscii and SaveAsFormattedText: what is displayed, headings and computed fields included. */
export function saveFormattedText(
  dw: Engine,
  path: string,
  encoding: Encoding,
  ...[separator = "\t", quote = '"', lineEnd = "\r\n", keepsLineBreaks = false]: TextLayout
): number {
  if (!dw.hasObject || path === "") return -1;
  const records = hasNoLines(dw)
    ? textRecords(tableOf(dw), true)
    : displayedLines(dw).map(({ cells }) => cells.map(({ text }) => guardFormula(text)));
  const field = (text: string) =>
    quoted(keepsLineBreaks ? text : text.replace(/\r\n?|\n/g, " "), quote);
  const text = records.map((fields) => fields.map(field).join(separator) + lineEnd).join("");
  return status(writeBytes(path, encodeFile(text, encoding)));
}
