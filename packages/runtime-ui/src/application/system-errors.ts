import {
  currentError,
  hasEventScript,
  isValid,
  populateErrorFrom,
  Throwable,
} from "@pb2ts/runtime-core";
import { currentHost } from "../host/current-host.js";
import type { Application } from "./application.js";

/** Ends the program after an error. It is no Throwable, so no CATCH in converted code takes it. */
export class ApplicationTerminated extends Error {
  override name = "ApplicationTerminated";
}

let application: Application | undefined;
let inSystemError = false;
let failed = false;

export function runningApplication(): Application | undefined {
  return application;
}

export function setRunningApplication(next: Application | undefined): void {
  application = next;
  failed = false;
}

/** Whether a script has ended with an error that it did not catch. */
export function hasFailed(): boolean {
  return failed;
}

/** Runs an event. An error that no script catches goes to SystemError and no further. */
export function guarded(event: () => void): void {
  try {
    event();
  } catch (thrown) {
    if (!(thrown instanceof Throwable)) throw thrown;
    failed = true;
    currentHost().errorEscaped?.(thrown);
    populateErrorFrom(thrown);
    fireSystemError(thrown);
  }
}

/** With no SystemError script to run, or inside one, the program ends with the Error object's text. */
export function fireSystemError(cause?: Throwable): void {
  if (inSystemError || !isValid(application) || !hasEventScript(application, "systemerror")) {
    throw new ApplicationTerminated(describeError(), { cause });
  }
  inSystemError = true;
  try {
    guarded(() => application?.onSystemError());
  } finally {
    inSystemError = false;
  }
}

function describeError(): string {
  const { number, text, line, objectEvent, object, windowMenu } = currentError();
  const code = `R${String(number ?? 0).padStart(4, "0")}`;
  const where = windowMenu
    ? ` at line ${line} in ${objectEvent} of object ${object} of ${windowMenu}`
    : "";
  return `Application Execution Error (${code})\nApplication terminated.\nError: ${text?.replace(/\.$/, "")}${where}.`;
}
