import { fireEventId, isValid, type Maybe, type PowerObject } from "@pb2ts/runtime-core";
import { isPlaced } from "../objects/containers.js";
import type { DragObject } from "../objects/drag-object.js";
import type { GraphicObject } from "../objects/graphic-object.js";
import { fireSystemEvent } from "../objects/system-events.js";
import { userInput } from "../objects/user-input.js";
import { tabStopsOf } from "./tab-order.js";
import {
  frameOf,
  openWindows,
  restack,
  sheetsOf,
  stateOf,
  topLevelOf,
  windowOf,
} from "./window-state.js";
import type { Window } from "./window.js";

let activeTopLevel: Window | undefined;
let focused: DragObject | undefined;

/** The active sheet if the active window is a frame that has one, or else the active window. */
export function activeWindow(): Window | undefined {
  if (!isValid(activeTopLevel)) return undefined;
  return stateOf(activeTopLevel)?.activeSheet ?? activeTopLevel;
}

export function focusedControl(): DragObject | undefined {
  return isValid(focused) ? focused : undefined;
}

/** The control that has the focus, or the active window if none has. */
export function getFocus(): Maybe<GraphicObject> {
  return focusedControl() ?? activeWindow();
}

/** Gives a control the focus, and activates its window unless that is still opening. */
export function focusControl(control: DragObject): boolean {
  const window = windowOf(control);
  const state = window && stateOf(window);
  if (!window || !state || !isPlaced(control) || !isEnabled(control)) return false;
  state.lastFocus = control;
  if (state.phase === "open") makeActive(window);
  moveFocus(control);
  return true;
}

/** Moves the focus to the next tab stop, as the Tab key does. */
export function moveOn(window: Window, from: DragObject | undefined, backward: boolean): void {
  const stops = tabStopsOf(window);
  const index = from ? stops.indexOf(from) : -1;
  const next = stops.at(backward ? Math.max(index, 0) - 1 : (index + 1) % stops.length);
  if (next && focusControl(next) && focused === next) next[userInput]().tabbedInto?.(backward);
}

function isEnabled(control: PowerObject): boolean {
  return !("enabled" in control) || control.enabled !== false;
}

function moveFocus(next: DragObject | undefined): void {
  const previous = focusedControl();
  if (previous === next) return;
  focused = next;
  if (previous) {
    previous[userInput]().leave?.();
    fireSystemEvent(previous, "losefocus", [], "pbm_killfocus");
  }
  // The scripts above may have moved the focus again, or closed the window.
  if (next && focused === next) fireSystemEvent(next, "getfocus", [], "pbm_setfocus");
}

/** Activates a window, and gives the focus to the control that had it, or else to the first. */
export function activate(window: Window): void {
  makeActive(window);
  const target = stateOf(window)?.activeSheet ?? window;
  const state = stateOf(target);
  if (!state || activeWindow() !== target) return;
  const { lastFocus } = state;
  state.lastFocus = isValid(lastFocus) && isEnabled(lastFocus) ? lastFocus : tabStopsOf(target)[0];
  moveFocus(state.lastFocus);
}

function makeActive(window: Window): void {
  const top = topLevelOf(window);
  restack(top, "front");
  restack(window, "front");
  if (activeTopLevel !== top) {
    const previous = activeTopLevel;
    activeTopLevel = top;
    switchActive(previous, top);
  }
  const frame = frameOf(window);
  const frameState = frame && stateOf(frame);
  if (frameState && frameState.activeSheet !== window) {
    const previous = frameState.activeSheet;
    frameState.activeSheet = window;
    switchActive(previous, window);
  }
}

function switchActive(previous: Window | undefined, next: Window | undefined): void {
  if (isValid(previous)) fireEventId(previous, "pbm_deactivate");
  if (isValid(next)) fireEventId(next, "pbm_activate");
}

/**
 * Takes the focus and the activation from a window that is going away. Returns the window that
 * should be activated in its place.
 */
export function deactivate(window: Window): Window | undefined {
  if (windowOf(focused) === window) moveFocus(undefined);
  const usable = (other: Window) =>
    other !== window && other.visible && stateOf(other)?.phase === "open";
  const frame = frameOf(window);
  const frameState = frame && stateOf(frame);
  if (frame && frameState?.activeSheet === window) {
    frameState.activeSheet = undefined;
    switchActive(window, undefined);
    return sheetsOf(frame).find(usable) ?? [frame].find(usable);
  }
  if (activeTopLevel !== window) return undefined;
  activeTopLevel = undefined;
  switchActive(window, undefined);
  return openWindows().find((other) => usable(other) && topLevelOf(other) === other);
}

export function forgetFocus(): void {
  activeTopLevel = undefined;
  focused = undefined;
}
