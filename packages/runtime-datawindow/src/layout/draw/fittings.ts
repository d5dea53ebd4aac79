// Pictures, buttons and group boxes.
import {
  type DisplayItem,
  loadPicture,
  type Rectangle,
  singleLine,
  type TextAlignment,
  textLines,
} from "@pb2ts/runtime-graphics";
import type { ControlDesign } from "../design/control-design.js";
import type { At } from "../design/properties.js";
import { inflated, opacityOf } from "./paint.js";
import type { CellText } from "./placed.js";
import { textItem } from "./text.js";

/** Nothing, with one warning, for a file that is missing or damaged. */
export function pictureItems(
  control: ControlDesign,
  file: string,
  box: Rectangle,
  at: At,
): DisplayItem[] {
  const hasMask = control.text("transparentcolor") !== "";
  const picture = loadPicture(file.trim(), {
    mask: hasMask ? control.color("transparentcolor", at) : undefined,
  });
  if (!picture) return [];
  const { width, height } = control.flag("originalsize", at) ? picture : box;
  const opacity = opacityOf(control, "transparency", at);
  return [{ kind: "picture", x: box.x, y: box.y, width, height, picture, opacity }];
}

/** By HTextAlign and VTextAlign. The last of the latter is Multiline. */
const BUTTON_ALIGNMENTS: readonly TextAlignment[] = ["center", "left", "right"];
const SHARES_ABOVE = [0.5, 0, 1, 0.5];
const MULTILINE = 3;

export function buttonItems(
  control: ControlDesign,
  text: CellText,
  box: Rectangle,
  at: At,
): DisplayItem[] {
  const [inner, vertical] = [inflated(box, -2), control.number("vtextalign", at)];
  const lines = textLines(text.text, text.font, vertical === MULTILINE ? inner.width : undefined);
  const height = lines.length * text.font.lineHeight;
  const y = inner.y + (inner.height - height) * (SHARES_ABOVE[vertical] ?? 0.5);
  const align = BUTTON_ALIGNMENTS[control.number("htextalign", at)] ?? "center";
  const color = control.flag("enabled", at) ? text.color : "disabled-text";
  return [
    {
      kind: "box",
      ...inflated(box, -0.5),
      radius: { x: 2, y: 2 },
      fill: control.color("background.color", at) ?? "button-face",
      stroke: { color: "button-shadow", width: 1 },
    },
    ...pictureItems(control, control.text("filename", at), inner, at),
    textItem({ font: text.font, color, align }, lines, { ...inner, y, height }),
  ];
}

const [CAPTION_INDENT, CAPTION_GAP] = [8, 2];

export function groupBoxItems(text: CellText, box: Rectangle): DisplayItem[] {
  const lines = singleLine(text.text, text.font);
  const width = Math.max(Math.min(lines[0]?.width ?? 0, box.width - 2 * CAPTION_INDENT), 0);
  const [left, right] = [box.x + 0.5, box.x + box.width - 0.5];
  const [top, bottom] = [
    box.y + Math.floor(text.font.lineHeight / 2) + 0.5,
    box.y + box.height - 0.5,
  ];
  const [x, gap] = [box.x + CAPTION_INDENT, width > 0 ? CAPTION_GAP : 0];
  const corners = [
    [x - gap, top],
    [left, top],
    [left, bottom],
    [right, bottom],
    [right, top],
    [x + width + gap, top],
  ] as const;
  return [
    {
      kind: "path",
      points: corners.map(([x, y]) => ({ x, y })),
      stroke: { color: "button-shadow", width: 1 },
    },
    textItem({ ...text, align: "left" }, lines, {
      x,
      y: box.y,
      width,
      height: text.font.lineHeight,
    }),
  ];
}
