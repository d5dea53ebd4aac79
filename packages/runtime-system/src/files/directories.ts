import { mkdirSync, realpathSync, rmdirSync } from "node:fs";
import { attempt } from "./attempt.js";
import { outcome, statsOf } from "./file-system.js";
import { nativePath } from "./paths.js";
import { readablePath } from "./shipped-files.js";

/** The full path of the current folder, in this platform's form. */
export function getCurrentDirectory(): string {
  return process.cwd();
}

/** Makes a folder the current one. Returns 1 or -1. */
export function changeDirectory(name: string): number;
export function changeDirectory(name: string | null): number | null;
export function changeDirectory(name: string | null): number | null {
  if (name === null) return null;
  return outcome(() => process.chdir(nativePath(name)));
}

/** Creates a folder inside an existing one. Returns 1 or -1. */
export function createDirectory(name: string): number;
export function createDirectory(name: string | null): number | null;
export function createDirectory(name: string | null): number | null {
  if (name === null) return null;
  return outcome(() => mkdirSync(nativePath(name)));
}

/** Removes an empty folder that is not the current one. Returns 1 or -1. */
export function removeDirectory(name: string): number;
export function removeDirectory(name: string | null): number | null;
export function removeDirectory(name: string | null): number | null {
  if (name === null) return null;
  const path = nativePath(name);
  if (attempt(false, () => realpathSync(path) === process.cwd())) return -1;
  return outcome(() => rmdirSync(path));
}

/** Whether a folder has that name. */
export function directoryExists(name: string): boolean;
export function directoryExists(name: string | null): boolean | null;
export function directoryExists(name: string | null): boolean | null {
  if (name === null) return null;
  return statsOf(readablePath(name))?.isDirectory() ?? false;
}
