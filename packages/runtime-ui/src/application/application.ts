import {
  fireEventId,
  isValid,
  type Double,
  type Integer,
  type Long,
  type Maybe,
} from "@pb2ts/runtime-core";
import { setLibraryList } from "@pb2ts/runtime-system";
import { ApplicationBase } from "../generated/Application.base.js";
import { activeWindow } from "../windows/focus.js";
import { openWindows, stateOf } from "../windows/window-state.js";
import type { Window } from "../windows/window.js";
import { runningApplication } from "./system-errors.js";
import { setIdleTimer, startTimer, stopTimer } from "./timers.js";

export class Application extends ApplicationBase {
  override setLibraryList(list: string | null): Integer | null {
    return setLibraryList(list);
  }

  /** The browser scales the page, whatever the mode. */
  override setHighDPIMode(mode: Long | null): Integer | null {
    if (mode === null) return null;
    this.highDPIMode = mode;
    return 1;
  }
}

let standIn: Application | undefined;

/** The running application. A bare script or a test has an empty one. */
export function getApplication(): Maybe<Application> {
  return runningApplication() ?? (standIn ??= new Application());
}

/** Fires the application's Idle event after so many seconds with no input. 0 turns that off. */
export function idle(seconds: Double): Integer;
export function idle(seconds: Double | null): Integer | null;
export function idle(seconds: Double | null): Integer | null {
  if (seconds === null) return null;
  const wasRunning = setIdleTimer(seconds, () => runningApplication()?.onIdle());
  return seconds > 0 || wasRunning ? 1 : -1;
}

/** Fires a window's Timer event every `interval` seconds. 0 turns the timer off. */
export function timer(interval: Double | null, ...named: [window?: Maybe<Window>]): Integer | null {
  const window = named.length > 0 ? named[0] : currentWindow();
  if (interval === null || window === null) return null;
  if (!isValid(window) || !stateOf(window)) return -1;
  if (interval !== 0) return startTimer(window, interval, () => tick(window)) ? 1 : -1;
  stopTimer(window);
  return 1;
}

let ticking: Window | undefined;

function tick(window: Window): void {
  const outer = ticking;
  ticking = window;
  try {
    fireEventId(window, "pbm_timer");
  } finally {
    ticking = outer;
  }
}

/** A window that is opening, closing or in its Timer event is the one whose scripts are running. */
function currentWindow(): Window | undefined {
  const changing = openWindows().find((window) => stateOf(window)?.phase !== "open");
  return changing ?? ticking ?? activeWindow();
}
