import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** What a program may reach when it runs on a server, for one user among many. */
export interface Confinement {
  /** The user's own folder. It becomes the current one, and holds their Registry. */
  readonly folder: string;
  /** Other folders that scripts may read and write. Those of the `drives` setting count too. */
  readonly allowedFolders: readonly string[];
  /** Whether Run and ShellExecute may start programs on the server. */
  readonly allowRun: boolean;
  /** Whether web requests and mail fail, as if no server answered. */
  readonly offline?: boolean;
  /** Shows an address or a document to the user, in place of the server's own desktop. */
  open(target: string): void;
  refused(what: "path" | "program" | "network"): void;
}

/** The folder that the program was started in, which paths in settings are relative to. */
export const startFolder = process.cwd();

let current: Confinement | undefined;

/** Keeps the file functions of scripts inside one user's folder, from now on. */
export function confine(confinement: Confinement): void {
  current = { ...confinement, folder: realpathSync(confinement.folder) };
  process.chdir(current.folder);
}

export function confinement(): Confinement | undefined {
  return current;
}

/** Asked before each web request and each mail. */
export function mayUseNetwork(): boolean {
  if (current?.offline) current.refused("network");
  return !current?.offline;
}

/** The path from a folder down to a file, or undefined if the file is not in it. */
export function pathWithin(folder: string, file: string): string | undefined {
  const steps = relative(folder, file);
  return isAbsolute(steps) || steps.split(sep)[0] === ".." ? undefined : steps;
}

/** Windows finds these in every folder. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$)(?:\..*)?$/i;

/** Whether a path leads into one of the folders, once its links are followed. */
export function leadsInto(folders: readonly string[], path: string): boolean {
  if (path.includes("\0")) return false;
  if (process.platform === "win32" && DEVICE.test(basename(path))) return false;
  const real = realPath(resolve(path));
  return folders.some((folder) => pathWithin(realPath(resolve(folder)), real) !== undefined);
}

function realPath(path: string): string {
  const rest: string[] = [];
  let existing = path;
  for (; !existsSync(existing) && dirname(existing) !== existing; existing = dirname(existing)) {
    rest.push(basename(existing));
  }
  return existsSync(existing) ? join(realpathSync(existing), rest.reverse().join(sep)) : path;
}
