import { PbDate, type grGraphType } from "@pb2ts/runtime-core";
import { GraphData, GraphStyles, type GraphValue } from "@pb2ts/runtime-datawindow";
import {
  boundsOf,
  centreOf,
  chartPartAt,
  pageText,
  type DrawnChart,
} from "@pb2ts/runtime-graphics";
import { expect, it } from "vitest";
import { drawGraph } from "./graph-drawing.js";
import { Graph } from "./graph.js";

const sales = { North: [10, 30], South: [20, 20] };

function drawn(
  graphType: grGraphType,
  change: (graph: Graph, styles: GraphStyles) => void = () => {},
  values: Record<string, number[]> = sales,
  categories: GraphValue[] = ["May", "June"],
): DrawnChart {
  const graph = Object.assign(new Graph(), {
    graphType,
    width: 2400,
    height: 1400,
    title: "Sales",
    legend: "atbottom!",
  });
  const data = new GraphData();
  for (const [name, points] of Object.entries(values)) {
    const series = data.insertSeries(name);
    for (const [n, value] of points.entries()) data.insertData(series, 0, { value }, categories[n]);
  }
  const styles = new GraphStyles(() => data);
  change(graph, styles);
  return drawGraph(graph, data, styles);
}

const words = ({ items }: DrawnChart) => pageText({ width: 0, height: 0, items }).split(/[\t\n]/);
const boxOf = ({ parts }: DrawnChart, series: number, point: number) =>
  boundsOf({
    points:
      parts.find((p) => p.kind === "data" && p.series === series && p.point === point)?.outline ??
      [],
  });

it("makes a column as high as its value, and piles up a stack", () => {
  const [plain, stack] = [drawn("col3dobjgraph!"), drawn("colstackgraph!")];
  expect(boxOf(plain, 1, 2).height / boxOf(plain, 1, 1).height).toBeCloseTo(3);
  expect(boxOf(plain, 2, 1).x).toBeCloseTo(boxOf(plain, 1, 1).x + boxOf(plain, 1, 1).width);
  expect(boxOf(stack, 2, 1).y + boxOf(stack, 2, 1).height).toBeCloseTo(boxOf(stack, 1, 1).y);
  expect(boxOf(drawn("bargraph!"), 1, 2).width / boxOf(drawn("bargraph!"), 2, 2).width).toBeCloseTo(
    1.5,
  );
});

it("scales an axis as it is told to", () => {
  const fixed = drawn("linegraph!", ({ values }) => {
    Object.assign(values ?? {}, { autoScale: false, maximumValue: 90, majorDivisions: 3 });
    Object.assign(values?.dispAttr ?? {}, { format: "$0" });
  });
  expect(words(fixed)).toEqual([
    "Sales",
    "$90",
    "$60",
    "$30",
    "$0",
    "May",
    "June",
    "North",
    "South",
  ]);
  const log = drawn(
    "colgraph!",
    ({ values }) => Object.assign(values ?? {}, { scaleType: "log10!" }),
    { A: [2, 900] },
  );
  expect(words(log).slice(1, 5)).toEqual(["1000", "100", "10", "1"]);
});

it("spaces dates by the time between them", () => {
  const days = [1, 2, 11].flatMap((day) => PbDate.of(2024, 3, day) ?? []);
  const chart = drawn("linegraph!", undefined, { A: [1, 2, 3] }, days);
  const [a = 0, b = 0, c = 0] = [1, 2, 3].map((point) => boxOf(chart, 1, point).x);
  expect((c - b) / (b - a)).toBeCloseTo(9);
});

it("labels a pie by its display expressions", () => {
  const pie = drawn(
    "pie3d!",
    ({ legendDispAttr, titleDispAttr }) => {
      Object.assign(legendDispAttr ?? {}, {
        displayExpression: 'category + ": " + string(sumforcategory)',
      });
      Object.assign(titleDispAttr ?? {}, {
        displayExpression: 'title + " of " + string(sumforgraph, "0.0")',
      });
    },
    { North: sales.North },
  );
  expect(words(pie)).toEqual(["Sales of 40.0", "25.00%", "75.00%", "May: 10", "June: 30"]);
});

it("draws a point in the style that a script gave it", () => {
  const { items } = drawn("colgraph!", (_, styles) => styles.set(2, 1, { "foreground!": 255 }));
  expect(items.filter((item) => item.kind === "box" && item.fill === "#ff0000")).toHaveLength(1);
});

it.for([
  "areagraph!",
  "bargraph!",
  "colgraph!",
  "linegraph!",
  "piegraph!",
  "scattergraph!",
] as const)("finds each part of a %s under the pointer, and draws one with no data", (type) => {
  const chart = drawn(type, undefined, { North: [30, 10] });
  expect(chartPartAt(chart, centreOf(boxOf(chart, 1, 2)))).toEqual({
    kind: "data",
    series: 1,
    point: 2,
  });
  expect([
    chartPartAt(chart, { x: 262, y: 18 }).kind,
    chartPartAt(chart, { x: 1, y: 1 }).kind,
  ]).toEqual(["title", "graph"]);
  expect(JSON.stringify(drawn(type, undefined, {}).items)).not.toContain("null");
});
