// A control that slides keeps its designed distance from its neighbour, and takes the place of one
// that is empty.
import { type Rectangle, textWidth } from "@pb2ts/runtime-graphics";
import type { Engine } from "../../engine/engine.js";
import type { ControlDesign } from "../design/control-design.js";
import type { At } from "../design/properties.js";
import { legibleIn } from "./shown.js";

/** Controls that were painted to touch may overlap by this many pixels. */
const TOUCH = 3;

/** A control whose place is settled, along the direction of sliding. */
export interface Settled {
  readonly control: ControlDesign;
  /** As designed. */
  readonly box: Rectangle;
  readonly start: number;
  /** The same as `start` when it is empty. */
  readonly end: number;
}

function follow(
  own: number,
  before: readonly Settled[],
  endOf: (box: Rectangle) => number,
): number {
  if (before.length === 0) return own;
  const nearest = Math.max(...before.map(({ box }) => endOf(box)));
  const gap = own - nearest;
  return Math.max(
    ...before.map(({ box, start, end }) => {
      if (end > start) return end + gap;
      // What is further away has already given its place to the controls between.
      return endOf(box) < nearest - TOUCH ? -Infinity : start;
    }),
  );
}

export function overlapsAcross(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width;
}

/** The Y of a control with that box that slides up, under all those above or those directly above. */
export function slidUp(box: Rectangle, directly: boolean, settled: readonly Settled[]): number {
  const above = settled.filter(
    (other) =>
      other.box.y < box.y &&
      other.box.y + other.box.height <= box.y + TOUCH &&
      (!directly || overlapsAcross(other.box, box)),
  );
  return follow(box.y, above, ({ y, height }) => y + height);
}

/** How much of its width a control takes up. Only plain text at the left leaves some. */
function usedWidth(dw: Engine, control: ControlDesign, box: Rectangle, at: At): number {
  if (!control.flag("visible", at)) return 0;
  if (control.content !== "text" || control.number("border", at) !== 0) return box.width;
  const text = legibleIn(dw, control, at).text;
  if (text.trim() === "") return 0;
  if (control.number("alignment", at) !== 0 || control.kind === "text") return box.width;
  return Math.min(textWidth(text.trimEnd(), control.font(at)) + 1, box.width);
}

function isBeside(a: Rectangle, b: Rectangle): boolean {
  const shared = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return shared * 2 > Math.min(a.height, b.height);
}

/** How far to the left each of a band's controls goes that slides there. */
export function leftSlides(
  dw: Engine,
  controls: readonly ControlDesign[],
  at: At,
): Map<ControlDesign, number> {
  const slides = new Map<ControlDesign, number>();
  const settled: Settled[] = [];
  const boxes = controls.map((control) => ({ control, box: control.bounds(at) }));
  for (const { control, box } of boxes.toSorted((a, b) => a.box.x - b.box.x)) {
    let start = box.x;
    if (control.flag("slideleft", at)) {
      const left = settled.filter(
        (other) => other.box.x + other.box.width <= box.x + TOUCH && isBeside(other.box, box),
      );
      start = Math.min(
        follow(box.x, left, ({ x, width }) => x + width),
        box.x,
      );
      slides.set(control, box.x - start);
    }
    settled.push({ control, box, start, end: start + usedWidth(dw, control, box, at) });
  }
  return slides;
}
