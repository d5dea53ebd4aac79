import { readFileSync } from "node:fs";
import { decodeText, encodeText } from "@pb2ts/runtime-blob";
import type { Encoding } from "@pb2ts/runtime-core";
import {
  attemptFileOperation,
  byteOrderMarks,
  decodeDocument,
  nativePath,
  readablePath,
  saveFile,
} from "@pb2ts/runtime-system";

/** Undefined when the file cannot be read. */
export function readBytes(path: string): Uint8Array | undefined {
  return attemptFileOperation(undefined, () => readFileSync(readablePath(path)));
}

/** A failure leaves the old file as it was. */
export function writeBytes(path: string, bytes: Uint8Array): boolean {
  return attemptFileOperation(false, () => {
    saveFile(nativePath(path), bytes);
    return true;
  });
}

/** Text with the byte-order mark of its encoding. */
export function encodeFile(text: string, encoding: Encoding): Uint8Array {
  return Buffer.concat([byteOrderMarks[encoding], encodeText(text, encoding)]);
}

/** UTF-16 with no mark shows by the zeros beside its separators, digits and Latin letters. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff || bytes[0] === 0xfe) return undefined;
  const sample = bytes.subarray(0, 1024);
  const zeros = (side: number) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(odd - even) * 8 <= sample.length) return undefined;
  return odd > even ? "encodingutf16le!" : "encodingutf16be!";
}

/** A file's text: by its mark, or else as UTF-16, UTF-8 or ANSI, whichever the bytes fit. */
export function decodeFile(bytes: Uint8Array): string {
  const wide = unmarkedUtf16(bytes);
  const text = wide ? decodeText(bytes, wide) : decodeDocument(bytes);
  // DOS programs end a file with Ctrl+Z, and some writers add a string's terminator.
  let end = text.length;
  while (text[end - 1] === "\x1a" || text[end - 1] === "\0") end--;
  return text.slice(0, end);
}

/** An XML file may name a code page in its declaration. */
export function decodeXmlFile(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, 200)).toString("latin1");
  const label = /^<\?xml[^>]*encoding=["']((?!utf-?(?:8|16))[\w.-]+)["']/i.exec(start)?.[1];
  try {
    return label ? new TextDecoder(label).decode(bytes) : decodeFile(bytes);
  } catch (error) {
    if (error instanceof RangeError) return decodeFile(bytes);
    throw error;
  }
}
