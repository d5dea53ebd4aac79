import { isValid } from "@pb2ts/runtime-core";
import { siblingsOf } from "../windows/tab-order.js";
import { stateOf, windowOf } from "../windows/window-state.js";
import type { WindowObject } from "./window-object.js";

/** The method of a control that is about to be drawn. Unlike its view, it may run scripts. */
export const beforePaint = Symbol("beforePaint");

export interface Painting extends WindowObject {
  [beforePaint](): void;
}

const controls = new Set<Painting>();

/** Has the control's `beforePaint` called from now on, whenever it shows and the program pauses. */
export function wantsPaint(control: Painting): void {
  controls.add(control);
}

/** With no screen too, since scripts count on the events. */
export function prepareToPaint(): void {
  for (const control of controls) {
    if (!isValid(control)) controls.delete(control);
    else if (shows(control)) control[beforePaint]();
  }
}

function shows(control: WindowObject): boolean {
  const window = windowOf(control);
  if (!window?.visible || stateOf(window)?.phase !== "open") return false;
  for (let each = control; each.parent; each = each.parent as WindowObject) {
    if (!each.visible || !siblingsOf(each).includes(each)) return false;
  }
  return true;
}
