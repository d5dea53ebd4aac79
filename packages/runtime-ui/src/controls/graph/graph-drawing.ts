// A Graph control is drawn as a graph in a DataWindow is, so its properties are given in that form.
import { create, type grGraphType } from "@pb2ts/runtime-core";
import {
  DataStore,
  graphText,
  type grAxis,
  type GraphData,
  type GraphStyles,
  type grDispAttr,
} from "@pb2ts/runtime-datawindow";
import { chartOf, engineOf, GraphLook } from "@pb2ts/runtime-datawindow/control";
import { drawChart, powerBuilderUnits, type DrawnChart, type Size } from "@pb2ts/runtime-graphics";
import type { GraphBase } from "../../generated/Graph.base.js";

type Properties = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** In the order of the DataWindow's numbers for them, from 1. */
const graphTypes: readonly grGraphType[] = [
  "areagraph!",
  "bargraph!",
  "bar3dgraph!",
  "bar3dobjgraph!",
  "barstackgraph!",
  "barstack3dobjgraph!",
  "colgraph!",
  "col3dgraph!",
  "col3dobjgraph!",
  "colstackgraph!",
  "colstack3dobjgraph!",
  "linegraph!",
  "piegraph!",
  "scattergraph!",
  "area3d!",
  "line3d!",
  "pie3d!",
];

const numbering =
  (first: number, ...values: string[]) =>
  (value: string | null): number =>
    first + Math.max(values.indexOf(value ?? ""), 0);
const line = numbering(
  0,
  "transparent!",
  "continuous!",
  "dash!",
  "dot!",
  "dashdot!",
  "dashdotdot!",
);
const tick = numbering(1, "notic!", "inside!", "outside!", "straddle!");
const legend = numbering(0, "nolegend!", "atleft!", "atright!", "attop!", "atbottom!");
const alignment = numbering(0, "left!", "right!", "center!");
const scaleType = numbering(1, "linear!", "log10!", "loge!");
const scaleValue = numbering(1, "actual!", "cumulative!", "percentage!", "cumulativepercent!");

function under(prefix: string, properties: Properties): Properties {
  return Object.fromEntries(
    Object.entries(properties).map(([name, value]) => [`${prefix}.${name}`, value]),
  );
}

function textProperties(prefix: string, text: grDispAttr | null | undefined): Properties {
  if (!text) return {};
  const {
    displayExpression,
    format,
    autoSize,
    textColor,
    backColor,
    italic,
    underline,
    weight,
    escapement,
  } = text;
  return under(prefix, {
    ...under("font", {
      face: text.faceName,
      height: text.textSize,
      weight,
      italic,
      underline,
      escapement,
    }),
    displayexpression: displayExpression,
    format,
    autosize: autoSize,
    alignment: alignment(text.alignment),
    textcolor: textColor,
    // Both are 0 until a painter or a script sets them.
    backcolor: backColor === textColor ? undefined : backColor,
  });
}

function axisProperties(prefix: string, axis: grAxis | null | undefined): Properties {
  if (!axis) return {};
  return under(prefix, {
    ...textProperties("dispattr", axis.dispAttr),
    ...textProperties("labeldispattr", axis.labelDispAttr),
    label: axis.label,
    autoscale: axis.autoScale,
    minimumvalue: axis.minimumValue,
    maximumvalue: axis.maximumValue,
    roundto: axis.roundTo,
    majordivisions: axis.majorDivisions,
    minordivisions: axis.minorDivisions,
    displayeverynlabels: axis.displayEveryNLabels,
    scaletype: scaleType(axis.scaleType),
    scalevalue: scaleValue(axis.scaleValue),
    majortic: tick(axis.majorTic),
    minortic: tick(axis.minorTic),
    primaryline: line(axis.primaryLine),
    secondaryline: line(axis.secondaryLine),
    originline: line(axis.originLine),
    majorgridline: line(axis.majorGridLine),
    minorgridline: line(axis.minorGridLine),
    droplines: line(axis.dropLines),
  });
}

export function sizeOfGraph({ width, height }: GraphBase): Size {
  const { x, y } = powerBuilderUnits;
  return { width: Math.max((width ?? 0) * x, 1), height: Math.max((height ?? 0) * y, 1) };
}

export function drawGraph(graph: GraphBase, data: GraphData, styles: GraphStyles): DrawnChart {
  const properties: Properties = {
    graphtype: graphTypes.indexOf(graph.graphType ?? "colgraph!") + 1,
    title: graph.title,
    legend: legend(graph.legend),
    color: graph.textColor,
    backcolor: graph.backColor === graph.textColor ? undefined : graph.backColor,
    spacing: graph.spacing,
    overlappercent: graph.overlapPercent,
    ...textProperties("title.dispattr", graph.titleDispAttr),
    ...textProperties("legend.dispattr", graph.legendDispAttr),
    ...textProperties("pie.dispattr", graph.pieDispAttr),
    ...axisProperties("category", graph.category),
    ...axisProperties("values", graph.values),
    "series.label": graph.series?.label,
  };
  const look = new GraphLook((name) => String(properties[name] ?? ""), { x: 1, y: 1 });
  // Display expressions are compiled in a DataWindow, which for a control is an empty one.
  const empty = engineOf(create(DataStore));
  return empty
    ? drawChart(chartOf(empty, { data, styles }, look), sizeOfGraph(graph))
    : { items: [], parts: [] };
}

const mostSpoken = 24;

/** The first series and points in words. */
export function summaryOf(data: GraphData): string {
  const spoken = data.series.slice(0, mostSpoken).map(({ name, points }) => {
    const values = points
      .slice(0, mostSpoken)
      .flatMap((point, index) =>
        point
          ? [
              `${point.x === undefined ? data.categoryName(index + 1) : graphText(point.x)} ${graphText(point.value)}`,
            ]
          : [],
      );
    return `${name}: ${values.join(", ")}.`;
  });
  return spoken.join(" ");
}
