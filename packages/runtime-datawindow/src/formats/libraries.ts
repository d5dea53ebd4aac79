// Each library loads on first use, so that a program that exchanges no data does not wait for it.
import { createRequire } from "node:module";
import type * as Spreadsheets from "@e965/xlsx";
import type * as Csv from "csv-parse/sync";
import type * as Xml from "saxes";

export const csvLibrary = () => createRequire(import.meta.url)("csv-parse/sync") as typeof Csv;
export const xmlLibrary = () => createRequire(import.meta.url)("saxes") as typeof Xml;
export const spreadsheetLibrary = () =>
  createRequire(import.meta.url)("@e965/xlsx") as typeof Spreadsheets;
