import { colorOf, type DisplayItem, type Font, type Page } from "../drawing/index.js";
import { textLines } from "../text/line-breaks.js";
import type { Inline } from "./glyphs.js";
import { readRtfPicture } from "./rtf-pictures.js";
import { twipsPerPixel } from "./rtf-words.js";

const framePadding = 3;
const edge = { color: "#808080", width: 0.75 } as const;

/** The drawing of a picture, a text frame or an empty form field. Undefined for what shows as text. */
export function figureOf(inline: Inline, font: Font): Page | undefined {
  if (inline.kind === "input") return undefined;
  if (inline.kind === "picture") {
    const { picture, ...size } = readRtfPicture(inline.rtf);
    return { ...size, items: picture ? [{ kind: "picture", x: 0, y: 0, ...size, picture }] : [] };
  }
  if (inline.kind !== "frame") {
    const width = inline.text === "" ? (inline.emptyTwips ?? 0) / twipsPerPixel : 0;
    const blank: DisplayItem = { kind: "line", x1: 0, y1: 0, x2: width, y2: 0, stroke: edge };
    return width > 0 ? { width, height: 0, items: [blank] } : undefined;
  }
  const [width, height] = [inline.twips.width / twipsPerPixel, inline.twips.height / twipsPerPixel];
  const inside = { width: width - 2 * framePadding, height: height - 2 * framePadding };
  const lines = textLines(inline.text, font, inside.width);
  const items: DisplayItem[] = [
    { kind: "box", x: 0, y: 0, width, height, fill: colorOf(inline.backColor), stroke: edge },
    { kind: "text", x: framePadding, y: framePadding, ...inside, lines, font, color: "#000000" },
  ];
  return { width, height, items };
}
