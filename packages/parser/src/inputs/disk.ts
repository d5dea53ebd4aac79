import { readdirSync, readFileSync, realpathSync, statSync, type Dirent } from "node:fs";
import { basename, dirname, isAbsolute, join, parse, resolve } from "node:path";
import { parserDiagnostics } from "../diagnostics.js";
import { compareNames } from "../library/entries.js";
import { finding, tooLarge, type InputFinding } from "../source/finding.js";

export type EntryType = "file" | "folder";

/**
 * Unpacking a Windows archive on Linux can give names that are not UTF-8. Node.js lists those with
 * U+FFFD in them and cannot open them so. This finds their bytes, unless two names read alike.
 */
function onDisk(path: string): string | Buffer {
  if (!path.includes("\ufffd") || process.platform === "win32") return path;
  const folder = Buffer.from(onDisk(dirname(path)));
  const names = readdirSync(folder, "buffer").filter((name) => name.toString() === basename(path));
  if (names.length > 1) throw new Error("its name is not UTF-8, and reads the same as another");
  return Buffer.concat([folder, Buffer.from("/"), names[0] ?? Buffer.from(basename(path))]);
}

/** Nothing for a path that is absent, or is a device or a pipe, which could block a read. */
export function typeOf(path: string): EntryType | undefined {
  try {
    const stats = statSync(onDisk(path), { throwIfNoEntry: false });
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
  } catch {
    return undefined;
  }
}

/** The same for every path that leads to one file. */
export function identityOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path).toLowerCase();
  }
}

const reasons = new Map([
  ["ENOENT", "it does not exist"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EBUSY", "another program has locked it"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a file stands where one of its folders should"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "it is larger than the system allows"],
  ["EROFS", "the disk is read-only"],
  ["ENAMETOOLONG", "its name is too long"],
]);

/** Why a file could not be read or written, as the end of a sentence. */
export function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return reasons.get(code) ?? message;
}

function unreadable(path: string, error: unknown): InputFinding {
  const message = `This cannot be read: ${reasonOf(error)}.`;
  return finding(parserDiagnostics.unreadableInput, path, message);
}

/** A file's bytes, or nothing and a finding. One that is too large is refused unread. */
export function readBytes(
  path: string,
  limit: number,
  findings: InputFinding[],
): Buffer | undefined {
  try {
    const stats = statSync(onDisk(path));
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size <= limit) return readFileSync(onDisk(path));
    findings.push(tooLarge(path, stats.size, limit));
  } catch (error) {
    findings.push(unreadable(path, error));
  }
  return undefined;
}

export interface FolderEntry {
  readonly name: string;
  readonly path: string;
  readonly type: EntryType | undefined;
}

/** Folders as Windows sees them, where names ignore case. Each is listed once. */
export class Disk {
  readonly #listings = new Map<string, Dirent[] | InputFinding>();
  readonly #spellings = new Map<string, Map<string, string>>();

  /** Ordered by name. */
  list(folder: string, findings: InputFinding[]): FolderEntry[] {
    const listing = this.#listing(folder);
    if (!Array.isArray(listing)) {
      findings.push(listing);
      return [];
    }
    return listing.map((entry) => {
      const path = join(folder, entry.name);
      const type = entry.isFile() ? "file" : entry.isDirectory() ? "folder" : typeOf(path);
      return { name: entry.name, path, type };
    });
  }

  #listing(folder: string): Dirent[] | InputFinding {
    let listing = this.#listings.get(folder);
    if (!listing) {
      try {
        listing = readdirSync(onDisk(folder), { withFileTypes: true });
        listing.sort((a, b) => compareNames(a.name, b.name));
      } catch (error) {
        listing = unreadable(folder, error);
      }
      this.#listings.set(folder, listing);
    }
    return listing;
  }

  /** Follows a relative Windows path from `base`, spelling each part as the disk does if it can. */
  follow(base: string, windowsPath: string): string {
    let path = base;
    for (const part of windowsPath.split(/[\\/]+/)) {
      const names = part === ".." ? undefined : this.#spellingsIn(path);
      path = join(path, names?.get(part) ?? names?.get(`/${looseName(part)}`) ?? part);
    }
    return path;
  }

  /** A folder's names, each under itself and under its loose form after a slash. */
  #spellingsIn(folder: string): Map<string, string> {
    let names = this.#spellings.get(folder);
    if (!names) {
      names = new Map();
      for (const { name } of this.list(folder, []).reverse()) {
        names.set(name, name).set(`/${looseName(name)}`, name);
      }
      this.#spellings.set(folder, names);
    }
    return names;
  }

  /**
   * Where a path written in a file in `base` may lead, best first. An absolute path usually comes
   * from another machine, so its ever shorter tails are tried under `base` too.
   */
  candidates(base: string, written: string): string[] {
    if (!/^(?:[a-z]:|[\\/])/i.test(written)) return [this.follow(base, written)];
    const parts = written.split(/[\\/]+/).filter((part) => part !== "" && !part.endsWith(":"));
    const tails = parts.slice(-maximumTail);
    const local = tails.map((_, index) => this.follow(base, tails.slice(index).join("/")));
    return isAbsolute(written) || local.length === 0 ? [written, ...local] : local;
  }
}

const maximumTail = 32;

/** Windows ignores case, and macOS can store an accent apart from its letter. */
function looseName(name: string): string {
  return name.normalize().toLowerCase();
}

/** `folder` and each folder above it, nearest first, and relative if it is. */
export function* foldersUpFrom(folder: string): Generator<string> {
  const { root } = parse(resolve(folder));
  for (let path = folder; ; path = isAbsolute(path) ? dirname(path) : join(path, "..")) {
    yield path;
    if (resolve(path) === root) return;
  }
}
