import * as fs from "node:fs";
import { resolve } from "node:path";
import type { Encoding } from "@pb2ts/runtime-core";
import { attempt, errorCode } from "./attempt.js";
import { isLocked, isOpen } from "./locks.js";
import { encodingOfFile } from "./open-file.js";
import { nativePath } from "./paths.js";
import { readablePath } from "./shipped-files.js";
import { replaceFile } from "./whole-writes.js";

export function statsOf(path: string): fs.Stats | undefined {
  return attempt(undefined, () => fs.statSync(path, { throwIfNoEntry: false }));
}

function sizeOf(filename: string): number {
  const stats = statsOf(readablePath(filename));
  return stats && !stats.isDirectory() ? stats.size : -1;
}

/** 1 if the operation succeeds, else `failure`. */
export function outcome(operation: () => unknown, failure = -1): number {
  return attempt(failure, () => {
    operation();
    return 1;
  });
}

function isReadable(path: string): boolean {
  const readable = outcome(() => fs.accessSync(path, fs.constants.R_OK)) === 1;
  return readable && !isLocked(path, "read!");
}

function copy(source: string, target: string): void {
  replaceFile(target, (draft) => {
    fs.copyFileSync(source, draft);
    // Windows keeps the time of the last write, and scripts compare it.
    const { atime, mtime } = fs.statSync(source);
    fs.utimesSync(draft, atime, mtime);
  });
}

/** Renames, or across file systems copies and deletes. */
export function move(source: string, target: string): void {
  try {
    fs.renameSync(source, target);
  } catch (error) {
    if (errorCode(error) !== "EXDEV") throw error;
    copy(source, target);
    fs.unlinkSync(source);
  }
}

/** Whether a file or folder has that name. */
export function fileExists(filename: string): boolean;
export function fileExists(filename: string | null): boolean | null;
export function fileExists(filename: string | null): boolean | null {
  if (filename === null) return null;
  return statsOf(readablePath(filename)) !== undefined;
}

/** Deletes a file, unless it is open or read-only. */
export function fileDelete(filename: string): boolean;
export function fileDelete(filename: string | null): boolean | null;
export function fileDelete(filename: string | null): boolean | null {
  if (filename === null) return null;
  const path = nativePath(filename);
  return attempt(false, () => {
    if (isOpen(path) || (fs.lstatSync(path).mode & 0o222) === 0) return false;
    fs.unlinkSync(path);
    return true;
  });
}

/** Copies a file. Returns 1, -1 for trouble with the source, or -2 with the target. */
export function fileCopy(source: string, target: string, replace?: boolean): number;
export function fileCopy(
  source: string | null,
  target: string | null,
  replace?: boolean | null,
): number | null;
export function fileCopy(
  source: string | null,
  target: string | null,
  replace?: boolean | null,
): number | null {
  if (source === null || target === null || replace === null) return null;
  const from = readablePath(source);
  const to = nativePath(target);
  if (!statsOf(from)?.isFile() || !isReadable(from)) return -1;
  const existing = statsOf(to);
  if (existing && (!replace || !existing.isFile() || isOpen(to) || resolve(from) === resolve(to)))
    return -2;
  return outcome(() => copy(from, to), -2);
}

/** Moves a file to a name that is free. Returns 1, -1 for trouble with the source, or -2. */
export function fileMove(source: string, target: string): number;
export function fileMove(source: string | null, target: string | null): number | null;
export function fileMove(source: string | null, target: string | null): number | null {
  if (source === null || target === null) return null;
  const from = nativePath(source);
  const to = nativePath(target);
  if (!statsOf(from) || isOpen(from)) return -1;
  return statsOf(to) ? -2 : outcome(() => move(from, to), -2);
}

/** The size in bytes, or -1 for a file that is absent or over 2 GB. */
export function fileLength(filename: string): number;
export function fileLength(filename: string | null): number | null;
export function fileLength(filename: string | null): number | null {
  if (filename === null) return null;
  const size = sizeOf(filename);
  return size < 2 ** 31 ? size : -1;
}

/** The size in bytes, or -1 for an absent file. */
export function fileLength64(filename: string): bigint;
export function fileLength64(filename: string | null): bigint | null;
export function fileLength64(filename: string | null): bigint | null {
  if (filename === null) return null;
  return BigInt(sizeOf(filename));
}

/** The encoding that the file's byte-order mark names, else ANSI. Null for an absent file. */
export function fileEncoding(filename: string | null): Encoding | null {
  if (filename === null) return null;
  return attempt(null, () => encodingOfFile(readablePath(filename)));
}
