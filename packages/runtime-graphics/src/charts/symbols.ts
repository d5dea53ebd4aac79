import type { Color, DisplayItem, Point } from "../drawing/index.js";
import type { ChartSymbol } from "./chart.js";

type Offsets = readonly (readonly [number, number])[];

const outlines: Readonly<Record<string, Offsets>> = {
  box: [
    [-0.9, -0.9],
    [0.9, -0.9],
    [0.9, 0.9],
    [-0.9, 0.9],
  ],
  diamond: [
    [0, -1.25],
    [1.25, 0],
    [0, 1.25],
    [-1.25, 0],
  ],
  up: [
    [0, -1.2],
    [1.15, 0.9],
    [-1.15, 0.9],
  ],
  down: [
    [0, 1.2],
    [1.15, -0.9],
    [-1.15, -0.9],
  ],
};

const plus: Offsets = [
  [1.2, 0],
  [0, 1.2],
];
const cross: Offsets = [
  [0.9, 0.9],
  [0.9, -0.9],
];
const spokes: Readonly<Record<string, Offsets>> = { plus, x: cross, star: [...plus, ...cross] };

export const symbolRadius = 3;

/** `inside` fills a hollow symbol. */
export function symbolItems(
  symbol: ChartSymbol | "none",
  { x, y }: Point,
  color: Color,
  inside: Color,
): DisplayItem[] {
  if (symbol === "none") return [];
  const r = symbolRadius;
  const stroke = { color, width: 1.25 };
  const through = spokes[symbol];
  if (through) {
    return through.map(([dx, dy]) => {
      const ends = { x1: x - dx * r, y1: y - dy * r, x2: x + dx * r, y2: y + dy * r };
      return { kind: "line", ...ends, stroke };
    });
  }
  const [body, shape = ""] = symbol.split("-");
  const paint = { fill: body === "solid" ? color : inside, stroke };
  const points = outlines[shape]?.map(([dx, dy]) => ({ x: x + dx * r, y: y + dy * r }));
  if (points) return [{ kind: "path", points, ...paint }];
  return [{ kind: "ellipse", x: x - r, y: y - r, width: 2 * r, height: 2 * r, ...paint }];
}
