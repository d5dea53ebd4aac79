import { randomBytes, randomFillSync } from "node:crypto";
import { freemem, hostname, totalmem, uptime, userInfo } from "node:os";
import { debuglog } from "node:util";
import { threadId } from "node:worker_threads";
import { environmentVariable } from "../../context/services.js";
import { sleep } from "../../process/process.js";
import { type ErrorName, fail, lastError, messageOf } from "./errors.js";
import type { Win32Call, Win32Functions } from "./win32-call.js";

const debug = debuglog("pb2ts");
const FORMAT_MESSAGE_ALLOCATE_BUFFER = 0x100;
const MAIN_MODULE = 0x40_0000;

/** For the functions that take a buffer and, by reference, its size. */
function putName(
  call: Win32Call,
  name: string,
  tooSmall: ErrorName,
  countTerminator: boolean,
): number {
  const size = call.memory(1, 4);
  const capacity = size.readUInt32LE();
  const result = call.putText(0, capacity, name);
  const fits = result < capacity;
  size.writeUInt32LE(fits && countTerminator ? result + 1 : result);
  return fits ? 1 : fail(tooSmall);
}

/** The layout that MEMORYSTATUS and MEMORYSTATUSEX share, with fields of that width. */
function putMemoryStatus(call: Win32Call, width: 4 | 8): void {
  const memory = call.memory(0, 8 + 6 * width);
  const [total, free] = [totalmem(), freemem()];
  if (width === 4) memory.writeUInt32LE(memory.length);
  memory.writeUInt32LE(Math.round(100 * (1 - free / total)), 4);
  [total, free, total, free, total, free].forEach((bytes, index) => {
    if (width === 8) memory.writeBigUInt64LE(BigInt(bytes), 8 + index * 8);
    else memory.writeUInt32LE(Math.min(bytes, 2 ** 31 - 1), 8 + index * 4);
  });
}

const ticks = () => Math.trunc(uptime() * 1000);

export const systemFunctions: Win32Functions = {
  GetLastError: () => lastError.code,
  SetLastError: (call) => void (lastError.code = call.flags(0)),
  FormatMessage(call) {
    const text = call.flags(0) & FORMAT_MESSAGE_ALLOCATE_BUFFER ? "" : messageOf(call.flags(2));
    if (!text) return fail("noSuchMessage");
    const length = call.putText(4, call.number(5), `${text}\r\n`);
    return length < call.number(5) ? length : fail("insufficientBuffer");
  },
  OutputDebugString: (call) => debug("%s", call.text(0)),
  MulDiv(call) {
    const quotient = (call.number(0) * call.number(1)) / call.number(2);
    return Math.abs(quotient) < 2 ** 31 ? Math.sign(quotient) * Math.round(Math.abs(quotient)) : -1;
  },
  Sleep: (call) => sleep((call.number(0) >>> 0) / 1000),
  GetTickCount: ticks,
  GetTickCount64: ticks,
  GetCurrentProcess: () => -1,
  GetCurrentProcessId: () => process.pid,
  GetCurrentThreadId: () => process.pid + threadId,
  // Scripts ask this to learn whether a program or a DLL is loaded, and none of Windows is.
  GetModuleHandle: (call) => (call.has(0) ? fail("moduleNotFound") : MAIN_MODULE),
  // As in a 64-bit process, where there is no redirection.
  Wow64DisableWow64FsRedirection: () => fail("invalidFunction"),
  Wow64RevertWow64FsRedirection: () => fail("invalidFunction"),
  GetComputerName: (call) =>
    putName(
      call,
      hostname().replace(/\..*/, "").slice(0, 15).toUpperCase(),
      "bufferOverflow",
      false,
    ),
  GetModuleFileName: (call) => call.putText(1, call.number(2), process.argv[1] ?? process.execPath),
  GlobalMemoryStatus: (call) => putMemoryStatus(call, 4),
  GlobalMemoryStatusEx: (call) => putMemoryStatus(call, 8),
  GetEnvironmentVariable(call) {
    const value = environmentVariable(call.text(0));
    return value === undefined ? fail("variableNotFound") : call.putText(1, call.number(2), value);
  },
  ExpandEnvironmentStrings(call) {
    const text = call
      .text(0)
      .replace(/%([^%]+)%/g, (whole, name: string) => environmentVariable(name) ?? whole);
    call.putText(1, call.number(2), text);
    return call.encode(text).length / call.unit;
  },
  SetEnvironmentVariable(call) {
    if (call.has(1)) process.env[call.text(0)] = call.text(1);
    else delete process.env[call.text(0)];
  },
};

export const accountFunctions: Win32Functions = {
  GetUserName: (call) =>
    putName(call, process.env.PB2TS_USER ?? userInfo().username, "insufficientBuffer", true),
};

export const randomFunctions: Win32Functions = {
  // It returns a status, which is 0 for success.
  BCryptGenRandom(call) {
    randomFillSync(call.memory(1, call.flags(2)));
    return 0;
  },
};

/** A random GUID of version 4. The functions return 0 for success. */
function createGuid(call: Win32Call): number {
  const guid = randomBytes(16);
  guid.writeUInt8((guid.readUInt8(7) & 0x0f) | 0x40, 7);
  guid.writeUInt8((guid.readUInt8(8) & 0x3f) | 0x80, 8);
  call.memory(0, 16).set(guid);
  return 0;
}

export const guidFunctions: Win32Functions = { CoCreateGuid: createGuid, UuidCreate: createGuid };
