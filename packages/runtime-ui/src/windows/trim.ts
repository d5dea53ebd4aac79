import { currentHost } from "../host/current-host.js";
import { menuBarOf } from "../menus/window-menus.js";
import { liveIn } from "../objects/containers.js";
import type { Side } from "../protocol/index.js";
import { shownToolbarsOf } from "./toolbars.js";
import { frameOf, isFrame, stateOf } from "./window-state.js";
import type { Window } from "./window.js";

export const titleHeight = 30;
const menuHeight = 28;
const statusHeight = 24;

export type Insets = Readonly<Record<Side, number>>;

/** What is drawn around a window's controls, in pixels. */
export interface Trim {
  readonly border: number;
  readonly title: number;
  readonly menu: number;
  readonly toolbars: Insets;
  readonly status: number;
}

export function trimOf(window: Window, floating: boolean): Trim {
  const sheet = frameOf(window) !== undefined;
  const titled = sheet ? !stateOf(window)?.pane : window.titleBar || isFrame(window);
  return {
    border: floating && (titled || window.border || window.resizable) ? 1 : 0,
    title: titled ? titleHeight : 0,
    menu: hasMenuBar(window) ? menuHeight : 0,
    toolbars: toolbarInsetsOf(window),
    status: statusHeightOf(window),
  };
}

export function toolbarInsetsOf(window: Window): Insets {
  const insets = { top: 0, bottom: 0, left: 0, right: 0 };
  if (!currentHost().display) return insets;
  for (const { side, thickness } of shownToolbarsOf(window)) insets[side] += thickness;
  return insets;
}

export function statusHeightOf(window: Window): number {
  return window.windowType?.endsWith("help!") ? statusHeight : 0;
}

/**
 * From a window's edges to the area in which its controls are placed. A frame's toolbars and
 * status line lie over that area, and its scripts keep its controls clear of them.
 */
export function insetsOf(window: Window, { border, title, menu, toolbars }: Trim): Insets {
  const bar = (side: Side) => border + (isFrame(window) ? 0 : toolbars[side]);
  return {
    top: bar("top") + title + menu,
    bottom: bar("bottom"),
    left: bar("left"),
    right: bar("right"),
  };
}

function hasMenuBar(window: Window): boolean {
  const menu = menuBarOf(window);
  return menu !== undefined && liveIn(menu.item).some((item) => item.visible);
}
