import { Decimal } from "@pb2ts/runtime-core";
import { fileText, rowsWithHeadings, type Table } from "./table.js";

/** Multiplan's format. The spreadsheet library would drop the quotes in a text. */
export function writeSylk(table: Table): string {
  const rows = rowsWithHeadings(table, true);
  const cells = rows.flatMap((row, y) =>
    row.flatMap((cell, x) => {
      if (cell === null) return [];
      const text = fileText(cell, table.columns[x]?.datatype);
      const numeric = typeof cell === "number" || cell instanceof Decimal;
      const value = numeric
        ? text
        : `"${text.replaceAll(";", ";;").replace(/\r\n?|\n/g, "\x1b :")}"`;
      return `C;Y${y + 1};X${x + 1};K${value}`;
    }),
  );
  return ["ID;P", `B;Y${rows.length};X${table.columns.length}`, ...cells, "E", ""].join("\r\n");
}
