import { encodeText } from "@pb2ts/runtime-blob";
import { runtimeError } from "@pb2ts/runtime-core";
import { nativePath } from "../../files/paths.js";
import { changeablePath, readablePath } from "../../files/shipped-files.js";
import { memoryAt } from "../addresses.js";
import type { RawValue } from "../arguments.js";
import type { Marshaller } from "../memory-layout.js";

/** Portable versions of Windows functions, by their names without the A or W. */
export type Win32Functions = Readonly<
  Record<string, (call: Win32Call) => number | bigint | boolean | void>
>;

/** No system maps the first 64 KB, where handles and counts lie. */
const isAddress = (value: RawValue | undefined): value is bigint =>
  typeof value === "bigint" && value > 0xffffn;

/**
 * The arguments of a call, as the bytes that a DLL would get. That is why one version serves every
 * way in which scripts declare the function.
 */
export class Win32Call {
  constructor(
    private readonly name: string,
    private readonly values: readonly RawValue[],
    private readonly marshaller: Marshaller,
  ) {}

  number(index: number): number {
    const value = this.values[index];
    return typeof value === "bigint" || typeof value === "number"
      ? Number(value)
      : this.#refuse(index, "is not a number");
  }

  /** An argument that is a DWORD, however the script declared it. */
  flags(index: number): number {
    return this.number(index) >>> 0;
  }

  /** Whether a pointer argument is neither null nor zero. */
  has(index: number): boolean {
    return Boolean(this.values[index]);
  }

  memory(index: number, length: number): Buffer {
    const value = this.values[index];
    if (Buffer.isBuffer(value) && length >= 0 && length <= value.length)
      return value.subarray(0, length);
    if (isAddress(value) && length >= 0) return memoryAt(value, length);
    return this.#refuse(index, `is not the address of ${length} bytes`);
  }

  /** How many bytes a variable passed by reference has. Nothing tells that of a bare address. */
  room(index: number): number {
    const value = this.values[index];
    return Buffer.isBuffer(value) ? value.length : Infinity;
  }

  /** The bytes of a string of that character size, with its terminator. */
  terminated(index: number, unit: number): Buffer {
    let length = unit;
    while (this.memory(index, length).subarray(-unit).some(Boolean)) length += unit;
    return this.memory(index, length);
  }

  /** Writes a DWORD where an optional pointer says. */
  putCount(index: number, count: number): void {
    if (this.has(index)) this.memory(index, 4).writeUInt32LE(count);
  }

  text(index: number): string {
    const value = this.values[index];
    if (Buffer.isBuffer(value)) return this.marshaller.textIn(value);
    if (isAddress(value)) return this.marshaller.textAt(value);
    return value ? this.#refuse(index, "is not a string") : "";
  }

  /** To `read`, it may be one of the application's own files; to `change`, a copy of that. */
  path(index: number, purpose?: "read" | "change"): string {
    const text = this.text(index);
    if (!purpose) return nativePath(text);
    return purpose === "read" ? readablePath(text) : changeablePath(text);
  }

  /** The size of a character in this call. */
  get unit(): number {
    return this.marshaller.unit;
  }

  /** The bytes of a text, with its terminator. */
  encode(text: string): Uint8Array {
    return encodeText(`${text}\0`, this.marshaller.encoding);
  }

  /** Fills a buffer of `capacity` characters. Gives the text's length, or the capacity it needs. */
  putText(index: number, capacity: number, text: string): number {
    const bytes = this.encode(text);
    const needed = bytes.length / this.unit;
    if (needed > capacity) return needed;
    this.memory(index, bytes.length).set(bytes);
    return needed - 1;
  }

  #refuse(index: number, problem: string): never {
    throw runtimeError(
      15,
      `Error calling external function ${this.name}: argument ${index + 1} ${problem}`,
    );
  }
}
