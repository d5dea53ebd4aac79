import type { Closed } from "./wire.js";

const unsaved = "Changes that were not saved have been discarded.";

/** What the user is told when the server closes the line. */
export const closedTexts: Readonly<Record<Closed["reason"], string>> = {
  finished: "The application has ended.",
  stopped: `You stopped the application. ${unsaved}`,
  idle: `The application was closed because it was not used for some time. ${unsaved}`,
  abandoned: `The application was closed because the connection was lost for too long. ${unsaved}`,
  endless: `The application was stopped because it did not respond for too long. ${unsaved}`,
  memory: `The application was stopped because it needed too much memory. ${unsaved}`,
  crashed: `The application stopped unexpectedly. ${unsaved}`,
  shutdown: `The server has stopped. ${unsaved}`,
  replaced: "The application has changed, and is starting again.",
  "signed-out": "You have signed out.",
  gone: `Your earlier session has ended. ${unsaved}`,
  "in-use": "This session is open in another tab.",
  taken: "This session has moved to another tab.",
  full: "The server has as many users as it can take. Try again in a few minutes.",
  "too-many":
    "You have the application open too many times. Close another tab, and try again in a few minutes.",
  draining: "The server is about to stop, and takes no new users. Try again in a moment.",
  "too-fast": "Input is arriving faster than the server accepts it. Catching up…",
  malformed: "The server did not understand this page. Load it again.",
};

/** Such as "2 minutes". */
export function duration(seconds: number): string {
  const [count, unit] = seconds > 90 ? [Math.round(seconds / 60), "minute"] : [seconds, "second"];
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

export function megabytes(bytes: number): string {
  return `${Number((bytes / 2 ** 20).toPrecision(3))} MB`;
}
