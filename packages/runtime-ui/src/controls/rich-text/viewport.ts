// Where things are in a RichTextEdit: its toolbar, the part of the document in view, and the caret.
import { type DisplayItem, type Point, type Rectangle, type Size } from "@pb2ts/runtime-graphics";
import type { PlacedRichLine } from "@pb2ts/runtime-graphics/rich-text";
import { boxOf } from "../../objects/looks.js";
import type { RichDocument } from "./document.js";

/** Around the text. */
export const padding = 6;
const pageGap = 12;

export function toolbarHeightOf({ control, preview }: RichDocument): number {
  return control.toolbar && !control.displayOnly && !preview ? 32 : 0;
}

export function viewSizeOf(document: RichDocument): Size {
  const { width, height } = boxOf(document.control);
  return { width, height: Math.max(height - toolbarHeightOf(document), 0) };
}

/** The document with its padding, or in a preview its sheets of paper, as things that have a place. */
export function contentsOf(document: RichDocument): {
  extent: Size;
  pieces: (Rectangle & { item: DisplayItem })[];
} {
  if (document.preview) {
    const room = viewSizeOf(document).width - 4 * pageGap;
    let y = pageGap;
    const pieces = document.preview.map((page) => {
      const scale = Math.min(Math.max(room, 1) / page.width, 1);
      const size = { width: page.width * scale, height: page.height * scale };
      const at = { x: pageGap + (room - size.width) / 2, y };
      const paper: DisplayItem = {
        kind: "box",
        x: 0,
        y: 0,
        width: page.width,
        height: page.height,
        fill: "#ffffff",
      };
      y += size.height + pageGap;
      return {
        ...at,
        ...size,
        item: { kind: "group", ...at, scale, items: [paper, ...page.items] } as const,
      };
    });
    return { extent: { width: room, height: y }, pieces };
  }
  const { items, lines, height } = document.shown;
  const width = lines.reduce((most, { x, stops }) => Math.max(most, x + (stops.at(-1) ?? 0)), 0);
  const pieces = items.flatMap((item, n) => {
    if (item.kind !== "group") return [];
    const next = items
      .slice(n + 1, n + 50)
      .find((other) => other.kind === "group" && other.y > item.y);
    const bottom = next?.kind === "group" ? next.y : height;
    const at = { x: item.x + padding, y: item.y + padding };
    return [{ ...at, width, height: bottom - item.y, item: { ...item, ...at } }];
  });
  const across = document.control.wordWrap ? 0 : width + 2 * padding;
  return { extent: { width: across, height: height + 2 * padding }, pieces };
}

/** A position where a line wraps is on the next line. */
export function lineAt(
  { shown: { lines } }: RichDocument,
  position: number,
): PlacedRichLine | undefined {
  return lines.findLast(({ start }) => start <= position) ?? lines[0];
}

/** The box of the positions from `start` to `end` in one line. */
export function boxIn(line: PlacedRichLine, start: number, end: number): Rectangle {
  const stop = (position: number): number =>
    line.stops[Math.min(Math.max(position, line.start), line.end) - line.start] ?? 0;
  const x = stop(start);
  return {
    x: padding + line.x + x,
    y: padding + line.y,
    width: stop(end) - x,
    height: line.height,
  };
}

export function caretBoxOf(document: RichDocument): Rectangle {
  const { caret } = document.story;
  const line = lineAt(document, caret);
  return line ? boxIn(line, caret, caret) : { x: padding, y: padding, width: 0, height: 0 };
}

/** The position nearest to a point, which is measured from the document's corner. */
export function positionAt(document: RichDocument, point: Point): number {
  const { lines } = document.shown;
  const y = Math.min(Math.max(point.y - padding, 0), document.shown.height - 1);
  const level = lines.filter((line) => y >= line.y && y < line.y + line.height);
  const line =
    level.findLast(({ x }) => x <= point.x) ?? level[0] ?? lines.findLast((each) => each.y <= y);
  if (!line) return 0;
  const x = point.x - padding - line.x;
  const beyond = line.stops.findIndex(
    (stop, n) => x < (stop + (line.stops[n + 1] ?? Infinity)) / 2,
  );
  const position = line.start + Math.max(beyond, 0);
  // The end of a line that wraps is the start of the next.
  return lineAt(document, position) === line ? position : position - 1;
}

export function scrollTo(document: RichDocument, { x, y }: Point): void {
  const [{ extent }, { width, height }] = [contentsOf(document), viewSizeOf(document)];
  const within = (wanted: number, most: number): number =>
    Math.round(Math.max(Math.min(wanted, most), 0));
  document.scrolled = {
    x: within(x, extent.width - width + 4 * padding),
    y: within(y, extent.height - height + 4 * padding),
  };
}

/** Scrolls no further than it takes to show the caret. */
export function revealCaret(document: RichDocument): void {
  const [caret, { width, height }, { x, y }] = [
    caretBoxOf(document),
    viewSizeOf(document),
    document.scrolled,
  ];
  scrollTo(document, {
    x: Math.min(Math.max(x, caret.x + 4 * padding - width), caret.x - padding),
    y: Math.min(Math.max(y, caret.y + caret.height + 2 * padding - height), caret.y - padding),
  });
}
