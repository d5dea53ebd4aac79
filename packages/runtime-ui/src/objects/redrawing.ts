import type { Integer, PowerObject } from "@pb2ts/runtime-core";
import { noteProgress } from "../host/current-host.js";

const held = new WeakSet<PowerObject>();

/** While redrawing is off, the screen keeps what it last showed of the object and its contents. */
export function setRedraw(object: PowerObject, redraw: boolean | null): Integer | null {
  if (redraw === null) return null;
  if (!redraw) held.add(object);
  else if (held.delete(object)) noteProgress({ announces: false });
  return 1;
}

export function isRedrawOff(object: PowerObject): boolean {
  return held.has(object);
}

/** A script that forgot to turn redrawing on must not leave the user typing blind. */
export function resumeRedrawAround(object: PowerObject | undefined): void {
  for (let each = object; each; each = each.parent) held.delete(each);
}
