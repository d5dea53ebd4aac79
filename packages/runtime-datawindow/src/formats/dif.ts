import { Decimal } from "@pb2ts/runtime-core";
import { guardFormula } from "./formula-guard.js";
import { quoted } from "./tab-text.js";
import { fileText, rowsWithHeadings, type Table } from "./table.js";

/** Data Interchange Format. The spreadsheet library is no use here: it turns "007" into a formula. */
export function writeDif(table: Table): string {
  const rows = rowsWithHeadings(table, true);
  const heading = (topic: string, count: number, text = "") => [topic, `0,${count}`, quoted(text)];
  const tuples = rows.flatMap((row) => [
    "-1,0",
    "BOT",
    ...row.flatMap((cell, at) => {
      const text = fileText(cell, table.columns[at]?.datatype);
      if (typeof cell === "number" || cell instanceof Decimal) return [`0,${text}`, "V"];
      return ["1,0", quoted(guardFormula(text).replace(/\r\n?|\n/g, " "))];
    }),
  ]);
  return [
    ...heading("TABLE", 1, table.name),
    ...heading("VECTORS", table.columns.length),
    ...heading("TUPLES", rows.length),
    ...heading("DATA", 0),
    ...tuples,
    "-1,0",
    "EOD",
    "",
  ].join("\r\n");
}
