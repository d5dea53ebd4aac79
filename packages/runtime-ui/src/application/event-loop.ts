import { runNextPosted } from "@pb2ts/runtime-core";
import { restorePointer } from "../desktop/screen.js";
import { currentHost, noteProgress } from "../host/current-host.js";
import type { Input } from "../host/host.js";
import { prepareToPaint } from "../objects/painting.js";
import { guarded } from "./system-errors.js";
import { nextDeadline, noteUserActivity, takeDueTick } from "./timers.js";

/** Runs the oldest posted call, and returns whether there was one. */
export function runPosted(): boolean {
  // A posted call that fails has been taken from the queue all the same.
  let found = true;
  guarded(() => void (found = runNextPosted()));
  return found;
}

/** Runs one thing that is waiting: a posted call before input, and input before a timer. */
export function runPending(): boolean {
  if (runPosted()) return true;
  const input = currentHost().pollInput();
  if (input) runInput(input);
  const tick = input ? undefined : takeDueTick();
  if (tick) guarded(tick);
  return input !== undefined || tick !== undefined;
}

export function runInput(input: Input): void {
  noteUserActivity();
  guarded(input);
}

/** Runs events until `done`. Returns false if it stops first, because nothing more can happen. */
export function runUntil(done: () => boolean, { modal }: { modal: boolean }): boolean {
  const modalSince = modal ? currentHost().now() : undefined;
  while (!done()) {
    restorePointer();
    if (runPending()) continue;
    guarded(prepareToPaint);
    if (done() || runPosted()) continue;
    const next = nextDeadline();
    const outcome = currentHost().waitForInput({
      deadline: next?.due,
      idleOnly: next?.idleOnly ?? false,
      modalSince,
    });
    if (outcome === "never") return false;
    if (outcome !== "deadline") runInput(outcome);
  }
  return true;
}

/** Runs one waiting event, and returns whether there was one. */
export function yield_(): boolean {
  prepareToPaint();
  noteProgress();
  return runPending();
}
