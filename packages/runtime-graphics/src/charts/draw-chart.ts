import type { Point, Size } from "../drawing/index.js";
import { Canvas } from "./canvas.js";
import type { Chart, ChartPart, DrawnChart } from "./chart.js";
import { drawLegend } from "./legend.js";
import { drawPie } from "./pie.js";
import { drawPlot } from "./plot.js";

const titleEmphasis = 1.3;
const titleShare = { left: 0, justify: 0, center: 0.5, right: 1 };

/** Draws a graph from the corner 0, 0. */
export function drawChart(chart: Chart, size: Size): DrawnChart {
  const canvas = new Canvas(chart, size);
  if (chart.background)
    canvas.items.push({ kind: "box", x: 0, y: 0, ...size, fill: chart.background });
  const { width } = canvas.free;
  const title = canvas.caption(chart.title.text, chart.title, { width, emphasis: titleEmphasis });
  if (title.height > 0) {
    const strip = canvas.take("top", title.height + canvas.gap);
    const x = strip.x + title.width / 2 + (width - title.width) * titleShare[chart.title.align];
    canvas.mark("title", canvas.write(title, { x, y: strip.y + title.height / 2 }));
  }
  if (chart.legend) drawLegend(canvas, chart.legend);
  (chart.kind === "pie" ? drawPie : drawPlot)(canvas);
  return { items: canvas.items, parts: canvas.parts };
}

/** The topmost part at a point, or else the graph itself. */
export function chartPartAt({ parts }: DrawnChart, at: Point): ChartPart {
  const {
    kind = "graph",
    series = 0,
    point = 0,
  } = parts.findLast(({ outline }) => encloses(outline, at)) ?? {};
  return { kind, series, point };
}

function encloses(outline: readonly Point[], { x, y }: Point): boolean {
  let inside = false;
  for (const [index, a] of outline.entries()) {
    const b = outline.at(index - 1) ?? a;
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  }
  return inside;
}
