import type { SaveAsType } from "@pb2ts/runtime-core";
import { writeBitmap, writePdf, type BitmapFormat, type Page } from "@pb2ts/runtime-graphics";
import { programDesktop } from "../engine/desktop.js";
import { writeBytes } from "../formats/files.js";
import type { GraphData } from "../graph/graph-data.js";
import { datatypeOf } from "../model/datatypes.js";
import { type SaveArguments, saveTable } from "./save-as.js";

const pictureFormats: Partial<Record<SaveAsType, BitmapFormat>> = {
  "wmf!": "wmf",
  "emf!": "emf",
  "bmp!": "bmp",
  "png!": "png",
  "jpeg!": "jpeg",
};

/** Saves a graph's picture, or a row for each point: its series, its category or x, and its value. */
export function saveGraph(data: GraphData, picture: () => Page, ...args: SaveArguments): number {
  const [path, type] = args;
  const format = type && pictureFormats[type];
  if (format || type === "pdf!") {
    const file = path || programDesktop().chooseFile("save", "Save As");
    return file && writeBytes(file, format ? writeBitmap(picture(), format) : writePdf([picture()]))
      ? 1
      : -1;
  }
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
