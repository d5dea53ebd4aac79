import * as fs from "node:fs";
import { fileDelete, statsOf } from "../../files/file-system.js";
import { fail, failWith } from "./errors.js";
import { claimMutex } from "./mutexes.js";
import { readFileTime, writeFileTime } from "./times.js";
import type { Win32Call, Win32Functions } from "./win32-call.js";

const INVALID_HANDLE_VALUE = -1;
const OF_CREATE = 0x1000;
const OF_DELETE = 0x200;
/** GENERIC_WRITE, GENERIC_ALL, FILE_WRITE_DATA and FILE_APPEND_DATA. */
const WRITE_ACCESS = 0x5000_0006;
const CREATE_NEW = 1;
const { O_RDONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
/** By CreateFile's disposition, from CREATE_NEW to TRUNCATE_EXISTING. */
const DISPOSITIONS = [O_CREAT | O_EXCL, O_CREAT | O_TRUNC, 0, O_CREAT, O_TRUNC];

interface OpenFile {
  readonly fd: number;
  position: number;
}

const files = new Map<number, OpenFile>();
const closers = new Map<number, () => void>();
let lastHandle = 0x100;
export const newHandle = (): number => (lastHandle += 4);

function closable(close: () => void): number {
  closers.set(newHandle(), close);
  return lastHandle;
}

function open(path: string, flags: number): number {
  try {
    const fd = fs.openSync(path, flags);
    files.set(
      closable(() => fs.closeSync(fd)),
      { fd, position: 0 },
    );
    return lastHandle;
  } catch (error) {
    return failWith(error, INVALID_HANDLE_VALUE);
  }
}

function onFile(action: (file: OpenFile, call: Win32Call) => number | void, failure = 0) {
  return (call: Win32Call) => {
    const file = files.get(call.number(0));
    return file ? action(file, call) : fail("invalidHandle", failure);
  };
}

function transfer(move: (fd: number, memory: Buffer, position: number) => number) {
  return onFile((file, call) => {
    const count = move(file.fd, call.memory(1, call.flags(2)), file.position);
    file.position += count;
    call.putCount(3, count);
  });
}

/** The functions that give or take a handle that CloseHandle closes. */
export const handleFunctions: Win32Functions = {
  CloseHandle(call) {
    const handle = call.number(0);
    closers.get(handle)?.();
    files.delete(handle);
    return closers.delete(handle) || fail("invalidHandle");
  },
  CreateMutex(call) {
    const { existed, release } = claimMutex(call.text(2));
    return fail(existed ? "alreadyExists" : "none", closable(release));
  },
  CreateFile(call) {
    const isRead = !(call.flags(1) & WRITE_ACCESS) && DISPOSITIONS[call.number(4) - 1] === 0;
    const path = call.path(0, isRead ? "read" : "change");
    const disposition = DISPOSITIONS[call.number(4) - 1];
    if (disposition === undefined) return fail("invalidParameter", INVALID_HANDLE_VALUE);
    const exists = statsOf(path) !== undefined;
    if (exists && call.number(4) === CREATE_NEW) return fail("fileExists", INVALID_HANDLE_VALUE);
    fail(exists && disposition & O_CREAT ? "alreadyExists" : "none");
    return open(path, disposition | (call.flags(1) & WRITE_ACCESS ? O_RDWR : O_RDONLY));
  },
  OpenFile(call) {
    const style = call.flags(2);
    if (style & OF_DELETE) return fileDelete(call.text(0)) || fail("accessDenied", -1);
    const existing = style & 3 ? O_RDWR : O_RDONLY;
    const path = call.path(0, style & (3 | OF_CREATE) ? "change" : "read");
    return open(path, style & OF_CREATE ? O_RDWR | O_CREAT | O_TRUNC : existing);
  },
  ReadFile: transfer((fd, memory, at) => fs.readSync(fd, memory, 0, memory.length, at)),
  WriteFile: transfer((fd, memory, at) => fs.writeSync(fd, memory, 0, memory.length, at)),
  FlushFileBuffers: onFile(({ fd }) => fs.fsyncSync(fd)),
  SetEndOfFile: onFile(({ fd, position }) => fs.ftruncateSync(fd, position)),
  GetFileSize: onFile(({ fd }, call) => {
    const { size } = fs.fstatSync(fd);
    call.putCount(1, Math.floor(size / 2 ** 32));
    return size % 2 ** 32;
  }, -1),
  SetFilePointer: onFile((file, call) => {
    const distance = call.has(2)
      ? call.memory(2, 4).readInt32LE() * 2 ** 32 + call.flags(1)
      : call.number(1) | 0;
    const base = [0, file.position, fs.fstatSync(file.fd).size][call.number(3)];
    if (base === undefined) return fail("invalidParameter", -1);
    if (base + distance < 0) return fail("negativeSeek", -1);
    file.position = base + distance;
    call.putCount(2, Math.floor(file.position / 2 ** 32));
    return file.position % 2 ** 32;
  }, -1),
  GetFileTime: onFile(({ fd }, call) => {
    const { birthtimeMs, atimeMs, mtimeMs } = fs.fstatSync(fd);
    [birthtimeMs, atimeMs, mtimeMs].forEach((time, index) => {
      if (call.has(index + 1)) writeFileTime(call.memory(index + 1, 8), 0, time);
    });
  }),
  SetFileTime: onFile(({ fd }, call) => {
    // A null or zero time leaves the file's own.
    const given = (index: number) =>
      call.has(index) && call.memory(index, 8).some(Boolean)
        ? new Date(readFileTime(call.memory(index, 8)))
        : undefined;
    const { atime, mtime } = fs.fstatSync(fd);
    fs.futimesSync(fd, given(2) ?? atime, given(3) ?? mtime);
  }),
};
