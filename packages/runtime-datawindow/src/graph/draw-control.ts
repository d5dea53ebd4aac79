// A graph in a DataWindow, drawn.
import type { grObjectType, Ref } from "@pb2ts/runtime-core";
import {
  chartPartAt,
  dataWindowUnits,
  drawChart,
  type ChartPart,
  type ChartPartKind,
  type DisplayList,
  type DrawnChart,
  type Page,
  type Point,
  type Size,
} from "@pb2ts/runtime-graphics";
import type { Engine } from "../engine/engine.js";
import { propertyInRow } from "../expressions/evaluation.js";
import type { Control } from "../model/control.js";
import { NO_ROW } from "../rows/row.js";
import { chartOf } from "./graph-chart.js";
import { graphOfRows } from "./graph-of-rows.js";
import { GraphLook } from "./graph-properties.js";

function drawn(dw: Engine, control: Control, size: Size, index: number): DrawnChart {
  const graph = graphOfRows(dw, control, index);
  if (!graph) return { items: [], parts: [] };
  const row = dw.buffers.primary.at(index) ?? NO_ROW;
  const units = dataWindowUnits(dw.model.datawindow.number("units"));
  const look = new GraphLook((name) => propertyInRow(dw, control, name, row, index), units);
  return drawChart(chartOf(dw, graph, look), size);
}

/** The graph from the corner 0, 0. The row at `index` picks the group or page that it covers. */
export function drawGraphControl(
  dw: Engine,
  control: Control,
  size: Size,
  index: number,
): DisplayList {
  return drawn(dw, control, size, index).items;
}

/** What is at a point, which is measured from the graph's corner. */
export function graphPartAt(
  dw: Engine,
  control: Control,
  size: Size,
  index: number,
  at: Point,
): ChartPart {
  return chartPartAt(drawn(dw, control, size, index), at);
}

/** The graph alone, at the size that it was painted, for a file or the clipboard. */
export function graphPicture(dw: Engine, control: Control): Page {
  const { x, y } = dataWindowUnits(dw.model.datawindow.number("units"));
  const size = {
    width: control.number("width") * x || 640,
    height: control.number("height") * y || 400,
  };
  return {
    ...size,
    items: drawGraphControl(dw, control, size, Math.max(dw.view.currentRow - 1, 0)),
  };
}

const objectTypes: Readonly<Record<ChartPartKind, grObjectType>> = {
  graph: "typegraph!",
  title: "typetitle!",
  legend: "typelegend!",
  series: "typeseries!",
  data: "typedata!",
  category: "typecategory!",
  "category-axis": "typecategoryaxis!",
  "category-label": "typecategorylabel!",
  "value-axis": "typevalueaxis!",
  "value-label": "typevaluelabel!",
};

/** Gives a part to a script, as ObjectAtPointer does. */
export function reportGraphPart(
  part: ChartPart,
  series: Ref<number>,
  point: Ref<number>,
): grObjectType {
  [series.value, point.value] = [part.series, part.point];
  return objectTypes[part.kind];
}
