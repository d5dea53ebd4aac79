import type { Picture, Size } from "../drawing/index.js";
import { pictureOfBytes } from "../pictures/picture.js";
import { decodeGif, encodePng } from "../pictures/pixels.js";
import { groupText, parseRtf, wordOf } from "./rtf-syntax.js";
import { twipsPerPixel } from "./rtf-words.js";

const bitmapHeaderSize = 40;

/** A picture in a document, at the size that it has there. One that cannot be read keeps its room. */
export interface InlinePicture extends Size {
  readonly picture: Picture | undefined;
}

/** Reads a `\pict` group: a PNG, a JPEG, a bitmap, or a metafile that holds a bitmap. */
export function readRtfPicture(rtf: string): InlinePicture {
  const group = parseRtf(`{\\rtf1${rtf}}`)?.find((item) => Array.isArray(item)) ?? [];
  const words = new Map(group.flatMap((item) => wordOf(item) ?? []).map((w) => [w.word, w.value]));
  const bytes = Buffer.from(groupText(group).replace(/\s/g, ""), "hex");
  const isFile = words.has("pngblip") || words.has("jpegblip");
  const picture = pictureOfBytes(isFile ? bytes : bitmapIn(bytes), "in a rich text document");
  const side = (goal: string, scale: string, own = 0): number =>
    (((words.get(goal) ?? 0) / twipsPerPixel || own) * (words.get(scale) ?? 100)) / 100;
  const width = side("picwgoal", "picscalex", picture?.width);
  return { picture, width, height: side("pichgoal", "picscaley", picture?.height) };
}

/** The first device-independent bitmap in the bytes, as a BMP file. */
function bitmapIn(bytes: Buffer): Uint8Array {
  for (let at = 0; at + bitmapHeaderSize <= bytes.length; at += 2) {
    if (bytes.readUInt32LE(at) !== bitmapHeaderSize || bytes.readUInt16LE(at + 12) !== 1) continue;
    const depth = bytes.readUInt16LE(at + 14);
    if (![1, 4, 8, 16, 24, 32].includes(depth)) continue;
    const colors = bytes.readUInt32LE(at + 32) || (depth <= 8 ? 2 ** depth : 0);
    const header = Buffer.alloc(14, "BM\0\0\0\0\0\0\0\0");
    header.writeUInt32LE(header.length + bytes.length - at, 2);
    header.writeUInt32LE(header.length + bitmapHeaderSize + 4 * Math.min(colors, 256), 10);
    return Buffer.concat([header, bytes.subarray(at)]);
  }
  return bytes;
}

/** A `\pict` group for a picture. RTF has no form for a GIF, so that becomes a PNG. */
export function writeRtfPicture(picture: Picture): string {
  const { type, width, height } = picture;
  const bytes = type === "image/gif" ? encodePng(decodeGif(picture.bytes)) : picture.bytes;
  const goals = `\\picwgoal${width * twipsPerPixel}\\pichgoal${height * twipsPerPixel}`;
  const kind = type === "image/jpeg" ? "jpegblip" : "pngblip";
  return `{\\pict\\${kind}\\picw${width}\\pich${height}${goals} ${Buffer.from(bytes).toString("hex")}}`;
}
