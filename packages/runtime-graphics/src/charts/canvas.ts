import {
  mixColors,
  scaledFont,
  type Color,
  type DisplayItem,
  type Font,
  type LineStyle,
  type Point,
  type Rectangle,
  type Size,
  type TextLine,
} from "../drawing/index.js";
import { shortenedLine, textLines } from "../text/line-breaks.js";
import type { Chart, ChartPartKind, ChartTextStyle, DrawnChart } from "./chart.js";

/** Text that has been broken into lines, and not yet placed. */
export interface Caption extends Size {
  readonly style: ChartTextStyle;
  readonly font: Font;
  readonly lines: readonly TextLine[];
}

export function cornersOf({ x, y, width, height }: Rectangle): Point[] {
  const [right, bottom] = [x + width, y + height];
  return [
    { x, y },
    { x: right, y },
    { x: right, y: bottom },
    { x, y: bottom },
  ];
}

/** The room that a caption takes when it is turned. */
export function turnedSize({ width, height }: Size, degrees: number): Size {
  const radians = (degrees * Math.PI) / 180;
  const [cos, sin] = [Math.abs(Math.cos(radians)), Math.abs(Math.sin(radians))];
  return { width: width * cos + height * sin, height: width * sin + height * cos };
}

/** One drawing of a graph in progress: what is on it, and the room that is still free. */
export class Canvas implements DrawnChart {
  readonly items: DisplayItem[] = [];
  readonly parts: DrawnChart["parts"] = [];
  /** Between one thing and the next. */
  readonly gap: number;
  free: Rectangle;
  readonly #textSize: number;

  constructor(
    readonly chart: Chart,
    { width, height }: Size,
  ) {
    this.#textSize = Math.min(Math.max(Math.min(width / 36, height / 24), 8), 14);
    this.gap = this.#textSize / 2;
    const margin = Math.min(this.gap * 1.5, width / 8, height / 8);
    this.free = { x: margin, y: margin, width: width - 2 * margin, height: height - 2 * margin };
  }

  get background(): Color {
    return this.chart.background ?? "#ffffff";
  }

  /** Cuts a strip off one side of the free room. */
  take(side: "left" | "right" | "top" | "bottom", wanted: number): Rectangle {
    const { x, y, width, height } = this.free;
    const across = side === "left" || side === "right";
    const size = Math.max(0, Math.min(wanted, across ? width : height));
    this.free = across
      ? { x: side === "left" ? x + size : x, y, width: width - size, height }
      : { x, y: side === "top" ? y + size : y, width, height: height - size };
    return across
      ? { x: side === "left" ? x : x + width - size, y, width: size, height }
      : { x, y: side === "top" ? y : y + height - size, width, height: size };
  }

  /** Wrapped at the width, or with `shorten` cut to one line. `emphasis` enlarges automatic sizes. */
  caption(
    text: string,
    style: ChartTextStyle,
    { width = Infinity, shorten = false, emphasis = 1 } = {},
  ): Caption {
    const font = style.autoSize
      ? scaledFont(style.font, (this.#textSize * emphasis) / style.font.size)
      : style.font;
    const lines = text === "" ? [] : (shorten ? shortenedLine : textLines)(text, font, width);
    const widest = lines.reduce((most, line) => Math.max(most, line.width), 0);
    return { style, font, lines, width: widest, height: lines.length * font.lineHeight };
  }

  /** Writes a caption around a centre, and returns the room that it took. */
  write(caption: Caption, centre: Point, angle = 0): Rectangle {
    const { style, font, lines, width, height } = caption;
    const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
    const x = centre.x - (width * cos + height * sin) / 2;
    const y = centre.y - (height * cos - width * sin) / 2;
    const size = turnedSize(caption, angle);
    const room = { x: centre.x - size.width / 2, y: centre.y - size.height / 2, ...size };
    if (lines.length === 0) return room;
    if (style.background && angle % 90 === 0)
      this.items.push({ kind: "box", ...room, fill: style.background });
    const look = { font, color: style.color, align: style.align, ...(angle !== 0 && { angle }) };
    this.items.push({ kind: "text", x, y, width, height, lines, ...look });
    return room;
  }

  /** A line in the colour of the axes. `strength` below 1 fades it into the background. */
  rule(from: Point, to: Point, style: LineStyle | undefined, strength: number): void {
    if (!style) return;
    const stroke = {
      color: mixColors(this.background, this.chart.color, strength),
      width: 1,
      style,
    };
    this.items.push({ kind: "line", x1: from.x, y1: from.y, x2: to.x, y2: to.y, stroke });
  }

  mark(kind: ChartPartKind, area: Rectangle | readonly Point[], series = 0, point = 0): void {
    this.parts.push({ kind, series, point, outline: "width" in area ? cornersOf(area) : area });
  }
}
