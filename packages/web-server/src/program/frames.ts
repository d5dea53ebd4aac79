// The pipe between the server and a program carries lines. The program asks and the server answers,
// so a program needs no thread to listen with: it blocks in a read, and the server keeps its timer.
import type { Application } from "../application/application.js";
import type { Fields, Level } from "../records/log.js";

/** The program's end of the pipe. */
export const pipeDescriptor = 3;

/** A line from the program that starts with this is for the page. Any other is a `Request`. */
export const forPage = ">";

export type Request =
  /** The answer is a list of the page's messages, which is empty once the time is up. */
  | { readonly type: "wait"; readonly milliseconds?: number | undefined }
  | { readonly type: "log"; readonly level: Level; readonly event: string; readonly fields: Fields }
  /** It has loaded what it can without a user. The answer is an `Assignment`. */
  | { readonly type: "ready" };

/** The first line to a program. */
export type Preparation = Application;

/** Makes a spare program one user's. */
export interface Assignment {
  readonly session: string;
  readonly userFolder: string;
  /** Where the program puts what the page may fetch. */
  readonly publishedFolder: string;
  readonly environment: Readonly<Record<string, string>>;
  readonly allowedFolders: readonly string[];
  readonly allowRun: boolean;
  readonly logErrorText: boolean;
}
