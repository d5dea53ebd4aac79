import { readFileSync } from "node:fs";
import { toInteger } from "@pb2ts/runtime-core";
import { attempt } from "./attempt.js";
import { IniFile } from "./ini-file.js";
import { isLocked } from "./locks.js";
import { changeablePath, readablePath } from "./shipped-files.js";
import { saveFile } from "./whole-writes.js";

const LONGEST_VALUE = 4096;

function lookUp(filename: string, section: string, key: string): string | undefined {
  return attempt(undefined, () =>
    new IniFile(readFileSync(readablePath(filename))).get(section, key),
  );
}

/** A value from an INI file, or `fallback` when the file, section or key is absent. */
export function profileString(
  filename: string,
  section: string,
  key: string,
  fallback: string,
): string;
export function profileString(
  filename: string | null,
  section: string | null,
  key: string | null,
  fallback: string | null,
): string | null;
export function profileString(
  filename: string | null,
  section: string | null,
  key: string | null,
  fallback: string | null,
): string | null {
  if (filename === null || section === null || key === null || fallback === null) return null;
  return lookUp(filename, section, key)?.slice(0, LONGEST_VALUE) ?? fallback;
}

/** A whole number from an INI file, or `fallback` when there is none. */
export function profileInt(
  filename: string,
  section: string,
  key: string,
  fallback: number,
): number;
export function profileInt(
  filename: string | null,
  section: string | null,
  key: string | null,
  fallback: number | null,
): number | null;
export function profileInt(
  filename: string | null,
  section: string | null,
  key: string | null,
  fallback: number | null,
): number | null {
  if (filename === null || section === null || key === null || fallback === null) return null;
  const digits = /^([+-]?\d+)\s*(?:;|$)/.exec(lookUp(filename, section, key) ?? "")?.[1];
  return digits === undefined ? fallback : toInteger(BigInt(digits));
}

/** Sets a value in an existing INI file and keeps every other byte. Returns 1 or -1. */
export function setProfileString(
  filename: string,
  section: string,
  key: string,
  value: string,
): number;
export function setProfileString(
  filename: string | null,
  section: string | null,
  key: string | null,
  value: string | null,
): number | null;
export function setProfileString(
  filename: string | null,
  section: string | null,
  key: string | null,
  value: string | null,
): number | null {
  if (filename === null || section === null || key === null || value === null) return null;
  return attempt(-1, () => {
    const path = changeablePath(filename);
    const file = new IniFile(readFileSync(path));
    if (isLocked(path, "write!") || !file.set(section, key, value)) return -1;
    saveFile(path, file.toBytes());
    return 1;
  });
}
