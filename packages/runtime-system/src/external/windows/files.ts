import { randomInt } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve, sep } from "node:path";
import { fileCopy, fileDelete, move, statsOf } from "../../files/file-system.js";
import { isUnmappedDrive, nativePath } from "../../files/paths.js";
import { fail } from "./errors.js";
import type { Win32Call, Win32Functions } from "./win32-call.js";

const ATTRIBUTES = { readOnly: 1, hidden: 2, directory: 16, archive: 32 };
const DRIVES = { absent: 1, fixed: 3 };
const MOVEFILE_REPLACE_EXISTING = 1;
const SECTOR_SIZE = 512;
const WINDOWS_FOLDER = "C:\\Windows";

export function attributesOf(path: string, stats: fs.Stats): number {
  const hidden = /^\.[^.]/.test(basename(path)) ? ATTRIBUTES.hidden : 0;
  const readOnly = stats.mode & 0o222 ? 0 : ATTRIBUTES.readOnly;
  return hidden | readOnly | (stats.isDirectory() ? ATTRIBUTES.directory : ATTRIBUTES.archive);
}

/** There are no short names here, so both forms of an existing path are the path. */
function samePath(call: Win32Call): number {
  return statsOf(call.path(0))
    ? call.putText(1, call.number(2), call.text(0))
    : fail("fileNotFound");
}

function moveFile(call: Win32Call, replace: boolean): number | void {
  const [source, target] = [call.path(0), call.path(1)];
  return !replace && statsOf(target) ? fail("alreadyExists") : move(source, target);
}

const isDrive = (root: string) =>
  !isUnmappedDrive(root) && statsOf(nativePath(root) || ".")?.isDirectory() === true;

export const fileFunctions: Win32Functions = {
  GetCurrentDirectory: (call) => call.putText(1, call.number(0), process.cwd()),
  SetCurrentDirectory: (call) => process.chdir(call.path(0)),
  CreateDirectory: (call) => fs.mkdirSync(call.path(0)),
  RemoveDirectory: (call) => fs.rmdirSync(call.path(0)),
  GetTempPath: (call) => call.putText(1, call.number(0), tmpdir() + sep),
  GetLongPathName: samePath,
  GetShortPathName: samePath,
  GetFullPathName: (call) => call.putText(2, call.number(1), resolve(call.path(0))),
  // The `drives` setting can give these two a place.
  GetWindowsDirectory: (call) => call.putText(0, call.number(1), WINDOWS_FOLDER),
  GetSystemDirectory: (call) => call.putText(0, call.number(1), `${WINDOWS_FOLDER}\\system32`),
  MoveFile: (call) => moveFile(call, false),
  MoveFileEx: (call) => moveFile(call, (call.flags(2) & MOVEFILE_REPLACE_EXISTING) !== 0),
  DeleteFile: (call) =>
    fileDelete(call.text(0)) || fail(statsOf(call.path(0)) ? "accessDenied" : "fileNotFound"),
  CopyFile(call) {
    const replace = call.number(2) === 0;
    if (!replace && statsOf(call.path(1))) return fail("fileExists");
    const result = fileCopy(call.text(0), call.text(1), replace);
    return result === 1 || fail(result === -1 ? "fileNotFound" : "accessDenied");
  },
  GetTempFileName(call) {
    const pathFor = (number: number) =>
      join(call.path(0), `${call.text(1).slice(0, 3)}${number.toString(16).toUpperCase()}.tmp`);
    const given = call.number(2) & 0xffff;
    let number = given || randomInt(1, 0x8000);
    if (given === 0) {
      while (statsOf(pathFor(number))) number++;
      fs.writeFileSync(pathFor(number), "", { flag: "wx", mode: 0o600 });
    }
    call.putText(3, Infinity, pathFor(number));
    return number;
  },
  GetFileAttributes(call) {
    const stats = statsOf(call.path(0, "read"));
    return stats ? attributesOf(resolve(call.path(0)), stats) : fail("fileNotFound", -1);
  },
  SetFileAttributes(call) {
    const { mode } = fs.statSync(call.path(0));
    fs.chmodSync(call.path(0), call.number(1) & ATTRIBUTES.readOnly ? mode & ~0o222 : mode | 0o200);
  },
  GetDriveType: (call) => (isDrive(call.text(0)) ? DRIVES.fixed : DRIVES.absent),
  GetLogicalDrives: () =>
    Array.from("ABCDEFGHIJKLMNOPQRSTUVWXYZ").reduce(
      (mask, letter, bit) => (isDrive(`${letter}:\\`) ? mask | (1 << bit) : mask),
      0,
    ),
  GetDiskFreeSpace(call) {
    const { bsize, bavail, blocks } = fs.statfsSync(call.path(0) || ".");
    [bsize / SECTOR_SIZE, SECTOR_SIZE, bavail, blocks].forEach((value, index) =>
      call.memory(index + 1, 4).writeUInt32LE(Math.min(value, 2 ** 32 - 1)),
    );
  },
  GetDiskFreeSpaceEx(call) {
    const { bsize, bavail, blocks, bfree } = fs.statfsSync(call.path(0) || ".", { bigint: true });
    [bavail, blocks, bfree].forEach((count, index) => {
      if (call.has(index + 1)) call.memory(index + 1, 8).writeBigUInt64LE(count * bsize);
    });
  },
};
