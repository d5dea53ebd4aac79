import type { Rectangle } from "../drawing/index.js";
import type { Canvas } from "./canvas.js";
import type { Legend, Mark } from "./chart.js";
import { symbolItems } from "./symbols.js";

/** The most of the graph that a legend takes. Entries that do not fit are counted in the last one. */
const share = { beside: 0.35, above: 0.3 };

export function drawLegend(canvas: Canvas, { side, style, entries }: Legend): void {
  if (entries.every(({ text }) => text === "")) return;
  const { gap, free, chart } = canvas;
  const beside = side === "left" || side === "right";
  const line = canvas.caption("0", style).height;
  const key = line * (chart.kind === "line" ? 1.3 : 0.75);
  const limits = { width: free.width * (beside ? share.beside : 1) - key - 3 * gap, shorten: true };
  const captions = entries.map(({ text }) => canvas.caption(text, style, limits));
  const width = captions.reduce((most, each) => Math.max(most, each.width), 0) + key + 3 * gap;
  const height = line + 2;
  const columns = beside
    ? 1
    : Math.min(Math.max(Math.floor(free.width / width), 1), entries.length);
  const mostRows = Math.max(1, Math.floor((free.height * (beside ? 1 : share.above)) / height));
  const rows = Math.min(Math.ceil(entries.length / columns), mostRows);
  const shown = entries.length <= rows * columns ? entries.length : rows * columns - 1;

  const size = { width: columns * width - 2 * gap, height: rows * height };
  const strip = canvas.take(side, beside ? size.width : size.height);
  canvas.take(side, gap);
  const x = strip.x + (strip.width - size.width) / 2;
  const y = strip.y + (strip.height - size.height) / 2;
  canvas.mark("legend", { x, y, ...size });
  const rest = shown < entries.length ? [canvas.caption(`+ ${entries.length - shown}`, style)] : [];
  for (const [n, caption] of [...captions.slice(0, shown), ...rest].entries()) {
    const cell = {
      x: x + (n % columns) * width,
      y: y + Math.floor(n / columns) * height,
      width: width - 2 * gap,
      height,
    };
    canvas.write(caption, { x: cell.x + key + gap + caption.width / 2, y: cell.y + height / 2 });
    const entry = n < shown ? entries[n] : undefined;
    if (!entry) continue;
    const isLine =
      chart.kind !== "pie" && (chart.kind === "line" || chart.series[n]?.overlay === true);
    drawKey(
      canvas,
      entry.mark,
      { x: cell.x, y: cell.y + height / 2 - line * 0.375, width: key, height: line * 0.75 },
      isLine,
    );
    if (chart.kind === "pie") canvas.mark("category", cell, 0, n + 1);
    else canvas.mark("series", cell, n + 1);
  }
}

function drawKey(canvas: Canvas, mark: Mark, box: Rectangle, isLine: boolean): void {
  const { fill, outline, opacity, line, symbol = "solid-circle", color } = mark;
  if (!isLine && canvas.chart.kind !== "scatter")
    return void canvas.items.push({ kind: "box", ...box, fill, stroke: outline, opacity });
  const y = box.y + box.height / 2;
  if (isLine && line)
    canvas.items.push({
      kind: "line",
      x1: box.x,
      y1: y,
      x2: box.x + box.width,
      y2: y,
      stroke: line,
    });
  canvas.items.push(
    ...symbolItems(symbol, { x: box.x + box.width / 2, y }, color, canvas.background),
  );
}
