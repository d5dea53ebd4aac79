import { centreOf, type Point } from "../drawing/index.js";
import type { Canvas, Caption } from "./canvas.js";
import type { ChartPoint, ChartSeries } from "./chart.js";

/** Angles are in turns, clockwise from the top. */
interface Slice {
  readonly point: ChartPoint;
  readonly number: number;
  readonly from: number;
  readonly to: number;
}

const stepsPerTurn = 120;
const leader = 8;

/** Each series is a ring, with the first in the middle. A label that says the same of a whole ring is written once, on it. */
export function drawPie(canvas: Canvas): void {
  const { series, pointText } = canvas.chart;
  const rings = series.map(slicesOf);
  const { width, height } = canvas.free;
  const names = rings.map((slices) =>
    rings.length > 1 && slices.every(({ point }) => point.label === slices[0]?.point.label)
      ? slices[0]?.point.label
      : undefined,
  );
  const labelled = (names.at(-1) === undefined ? (rings.at(-1) ?? []) : []).flatMap((slice) => {
    const caption = canvas.caption(slice.point.label ?? "", pointText, { width: width / 4 });
    return caption.height > 0 ? [{ slice, caption }] : [];
  });
  const largest = (side: "width" | "height"): number =>
    labelled.reduce((most, { caption }) => Math.max(most, caption[side] + leader), 0);
  const pulled = rings.flat().reduce((most, { point }) => Math.max(most, point.explode ?? 0), 0);
  const room = Math.min(width / 2 - largest("width"), height / 2 - largest("height"));
  const radius = Math.max(room, Math.min(width, height) / 6) / (1 + pulled);
  const centre = centreOf(canvas.free);
  const centreFor = ({ point, from, to }: Slice): Point =>
    around(centre, radius * (point.explode ?? 0), (from + to) / 2);

  const seam = { color: canvas.background, width: 1 };
  for (const [ring, slices] of rings.entries()) {
    const [inner, outer] = [(radius * ring) / rings.length, (radius * (ring + 1)) / rings.length];
    for (const slice of slices) {
      const own = centreFor(slice);
      const inside = ring > 0 ? arc(own, inner, slice).reverse() : slices.length > 1 ? [own] : [];
      const points = [...arc(own, outer, slice), ...inside];
      const { fill, outline = seam, opacity } = slice.point.mark;
      canvas.items.push({ kind: "path", points, fill, stroke: outline, opacity });
      canvas.mark("data", points, ring + 1, slice.number);
    }
  }
  for (const [ring, name = ""] of names.entries()) {
    const caption = canvas.caption(name, { ...pointText, background: canvas.background });
    canvas.write(caption, around(centre, (radius * (ring + 0.5)) / rings.length, 0));
  }
  const tips = labelled.map(({ slice, caption }) => {
    const turn = (slice.from + slice.to) / 2;
    const [edge, tip] = [radius, radius + leader].map((r) => around(centreFor(slice), r, turn));
    return { caption, edge: edge ?? centre, tip: tip ?? centre, right: turn < 0.5 };
  });
  for (const right of [true, false])
    writeLabels(
      canvas,
      tips.filter((each) => each.right === right),
      right,
    );
}

function slicesOf({ points }: ChartSeries): Slice[] {
  const total = points.reduce((sum, point) => sum + Math.abs(point?.value ?? 0), 0);
  let to = 0;
  return points.flatMap((point, index) => {
    if (!point?.value) return [];
    const from = to;
    to += Math.abs(point.value) / total;
    return [{ point, number: index + 1, from, to }];
  });
}

function around({ x, y }: Point, radius: number, turn: number): Point {
  return {
    x: x + radius * Math.sin(turn * 2 * Math.PI),
    y: y - radius * Math.cos(turn * 2 * Math.PI),
  };
}

function arc(centre: Point, radius: number, { from, to }: Slice): Point[] {
  const steps = Math.ceil((to - from) * stepsPerTurn) || 1;
  return Array.from({ length: steps + 1 }, (_, n) =>
    around(centre, radius, from + ((to - from) * n) / steps),
  );
}

/** One side's labels from the top. Each gives way a little to the one above, or else is left out. */
function writeLabels(
  canvas: Canvas,
  labels: readonly { caption: Caption; edge: Point; tip: Point }[],
  right: boolean,
): void {
  const end = canvas.free.y + canvas.free.height;
  let taken = canvas.free.y;
  for (const { caption, edge, tip } of labels.toSorted((a, b) => a.tip.y - b.tip.y)) {
    const outward = ((tip.y - edge.y) / leader) * (caption.height / 2);
    const y = Math.max(tip.y + outward, taken + caption.height / 2);
    const shift = y - tip.y - outward;
    if (shift > caption.height * 1.5 || y + caption.height / 2 > end + canvas.gap) continue;
    // Lower down, the pie is wider.
    const x = tip.x + (right ? 1 : -1) * (tip.y < edge.y ? shift * 2.5 : 0);
    canvas.rule(edge, { x, y: tip.y + shift }, "solid", 0.4);
    canvas.write(caption, { x: x + (right ? 1 : -1) * (caption.width / 2 + 2), y });
    taken = y + caption.height / 2;
  }
}
