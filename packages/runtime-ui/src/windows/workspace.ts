import type { Size } from "@pb2ts/runtime-graphics";
import { liveIn } from "../objects/containers.js";
import { unitsAcross, unitsDown } from "../objects/looks.js";
import type { WindowObject } from "../objects/window-object.js";
import type { Box } from "../protocol/index.js";
import type { MDIClient } from "./mdi-client.js";
import { statusHeightOf, toolbarInsetsOf } from "./trim.js";
import { frameOf, isFrame } from "./window-state.js";
import type { Window } from "./window.js";

// Scripts see the trim of classic Windows, for which windows were painted, in PowerBuilder units.
// The page draws its own around the same workspace.
const frameWidth = 18;
export const frameHeight = 16;
const titleBarHeight = 72;
const menuBarHeight = 76;

function classicTrimOf(window: Window): { side: number; top: number; bottom: number } {
  const framed = window.border || window.resizable || window.titleBar;
  const bottom = framed ? frameHeight : 0;
  const hasMenuBar = window.menuName && !frameOf(window);
  const top = bottom + (window.titleBar ? titleBarHeight : 0) + (hasMenuBar ? menuBarHeight : 0);
  return { side: framed ? frameWidth : 0, top, bottom };
}

/** The area inside a window's frame, title bar and menu bar, in units. */
export function insideOf(window: Window): Size {
  const { side, top, bottom } = classicTrimOf(window);
  return {
    width: Math.max(0, (window.width ?? 0) - 2 * side),
    height: Math.max(0, (window.height ?? 0) - top - bottom),
  };
}

/** The Width and Height of a window whose inside has this size, in units. */
export function sizeAround(window: Window, inside: Size): Size {
  const { side, top, bottom } = classicTrimOf(window);
  return { width: inside.width + 2 * side, height: inside.height + top + bottom };
}

/**
 * The workspace, in units. A frame's is what its toolbars leave, from the corner of its inside, and
 * includes the status line. Another window's is from the corner of the screen.
 */
export function workspaceOf(window: Window): Box {
  const inside = insideOf(window);
  if (!isFrame(window)) {
    const { side, top } = classicTrimOf(window);
    return { x: (window.x ?? 0) + side, y: (window.y ?? 0) + top, ...inside };
  }
  const { left, top, right, bottom } = toolbarInsetsOf(window);
  return {
    x: unitsAcross(left),
    y: unitsDown(top),
    width: Math.max(0, inside.width - unitsAcross(left + right)),
    height: Math.max(0, inside.height - unitsDown(top + bottom)),
  };
}

export function mdiClientOf(frame: Window): MDIClient | undefined {
  return liveIn(frame.control).find((each): each is MDIClient => each.typeOf() === "mdiclient!");
}

/** A window's controls without a frame's client area and the bar of its tabs, which it draws itself. */
export function ownControlsOf(window: Window): WindowObject[] {
  return liveIn(window.control).filter((each) => !/^(mdiclient|tabbedbar)!$/.test(each.typeOf()));
}

/** What a frame's toolbars and status line leave for its sheets, in units. */
export function freeAreaOf(frame: Window): Box {
  const area = workspaceOf(frame);
  return { ...area, height: Math.max(0, area.height - unitsDown(statusHeightOf(frame))) };
}
