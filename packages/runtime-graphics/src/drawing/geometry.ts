// The shapes that every writer derives from an item, so that all draw the same.
import type {
  Hatch,
  LineStyle,
  PathItem,
  Point,
  Rectangle,
  Stroke,
  TextItem,
} from "./display-list.js";
import { baselineOf } from "./font.js";

const dashes: Readonly<Record<LineStyle, readonly number[]>> = {
  solid: [],
  dash: [6, 3],
  dot: [1, 2],
  "dash-dot": [6, 3, 1, 3],
  "dash-dot-dot": [6, 3, 1, 3, 1, 3],
};

/** The lengths of the dashes and gaps. None for a solid line. */
export function dashesOf({ style = "solid", width }: Stroke): number[] {
  return dashes[style].map((length) => length * Math.max(1, width));
}

export function boundsOf({ points }: Pick<PathItem, "points">): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export const hatchSpacing = 8;

type Segment = readonly [x1: number, y1: number, x2: number, y2: number];

/** The lines that hatch a rectangle. The diagonal ones reach outside it. */
export function hatchLines({ pattern }: Hatch, { x, y, width, height }: Rectangle): Segment[] {
  const steps = (length: number): number[] =>
    Array.from({ length: Math.ceil(length / hatchSpacing) }, (_, n) => (n + 0.5) * hatchSpacing);
  const [right, bottom] = [x + width, y + height];
  const across = (): Segment[] => steps(height).map((at) => [x, y + at, right, y + at]);
  const down = (): Segment[] => steps(width).map((at) => [x + at, y, x + at, bottom]);
  const rising = (): Segment[] =>
    steps(width + height).map((at) => [x + at - height, bottom, x + at, y]);
  const falling = (): Segment[] =>
    steps(width + height).map((at) => [x + at - height, y, x + at, bottom]);
  const sets = {
    horizontal: [across],
    vertical: [down],
    cross: [across, down],
    rising: [rising],
    falling: [falling],
    "diagonal-cross": [rising, falling],
  };
  return sets[pattern].flatMap((lines) => lines());
}

/** Where a straight gradient starts and ends, so that it reaches the rectangle's corners. */
export function gradientEnds(degrees: number, bounds: Rectangle): readonly [Point, Point] {
  const [dx, dy] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const reach = (Math.abs(bounds.width * dx) + Math.abs(bounds.height * dy)) / 2;
  const { x, y } = centreOf(bounds);
  return [
    { x: x - dx * reach, y: y - dy * reach },
    { x: x + dx * reach, y: y + dy * reach },
  ];
}

export function centreOf({ x, y, width, height }: Rectangle): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** A line of text where it is drawn: from `x`, on the baseline `y`. */
export interface PlacedLine extends Point {
  readonly text: string;
  readonly width: number;
  /** Added to each space. */
  readonly wordSpacing: number;
}

const share = { left: 0, justify: 0, center: 0.5, right: 1 } as const;

/** The lines of which at least half is inside the item's rectangle, aligned. */
export function placedLines(item: TextItem): PlacedLine[] {
  const { font, align = "left" } = item;
  const shown = item.lines.slice(0, Math.max(1, Math.round(item.height / font.lineHeight)));
  return shown.map(({ text, width, wrapped }, index) => {
    const spaces = align === "justify" && wrapped ? text.split(" ").length - 1 : 0;
    return {
      text,
      x: item.x + (item.width - width) * share[align],
      y: item.y + index * font.lineHeight + baselineOf(font),
      width: spaces ? item.width : width,
      wordSpacing: spaces ? (item.width - width) / spaces : 0,
    };
  });
}

/** Whether any of the text falls outside the item's rectangle, by more than the leading. */
export function overflows({ lines, font, width, height }: TextItem): boolean {
  return (
    lines.length * font.lineHeight > height + font.size / 8 ||
    lines.some((line) => line.width > width + 0.5)
  );
}

/** The underline and the line that strikes through, where the font has them. */
export function decorationsOf({ font }: TextItem, { x, y, width }: PlacedLine): Rectangle[] {
  const height = font.size / 15;
  return [
    ...(font.underline ? [{ x, y: y + font.size * 0.1, width, height }] : []),
    ...(font.strikeThrough ? [{ x, y: y - font.size * 0.3, width, height }] : []),
  ];
}
