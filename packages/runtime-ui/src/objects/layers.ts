import type { PowerObject } from "@pb2ts/runtime-core";
import type { Box } from "../protocol/index.js";

/** Positive for a control that was brought to the top, and negative for one sent to the bottom. */
const moves = new WeakMap<PowerObject, number>();
let count = 0;

export function raise(control: PowerObject): void {
  moves.set(control, ++count);
}

export function lower(control: PowerObject): void {
  moves.set(control, -++count);
}

/**
 * The controls of a Control array from back to front. The first in it is on top until a control is
 * moved, and lines and shapes lie under all the rest.
 */
export function backToFront<Control extends PowerObject>(controls: readonly Control[]): Control[] {
  const others = controls.filter((control) => !isDrawing(control)).reverse();
  others.sort((a, b) => (moves.get(a) ?? 0) - (moves.get(b) ?? 0));
  return [...controls.filter(isDrawing), ...others];
}

function isDrawing(control: PowerObject): boolean {
  return "lineColor" in control && /^(line|oval|rectangle|roundrectangle)!$/.test(control.typeOf());
}

/** Puts a control just behind one of its siblings. */
export function putBehind(control: PowerObject, front: PowerObject, all: readonly PowerObject[]) {
  const order = backToFront(all).filter((each) => each !== control);
  order.splice(order.indexOf(front), 0, control);
  order.forEach(raise);
}

const drawnBoxes = new WeakMap<PowerObject, Box>();

/** Shows a control somewhere else than its properties say, as Draw does. */
export function drawAt(control: PowerObject, box: Box): void {
  drawnBoxes.set(control, box);
}

export function drawnBoxOf(control: PowerObject): Box | undefined {
  return drawnBoxes.get(control);
}
