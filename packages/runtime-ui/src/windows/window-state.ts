import { isValid, type PowerObject } from "@pb2ts/runtime-core";
import type { Size } from "@pb2ts/runtime-graphics";
import type { DragObject } from "../objects/drag-object.js";
import type { Box } from "../protocol/index.js";
import type { Pane } from "./panes.js";
import type { Window } from "./window.js";

export interface OpenWindow {
  /** A window is `opening` until its Open event has run. */
  phase: "opening" | "open" | "closing";
  readonly parent: Window | undefined;
  /** The parent is this window's MDI frame. */
  readonly sheet: boolean;
  /** What SaveDockingState stores with a sheet. */
  sheetId?: string | undefined;
  activeSheet?: Window | undefined;
  /** The control that gets the focus back when the window is activated. */
  lastFocus?: DragObject | undefined;
  /** Higher for a window that opened later. */
  readonly serial: number;
  /** Its Open event has shown it. */
  shownEarly?: boolean;
  topmost?: boolean;
  /** It has the size of the page or of its frame's client area, though it is not maximized. */
  fills?: "page" | "frame" | undefined;
  /** Where a docked or tabbed sheet is. */
  pane?: Pane | undefined;
  /** Its place and size from before it filled something, in units. */
  ownBounds?: Box | undefined;
  /** The size for which its controls were placed, in units. */
  paintedInside?: Size;
  /** Stands for the size that Resize last reported. */
  reportedSize?: string;
  /** The position on the menu bar of the menu that lists the sheets. 0 is the last but one. */
  sheetListPosition?: number | undefined;
}

/** Front to back. */
let stack: Window[] = [];
let opened = 0;
const states = new WeakMap<PowerObject, OpenWindow>();

/** Undefined for anything but a window that is open. */
export function stateOf(object: PowerObject): OpenWindow | undefined {
  return isValid(object) ? states.get(object) : undefined;
}

/** The open windows, front to back. */
export function openWindows(): readonly Window[] {
  // A script may destroy a window instead of closing it.
  return stack.filter((window) => isValid(window));
}

export function addWindow(window: Window, state: Omit<OpenWindow, "serial">): void {
  states.set(window, { ...state, serial: ++opened });
  stack.unshift(window);
}

export function removeWindow(window: Window): void {
  states.delete(window);
  stack = stack.filter((each) => each !== window);
}

export function restack(window: Window, where: "front" | "back" | { behind: Window }): void {
  if (!states.has(window)) return;
  stack = stack.filter((each) => each !== window);
  const index =
    where === "front" ? 0 : where === "back" ? stack.length : stack.indexOf(where.behind) + 1;
  stack.splice(index, 0, window);
}

/** The sheets of an MDI frame, front to back. */
export function sheetsOf(frame: Window): Window[] {
  return openWindows().filter((window) => frameOf(window) === frame);
}

export function inOpeningOrder(windows: readonly Window[]): Window[] {
  return windows.toSorted((a, b) => (stateOf(a)?.serial ?? 0) - (stateOf(b)?.serial ?? 0));
}

export function frameOf(window: Window): Window | undefined {
  const state = stateOf(window);
  return state?.sheet ? state.parent : undefined;
}

export function isResponse(window: Window): boolean {
  return window.windowType === "response!" && !frameOf(window);
}

/** The open window that an object is, or is part of. */
export function windowOf(object: PowerObject | undefined): Window | undefined {
  if (!object) return undefined;
  return states.has(object) ? (object as Window) : windowOf(object.parent);
}

export function isFrame(window: Window): boolean {
  return window.windowType?.startsWith("mdi") === true;
}

/** The frame of a sheet, or the parent of a child window. */
export function confinerOf(window: Window): Window | undefined {
  const state = stateOf(window);
  return state?.sheet || window.windowType === "child!" ? state?.parent : undefined;
}

/** The nearest window that is not confined within another, starting with this one. */
export function topLevelOf(window: Window): Window {
  const confiner = confinerOf(window);
  return confiner ? topLevelOf(confiner) : window;
}

/** The response window that keeps the user from a window: the last that opened after it. */
export function modalOver(window: Window): Window | undefined {
  const top = topLevelOf(window);
  const last = inOpeningOrder([top, ...openWindows().filter(isResponse)]).at(-1);
  return last === top ? undefined : last;
}
