// The two axes of every graph but a pie. They are laid out as the one along the bottom and the one up
// the left side; a bar graph has its categories on the left.
import { centreOf, type Point, type Rectangle } from "../drawing/index.js";
import { turnedSize, type Canvas, type Caption } from "./canvas.js";
import type { ChartAxis, Tick } from "./chart.js";

/** Places are from 0 to 1 along the axis. */
export interface Ruler {
  readonly axis: ChartAxis;
  readonly kind: "category" | "value";
  readonly divisions: readonly number[];
  readonly labels: readonly { readonly text: string; readonly place: number }[];
  /** The labels name categories, which the pointer can be on. */
  readonly named: boolean;
  /** Where zero is, if that is inside. */
  readonly origin: number | undefined;
}

interface Labels {
  readonly captions: readonly { caption: Caption; place: number; number: number }[];
  readonly angle: number;
  /** The room that they need beside the axis. */
  readonly depth: number;
}

const tickLength = 4;
const tickReach: Readonly<Record<Tick, readonly [inside: number, outside: number]>> = {
  none: [0, 0],
  inside: [1, 0],
  outside: [0, 1],
  straddle: [1, 1],
};
const strengths = { axis: 0.6, grid: 0.25, minorGrid: 0.12 };

/** Draws both axes in the free room, and returns the area for the data. */
export function drawAxes(canvas: Canvas, bottom: Ruler, left: Ruler): Rectangle {
  const { gap } = canvas;
  const across = canvas.caption(bottom.axis.label.text, bottom.axis.label, canvas.free);
  // A bar graph has its categories here, whose label was set level for the bottom.
  const upAngle = left.axis.label.angle || (left.kind === "category" ? 90 : 0);
  const upWidth = upAngle % 180 === 0 ? canvas.free.width / 4 : canvas.free.height;
  const up = canvas.caption(left.axis.label.text, left.axis.label, { width: upWidth });
  const acrossStrip = canvas.take("bottom", across.height && across.height + gap / 2);
  const upStrip = canvas.take("left", up.height && turnedSize(up, upAngle).width + gap);

  const side = leftLabels(canvas, left);
  canvas.take("top", (side.captions[0]?.caption.height ?? 0) / 2);
  const leftStrip = canvas.take("left", side.depth + tickLength + gap / 2);
  const last = bottom.labels.at(-1);
  const overhang =
    last && (!bottom.named || last.place === 1)
      ? canvas.caption(last.text, bottom.axis.text).width / 2
      : 0;
  canvas.take("right", overhang - (1 - (last?.place ?? 0)) * canvas.free.width);
  const under = bottomLabels(canvas, bottom);
  const bottomStrip = canvas.take("bottom", under.depth + tickLength + gap / 2);
  const plot = canvas.free;
  const middle = centreOf(plot);

  canvas.mark(`${left.kind}-axis`, { ...leftStrip, height: plot.height });
  canvas.mark(`${bottom.kind}-axis`, bottomStrip);
  const acrossAt = { x: middle.x, y: acrossStrip.y + acrossStrip.height - across.height / 2 };
  canvas.mark(`${bottom.kind}-label`, canvas.write(across, acrossAt));
  const upAt = { x: upStrip.x + (upStrip.width - gap) / 2, y: middle.y };
  canvas.mark(`${left.kind}-label`, canvas.write(up, upAt, upAngle));

  // Each takes a place on its axis and a distance from it toward the data.
  const onBottom = (place: number, inward: number): Point => ({
    x: plot.x + place * plot.width,
    y: plot.y + plot.height - inward,
  });
  const onLeft = (place: number, inward: number): Point => ({
    x: plot.x + inward,
    y: plot.y + (1 - place) * plot.height,
  });
  drawLines(canvas, bottom, onBottom, plot.height);
  drawLines(canvas, left, onLeft, plot.width);
  const clear = tickLength + gap / 2;
  for (const { caption, place, number } of under.captions) {
    const { width, height } = turnedSize(caption, under.angle);
    const { x, y } = onBottom(place, -clear - height / 2);
    const slant = under.angle % 90 === 0 ? 0 : (width - caption.height) / 2;
    const room = canvas.write(caption, { x: x - Math.sign(under.angle) * slant, y }, under.angle);
    if (bottom.named) canvas.mark("category", room, 0, number);
  }
  for (const { caption, place, number } of side.captions) {
    const at = onLeft(place, -clear - turnedSize(caption, side.angle).width / 2);
    const room = canvas.write(caption, at, side.angle);
    if (left.named) canvas.mark("category", room, 0, number);
  }
  return plot;
}

function drawLines(
  canvas: Canvas,
  { axis, divisions, origin }: Ruler,
  at: (place: number, inward: number) => Point,
  depth: number,
): void {
  const divide = (place: number, minor: boolean): void => {
    const [inside, outside] = tickReach[minor ? axis.minorTick : axis.tick];
    const length = minor ? tickLength / 2 : tickLength;
    const grid = minor ? "minorGrid" : "grid";
    canvas.rule(at(place, 0), at(place, depth), axis.lines[grid], strengths[grid]);
    if (inside || outside)
      canvas.rule(
        at(place, inside * length),
        at(place, -outside * length),
        "solid",
        strengths.axis,
      );
  };
  const parts = Math.min(axis.minorDivisions, 20);
  for (const [index, place] of divisions.entries()) {
    divide(place, false);
    const next = divisions[index + 1];
    for (let n = 1; next !== undefined && n < parts; n++)
      divide(place + ((next - place) * n) / parts, true);
  }
  if (origin !== undefined)
    canvas.rule(at(origin, 0), at(origin, depth), axis.lines.origin, strengths.axis);
  canvas.rule(at(0, 0), at(1, 0), axis.lines.primary, strengths.axis);
  canvas.rule(at(0, depth), at(1, depth), axis.lines.secondary, strengths.axis);
}

/** The least distance between two labels, as a part of the axis. */
function pitchOf({ labels }: Ruler): number {
  const distances = labels
    .slice(1)
    .map(({ place }, n) => Math.abs(place - (labels[n]?.place ?? 0)));
  return distances.reduce((least, distance) => Math.min(least, distance), 1);
}

/** Every nth label: as the axis asks, and never so many that they overlap. */
function thinned(ruler: Ruler, needed: number, length: number, caption: (text: string) => Caption) {
  const step = Math.max(
    ruler.axis.labelEvery,
    Math.ceil(needed / (pitchOf(ruler) * length || 1)),
    1,
  );
  return ruler.labels.flatMap(({ text, place }, n) =>
    n % step === 0 ? [{ caption: caption(text), place, number: n + 1 }] : [],
  );
}

function deepest(captions: Labels["captions"], angle: number, side: "width" | "height"): number {
  return captions.reduce(
    (most, { caption }) => Math.max(most, turnedSize(caption, angle)[side]),
    0,
  );
}

function leftLabels(canvas: Canvas, ruler: Ruler): Labels {
  const { text: style } = ruler.axis;
  const width = canvas.free.width * 0.35;
  const { height } = canvas.caption("0", style);
  const captions = thinned(ruler, height, canvas.free.height * 0.85, (text) =>
    canvas.caption(text, style, { width, shorten: true }),
  );
  return { captions, angle: style.angle, depth: deepest(captions, style.angle, "width") };
}

/** Level and wrapped between words where they fit, and otherwise slanted. */
function bottomLabels(canvas: Canvas, ruler: Ruler): Labels {
  const { text: style, labelEvery } = ruler.axis;
  const { width: length, height: room } = canvas.free;
  const slot = pitchOf(ruler) * length * Math.max(labelEvery, 1) - canvas.gap / 2;
  const widest = (texts: string[]): number =>
    texts.reduce((most, text) => Math.max(most, canvas.caption(text, style).width), 0);
  const texts = ruler.labels.map(({ text }) => text);
  const result = (captions: Labels["captions"], angle: number): Labels => ({
    captions,
    angle,
    depth: deepest(captions, angle, "height"),
  });
  const level = (needed: number, width: number): Labels =>
    result(
      thinned(ruler, needed, length, (text) =>
        canvas.caption(text, { ...style, align: "center" }, { width }),
      ),
      0,
    );
  if (style.angle === 0 && !ruler.named) return level(widest(texts) + canvas.gap, Infinity);
  if (style.angle === 0 && widest(texts.flatMap((text) => text.split(" "))) <= slot) {
    const wrapped = level(0, slot);
    if (wrapped.depth <= room * 0.3) return wrapped;
  }
  const angle = style.angle > 180 ? style.angle - 360 : style.angle || 45;
  const sine = Math.max(Math.abs(Math.sin((angle * Math.PI) / 180)), 0.3);
  const limits = { width: (room * 0.3) / sine, shorten: true };
  const needed = canvas.caption("0", style).height / sine;
  return result(
    thinned(ruler, needed, length, (text) => canvas.caption(text, style, limits)),
    angle,
  );
}
