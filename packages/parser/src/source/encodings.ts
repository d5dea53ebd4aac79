import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { findMisreading } from "./misreading.js";
import { mixedStretches } from "./stray-bytes.js";

export const defaultCodePage = "windows-1252";

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  /** The offset in `text` of the first bytes that are not text in the encoding. */
  readonly invalidAt?: number;
  /** The offset of text that suggests another code page than the default, which was assumed. */
  readonly doubtfulAt?: number;
  /** In UTF-8 text, the offset of the first bytes that were read in the code page instead. */
  readonly strayAt?: number;
}

/** Whether `name` is an encoding that sources can be read in, such as `gbk` or `1251`. */
export function isKnownEncoding(name: string): boolean {
  return iconv.encodingExists(name) && !/^(?:hex|base64)$/i.test(name);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Decodes a file by its byte order mark, else as UTF-8 if it is that, else in the code page. */
export function decodeFile(bytes: Uint8Array, codePage: string | undefined): DecodedText {
  const buffer = asBuffer(bytes);
  const [first, second, third, fourth] = buffer;
  if (first === 0xef && second === 0xbb && third === 0xbf) return decodeUtf8(buffer.subarray(3));
  if (first === 0xff && second === 0xfe) return decodeUtf16(buffer.subarray(2), "LE");
  if (first === 0xfe && second === 0xff) return decodeUtf16(buffer.subarray(2), "BE");
  // Every kind of source starts with ASCII, so the zero bytes give unmarked UTF-16 away.
  if (first && third && second === 0 && fourth === 0) return decodeUtf16(buffer, "LE");
  if (second && fourth && first === 0 && third === 0) return decodeUtf16(buffer, "BE");
  if (isUtf8(buffer)) return decodeUtf8(buffer);
  return decodeMixed(buffer, codePage ?? defaultCodePage) ?? decodeCodePage(buffer, codePage);
}

/** UTF-8 that another editor has put some bytes of its code page into. */
function decodeMixed(buffer: Buffer, codePage: string): DecodedText | undefined {
  const stretches = mixedStretches(buffer, /1252$|^latin1$|8859.1$/i.test(codePage));
  if (!stretches) return undefined;
  const parts = stretches.map(({ bytes, stray }) =>
    stray ? iconv.decode(bytes, codePage) : bytes.toString("utf8"),
  );
  const offsetOf = (part: number) => parts.slice(0, part).join("").length;
  const text = parts.join("");
  const lost = parts.findIndex((part, n) => stretches[n]?.stray && part.includes("\ufffd"));
  if (lost >= 0) return { text, encoding: `UTF-8 or ${codePage}`, invalidAt: offsetOf(lost) };
  return { text, encoding: codePage, strayAt: offsetOf(stretches.findIndex(({ stray }) => stray)) };
}

function decodeUtf8(buffer: Buffer): DecodedText {
  const text = buffer.toString("utf8");
  const invalidAt = isUtf8(buffer) ? undefined : text.indexOf("\ufffd");
  return { text, encoding: "UTF-8", invalidAt };
}

export function decodeUtf16(buffer: Buffer, order: "LE" | "BE"): DecodedText {
  const whole = buffer.subarray(0, buffer.length - (buffer.length % 2));
  const text = (order === "LE" ? whole : Buffer.from(whole).swap16()).toString("utf16le");
  const invalidAt = whole.length < buffer.length ? text.length : undefined;
  return { text, encoding: `UTF-16${order}`, invalidAt };
}

export function decodeCodePage(buffer: Buffer, codePage: string | undefined): DecodedText {
  const encoding = codePage ?? defaultCodePage;
  if (isAscii(buffer)) return { text: buffer.toString("latin1"), encoding };
  const text = iconv.decode(buffer, encoding);
  const invalidAt = text.indexOf("\ufffd");
  if (invalidAt >= 0) return { text, encoding, invalidAt };
  return { text, encoding, doubtfulAt: codePage === undefined ? findMisreading(text) : undefined };
}
