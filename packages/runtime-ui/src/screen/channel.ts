import type { ProgramMessage } from "../protocol/index.js";

/** The line between a program and its user's page. Every call blocks. */
export interface ScreenChannel {
  /** With no page connected, the message may be dropped: the next page asks for everything. */
  send(message: ProgramMessage): void;
  /**
   * The page's next message, parsed from JSON and not checked. Undefined if none comes within
   * `timeout` milliseconds, which may be 0 or Infinity.
   */
  receive(timeout: number): unknown;
  /** Records an error that ended the program, and may give a reference for the user to quote. */
  logError(text: string): string | void;
  readonly files: UserFiles;
}

/** The files that pass between a program and its user. */
export interface UserFiles {
  /** Makes a picture or a PDF available to this user's page, and returns its relative URL. */
  publish(bytes: Uint8Array, mediaType: string, name?: string): string;
  /** The path of a file that the page has uploaded, by the name that the upload returned. */
  uploadedPath(name: string): string | undefined;
  /** The path in the user's folder for a name that they typed. Undefined for a bad name. */
  savePath(name: string): string | undefined;
  /** Makes a download of a file that a script opens. Undefined for one that it may not read. */
  offer?(path: string): { readonly url: string; readonly name: string } | undefined;
  /** The user's folder, which is what GetFolder gives. */
  folder(): string;
  /** The files at those paths, or in that folder, that have been written since the last call. */
  takeDownloads(): readonly { readonly url: string; readonly name: string }[];
}
