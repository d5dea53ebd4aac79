// The application's own files lie under the program's: a script reads them where it has no file of
// that name itself, and never changes them.
import { chmodSync, copyFileSync, existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { settings } from "@pb2ts/runtime-core";
import { confinement, leadsInto, pathWithin, startFolder } from "./confinement.js";
import { matchCase, nativePath, reachablePath } from "./paths.js";

/** The path to read for a name in a script: the program's own file, or else the application's. */
export function readablePath(name: string): string {
  const own = nativePath(name);
  return existsSync(own) ? own : (shippedUnder(own) ?? own);
}

/** The path to change for a name in a script. The application's file is copied there first. */
export function changeablePath(name: string): string {
  const own = nativePath(name);
  const shipped = existsSync(own) ? undefined : shippedUnder(own);
  if (shipped === undefined || !statSync(shipped).isFile()) return own;
  mkdirSync(dirname(own), { recursive: true });
  copyFileSync(shipped, own);
  // Shipped files are often read-only.
  chmodSync(own, statSync(own).mode | 0o200);
  return own;
}

/**
 * Finds a picture, which PowerBuilder would have compiled in under the path on its author's machine:
 * the file itself, or else ever shorter tails of its path among the application's files.
 */
export function shippedPath(name: string): string | undefined {
  const own = reachablePath(name);
  if (own !== undefined && existsSync(own)) return own;
  const steps = name.trim().split(/[\\/]+/);
  for (let first = 0; first < steps.length; first++) {
    const found = inApplication(steps.slice(first).join("/"));
    if (found !== undefined) return found;
  }
  return undefined;
}

function shippedUnder(own: string): string | undefined {
  // Scripts often put GetCurrentDirectory() before a name.
  const steps = pathWithin(confinement()?.folder ?? startFolder, resolve(own));
  const found = steps ? inApplication(steps) : undefined;
  return found ?? (isAbsolute(own) ? undefined : inApplication(own));
}

function inApplication(steps: string): string | undefined {
  const folders = (settings.applicationFolders ?? []).map((each) => resolve(startFolder, each));
  return folders
    .map((folder) => matchCase(join(folder, steps)))
    .find((path) => existsSync(path) && (!confinement() || leadsInto(folders, path)));
}
