import { programDesktop } from "../engine/desktop.js";
import type { GraphData } from "../graph/graph-data.js";
import { datatypeOf } from "../model/datatypes.js";
import { type SaveArguments, saveTable } from "./save-as.js";

/** Saves a row for each data point: its series, its category or x value, and its value. */
export function saveGraph(data: GraphData, ...args: SaveArguments): number {
  const rows = data.series.flatMap(({ name, points }) =>
    points.flatMap((point, index) =>
      point ? [[name, point.x ?? data.categories[index] ?? "", point.value]] : [],
    ),
  );
  const columns = ["series", "category", "value"].map((name, at) => ({
    name,
    datatype: datatypeOf(rows.map((row) => row[at])) ?? "string",
  }));
  return saveTable(programDesktop(), { name: "", columns, rows }, ...args);
}
