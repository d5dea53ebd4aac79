import {
  type Font,
  mixColors,
  type Rectangle,
  scaledFont,
  type TextAlignment,
  type TextItem,
  type TextLine,
  textLines,
  textWidth,
} from "@pb2ts/runtime-graphics";
import type { ControlDesign } from "../design/control-design.js";
import type { At } from "../design/properties.js";
import { type Shown, wraps } from "../measure/shown.js";
import type { CellText } from "./placed.js";

const ALIGNMENTS: readonly TextAlignment[] = ["left", "right", "center", "justify"];
const SHARE_BEFORE = { left: 0, justify: 0, center: 0.5, right: 1 } as const;

const SHRINKINGS = [1, 0.94, 0.88];
/** How much closer together lines may be set. */
const TIGHTEST = 0.85;

/**
 * A caption's box was painted to fit it in a font that another stands in for here. This is the font,
 * a little smaller or set closer if that makes all of the caption show.
 */
function fittedFont(text: string, font: Font, box: Rectangle, isWrapped: boolean): Font {
  for (const factor of SHRINKINGS) {
    const tried = factor === 1 ? font : scaledFont(font, factor);
    const lines = textLines(text, tried, isWrapped ? box.width : undefined);
    if (lines.length === 1 && (lines[0]?.width ?? 0) <= box.width + 0.5) return tried;
    const pieces = isWrapped ? text.split(/[\s-]+/) : text.split(/[\r\n]+/);
    const lineHeight = Math.min(box.height / lines.length, tried.lineHeight);
    if (
      lineHeight >= tried.lineHeight * TIGHTEST &&
      pieces.every((each) => textWidth(each, tried) <= box.width)
    )
      return lineHeight === tried.lineHeight ? tried : { ...tried, lineHeight };
  }
  return font;
}

export function cellTextOf(control: ControlDesign, shown: Shown, box: Rectangle, at: At): CellText {
  const font = control.font(at);
  const isWrapped = wraps(control, shown.text, font, box.height, at);
  const color = shown.color ?? control.color("color", at) ?? "window-text";
  const fading = Math.min(control.number("transparency", at) / 100, 1);
  const isCaption =
    (control.kind === "text" || (control.kind === "compute" && isWrapped)) &&
    !control.flag("height.autosize", at);
  return {
    text: shown.text,
    font: isCaption ? fittedFont(shown.text, font, box, isWrapped) : font,
    color: fading > 0 ? mixColors(color, "window", fading) : color,
    align: ALIGNMENTS[control.number("alignment", at)] ?? "left",
    wraps: isWrapped,
  };
}

export function textItem(
  { font, color, align }: Pick<CellText, "font" | "color" | "align">,
  lines: readonly TextLine[],
  { x, y, width, height }: Rectangle,
): TextItem {
  // Boxes were painted to fit Windows' fonts tightly. A first line keeps its descenders.
  const tall = height * 1.5 > font.lineHeight ? Math.max(height, font.lineHeight) : height;
  return { kind: "text", x, y, width, height: tall, lines, font, color, align };
}

/** The same text in a box that is wide enough for it. */
export function unclipped(item: TextItem): TextItem {
  const width = Math.max(item.width, ...item.lines.map((line) => line.width));
  return { ...item, width, x: item.x - (width - item.width) * SHARE_BEFORE[item.align ?? "left"] };
}
