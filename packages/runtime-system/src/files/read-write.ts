import { decodeText, encodeText, PbBlob } from "@pb2ts/runtime-blob";
import type {
  Encoding,
  FileAccess,
  FileLock,
  FileMode,
  Ref,
  SeekType,
  WriteMode,
} from "@pb2ts/runtime-core";
import { attempt } from "./attempt.js";
import { isUtf16 } from "./byte-order-mark.js";
import { OpenFile } from "./open-file.js";
import { nativePath } from "./paths.js";
import { changeablePath, readablePath } from "./shipped-files.js";

const END_OF_FILE = -100;
/** The most that FileRead and FileWrite move in one call. */
const OLD_LIMIT = 32_765;
const LARGEST_LONG = 2 ** 31 - 1;
const files = new Map<number, OpenFile>();

/** Runs `action` on a file that is open with that access, and not in the `refused` mode. */
function use(
  number: number,
  access: FileAccess,
  refused: readonly FileMode[],
  action: (file: OpenFile) => number,
): number {
  const file = files.get(number);
  if (file?.options.access !== access || refused.includes(file.options.mode)) return -1;
  return attempt(-1, () => action(file));
}

const wholeUnits = (file: OpenFile, count: number): number =>
  isUtf16(file.encoding) ? count - (count % 2) : count;

function readString(file: OpenFile, variable: Ref<string>, limit: number): number {
  file.skipMark();
  const bytes =
    file.options.mode === "linemode!" ? file.readLine(limit) : file.read(wholeUnits(file, limit));
  const text = bytes ? decodeText(bytes, file.encoding) : "";
  // A PowerBuilder string ends at its first zero character.
  const zero = text.indexOf("\0");
  variable.value = zero < 0 ? text : text.slice(0, zero);
  return bytes?.length ?? END_OF_FILE;
}

function readBlob(file: OpenFile, variable: Ref<PbBlob>, limit: number): number {
  const bytes = file.read(limit);
  variable.value = bytes ? PbBlob.from(bytes) : PbBlob.empty;
  return bytes?.length ?? END_OF_FILE;
}

function write(file: OpenFile, data: string | PbBlob, limit: number): number {
  const bytes =
    typeof data === "string"
      ? encodeText(data, file.encoding).subarray(0, wholeUnits(file, limit))
      : data.slice(0, limit).toBytes();
  const line = file.options.mode === "linemode!";
  file.write(line ? Buffer.concat([bytes, encodeText("\r\n", file.encoding)]) : bytes);
  return bytes.length;
}

function seek(number: number, distance: number, origin: SeekType = "frombeginning!"): number {
  return attempt(-1, () => files.get(number)?.seek(distance, origin) ?? -1);
}

/** Opens a file, by default to read lines. Returns its number, or -1. */
export function fileOpen(
  filename: string,
  mode?: FileMode,
  access?: FileAccess,
  lock?: FileLock,
  writeMode?: WriteMode,
  encoding?: Encoding,
): number;
export function fileOpen(
  filename: string | null,
  mode?: FileMode | null,
  access?: FileAccess | null,
  lock?: FileLock | null,
  writeMode?: WriteMode | null,
  encoding?: Encoding | null,
): number | null;
export function fileOpen(
  filename: string | null,
  mode?: FileMode | null,
  access?: FileAccess | null,
  lock?: FileLock | null,
  writeMode?: WriteMode | null,
  encoding?: Encoding | null,
): number | null {
  if (
    filename === null ||
    mode === null ||
    access === null ||
    lock === null ||
    writeMode === null ||
    encoding === null
  )
    return null;
  const options = {
    mode: mode ?? "linemode!",
    access: access ?? "read!",
    lock: lock ?? "lockreadwrite!",
    replace: writeMode === "replace!",
    encoding,
  };
  const pathToWrite = options.replace ? nativePath : changeablePath;
  const pathOf = options.access === "read!" ? readablePath : pathToWrite;
  const file = attempt(undefined, () => OpenFile.open(pathOf(filename), options));
  if (!file) return -1;
  let number = 1;
  while (files.has(number)) number++;
  files.set(number, file);
  return number;
}

/** Closes a file. Returns 1 or -1. */
export function fileClose(file: number): number;
export function fileClose(file: number | null): number | null;
export function fileClose(file: number | null): number | null {
  if (file === null) return null;
  const open = files.get(file);
  if (!open) return -1;
  files.delete(file);
  return attempt(-1, () => {
    open.close();
    return 1;
  });
}

/** Reads a line, or a block in stream mode, of at most 32,765 bytes. Returns -100 at the end. */
export function fileRead(file: number, variable: Ref<string>): number;
export function fileRead(file: number | null, variable: Ref<string>): number | null;
export function fileRead(file: number | null, variable: Ref<string>): number | null {
  if (file === null) return null;
  return use(file, "read!", ["textmode!"], (open) => readString(open, variable, OLD_LIMIT));
}

/** FileRead into a blob, in stream mode. */
export function fileReadBlob(file: number, variable: Ref<PbBlob>): number;
export function fileReadBlob(file: number | null, variable: Ref<PbBlob>): number | null;
export function fileReadBlob(file: number | null, variable: Ref<PbBlob>): number | null {
  if (file === null) return null;
  return use(file, "read!", ["textmode!", "linemode!"], (open) =>
    readBlob(open, variable, OLD_LIMIT),
  );
}

/** Reads a line, or in text mode the rest of the file. Returns the bytes read, or -100 at the end. */
export function fileReadEx(file: number, variable: Ref<string>): number;
export function fileReadEx(file: number | null, variable: Ref<string>): number | null;
export function fileReadEx(file: number | null, variable: Ref<string>): number | null {
  if (file === null) return null;
  return use(file, "read!", ["streammode!"], (open) => readString(open, variable, LARGEST_LONG));
}

/** FileReadEx into a blob: `length` bytes, or the rest of the file. */
export function fileReadExBlob(file: number, variable: Ref<PbBlob>, length?: number): number;
export function fileReadExBlob(
  file: number | null,
  variable: Ref<PbBlob>,
  length?: number | null,
): number | null;
export function fileReadExBlob(
  file: number | null,
  variable: Ref<PbBlob>,
  length?: number | null,
): number | null {
  if (file === null || length === null) return null;
  const limit = Math.min(length ?? LARGEST_LONG, LARGEST_LONG);
  return limit < 0
    ? -1
    : use(file, "read!", ["linemode!"], (open) => readBlob(open, variable, limit));
}

/** Writes at most 32,765 bytes, and a line end in line mode. Returns the bytes written, or -1. */
export function fileWrite(file: number, data: string | PbBlob): number;
export function fileWrite(file: number | null, data: string | PbBlob | null): number | null;
export function fileWrite(file: number | null, data: string | PbBlob | null): number | null {
  if (file === null || data === null) return null;
  return use(file, "write!", ["textmode!"], (open) => write(open, data, OLD_LIMIT));
}

/** Writes a string in line or text mode, or a blob in stream or text mode. */
export function fileWriteEx(file: number, data: string | PbBlob, length?: number): number;
export function fileWriteEx(
  file: number | null,
  data: string | PbBlob | null,
  length?: number | null,
): number | null;
export function fileWriteEx(
  file: number | null,
  data: string | PbBlob | null,
  length?: number | null,
): number | null {
  if (file === null || data === null || length === null) return null;
  const refused = typeof data === "string" ? "streammode!" : "linemode!";
  const limit = Math.min(length ?? LARGEST_LONG, LARGEST_LONG);
  return limit < 0 ? -1 : use(file, "write!", [refused], (open) => write(open, data, limit));
}

/** Moves the file pointer. Returns the new position, or -1. */
export function fileSeek(file: number, position: number, origin?: SeekType): number;
export function fileSeek(
  file: number | null,
  position: number | null,
  origin?: SeekType | null,
): number | null;
export function fileSeek(
  file: number | null,
  position: number | null,
  origin?: SeekType | null,
): number | null {
  if (file === null || position === null || origin === null) return null;
  const reached = seek(file, position, origin);
  return reached > LARGEST_LONG ? -1 : reached;
}

/** FileSeek for a file of any size. */
export function fileSeek64(file: number, position: bigint, origin?: SeekType): bigint;
export function fileSeek64(
  file: number | null,
  position: bigint | null,
  origin?: SeekType | null,
): bigint | null;
export function fileSeek64(
  file: number | null,
  position: bigint | null,
  origin?: SeekType | null,
): bigint | null {
  if (file === null || position === null || origin === null) return null;
  return BigInt(seek(file, Number(position), origin));
}
