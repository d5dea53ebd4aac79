// A graph as it is to be drawn: its numbers, its words and its styles, with nothing left to look up.
import type {
  Color,
  DisplayItem,
  Fill,
  Font,
  LineStyle,
  Point,
  Stroke,
  TextAlignment,
} from "../drawing/index.js";

export interface ChartTextStyle {
  readonly font: Font;
  /** The size follows the graph's, whatever the font says. */
  readonly autoSize: boolean;
  readonly color: Color;
  readonly background?: Color | undefined;
  readonly align: TextAlignment;
  /** Degrees anticlockwise. */
  readonly angle: number;
}

export interface ChartLabel extends ChartTextStyle {
  readonly text: string;
}

export type ChartSymbol =
  `${"hollow" | "solid"}-${"box" | "circle" | "diamond" | "up" | "down"}` | "plus" | "x" | "star";

/** How a series, or one of its points, is marked. */
export interface Mark {
  readonly color: Color;
  readonly fill: Fill;
  readonly opacity?: number | undefined;
  /** Around a bar, an area or a slice. */
  readonly outline?: Stroke | undefined;
  /** From one point to the next. */
  readonly line?: Stroke | undefined;
  /** Left open, points get a dot where there is room for one. */
  readonly symbol?: ChartSymbol | "none" | undefined;
}

export interface ChartPoint {
  readonly value: number;
  /** Its place on a category axis of numbers or dates. Without one, categories are evenly spaced. */
  readonly x?: number | undefined;
  readonly mark: Mark;
  /** Written beside the point. */
  readonly label?: string | undefined;
  /** How far a slice is pulled out of its pie, as a part of the radius. */
  readonly explode?: number | undefined;
}

export interface ChartSeries {
  readonly mark: Mark;
  /** Drawn as a line over bars or areas. */
  readonly overlay: boolean;
  /** Point n belongs to category n. */
  readonly points: readonly (ChartPoint | undefined)[];
}

export type Tick = "none" | "inside" | "outside" | "straddle";

export interface ChartAxis {
  readonly label: ChartLabel;
  readonly text: ChartTextStyle;
  /** Time is in milliseconds, with no time zone. */
  readonly scale: "linear" | "log10" | "log-e" | "time";
  /** Without it, the axis fits the data. */
  readonly range?: readonly [number, number] | undefined;
  /** The ends are rounded to a multiple of this, unless it is 0. */
  readonly roundTo: number;
  /** 0 leaves the number of divisions open. */
  readonly divisions: number;
  readonly minorDivisions: number;
  /** 0 labels as many divisions as there is room for. */
  readonly labelEvery: number;
  readonly tick: Tick;
  readonly minorTick: Tick;
  readonly lines: Readonly<
    Record<
      "primary" | "secondary" | "origin" | "grid" | "minorGrid" | "drop",
      LineStyle | undefined
    >
  >;
  format(value: number): string;
}

export type LegendSide = "left" | "right" | "top" | "bottom";

export interface Legend {
  readonly side: LegendSide;
  readonly style: ChartTextStyle;
  /** One for each series, or in a pie for each category. */
  readonly entries: readonly { readonly text: string; readonly mark: Mark }[];
}

export interface Chart {
  readonly kind: "area" | "bar" | "column" | "line" | "pie" | "scatter";
  readonly stacked: boolean;
  readonly background: Color | undefined;
  /** Of the axes. */
  readonly color: Color;
  readonly title: ChartLabel;
  readonly legend: Legend | undefined;
  readonly categories: readonly string[];
  readonly series: readonly ChartSeries[];
  readonly categoryAxis: ChartAxis;
  readonly valueAxis: ChartAxis;
  /** Of the labels beside points and slices. */
  readonly pointText: ChartTextStyle;
  /** Between the categories, in widths of a bar. */
  readonly spacing: number;
  /** Of the bars within a category, as a part of a bar's width. */
  readonly overlap: number;
}

export type ChartPartKind =
  | "graph"
  | "title"
  | "legend"
  | "series"
  | "data"
  | "category"
  | "category-axis"
  | "category-label"
  | "value-axis"
  | "value-label";

/** What is at a place in a graph. Numbers start at 1, and are 0 where they do not apply. */
export interface ChartPart {
  readonly kind: ChartPartKind;
  readonly series: number;
  readonly point: number;
}

/** A graph's items, and the outline of each part of it. Later parts lie over earlier ones. */
export interface DrawnChart {
  readonly items: DisplayItem[];
  readonly parts: (ChartPart & { readonly outline: readonly Point[] })[];
}
