import {
  currentMessage,
  destroy,
  fireEventId,
  isValid,
  type ArrangeOpen,
  type Maybe,
} from "@pb2ts/runtime-core";
import { runUntil } from "../application/event-loop.js";
import { stopTimer } from "../application/timers.js";
import { noteProgress } from "../host/current-host.js";
import { startReporting } from "../host/property-reports.js";
import { closeMenus } from "../menus/menu-tracking.js";
import { attachPaintedMenu, detachMenu } from "../menus/window-menus.js";
import { placeContents } from "../objects/containers.js";
import { activate, activeWindow, deactivate } from "./focus.js";
import type { Pane } from "./panes.js";
import { placeNewWindow, reportFirstSize } from "./sizing.js";
import {
  addWindow,
  isResponse,
  openWindows,
  removeWindow,
  stateOf,
  topLevelOf,
} from "./window-state.js";
import type { Window } from "./window.js";

/** A response window is open, and nothing is left that could close it. */
export class ResponseWindowError extends Error {
  override name = "ResponseWindowError";

  constructor(readonly windowName: string) {
    super(
      `The response window ${windowName} is waiting for the user, and nothing can close it. ` +
        "In a test, say what the user does with the driver's whenOpened.",
    );
  }
}

export interface Placement {
  readonly parent?: Maybe<Window>;
  readonly sheet?: boolean;
  readonly sheetId?: string | undefined;
  readonly arrangement?: ArrangeOpen | undefined;
  readonly sheetListPosition?: number | undefined;
  /** Gives the pane of a docked or tabbed sheet. */
  readonly pane?: ((sheet: Window) => Pane | undefined) | undefined;
}

/** Opens a new window. For a response window, it returns once that has closed. */
export function openWindow(window: Window, placement: Placement): void {
  const { parent, sheet = false, sheetId, sheetListPosition } = placement;
  addWindow(window, {
    phase: "opening",
    parent: sheet ? (parent ?? undefined) : parentFor(window, parent),
    sheet,
    sheetId,
    sheetListPosition,
    pane: placement.pane?.(window),
  });
  if (sheet) window.visible = true;
  attachPaintedMenu(window);
  placeNewWindow(window, placement.arrangement);
  startReporting(window);
  placeContents(window);
  if (stateOf(window)) fireEventId(window, "pbm_open");
  const state = stateOf(window);
  if (state?.phase !== "opening") return;
  state.phase = "open";
  if (window.visible) fireEventId(window, "pbm_showwindow", true, 0);
  reportFirstSize(window);
  if (stateOf(window) && window.visible) activate(window);
  // A script may open a window to say that it is about to take a long time.
  if (!sheet && !isResponse(window)) noteProgress();
  if (isResponse(window)) closeMenus();
  if (isResponse(window) && !runUntil(() => !stateOf(window), { modal: true })) {
    const name = window.className();
    discardWindow(window);
    throw new ResponseWindowError(name);
  }
}

function parentFor(window: Window, named: Maybe<Window>): Window | undefined {
  const type = window.windowType;
  if (type !== "child!" && type !== "popup!" && type !== "response!") return undefined;
  // The script that opens a window may belong to one that is not active yet.
  const opening = openWindows().find((other) => stateOf(other)?.phase === "opening");
  const parent = isValid(named) ? named : (opening ?? activeWindow());
  return parent && topLevelOf(parent);
}

/** Closes a window unless its CloseQuery event, or that of one of its sheets, refuses. */
export function closeWindow(window: Window): boolean {
  const state = stateOf(window);
  if (!state || state.phase === "closing") return false;
  const phase = state.phase;
  state.phase = "closing";
  let allowed = false;
  try {
    const sheets = dependentsOf(window).filter((other) => stateOf(other)?.sheet);
    allowed = [window, ...sheets].every((each) => !stateOf(each) || agreesToClose(each));
  } finally {
    state.phase = phase;
  }
  if (allowed) finishClosing(window);
  return allowed;
}

/** Scripts from before PowerBuilder 5 refuse through Message.ReturnValue. */
function agreesToClose(window: Window): boolean {
  const message = currentMessage();
  message.returnValue = 0;
  return fireEventId(window, "pbm_closequery") !== 1 && message.returnValue !== 1;
}

function dependentsOf(window: Window): Window[] {
  return openWindows().filter((other) => stateOf(other)?.parent === window);
}

function finishClosing(window: Window): void {
  const state = stateOf(window);
  if (!state || state.phase === "closing") return;
  state.phase = "closing";
  try {
    fireEventId(window, "pbm_close");
    for (const dependent of dependentsOf(window)) finishClosing(dependent);
    if (state.sheet) fireEventId(window, "pbm_hidewindow");
  } finally {
    // Even after an error in those scripts, or it could never be closed again.
    const successor = deactivate(window);
    removeWindow(window);
    stopTimer(window);
    destroy(window);
    detachMenu(window);
    if (successor && stateOf(successor)) activate(successor);
  }
}

/** Forgets a window without running any of its scripts. */
export function discardWindow(window: Window): void {
  removeWindow(window);
  stopTimer(window);
}
