import {
  clearPosted,
  HaltSignal,
  signalErrorsWith,
  type Integer,
  type Maybe,
  type PbClass,
  type Ref,
  fireConstructors,
} from "@pb2ts/runtime-core";
import { commit, disconnect } from "@pb2ts/runtime-sql";
import { connectedTransactions } from "@pb2ts/runtime-sql/internal";
import { commandParm } from "@pb2ts/runtime-system";
import { forgetPointer } from "../desktop/pointer.js";
import { currentHost } from "../host/current-host.js";
import { closeMenus } from "../menus/menu-tracking.js";
import { forgetDrag } from "../objects/dragging.js";
import { forgetFocus } from "../windows/focus.js";
import { discardWindow, ResponseWindowError } from "../windows/life-cycle.js";
import { openWindows } from "../windows/window-state.js";
import type { Application } from "./application.js";
import { runPosted, runUntil } from "./event-loop.js";
import { connectDesktop } from "./start-up.js";
import {
  ApplicationTerminated,
  fireSystemError,
  guarded,
  hasFailed,
  setRunningApplication,
} from "./system-errors.js";
import { stopAllTimers } from "./timers.js";

class RestartSignal extends Error {
  override name = "RestartSignal";
}

/** Stops every script, commits and disconnects, forgets all windows and runs Open again. */
export function restart(): Integer {
  throw new RestartSignal("Restart needs a running application.");
}

/** Runs a bare script, and then events until none can follow. Sets the exit status. */
export function runScript(script: () => unknown): void {
  runProgram(() => {
    setRunningApplication(undefined);
    guarded(script);
    runUntil(() => false, { modal: false });
  });
}

/**
 * Creates the application object into its global variable and runs it until its last window has
 * closed or no event can follow. Sets the exit status.
 */
export function runApplication<App extends Application>(
  variable: Ref<Maybe<App>>,
  type: PbClass<App>,
): void {
  runProgram(() => {
    let application: App;
    do {
      resetProgram();
      application = startApplication(variable, type);
    } while (runUntilClosed(application) === "restart");
    guarded(() => application.onClose());
  });
}

export function startApplication<App extends Application>(
  variable: Ref<Maybe<App>>,
  type: PbClass<App>,
): App {
  connectDesktop();
  const application = new type();
  variable.value = application;
  setRunningApplication(application);
  signalErrorsWith(fireSystemError);
  guarded(() => fireConstructors(application));
  return application;
}

function runUntilClosed(application: Application): "restart" | "close" {
  try {
    guarded(() => application.onOpen(commandParm()));
    // What was posted before the last window closed still runs, and may open another.
    do {
      if (!runUntil(() => openWindows().length === 0, { modal: false })) break;
    } while (runPosted());
  } catch (signal) {
    if (signal instanceof RestartSignal) {
      for (const transaction of connectedTransactions()) commit(transaction);
      disconnectAll();
      return "restart";
    }
    if (!(signal instanceof HaltSignal && signal.close)) throw signal;
  }
  return "close";
}

export function disconnectAll(): void {
  for (const transaction of connectedTransactions()) disconnect(transaction);
}

function runProgram(program: () => void): void {
  connectDesktop();
  signalErrorsWith(fireSystemError);
  let succeeded = true;
  try {
    program();
  } catch (error) {
    succeeded = error instanceof HaltSignal;
    if (!succeeded && !(error instanceof ApplicationTerminated))
      currentHost().errorEscaped?.(error);
    if (!succeeded) currentHost().showError(describeFailure(error));
  }
  if (!succeeded || hasFailed()) process.exitCode = 1;
  resetProgram();
}

function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const explained = error instanceof ApplicationTerminated || error instanceof ResponseWindowError;
  return explained ? error.message : (error.stack ?? error.message);
}

/** Forgets the application, its windows, its timers and its queue, and runs no script. */
export function resetProgram(): void {
  for (const window of openWindows()) discardWindow(window);
  forgetFocus();
  forgetPointer();
  forgetDrag();
  closeMenus();
  stopAllTimers();
  clearPosted();
  setRunningApplication(undefined);
}
