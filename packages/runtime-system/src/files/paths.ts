import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, normalize, resolve } from "node:path";
import { settings } from "@pb2ts/runtime-core";
import { attempt } from "./attempt.js";
import { confinement, leadsInto, startFolder } from "./confinement.js";

const DRIVE = /^(?:[a-z]:|\\\\[^\\]+)/i;
const warned = new Set<string>();
const withSlashes = (path: string): string => path.replaceAll("\\", "/");

/** Nothing can exist below a file, so every operation fails as it does on an absent drive. */
const nowhere = join(process.execPath, "nowhere");

/**
 * The path on this machine for a path in a script. The `drives` setting is applied. Outside Windows,
 * backslashes separate folders too, and a name that exists only in another letter case is found.
 * A served program gets a path that leads nowhere for what lies outside its user's folder.
 */
export function nativePath(path: string): string {
  const reachable = reachablePath(path);
  if (reachable !== undefined) return reachable;
  const confined = confinement();
  if (confined) confined.refused("path");
  else warnOfDrive(DRIVE.exec(path)?.[0] ?? "");
  return nowhere;
}

/** As `nativePath`, but with no word about a path that leads nowhere. */
export function reachablePath(path: string): string | undefined {
  const native = translated(path);
  const confined = confinement();
  if (!confined || native === undefined) return native;
  const drives = Object.values(settings.drives ?? {}).map(driveFolder);
  const folders = [confined.folder, ...confined.allowedFolders, ...drives];
  // The system follows a link before it takes the ".." after it, so that is settled here.
  const normal = native && normalize(native);
  return leadsInto(folders, normal) ? normal : undefined;
}

/** The path on this machine for one in a setting, such as a database file, which all users share. */
export function settingPath(path: string): string {
  if (!confinement()) return nativePath(path);
  const isRelative = !isAbsolute(path) && !DRIVE.test(path);
  return translated(isRelative ? join(startFolder, path) : path) ?? nowhere;
}

function translated(path: string): string | undefined {
  const mapped = applyDrives(path.trimEnd());
  if (process.platform === "win32") return mapped;
  return DRIVE.test(mapped) ? undefined : matchCase(withSlashes(mapped));
}

/** Outside Windows, whether the path names a drive or a share that no setting maps. */
export const isUnmappedDrive = (path: string): boolean => DRIVE.test(applyDrives(path));

function applyDrives(path: string): string {
  const slashed = withSlashes(path);
  let best: { length: number; folder: string } | undefined;
  for (const [name, folder] of Object.entries(settings.drives ?? {})) {
    const prefix = withSlashes(/^[a-z]$/i.test(name) ? `${name}:` : name).replace(/\/+$/, "");
    const { length } = prefix;
    const whole = prefix.endsWith(":") || (slashed[length] ?? "/") === "/";
    const matches = whole && slashed.slice(0, length).toLowerCase() === prefix.toLowerCase();
    if (matches && length > (best?.length ?? 0)) best = { length, folder };
  }
  if (!best) return path;
  // Joining to the root first stops ".." there, as it stops at the root of a drive.
  return join(driveFolder(best.folder), join("/", slashed.slice(best.length)));
}

/** `~/c` is in the user's own folder when served, and else in the home folder. It is made at need. */
function driveFolder(setting: string): string {
  const confined = confinement();
  if (!/^~(?:[\\/]|$)/.test(setting)) return confined ? resolve(startFolder, setting) : setting;
  const folder = join(confined?.folder ?? homedir(), withSlashes(setting.slice(1)));
  attempt(undefined, () => mkdirSync(folder, { recursive: true }));
  return folder;
}

function warnOfDrive(drive: string): void {
  if (warned.has(drive.toLowerCase())) return;
  warned.add(drive.toLowerCase());
  process.emitWarning(`${drive} does not exist here. Map it in the "drives" runtime setting.`);
}

/** The path, with each name that exists only in another letter case spelt as it exists. */
export function matchCase(path: string): string {
  if (existsSync(path)) return path;
  const slash = path.lastIndexOf("/");
  const folder = slash > 0 ? `${matchCase(path.slice(0, slash))}/` : path.slice(0, slash + 1);
  const name = path.slice(slash + 1);
  try {
    if (existsSync(folder + name)) return folder + name;
    const sought = name.toLowerCase();
    return folder + (readdirSync(folder || ".").find((e) => e.toLowerCase() === sought) ?? name);
  } catch {
    return folder + name;
  }
}
