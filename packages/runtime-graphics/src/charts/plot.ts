// Bars, columns, lines, areas and scattered points.
import { boundsOf, centreOf, type Point, type Rectangle } from "../drawing/index.js";
import { drawAxes, type Ruler } from "./axes.js";
import type { Canvas } from "./canvas.js";
import type { Chart, ChartAxis, ChartPoint, ChartSeries } from "./chart.js";
import { scaleOf, type Scale } from "./scales.js";
import { symbolItems, symbolRadius } from "./symbols.js";

/** A point with the values that it reaches from and to, which differ from its own in a stack. */
interface Span {
  readonly point: ChartPoint;
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

/** Takes places from 0 to 1 on the category axis and on the value axis. */
type Projection = (category: number, value: number) => Point;

const pixelsPerDivision = { across: 90, up: 48 };
/** Symbols on more points than this would hide the line. */
const mostSymbols = 60;

export function drawPlot(canvas: Canvas): void {
  const { chart } = canvas;
  const sideways = chart.kind === "bar";
  const spans = spansOf(chart);
  const wanted = (across: boolean): number => {
    const { width, height } = canvas.free;
    return Math.max(
      2,
      Math.round(across ? width / pixelsPerDivision.across : height / pixelsPerDivision.up),
    );
  };
  const reached = spans.flat().map(({ to }) => to);
  const fromZero = chart.kind !== "scatter";
  const values = scaleOf(chart.valueAxis, reached, { wanted: wanted(sideways), fromZero });
  const xs = spans.flat().flatMap(({ point }) => point.x ?? []);
  const measured = xs.length > 0 || chart.kind === "scatter";
  const xScale = measured
    ? scaleOf(chart.categoryAxis, xs, { wanted: wanted(true), fromZero: false })
    : undefined;
  const count = chart.series.reduce(
    (most, { points }) => Math.max(most, points.length),
    chart.categories.length,
  );
  // An area runs from edge to edge. Other marks stand in the middle of their category.
  const slot = (index: number): number =>
    chart.kind === "area" && count > 1 ? index / (count - 1) : (index + 0.5) / count;

  const categoryRuler = xScale
    ? scaleRuler("category", chart.categoryAxis, xScale)
    : namesRuler(chart, count, slot);
  const valueRuler = scaleRuler("value", chart.valueAxis, values);
  const area = sideways
    ? drawAxes(canvas, valueRuler, categoryRuler)
    : drawAxes(canvas, categoryRuler, valueRuler);
  const project: Projection = (category, value) => ({
    x: area.x + (sideways ? value : category) * area.width,
    y: area.y + (1 - (sideways ? category : value)) * area.height,
  });
  const placeOf = ({ point, index }: Span): number =>
    xScale?.place(point.x ?? index) ?? slot(index);

  const plot = new Plot(canvas, values, placeOf, project, count);
  const barred = chart.kind === "bar" || chart.kind === "column";
  const all = chart.series.map((series, n) => ({ series, number: n + 1, spans: spans[n] ?? [] }));
  const filled = barred || chart.kind === "area" ? all.filter(({ series }) => !series.overlay) : [];
  for (const [lane, each] of filled.entries()) {
    if (barred) plot.bars(each, chart.stacked ? 0 : lane, chart.stacked ? 1 : filled.length);
    else plot.area(each);
  }
  for (const each of all) if (!filled.includes(each)) plot.line(each);
  plot.writeLabels();
}

function spansOf({ series, stacked }: Chart): Span[][] {
  const tops = { above: new Array<number>(), below: new Array<number>() };
  return series.map(({ points, overlay }) =>
    points.flatMap((point, index) => {
      if (!point) return [];
      const stack = stacked && !overlay ? tops[point.value < 0 ? "below" : "above"] : [];
      const from = stack[index] ?? 0;
      return [{ point, index, from, to: (stack[index] = from + point.value) }];
    }),
  );
}

function scaleRuler(kind: Ruler["kind"], axis: ChartAxis, scale: Scale): Ruler {
  const labels = scale.ticks.map((tick) => ({ text: axis.format(tick), place: scale.place(tick) }));
  const zero = axis.scale === "linear" ? scale.place(0) : 0;
  const origin = zero > 0 && zero < 1 ? zero : undefined;
  return { axis, kind, labels, divisions: labels.map(({ place }) => place), named: false, origin };
}

function namesRuler(chart: Chart, count: number, slot: (index: number) => number): Ruler {
  const labels = chart.categories.map((text, index) => ({ text, place: slot(index) }));
  const step = Math.ceil(count / 100);
  const divisions = Array.from({ length: Math.ceil(count / step) || 0 }, (_, n) => slot(n * step));
  const axis = chart.categoryAxis;
  return { axis, kind: "category", labels, divisions, named: true, origin: undefined };
}

interface Numbered {
  readonly series: ChartSeries;
  readonly number: number;
  readonly spans: readonly Span[];
}

class Plot {
  readonly #labels: { text: string; at: Point; side: number }[] = [];

  constructor(
    private readonly canvas: Canvas,
    private readonly values: Scale,
    private readonly placeOf: (span: Span) => number,
    private readonly project: Projection,
    private readonly categories: number,
  ) {}

  bars({ number, spans }: Numbered, lane: number, lanes: number): void {
    const { spacing, overlap, stacked } = this.canvas.chart;
    const stride = 1 - overlap;
    const together = 1 + (lanes - 1) * stride;
    const width = 1 / this.categories / (together + spacing);
    for (const span of spans) {
      const start = this.placeOf(span) + (lane * stride - together / 2) * width;
      const [foot, head] = [this.values.place(span.from), this.values.place(span.to)];
      const box = boundsOf({
        points: [this.project(start, foot), this.project(start + width, head)],
      });
      const { fill, outline, opacity } = span.point.mark;
      this.canvas.items.push({ kind: "box", ...box, fill, stroke: outline, opacity });
      this.canvas.mark("data", box, number, span.index + 1);
      this.#label(span, stacked ? centreOf(box) : this.project(start + width / 2, head), stacked);
    }
  }

  area({ series, number, spans }: Numbered): void {
    const tops = spans.map((span) => this.#at(span, span.to));
    const points = [...tops, ...spans.map((span) => this.#at(span, span.from)).reverse()];
    if (points.length === 0) return;
    const { fill, color, outline = { color, width: 1.5 }, opacity } = series.mark;
    // Areas that are not stacked would hide one another.
    const shared = this.canvas.chart.series.length > 1 && !this.canvas.chart.stacked;
    this.canvas.items.push(
      { kind: "path", points, fill, opacity: opacity ?? (shared ? 0.55 : 0.85) },
      { kind: "path", points: tops, stroke: outline },
    );
    this.canvas.mark("series", points, number);
    for (const span of spans) this.#point(span, number);
  }

  line({ series, number, spans }: Numbered): void {
    const { canvas } = this;
    const scattered = canvas.chart.kind === "scatter";
    const stroke = series.mark.line;
    const points = spans.map((span) => this.#at(span, span.to));
    if (stroke && !scattered) {
      canvas.items.push({ kind: "path", points, stroke });
      const edge = (dy: number): Point[] => points.map(({ x, y }) => ({ x, y: y + dy }));
      canvas.mark("series", [...edge(-symbolRadius), ...edge(symbolRadius).reverse()], number);
    }
    const usual = scattered || !stroke || spans.length <= mostSymbols ? "solid-circle" : undefined;
    for (const span of spans) {
      const { symbol = usual, color } = span.point.mark;
      const at = this.#point(span, number);
      if (symbol) canvas.items.push(...symbolItems(symbol, at, color, canvas.background));
    }
  }

  writeLabels(): void {
    const { canvas } = this;
    for (const { text, at, side } of this.#labels) {
      const caption = canvas.caption(text, canvas.chart.pointText);
      const clear = symbolRadius + 1;
      const beside =
        canvas.chart.kind === "bar"
          ? { x: at.x + side * (caption.width / 2 + clear), y: at.y }
          : { x: at.x, y: at.y - side * (caption.height / 2 + clear) };
      canvas.write(caption, beside);
    }
  }

  #at(span: Span, value: number): Point {
    return this.project(this.placeOf(span), this.values.place(value));
  }

  /** Gives a point its drop lines, its label and a place for the pointer. */
  #point(span: Span, series: number): Point {
    const { canvas } = this;
    const at = this.#at(span, span.to);
    const { categoryAxis, valueAxis } = canvas.chart;
    canvas.rule(at, this.project(this.placeOf(span), 0), categoryAxis.lines.drop, 0.4);
    canvas.rule(at, this.project(0, this.values.place(span.to)), valueAxis.lines.drop, 0.4);
    const reach = 2 * symbolRadius;
    const around: Rectangle = {
      x: at.x - reach,
      y: at.y - reach,
      width: 2 * reach,
      height: 2 * reach,
    };
    canvas.mark("data", around, series, span.index + 1);
    this.#label(span, at, false);
    return at;
  }

  #label({ point }: Span, at: Point, centred: boolean): void {
    const side = centred ? 0 : Math.sign(point.value) || 1;
    if (point.label) this.#labels.push({ text: point.label, at, side });
  }
}
