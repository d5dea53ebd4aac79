// What is drawn, as plain data. Later items lie over earlier ones. Lengths are in pixels, and y grows
// downward. The screen, the PDF writer and the SVG writer all read this.
import type { Color } from "./colors.js";
import type { Font } from "./font.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rectangle extends Point, Size {}

export type LineStyle = "solid" | "dash" | "dot" | "dash-dot" | "dash-dot-dot";

export interface Stroke {
  readonly color: Color;
  readonly width: number;
  readonly style?: LineStyle;
}

export interface Hatch {
  readonly kind: "hatch";
  readonly pattern: "horizontal" | "vertical" | "cross" | "rising" | "falling" | "diagonal-cross";
  readonly color: Color;
  readonly background?: Color;
}

export interface Gradient {
  readonly kind: "gradient";
  readonly from: Color;
  readonly to: Color;
  /** Degrees clockwise from left-to-right, or outward from the centre. */
  readonly direction: number | "radial";
}

export type Fill = Color | Hatch | Gradient;

/** The stroke is centred on the outline. */
export interface Painted {
  readonly fill?: Fill | undefined;
  readonly stroke?: Stroke | undefined;
  /** Of the fill, from 0 to 1. */
  readonly opacity?: number | undefined;
}

export interface BoxItem extends Rectangle, Painted {
  readonly kind: "box";
  /** Of the corners, across and down. */
  readonly radius?: Point | undefined;
}

export interface EllipseItem extends Rectangle, Painted {
  readonly kind: "ellipse";
}

export interface LineItem {
  readonly kind: "line";
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
  readonly stroke: Stroke;
}

/** Straight lines through the points. A path with a fill is closed. */
export interface PathItem extends Painted {
  readonly kind: "path";
  readonly points: readonly Point[];
  readonly closed?: boolean;
}

export interface TextLine {
  readonly text: string;
  readonly width: number;
  /** The paragraph goes on in the next line, so justifying may stretch this one. */
  readonly wrapped?: boolean;
}

export type TextAlignment = "left" | "center" | "right" | "justify";

/** Lines that are already broken, from the top of a rectangle that clips them. */
export interface TextItem extends Rectangle {
  readonly kind: "text";
  readonly lines: readonly TextLine[];
  readonly font: Font;
  readonly color: Color;
  readonly align?: TextAlignment | undefined;
  /** Degrees anticlockwise, about the rectangle's top left corner. */
  readonly angle?: number | undefined;
}

/** A picture in a form that browsers show. */
export interface Picture extends Size {
  /** A digest of the bytes. */
  readonly id: string;
  readonly type: "image/png" | "image/jpeg" | "image/gif";
  readonly bytes: Uint8Array;
}

/** The picture is stretched over the rectangle. */
export interface PictureItem extends Rectangle {
  readonly kind: "picture";
  readonly picture: Picture;
  readonly opacity?: number | undefined;
}

/** Items that are placed from the group's corner. */
export interface GroupItem extends Point {
  readonly kind: "group";
  readonly items: DisplayList;
  readonly scale?: number | undefined;
  /** A further scale, downward alone. */
  readonly stretch?: number | undefined;
  /** Nothing shows outside this size, which the scale does not apply to. */
  readonly clip?: Size | undefined;
}

/** The items that draw one named thing, such as a column in a row. They are placed as its siblings are. */
export interface FieldItem extends Rectangle {
  readonly kind: "field";
  readonly name: string;
  readonly row?: number | undefined;
  readonly items: DisplayList;
}

export type DisplayItem =
  BoxItem | EllipseItem | LineItem | PathItem | TextItem | PictureItem | GroupItem | FieldItem;

export type DisplayList = readonly DisplayItem[];

/** A sheet of paper, margins included, or any other drawing of a known size. */
export interface Page extends Size {
  readonly items: DisplayList;
  /** What a print job gives as the page's text. By default it is read off the items. */
  readonly text?: string | undefined;
}

export function contains(rectangle: Rectangle, { x, y }: Point): boolean {
  const [across, down] = [x - rectangle.x, y - rectangle.y];
  return across >= 0 && down >= 0 && across < rectangle.width && down < rectangle.height;
}
