// A graph's data, styles and properties, put together as what the graphics package draws.
import { PbDate, PbDateTime, PbTime } from "@pb2ts/runtime-core";
import {
  colorOf,
  type Chart,
  type ChartAxis,
  type ChartPoint,
  type ChartSeries,
  type Legend,
} from "@pb2ts/runtime-graphics";
import type { Engine } from "../engine/engine.js";
import type { GraphData, GraphValue } from "./graph-data.js";
import { markOf } from "./graph-marks.js";
import type { AxisName, GraphLook } from "./graph-properties.js";
import type { GraphStyles } from "./graph-styles.js";
import { GraphTexts } from "./graph-texts.js";

export interface StyledGraph {
  readonly data: GraphData;
  readonly styles: GraphStyles;
}

const DAY = 86_400_000;
const SLICE_TEXT = 'if(seriescount > 1, series, string(percentofseries, "0.00%"))';
/** The values of an axis's ScaleValue. */
const [CUMULATIVE, PERCENTAGE, CUMULATIVE_PERCENTAGE] = [2, 3, 4];

/** Dates and times are milliseconds on an axis. */
function placeOf(value: GraphValue): number {
  if (value instanceof PbDate) return value.epochDay * DAY;
  if (value instanceof PbTime) return value.microsecondOfDay / 1000;
  return value instanceof PbDateTime
    ? placeOf(value.date) + placeOf(value.time)
    : Number(value) || 0;
}

/** The value at a place on an axis whose values are like `model`. */
function valueAt(place: number, model: GraphValue | undefined): GraphValue {
  if (typeof model !== "object") return Number(place.toPrecision(12));
  const days = Math.floor(place / DAY);
  const date = PbDate.fromEpochDay(days) ?? PbDate.initial;
  const time = PbTime.fromMicrosecondOfDay(Math.floor(place - days * DAY) * 1000);
  return model instanceof PbDate
    ? date
    : model instanceof PbTime
      ? time
      : new PbDateTime(date, time);
}

/** `dw` is what display expressions are compiled in. */
export function chartOf(dw: Engine, graph: StyledGraph, look: GraphLook): Chart {
  const { data } = graph;
  const { kind } = look;
  const texts = new GraphTexts(dw, data, look);
  const first = data.series.flatMap(({ points }) => points.find(Boolean) ?? [])[0];
  const axis = (name: AxisName, variable: string, model: GraphValue | undefined): ChartAxis => {
    const label = `${name}.labeldispattr`;
    const suffix = name === "values" && look.number("values.scalevalue") >= PERCENTAGE ? "%" : "";
    return {
      ...look.axis(name, typeof model === "object"),
      label: { ...look.textStyle(label), text: texts.of(label, `${name}axislabel`) },
      format: (place) =>
        texts.of(`${name}.dispattr`, variable, { value: valueAt(place, model) }) + suffix,
    };
  };
  const series = data.series.map((_, index) => seriesOf(graph, index, look, texts));
  return {
    kind,
    stacked: look.stacked,
    background: colorOf(look.number("backcolor", 0xffffff)),
    color: colorOf(look.number("color")) ?? "window-text",
    title: { ...look.textStyle("title.dispattr"), text: texts.of("title.dispattr", "title") },
    legend: legendOf(data, series, look, texts),
    categories: data.categories.map((_, category) =>
      texts.of("category.dispattr", "category", { category }),
    ),
    series,
    categoryAxis: axis("category", "category", first?.x ?? data.categories[0]),
    valueAxis: axis("values", "value", first?.value),
    pointText: look.textStyle(kind === "pie" ? "pie.dispattr" : "values.dispattr"),
    spacing: Math.max(look.number("spacing", 100), 0) / 100,
    overlap: Math.min(Math.max(look.number("overlappercent"), 0), 100) / 100,
  };
}

function seriesOf(
  { data, styles }: StyledGraph,
  index: number,
  look: GraphLook,
  texts: GraphTexts,
): ChartSeries {
  const { name = "", points: given = [] } = data.series[index] ?? {};
  const { kind } = look;
  const isPie = kind === "pie";
  const scaling = isPie ? 0 : look.number("values.scalevalue");
  const total = given.reduce((sum, point) => sum + (point ? placeOf(point.value) : 0), 0);
  const joined = (kind === "line" || kind === "area") && data.categories.length > 1;
  let running = 0;
  const points = given.map((point, category): ChartPoint | undefined => {
    if (!point) return undefined;
    const own = placeOf(point.value);
    running += own;
    const value = scaling === CUMULATIVE || scaling === CUMULATIVE_PERCENTAGE ? running : own;
    const chosen = styles.chosen(name, category + 1);
    // Slices differ by category, whatever colour their series has.
    if (isPie && styles.chosen(name)["foreground!"] === chosen["foreground!"])
      delete chosen["foreground!"];
    const along = point.x ?? (joined ? data.categories[category] : undefined);
    const subject = { series: index, category };
    return {
      value: scaling >= PERCENTAGE ? (100 * value) / (total || Infinity) : value,
      x: along === undefined || typeof along === "string" ? undefined : placeOf(along),
      mark: markOf(chosen, (isPie ? category : index) + 1),
      label: isPie
        ? texts.of("pie.dispattr", SLICE_TEXT, subject)
        : chosen.labelling
          ? texts.under("values.dispattr", "value", subject)
          : undefined,
      explode: (chosen.pieExplode ?? 0) / 100,
    };
  });
  const chosen = styles.chosen(name);
  return { mark: markOf(chosen, index + 1), overlay: chosen.overlay ?? false, points };
}

/** A pie's legend names its categories, and any other its series. */
function legendOf(
  data: GraphData,
  series: readonly ChartSeries[],
  look: GraphLook,
  texts: GraphTexts,
): Legend | undefined {
  const { legendSide: side } = look;
  if (!side) return undefined;
  const part = "legend.dispattr";
  const [wanted, other] = look.kind === "pie" ? ["category", "series"] : ["series", "category"];
  // A script that changes the graph's type leaves the expression of the old one.
  const isStale = look.text(`${part}.displayexpression`).trim().toLowerCase() === other;
  const text = (index: number): string =>
    isStale
      ? texts.under(part, wanted, { [wanted]: index })
      : texts.of(part, wanted, { [wanted]: index });
  const marks =
    look.kind === "pie"
      ? data.categories.map((_, n) => series[0]?.points[n]?.mark ?? markOf({}, n + 1))
      : series.map(({ mark }) => mark);
  return {
    side,
    style: look.textStyle(part),
    entries: marks.map((mark, n) => ({ text: text(n), mark })),
  };
}
