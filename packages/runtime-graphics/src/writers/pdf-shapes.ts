import {
  boundsOf,
  centreOf,
  dashesOf,
  gradientEnds,
  hatchLines,
  hexOf,
  type BoxItem,
  type EllipseItem,
  type Fill,
  type LineItem,
  type PathItem,
  type Rectangle,
  type Stroke,
} from "../drawing/index.js";

type Document = PDFKit.PDFDocument;
export type Shape = BoxItem | EllipseItem | LineItem | PathItem;

export function drawShape(document: Document, shape: Shape): void {
  if (shape.kind === "path" && shape.points.length === 0) return;
  if (shape.kind !== "line" && shape.fill) {
    const isPlain = typeof shape.fill === "string" && shape.opacity === undefined;
    if (!isPlain) document.save();
    if (shape.opacity !== undefined) document.fillOpacity(shape.opacity);
    fillShape(document, shape, shape.fill);
    if (!isPlain) document.restore();
  }
  if (shape.stroke) {
    setStroke(document, shape.stroke);
    outline(document, shape).stroke();
    if (shape.stroke.style) document.undash();
  }
}

function setStroke(document: Document, stroke: Stroke): void {
  document.strokeColor(hexOf(stroke.color)).lineWidth(stroke.width);
  if (stroke.style) document.addContent(`[${dashesOf(stroke).join(" ")}] 0 d`);
}

function fillShape(document: Document, shape: Exclude<Shape, LineItem>, fill: Fill): void {
  if (typeof fill === "string") return void outline(document.fillColor(hexOf(fill)), shape).fill();
  const bounds = shape.kind === "path" ? boundsOf(shape) : shape;
  if (fill.kind === "gradient") {
    const gradient = gradientOver(document, fill.direction, bounds);
    document.fillColor(gradient.stop(0, hexOf(fill.from)).stop(1, hexOf(fill.to)));
    return void outline(document, shape).fill();
  }
  if (fill.background) fillShape(document, shape, fill.background);
  outline(document, shape).clip();
  setStroke(document, { color: fill.color, width: 1 });
  for (const [x1, y1, x2, y2] of hatchLines(fill, bounds)) document.moveTo(x1, y1).lineTo(x2, y2);
  document.stroke();
}

function gradientOver(
  document: Document,
  direction: number | "radial",
  bounds: Rectangle,
): PDFKit.PDFGradient {
  if (direction === "radial") {
    const { x, y } = centreOf(bounds);
    return document.radialGradient(x, y, 0, x, y, Math.max(bounds.width, bounds.height) / 2);
  }
  const [from, to] = gradientEnds(direction, bounds);
  return document.linearGradient(from.x, from.y, to.x, to.y);
}

function outline(document: Document, shape: Shape): Document {
  switch (shape.kind) {
    case "line":
      return document.moveTo(shape.x1, shape.y1).lineTo(shape.x2, shape.y2);
    case "ellipse": {
      const { x, y } = centreOf(shape);
      return document.ellipse(x, y, shape.width / 2, shape.height / 2);
    }
    case "path":
      for (const [index, { x, y }] of shape.points.entries())
        document[index === 0 ? "moveTo" : "lineTo"](x, y);
      return shape.closed || shape.fill ? document.closePath() : document;
    case "box":
      return shape.radius?.x && shape.radius.y
        ? document.path(roundedBox(shape, shape.radius.x, shape.radius.y))
        : document.rect(shape.x, shape.y, shape.width, shape.height);
  }
}

/** pdfkit's own has one radius, where PowerBuilder's corners are parts of an ellipse. */
function roundedBox({ x, y, width, height }: Rectangle, across: number, down: number): string {
  const [rx, ry] = [Math.min(across, width / 2), Math.min(down, height / 2)];
  const [right, bottom] = [x + width, y + height];
  const to = (...point: number[]): string => point.map((value) => value.toFixed(3)).join(" ");
  const arc = `A ${to(rx, ry)} 0 0 1`;
  return (
    `M ${to(x + rx, y)} L ${to(right - rx, y)} ${arc} ${to(right, y + ry)} ` +
    `L ${to(right, bottom - ry)} ${arc} ${to(right - rx, bottom)} ` +
    `L ${to(x + rx, bottom)} ${arc} ${to(x, bottom - ry)} L ${to(x, y + ry)} ${arc} ${to(x + rx, y)} Z`
  );
}
