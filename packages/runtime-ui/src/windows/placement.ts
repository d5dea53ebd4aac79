// Where windows are on the screen, in pixels. Nothing here runs a script.
import type { Point, Size } from "@pb2ts/runtime-graphics";
import { currentHost } from "../host/current-host.js";
import { boxOf, pixelsAcross, pixelsDown, unitsAcross, unitsDown } from "../objects/looks.js";
import { setQuietly } from "../objects/watched-properties.js";
import type { Box } from "../protocol/index.js";
import { cut, panesOf, sheetTabsHeight } from "./panes.js";
import { insetsOf, titleHeight, trimOf, type Insets } from "./trim.js";
import {
  confinerOf,
  frameOf,
  inOpeningOrder,
  openWindows,
  sheetsOf,
  stateOf,
} from "./window-state.js";
import type { Window } from "./window.js";
import { freeAreaOf, insideOf, mdiClientOf, sizeAround } from "./workspace.js";

const minimizedWidth = 200;

/** The area of a frame's sheets, from the corner of its inside. */
export function clientBoxOf(frame: Window): Box {
  const free = boxOf(freeAreaOf(frame));
  const asked = boxOf(mdiClientOf(frame) ?? {});
  if (asked.width === 0 || asked.height === 0) return free;
  const [x, y] = [Math.max(asked.x, free.x), Math.max(asked.y, free.y)];
  return {
    x,
    y,
    width: Math.max(Math.min(asked.x + asked.width, free.x + free.width) - x, 0),
    height: Math.max(Math.min(asked.y + asked.height, free.y + free.height) - y, 0),
  };
}

/** A frame with TabbedView has a tab for each sheet, even where the sheets lie free. */
export function hasLooseTabs(frame: Window): boolean {
  return frame.tabbedView === true && sheetsOf(frame).some((sheet) => !stateOf(sheet)?.pane);
}

/** The area in which a window lies: the screen, its frame's client area or its parent's inside. */
export function roomOf(window: Window): Box | undefined {
  const size = currentHost().display?.size;
  if (!size) return undefined;
  const [frame, parent] = [frameOf(window), confinerOf(window)];
  if (!frame) return parent ? boxOf(insideOf(parent)) : { x: 0, y: 0, ...size };
  const client = { ...clientBoxOf(frame), x: 0, y: 0 };
  return hasLooseTabs(frame) ? cut(client, "top", sheetTabsHeight)[1] : client;
}

/** The box of a window whose size is not its own to choose. */
export function fittedBoxOf(window: Window): Box | undefined {
  const [state, room, frame] = [stateOf(window), roomOf(window), frameOf(window)];
  if (!state || !room) return undefined;
  if (frame && state.pane)
    return panesOf(frame, clientBoxOf(frame)).find(({ pane }) => pane === state.pane)?.inside;
  if (state.fills === "page") return room;
  if (window.windowState === "minimized!") return undefined;
  return state.fills || window.windowState === "maximized!" ? room : undefined;
}

export function isMinimized(window: Window): boolean {
  return window.windowState === "minimized!" && !fittedBoxOf(window);
}

export function windowInsetsOf(window: Window): Insets {
  return insetsOf(window, trimOf(window, !fittedBoxOf(window)));
}

/** The size that a floating window has when nothing is in its way. */
export function naturalSizeOf(window: Window): Size {
  const { left, top, right, bottom } = insetsOf(window, trimOf(window, true));
  const { width, height } = boxOf(insideOf(window));
  return { width: width + left + right, height: height + top + bottom };
}

/** A window with its trim, in what holds it. One that nothing confines stays on the screen. */
export function outerBoxOf(window: Window): Box {
  const [fitted, room] = [fittedBoxOf(window), roomOf(window)];
  if (fitted) return fitted;
  const box = { x: pixelsAcross(window.x), y: pixelsDown(window.y), ...naturalSizeOf(window) };
  if (!room) return box;
  if (isMinimized(window)) return minimizedBoxOf(window, room);
  if (confinerOf(window)) return { ...box, x: box.x + room.x, y: box.y + room.y };
  const [width, height] = [Math.min(box.width, room.width), Math.min(box.height, room.height)];
  return {
    x: Math.max(Math.min(box.x, room.width - width), 0),
    y: Math.max(Math.min(box.y, room.height - height), 0),
    width,
    height,
  };
}

function minimizedBoxOf(window: Window, room: Box): Box {
  const row = openWindows().filter(
    (other) => confinerOf(other) === confinerOf(window) && isMinimized(other),
  );
  const before = inOpeningOrder(row).indexOf(window);
  const [across, height] = [Math.max(Math.floor(room.width / minimizedWidth), 1), titleHeight + 2];
  return {
    x: (before % across) * minimizedWidth,
    y: room.y + room.height - height * (1 + Math.floor(before / across)),
    width: minimizedWidth,
    height,
  };
}

/** The X, Y, Width and Height with which a window would have this box, in units. */
export function boundsFor(window: Window, box: Box): Box {
  const { left, top, right, bottom } = windowInsetsOf(window);
  const room = roomOf(window);
  return {
    x: unitsAcross(box.x - (room?.x ?? 0)),
    y: unitsDown(box.y - (room?.y ?? 0)),
    ...sizeAround(window, {
      width: unitsAcross(Math.max(box.width - left - right, 0)),
      height: unitsDown(Math.max(box.height - top - bottom, 0)),
    }),
  };
}

export function setBoundsQuietly(window: Window, bounds: Box): void {
  for (const key of ["x", "y", "width", "height"] as const) setQuietly(window, key, bounds[key]);
}

/** Where on the screen the corner of a window's controls is. */
export function workspaceCorner(window: Window): Point {
  const [parent, frame] = [confinerOf(window), frameOf(window)];
  const { left, top } = windowInsetsOf(window);
  const steps = [
    outerBoxOf(window),
    parent && workspaceCorner(parent),
    frame && clientBoxOf(frame),
  ];
  return steps.reduce<Point>(
    (sum, step) => ({ x: sum.x + (step?.x ?? 0), y: sum.y + (step?.y ?? 0) }),
    { x: left, y: top },
  );
}
