// Fills, borders and shapes.
import {
  type Color,
  type DisplayItem,
  type Fill,
  type Hatch,
  type LineStyle,
  type Point,
  type Rectangle,
  type Stroke,
} from "@pb2ts/runtime-graphics";
import { type ControlDesign, upright } from "../design/control-design.js";
import type { At, Properties } from "../design/properties.js";

export function inflated({ x, y, width, height }: Rectangle, by: number): Rectangle {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function line(from: Point, to: Point, stroke: Stroke): DisplayItem {
  return { kind: "line", x1: from.x, y1: from.y, x2: to.x, y2: to.y, stroke };
}

/** A Transparency property, as the opacity of a display item. */
export function opacityOf(properties: Properties, name: string, at?: At): number | undefined {
  const percent = properties.number(name, at);
  return percent > 0 ? Math.max(1 - percent / 100, 0) : undefined;
}

const [HORIZONTAL, VERTICAL, RADIAL] = [1, 2, 5];

/** The colour or gradient of a band or DataWindow, or with the prefix `background.` of a control. */
export function fillOf(properties: Properties, prefix: string, at?: At): Fill | undefined {
  const color = properties.color(`${prefix}color`, at);
  const mode = properties.number(`${prefix}brushmode`, at);
  if (mode < HORIZONTAL || mode > RADIAL) return color;
  const angle = mode === VERTICAL ? 90 : properties.number(`${prefix}gradient.angle`, at);
  return {
    kind: "gradient",
    from: color ?? "window",
    to: properties.color(`${prefix}gradient.color`, at) ?? "window",
    direction: mode === RADIAL ? "radial" : mode === HORIZONTAL ? 0 : angle,
  };
}

const TRANSPARENT_MODE = 1;

export function backgroundOf(control: ControlDesign, at: At): Fill | undefined {
  const isClear = control.number("background.mode", at) === TRANSPARENT_MODE;
  return isClear || !control.control.has("background.color")
    ? undefined
    : fillOf(control, "background.", at);
}

/** One pixel of shading, on the inside of a box: light from the top left. */
export function bevel(box: Rectangle, light: Color, dark: Color): DisplayItem[] {
  const { x, y, width, height } = inflated(box, -0.5);
  const [bottomLeft, topRight] = [
    { x, y: y + height },
    { x: x + width, y },
  ];
  const side = (corner: Point, color: Color): DisplayItem => {
    return { kind: "path", points: [bottomLeft, corner, topRight], stroke: { color, width: 1 } };
  };
  return [side({ x, y }, light), side({ x: x + width, y: y + height }, dark)];
}

export const BORDERS = {
  shadow: 1,
  box: 2,
  resize: 3,
  underline: 4,
  lowered: 5,
  raised: 6,
} as const;
const INK: Stroke = { color: "window-text", width: 1 };
const SHADOW = 3;

/** A border lies outside its control's box. */
export function borderItems(border: number, box: Rectangle): DisplayItem[] {
  const outline = (by: number): DisplayItem => ({ kind: "box", ...inflated(box, by), stroke: INK });
  const [right, bottom] = [box.x + box.width + 1, box.y + box.height + 1];
  switch (border) {
    case BORDERS.shadow: {
      const fill = "window-text";
      return [
        outline(0.5),
        { kind: "box", x: right, y: box.y + SHADOW, width: SHADOW, height: box.height + 1, fill },
        { kind: "box", x: box.x + SHADOW, y: bottom, width: box.width + 1, height: SHADOW, fill },
      ];
    }
    case BORDERS.box:
      return [outline(0.5)];
    case BORDERS.resize:
      return [outline(0.5), outline(2.5)];
    case BORDERS.underline:
      return [line({ x: box.x, y: bottom - 0.5 }, { x: right - 1, y: bottom - 0.5 }, INK)];
    case BORDERS.lowered:
      return bevel(inflated(box, 1), "button-dark-shadow", "scroll-bar");
    case BORDERS.raised:
      return bevel(inflated(box, 1), "button-light", "button-dark-shadow");
    default:
      return [];
  }
}

/** By Pen.Style. The next is no line at all. */
const PENS: readonly LineStyle[] = ["solid", "dash", "dot", "dash-dot", "dash-dot-dot"];
/** By Brush.Hatch. Solid, transparent and the control's background follow. */
// prettier-ignore
const HATCHES: readonly Hatch["pattern"][] = ["horizontal", "rising", "vertical", "cross", "falling", "diagonal-cross"];
const [CLEAR_BRUSH, BACKGROUND_BRUSH] = [7, 8];

function penOf(control: ControlDesign, at: At): Stroke | undefined {
  const [style, color] = [PENS[control.number("pen.style", at)], control.color("pen.color", at)];
  return style && color && { color, style, width: Math.max(control.across("pen.width", at), 1) };
}

function brushOf(control: ControlDesign, at: At): Fill | undefined {
  const [brush, color] = [control.number("brush.hatch", at), control.color("brush.color", at)];
  if (brush === BACKGROUND_BRUSH) return fillOf(control, "background.", at);
  const pattern = HATCHES[brush];
  if (brush === CLEAR_BRUSH || !color) return undefined;
  if (!pattern) return color;
  const background = backgroundOf(control, at);
  return { kind: "hatch", pattern, color, ...(typeof background === "string" && { background }) };
}

/** A line, a rectangle, a round rectangle or an oval. */
export function shapeItems(control: ControlDesign, box: Rectangle, at: At): DisplayItem[] {
  const stroke = penOf(control, at);
  if (control.kind === "line") {
    // A point names a pixel, whose middle is half a pixel on.
    const [x, y] = [box.x + 0.5, box.y + 0.5];
    return stroke ? [line({ x, y }, { x: x + box.width, y: y + box.height }, stroke)] : [];
  }
  if (box.width === 0 || box.height === 0) return [];
  const shape = {
    ...upright(inflated(box, stroke ? -0.5 : 0)),
    stroke,
    fill: brushOf(control, at),
  };
  if (control.kind === "ellipse") return [{ kind: "ellipse", ...shape }];
  if (control.kind === "rectangle") return [{ kind: "box", ...shape }];
  const x = Math.min(control.across("ellipsewidth", at), shape.width) / 2;
  const y = Math.min(control.down("ellipseheight", at), shape.height) / 2;
  return [{ kind: "box", ...shape, radius: { x, y } }];
}
