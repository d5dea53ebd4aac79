import type { FillPattern, LineStyle, PowerObject } from "@pb2ts/runtime-core";
import {
  colorOf,
  type DisplayItem,
  type Fill,
  type Hatch,
  type Stroke,
} from "@pb2ts/runtime-graphics";
import type { Line } from "../controls/static-controls.js";
import type { Oval } from "../generated/Oval.js";
import type { RoundRectangle } from "../generated/RoundRectangle.js";
import type { ShapeView } from "../protocol/index.js";
import { boxOf, pixelsAcross, pixelsDown } from "./looks.js";
import type { Content } from "./view-content.js";

const lineStyles: Record<Exclude<LineStyle, "transparent!">, NonNullable<Stroke["style"]>> = {
  "continuous!": "solid",
  "dash!": "dash",
  "dashdot!": "dash-dot",
  "dashdotdot!": "dash-dot-dot",
  "dot!": "dot",
};

const hatches: Record<Exclude<FillPattern, "solid!">, Hatch["pattern"]> = {
  "bdiagonal!": "rising",
  "diamond!": "diagonal-cross",
  "fdiagonal!": "falling",
  "horizontal!": "horizontal",
  "square!": "cross",
  "vertical!": "vertical",
};

/** The view of a line or a shape. Undefined for any other control. */
export function drawingOf(object: PowerObject): Content<ShapeView> | undefined {
  const type = object.typeOf();
  if (type === "line!") return lineView(object as Line);
  if (type !== "oval!" && type !== "rectangle!" && type !== "roundrectangle!") return undefined;
  const shape = object as Oval & Partial<RoundRectangle>;
  const [stroke, { width, height }] = [strokeOf(shape), boxOf(shape)];
  // The outline lies inside the shape's bounds.
  const inset = Math.min(stroke?.width ?? 0, width, height);
  const outline = { x: inset / 2, y: inset / 2, width: width - inset, height: height - inset };
  const paint = { ...outline, stroke, fill: fillOf(shape) };
  const radius = { x: pixelsAcross(shape.cornerWidth) / 2, y: pixelsDown(shape.cornerHeight) / 2 };
  const item: DisplayItem =
    type === "oval!" ? { kind: "ellipse", ...paint } : { kind: "box", ...paint, radius };
  return { kind: "shape", items: [item] };
}

function lineView(line: Line): Content<ShapeView> {
  const stroke = strokeOf(line);
  const [x, y] = [pixelsAcross(line.beginX), pixelsDown(line.beginY)];
  const [across, down] = [pixelsAcross(line.endX) - x, pixelsDown(line.endY) - y];
  const [left, top] = [Math.min(across, 0), Math.min(down, 0)];
  const [x1, y1] = [0.5 - left, 0.5 - top];
  return {
    kind: "shape",
    box: { x: x + left, y: y + top, width: Math.abs(across) + 1, height: Math.abs(down) + 1 },
    items: stroke ? [{ kind: "line", x1, y1, x2: x1 + across, y2: y1 + down, stroke }] : [],
  };
}

function strokeOf({ lineColor, lineStyle, lineThickness }: Line | Oval): Stroke | undefined {
  const color = colorOf(lineColor ?? 0);
  if (!color || lineStyle === "transparent!") return undefined;
  const width = Math.max(pixelsDown(lineThickness), 1);
  return { color, width, style: lineStyles[lineStyle ?? "continuous!"] };
}

function fillOf({ fillColor, fillPattern, lineColor }: Oval): Fill | undefined {
  const [background, color = "#000000"] = [colorOf(fillColor ?? 0), colorOf(lineColor ?? 0)];
  if (!fillPattern || fillPattern === "solid!") return background;
  return { kind: "hatch", pattern: hatches[fillPattern], color, ...(background && { background }) };
}
