// ImportString, ImportClipboard and ImportFile.
import { extname } from "node:path";
import type { SaveAsType } from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import { readCsv } from "../formats/csv.js";
import { readDbase } from "../formats/dbase.js";
import { decodeFile, decodeXmlFile, readBytes } from "../formats/files.js";
import { unguardFormula } from "../formats/formula-guard.js";
import { readTabText, type Records } from "../formats/tab-text.js";
import { parseXml } from "../formats/xml-tree.js";
import { columnsByPosition, ImportError, importRows } from "./import-rows.js";
import { type Bounds, type Range, rangeOf } from "./ranges.js";
import { importXml } from "./xml/import-xml.js";

const SUFFIXES: Partial<Record<SaveAsType, string>> = {
  "text!": ".txt",
  "csv!": ".csv",
  "xml!": ".xml",
  "dbase2!": ".dbf",
  "dbase3!": ".dbf",
};

/** The format that a file's name stands for, among those that can be imported. */
function importTypeOf(path: string): SaveAsType | undefined {
  const suffix = extname(path.trim()).toLowerCase();
  return (Object.keys(SUFFIXES) as SaveAsType[]).find((type) => SUFFIXES[type] === suffix);
}

/** The range to import, or the reason why this DataWindow cannot. */
function checkedRange(dw: Engine, bounds: Bounds): Range | number {
  if (!dw.hasObject) return ImportError.noRows;
  if (dw.model.is("composite")) return ImportError.unsupportedStyle;
  const range = rangeOf(bounds);
  return range && range.firstColumn < dw.model.columns.length ? range : ImportError.invalidArgument;
}

function importRecords(
  dw: Engine,
  all: Records,
  range: Range,
  restore: (text: string) => string,
): number {
  const { columns } = dw.model;
  // A blank line is a row only where a row of nulls is saved as one.
  const records = all
    .slice(range.firstRow, range.rowsEnd)
    .filter((fields) => columns.length === 1 || fields.length > 1 || fields[0]?.trim())
    .map((fields) => fields.map((text) => (text === "" ? null : restore(text))));
  if (records.length === 0) return ImportError.noRows;
  return importRows(dw, records, columnsByPosition(columns, range));
}

function importAs(
  dw: Engine,
  type: SaveAsType,
  text: string,
  range: Range,
  restore: (text: string) => string,
): number {
  if (type === "xml!") return importXml(dw, text, range);
  if (type !== "text!" && type !== "csv!") return ImportError.invalidArgument;
  const width = dw.model.columns.length - range.firstColumn + range.firstField;
  const records = type === "csv!" ? readCsv(text, width) : readTabText(text, width);
  return records ? importRecords(dw, records, range, restore) : ImportError.invalidInput;
}

function typeOfText(text: string): SaveAsType {
  if (/^\s*<\?xml\s/.test(text)) return "xml!";
  // One element with nothing but text in it is more likely to be an item than a document.
  return /^\s*<[^\t<>]+>\s*</.test(text) && typeof parseXml(text) !== "string" ? "xml!" : "text!";
}

export function importString(
  dw: Engine,
  type: SaveAsType | undefined,
  text: string,
  bounds: Bounds,
  restore: (text: string) => string = String,
): number {
  const range = checkedRange(dw, bounds);
  if (typeof range === "number") return range;
  const content = text.startsWith("\ufeff") ? text.slice(1) : text;
  return importAs(dw, type ?? typeOfText(content), content, range, restore);
}

export function importClipboard(dw: Engine, type: SaveAsType | undefined, bounds: Bounds): number {
  return importString(dw, type, dw.desktop.readClipboard(), bounds, unguardFormula);
}

export function importFile(
  dw: Engine,
  given: SaveAsType | undefined,
  path: string,
  bounds: Bounds,
): number {
  const range = checkedRange(dw, bounds);
  if (typeof range === "number") return range;
  if (path === "") {
    if (dw.owner.kind === "datastore") return ImportError.cannotOpen;
    const chosen = dw.desktop.chooseFile("open", "Select Import File");
    return chosen ? importFile(dw, undefined, chosen, []) : ImportError.canceled;
  }
  const type = given ?? importTypeOf(path);
  if (!type) return ImportError.unknownSuffix;
  const suffix = SUFFIXES[type];
  if (!suffix) return ImportError.invalidArgument;
  const bytes = readBytes(path) ?? (given && readBytes(path + suffix));
  if (!bytes) return ImportError.cannotOpen;
  if (bytes.length === 0) return ImportError.emptyFile;
  if (suffix === ".dbf") {
    const records = readDbase(bytes);
    return records ? importRecords(dw, records, range, String) : ImportError.unknownDbase;
  }
  const text = type === "xml!" ? decodeXmlFile(bytes) : decodeFile(bytes);
  if (text === "") return ImportError.emptyFile;
  // No text has a null character: this is a workbook or the like under another name.
  if (type !== "xml!" && text.includes("\0")) return ImportError.invalidInput;
  return importAs(dw, type, text, range, unguardFormula);
}
