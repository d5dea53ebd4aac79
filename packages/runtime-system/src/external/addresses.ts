import { createRequire } from "node:module";
import type * as Koffi from "koffi";

let library: typeof Koffi | undefined;
export const koffi = (): typeof Koffi => (library ??= createRequire(import.meta.url)("koffi"));

export const POINTER_SIZE = process.arch === "ia32" || process.arch === "arm" ? 4 : 8;

// Code written for 32 bits keeps addresses and handles in a long, where a 64-bit one does not fit.
// The script gets a stand-in number, and the library gets the address back. The numbers start at a
// value that data is unlikely to hold.
const FIRST_STAND_IN = 0x7e5b_2d01;
const addresses: bigint[] = [];
const standIns = new Map<bigint, number>();

// A negative long is the lower half of two wide values: 0x90000000, and 0xFFFFFFFF90000000. It goes
// back as the one that a library gave first, and the other then needs a stand-in.
const negatives = new Map<number, bigint>();

/** Error results such as -1, and Windows' predefined keys and the like, which scripts write themselves. */
const isConstant = (long: number): boolean =>
  long < 0 && (long >= -0x10000 || long < -(2 ** 31) + 0x100);

/** A long for a value as wide as an address: itself if it fits in 32 bits, else its stand-in. */
export function narrow(value: bigint): number {
  const long = Number(BigInt.asIntN(32, value));
  const fits = value >= -(2n ** 31n) && value < 2n ** 32n;
  if (fits && long < 0 && !isConstant(long) && !negatives.has(long)) negatives.set(long, value);
  if (fits && (negatives.get(long) ?? BigInt(long)) === value) return long;
  const standIn = standIns.get(value) ?? FIRST_STAND_IN + addresses.push(value) - 1;
  standIns.set(value, standIn);
  return standIn;
}

export const isStandIn = (value: number): boolean => value - FIRST_STAND_IN in addresses;

/** The value that a library gave for a long, or else its own. */
export function widen(value: number): bigint {
  return addresses[value - FIRST_STAND_IN] ?? negatives.get(value) ?? BigInt(Math.trunc(value));
}

/** The memory at an address, which only the library that gave it can vouch for. */
export function memoryAt(address: bigint, length: number): Buffer {
  return length === 0 ? Buffer.alloc(0) : Buffer.from(koffi().view(address, length));
}

/** The bytes of the zero-terminated string at an address. */
export function stringAt(address: bigint, unit: number): Buffer {
  let length = 0;
  const read = koffi().decode;
  const at = () => address + BigInt(length);
  while ((unit === 1 ? read.uint8(at()) : read.uint16(at())) !== 0) length += unit;
  return memoryAt(address, length);
}
