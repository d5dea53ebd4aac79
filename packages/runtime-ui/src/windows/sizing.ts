// Moving and sizing windows, with their events.
import { fireEventId, type ArrangeOpen, type ArrangeTypes } from "@pb2ts/runtime-core";
import { boxOf, unitsAcross, unitsDown } from "../objects/looks.js";
import { listensFor } from "../objects/system-events.js";
import { setQuietly } from "../objects/watched-properties.js";
import type { Box } from "../protocol/index.js";
import { boundsFor, fittedBoxOf, naturalSizeOf, roomOf, setBoundsQuietly } from "./placement.js";
import { statusHeightOf, titleHeight } from "./trim.js";
import { frameOf, isFrame, openWindows, sheetsOf, stateOf } from "./window-state.js";
import type { Window } from "./window.js";
import {
  frameHeight,
  freeAreaOf,
  insideOf,
  mdiClientOf,
  ownControlsOf,
  workspaceOf,
} from "./workspace.js";

const sizeTypes = { "normal!": 0, "minimized!": 1, "maximized!": 2 };

export function reportWindowMove(window: Window): void {
  if (stateOf(window)?.phase === "open" && !keepFitted(window))
    fireEventId(window, "pbm_move", window.x, window.y);
}

/** Fires Resize, once the window has opened, unless its size is the one that was last reported. */
export function reportWindowSize(window: Window): void {
  const state = stateOf(window);
  if (state?.phase !== "open") return;
  keepFitted(window);
  if (state.reportedSize !== sizeSignature(window)) fireResize(window);
}

function fireResize(window: Window): void {
  const state = stateOf(window);
  if (!state) return;
  state.reportedSize = sizeSignature(window);
  const client = mdiClientOf(window);
  if (client) client.microHelpHeight = unitsDown(statusHeightOf(window));
  // A frame that has controls of its own sizes its client area in a script.
  if (client && ownControlsOf(window).length === 0) Object.assign(client, freeAreaOf(window));
  const { width, height } = insideOf(window);
  fireEventId(window, "pbm_size", sizeTypes[window.windowState ?? "normal!"], width, height);
}

function sizeSignature(window: Window): string {
  const { width, height } = workspaceOf(window);
  return [window.windowState, window.width, window.height, width, height].join();
}

/** Gives a window the size of what it fills, or its own back. Returns whether it fills anything. */
function keepFitted(window: Window): boolean {
  const [state, box] = [stateOf(window), fittedBoxOf(window)];
  if (!state) return false;
  if (box) {
    const { x, y, width, height } = window;
    state.ownBounds ??= { x: x ?? 0, y: y ?? 0, width: width ?? 0, height: height ?? 0 };
    const bounds = boundsFor(window, box);
    // Scripts lay a status bar at Y plus Height, so the page's taller trim goes above Y.
    const above = state.fills === "page" ? unitsDown(box.height) - bounds.height + frameHeight : 0;
    setBoundsQuietly(window, { ...bounds, y: bounds.y + above });
  } else if (state.ownBounds) {
    setBoundsQuietly(window, state.ownBounds);
    state.ownBounds = undefined;
  }
  return box !== undefined;
}

/** A window that has not followed a change in the screen, its frame or its toolbars yet. */
export function windowToRefit(): Window | undefined {
  return openWindows().findLast((window) => {
    const state = stateOf(window);
    if (state?.phase !== "open") return false;
    keepFitted(window);
    return state.reportedSize !== sizeSignature(window);
  });
}

/** Gives a window that is opening its place, before any of its scripts run. */
export function placeNewWindow(window: Window, arrangement: ArrangeOpen | undefined): void {
  const [state, room, frame] = [stateOf(window), roomOf(window), frameOf(window)];
  if (!state || !room) return;
  state.paintedInside = insideOf(window);
  if (frame) {
    if (stateOf(frame)?.activeSheet?.windowState === "maximized!")
      setQuietly(window, "windowState", "maximized!");
    if (arrangement === "layered!") state.fills = "frame";
    const step = ((sheetsOf(frame).length - 1) % 8) * titleHeight;
    setQuietly(window, "x", unitsAcross(step));
    setQuietly(window, "y", unitsDown(step));
  } else if (window.center || (isMainWindow(window) && isAlone(window))) {
    const { width, height } = naturalSizeOf(window);
    setQuietly(window, "x", unitsAcross(Math.max(room.width - width, 0) / 2));
    setQuietly(window, "y", unitsDown(Math.max(room.height - height, 0) / 2));
  }
}

/** Resize fires first for the painted size, against which resize services measure all others. */
export function reportFirstSize(window: Window): void {
  const state = stateOf(window);
  if (state?.phase !== "open") return;
  if (!frameOf(window) && fillsPage(window)) state.fills = "page";
  if (state.reportedSize === undefined) fireResize(window);
  reportWindowSize(window);
}

function isMainWindow(window: Window): boolean {
  return !frameOf(window) && (window.windowType === "main!" || isFrame(window));
}

function isAlone(window: Window): boolean {
  return !openWindows().some(
    (other) => other !== window && other.visible && stateOf(other)?.fills === "page",
  );
}

/** A main window that can never be another size is left as it was painted. */
function fillsPage(window: Window): boolean {
  if (isFrame(window)) return true;
  const grows = window.resizable || window.maxBox || listensFor(window, "pbm_size");
  return isMainWindow(window) && grows && isAlone(window);
}

/** Moves and sizes a window to a box in pixels, as dragging its title bar or an edge does. */
export function placeWindow(window: Window, box: Box): void {
  const state = stateOf(window);
  if (!state || state.fills === "page") return;
  if (state.pane) {
    const across = state.pane.side === "left" || state.pane.side === "right";
    const { width, height } = fittedBoxOf(window) ?? box;
    const shown = across ? width : height;
    if (state.pane.side) state.pane.thickness += (across ? box.width : box.height) - shown;
    return;
  }
  state.fills = state.ownBounds = undefined;
  setQuietly(window, "windowState", "normal!");
  const [bounds, before] = [boundsFor(window, box), boxOf(window)];
  const natural = naturalSizeOf(window);
  // Units are finer than pixels, so a move must not pass through them and change the size.
  const sized = natural.width !== box.width || natural.height !== box.height;
  const { width, height } = sized ? bounds : window;
  setBoundsQuietly(window, { ...bounds, width: width ?? 0, height: height ?? 0 });
  const after = boxOf(window);
  if (after.x !== before.x || after.y !== before.y) reportWindowMove(window);
  reportWindowSize(window);
}

export function arrangeSheets(frame: Window, arrangement: ArrangeTypes): void {
  const sheets = sheetsOf(frame).filter(
    (sheet) => sheet.windowState !== "minimized!" && !stateOf(sheet)?.pane,
  );
  const room = sheets[0] && roomOf(sheets[0]);
  // Minimized sheets are always in a row.
  if (!room || arrangement === "icons!") return;
  for (const [index, sheet] of sheets.entries()) {
    placeWindow(sheet, arrangedBox(arrangement, room, index, sheets.length));
    const state = stateOf(sheet);
    if (state && arrangement === "layer!") state.fills = "frame";
  }
}

/** The box of the nth sheet from the front. */
function arrangedBox(arrangement: ArrangeTypes, room: Box, index: number, count: number): Box {
  if (arrangement === "layer!") return room;
  if (arrangement === "cascade!") {
    const step = ((count - 1 - index) % 8) * titleHeight;
    const [width, height] = [Math.round(room.width * 0.75), Math.round(room.height * 0.7)];
    return { x: step, y: room.y + step, width, height };
  }
  const many = count <= 3 ? count : Math.ceil(Math.sqrt(count));
  const few = Math.ceil(count / many);
  const [columns, rows] = arrangement === "tile!" ? [many, few] : [few, many];
  const [width, height] = [Math.floor(room.width / columns), Math.floor(room.height / rows)];
  return {
    x: (index % columns) * width,
    y: room.y + Math.floor(index / columns) * height,
    width,
    height,
  };
}
