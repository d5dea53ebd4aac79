// Decides whether a person could give an input. Browsers and tests both come through here.
import { isValid, type PowerObject } from "@pb2ts/runtime-core";
import { Menu } from "../menus/menu.js";
import type { DragObject } from "../objects/drag-object.js";
import { ImpossibleInputError } from "../objects/user-input.js";
import { usableControlsOf } from "../windows/tab-order.js";
import { confinerOf, modalOver, stateOf, windowOf } from "../windows/window-state.js";
import type { Window } from "../windows/window.js";

export function refuse(object: PowerObject, reason: string): never {
  throw new ImpossibleInputError(`The user cannot reach ${object.className()}: ${reason}.`);
}

/** Why a person cannot use a window or a control now, or undefined if they can. */
export function obstacleTo(object: PowerObject): string | undefined {
  const window = windowOf(object);
  if (!window || !stateOf(window)) return "the window is not open";
  for (let each: Window | undefined = window; each; each = confinerOf(each)) {
    if (!each.visible || !each.enabled) return "the window is hidden or disabled";
  }
  const modal = modalOver(window);
  if (modal) return `the response window ${modal.className()} is in the way`;
  for (let each = object; each !== window && each.parent; each = each.parent) {
    if (!usableControlsOf(each.parent).some((control) => control === each))
      return "it is hidden, disabled or on a tab page that is not selected";
  }
  return undefined;
}

/** Throws unless a person could use the window or the control now. Returns its window. */
export function requireReach(object: Window | DragObject): Window {
  const [obstacle, window] = [obstacleTo(object), windowOf(object)];
  return obstacle === undefined && window ? window : refuse(object, obstacle ?? "");
}

/** An item on the toolbar can be chosen even when it is hidden in the menu. */
export function requireMenuItem(item: Menu): void {
  const onToolbar = Boolean(item.toolbarItemName) && item.toolbarItemVisible;
  for (let each: PowerObject | undefined = item; each instanceof Menu; each = each.parent) {
    if (!isValid(each) || !each.enabled || !(each.visible || onToolbar))
      refuse(item, "it is hidden or disabled");
  }
}
