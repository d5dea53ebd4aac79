// What Windows says of its own version and of the processors. It agrees with GetEnvironment.
import { availableParallelism } from "node:os";
import { windowsVersion } from "../../process/windows-version.js";
import { POINTER_SIZE } from "../addresses.js";
import { fail } from "./errors.js";
import type { Win32Call, Win32Functions } from "./win32-call.js";

const [VER_PLATFORM_WIN32_NT, VER_NT_WORKSTATION, PRODUCT_PROFESSIONAL] = [2, 1, 48];

/** The PROCESSOR_ARCHITECTURE_ and PROCESSOR_ numbers. Any other processor passes for x64. */
const PROCESSORS: Readonly<Record<string, readonly [number, number]>> = {
  ia32: [0, 586],
  arm: [5, 0],
  arm64: [12, 0],
};

/** Fills an OSVERSIONINFO or an OSVERSIONINFOEX, which the size in its first field tells apart. */
function putVersion(call: Win32Call): boolean | number {
  const size = call.memory(0, 4).readUInt32LE();
  const plain = 20 + 128 * call.unit;
  if (size !== plain && size !== plain + 8) return fail("insufficientBuffer");
  const memory = call.memory(0, size).fill(0, 4);
  const { major, minor, build } = windowsVersion();
  [major, minor, build, VER_PLATFORM_WIN32_NT].forEach((value, index) =>
    memory.writeUInt32LE(value, 4 + 4 * index),
  );
  if (size > plain) memory.writeUInt8(VER_NT_WORKSTATION, plain + 6);
  return true;
}

/** Fills a SYSTEM_INFO. Its three addresses are as wide as the script's structure has room for. */
function putSystemInfo(call: Win32Call): void {
  const width = call.room(0) < 48 ? 4 : POINTER_SIZE;
  const memory = call.memory(0, 24 + 3 * width).fill(0);
  const [architecture, type] = PROCESSORS[process.arch] ?? [9, 8664];
  const count = Math.min(availableParallelism(), 32);
  memory.writeUInt16LE(architecture);
  // The page size, the lowest and highest addresses, and a bit for each processor.
  memory.writeUInt32LE(4096, 4);
  [0x1_0000, 0x7ffe_ffff, 2 ** count - 1].forEach((value, index) =>
    memory.writeUInt32LE(value, 8 + width * index),
  );
  // The last is the granularity of allocations.
  [count, type, 0x1_0000].forEach((value, index) =>
    memory.writeUInt32LE(value, 8 + 3 * width + 4 * index),
  );
}

export const machineFunctions: Win32Functions = {
  GetVersion() {
    const { major, minor, build } = windowsVersion();
    return major + minor * 0x100 + build * 0x1_0000;
  },
  GetVersionEx: putVersion,
  GetProductInfo: (call) => call.putCount(4, PRODUCT_PROFESSIONAL),
  GetSystemInfo: putSystemInfo,
  GetNativeSystemInfo: putSystemInfo,
  // A script's boolean has two bytes, where a BOOL has four.
  IsWow64Process: (call) => void call.memory(1, Math.min(call.room(1), 4)).fill(0),
};
