import type { Alignment, FontFamily, FontPitch } from "@pb2ts/runtime-core";
import {
  colorOf,
  cssColor,
  fontOf,
  powerBuilderUnits,
  scaledFont,
  singleLine,
  textWidth,
  type Font,
  type Size,
} from "@pb2ts/runtime-graphics";
import type { AlignmentView, Box, ColorView } from "../protocol/index.js";
import type { ViewContext } from "./view-content.js";

type Length = number | null | undefined;

export const pixelsAcross = (units: Length) => Math.round((units ?? 0) * powerBuilderUnits.x);
export const pixelsDown = (units: Length) => Math.round((units ?? 0) * powerBuilderUnits.y);
export const unitsAcross = (pixels: number) => Math.round(pixels / powerBuilderUnits.x);
export const unitsDown = (pixels: number) => Math.round(pixels / powerBuilderUnits.y);

export interface Bounded {
  readonly x?: Length;
  readonly y?: Length;
  readonly width?: Length;
  readonly height?: Length;
}

/** An object's place and size, in pixels. */
export function boxOf({ x, y, width, height }: Bounded): Box {
  return {
    x: pixelsAcross(x),
    y: pixelsDown(y),
    width: Math.max(pixelsAcross(width), 0),
    height: Math.max(pixelsDown(height), 0),
  };
}

/** How far the visible ones among some controls reach, in pixels. */
export function extentOf(controls: readonly (Bounded & { visible: boolean | null })[]): Size {
  const boxes = controls.filter(({ visible }) => visible).map(boxOf);
  return {
    width: Math.max(0, ...boxes.map(({ x, width }) => x + width)),
    height: Math.max(0, ...boxes.map(({ y, height }) => y + height)),
  };
}

export function colorView(color: number | null | undefined): ColorView | undefined {
  if (color === null || color === undefined) return undefined;
  const known = colorOf(color);
  return known ? cssColor(known) : "transparent";
}

export function alignmentView(alignment: Alignment | null): AlignmentView {
  return (alignment ?? "left!").slice(0, -1) as AlignmentView;
}

export interface Lettered {
  readonly faceName?: string | null;
  readonly textSize?: number | null;
  readonly weight?: number | null;
  readonly italic?: boolean | null;
  readonly underline?: boolean | null;
  readonly fontFamily?: FontFamily | null;
  readonly fontPitch?: FontPitch | null;
}

/** Every scene asks for every control's font, and few are different. */
const fonts = new Map<string, Font>();
const mostFonts = 5000;

function remembered(key: string, make: () => Font): Font {
  if (fonts.size > mostFonts) fonts.clear();
  let font = fonts.get(key);
  if (!font) fonts.set(key, (font = make()));
  return font;
}

export function controlFont(control: Lettered): Font {
  const { faceName, textSize, weight, italic, underline, fontPitch, fontFamily } = control;
  const fallback = fontPitch === "fixed!" ? "mono" : fontFamily === "roman!" ? "serif" : "sans";
  return remembered(`${faceName},${textSize},${weight},${italic},${underline},${fallback}`, () =>
    fontOf({
      face: faceName ?? "",
      height: textSize ?? 0,
      weight: weight || 400,
      italic: italic === true,
      underline: underline === true,
      fallback,
    }),
  );
}

/** The least that text is shrunk to. What is longer still was cut off in PowerBuilder too. */
const tightest = 0.82;

/** A control's font, a little smaller if the shipped font would cut off text that fitted. */
export function fittedFont(control: Lettered, text: string, width: number): Font {
  const font = controlFont(control);
  if (text.length * font.size <= width) return font;
  const factor = width / textWidth(plainText(text), font);
  if (factor >= 1 || factor < tightest) return font;
  return { ...scaledFont(font, factor - 0.005), lineHeight: font.lineHeight };
}

/** Letters in a font of symbols are the symbols that they stand for. */
export function shownText(text: string, font: Font): string {
  return font.symbols ? (singleLine(text, font)[0]?.text ?? "") : text;
}

/** The text without the `&` that marks its mnemonic. */
export function plainText(text: string | null | undefined): string {
  return (text ?? "").replace(/&(.)/g, "$1");
}

/** The letter after a single `&`, in upper case. */
export function mnemonicOf(text: string | null | undefined): string | undefined {
  return /&([^&])/.exec((text ?? "").replaceAll("&&", ""))?.[1]?.toUpperCase();
}

const cursors: Readonly<Record<string, string>> = {
  "appstarting!": "progress",
  "beam!": "text",
  "ibeam!": "text",
  "cross!": "crosshair",
  "help!": "help",
  "hourglass!": "wait",
  "hyperlink!": "pointer",
  "icon!": "grab",
  "nopointer!": "not-allowed",
  "size!": "move",
  "sizenesw!": "nesw-resize",
  "sizens!": "ns-resize",
  "sizenwse!": "nwse-resize",
  "sizewe!": "ew-resize",
  "uparrow!": "n-resize",
};

/** The CSS cursor for a stock pointer other than the arrow. */
function stockCursor(pointer: string): string | undefined {
  return pointer.endsWith("!") ? cursors[pointer.toLowerCase()] : undefined;
}

/** The CSS cursor for a stock pointer or a cursor file. */
export function cursorOf(pointer: string | null | undefined, context: ViewContext) {
  if (!pointer) return undefined;
  if (pointer.endsWith("!")) return stockCursor(pointer);
  const picture = context.picture(pointer);
  return picture && "url" in picture
    ? `url(${JSON.stringify(picture.url)}) 16 16, auto`
    : undefined;
}
