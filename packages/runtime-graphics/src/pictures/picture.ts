import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { shippedPath } from "@pb2ts/runtime-system";
import { channelsOf, type Color, type Picture, type Size } from "../drawing/index.js";
import { pictureHeaderLibrary } from "../platform/libraries.js";
import { reasonOf, warnOnce } from "../platform/warnings.js";
import { decodeBmp, decodeIcon, encodePng, pixelsOf, type Pixels } from "./pixels.js";

export const pictureLimits = { bytes: 200 * 2 ** 20, pixels: 64_000_000 } as const;

export interface PictureOptions {
  /** The pixels of this colour become transparent, as a toolbar's or a tree's mask asks. */
  readonly mask?: Color | undefined;
  /** Which of an icon's pictures to take. Default: 32. */
  readonly iconSize?: number | undefined;
}

const cache = new Map<string, Picture | undefined>();
const cachedBytes = 64 * 2 ** 20;
let held = 0;

/**
 * The picture in a file that a script or a DataWindow names: BMP, ICO, CUR, PNG, JPEG or GIF. For one
 * that is missing or damaged, the result is undefined and there is one warning.
 */
export function loadPicture(name: string, options: PictureOptions = {}): Picture | undefined {
  if (name.trim() === "") return undefined;
  try {
    const path = shippedPath(name);
    if (path === undefined) return leftBlank(name, "There is no such file.");
    const { size, mtimeMs } = statSync(path);
    if (size > pictureLimits.bytes) throw new Error("It is larger than 200 MB.");
    const key = [path, size, mtimeMs, options.mask, options.iconSize].join("\n");
    if (cache.has(key)) return cache.get(key);
    if (held > cachedBytes) {
      cache.clear();
      held = 0;
    }
    const picture = pictureOfBytes(readFileSync(path), name, options);
    cache.set(key, picture);
    held += picture?.bytes.length ?? 0;
    return picture;
  } catch (error) {
    return leftBlank(name, reasonOf(error));
  }
}

/** The picture in a blob. `name` says which it is, in the warning about a damaged one. */
export function pictureOfBytes(
  bytes: Uint8Array,
  name: string,
  options: PictureOptions = {},
): Picture | undefined {
  try {
    return decoded(bytes, options);
  } catch (error) {
    return leftBlank(name, reasonOf(error));
  }
}

function pictureOfPixels(pixels: Pixels): Picture {
  return pictureOf("image/png", encodePng(pixels), pixels);
}

function leftBlank(name: string, reason: string): undefined {
  warnOnce(`The picture "${name}" is left blank. ${reason}`);
  return undefined;
}

function pictureOf(type: Picture["type"], bytes: Uint8Array, { width, height }: Size): Picture {
  const id = createHash("sha256").update(bytes).digest("hex").slice(0, 24);
  return { id, type, width, height, bytes };
}

function decoded(bytes: Uint8Array, { mask, iconSize = 32 }: PictureOptions): Picture {
  const { type, width = 0, height = 0 } = headerOf(bytes);
  if (width * height > pictureLimits.pixels) throw new Error("It has more than 64 million pixels.");
  if (width * height === 0) throw new Error("It has no pixels.");
  if (type === "bmp") return pictureOfPixels(masked(decodeBmp(bytes), mask));
  if (type === "ico" || type === "cur") return pictureOfPixels(decodeIcon(bytes, iconSize));
  if (type !== "jpg" && type !== "png" && type !== "gif") throw new Error(unknownFormat);
  const picture = pictureOf(`image/${type === "jpg" ? "jpeg" : type}`, bytes, { width, height });
  // Decoding finds damage here, and not in the middle of a PDF.
  const pixels = pixelsOf(picture);
  return pixels && mask ? pictureOfPixels(masked(pixels, mask)) : picture;
}

const unknownFormat = "It is not a BMP, ICO, CUR, PNG, JPEG or GIF.";

function headerOf(bytes: Uint8Array): Partial<Size> & { type?: string } {
  try {
    return pictureHeaderLibrary().imageMeta(bytes);
  } catch {
    throw new Error(unknownFormat);
  }
}

function masked(pixels: Pixels, mask: Color | undefined): Pixels {
  if (!mask) return pixels;
  const [red, green, blue] = channelsOf(mask);
  const { data } = pixels;
  for (let at = 0; at < data.length; at += 4)
    if (data[at] === red && data[at + 1] === green && data[at + 2] === blue) data[at + 3] = 0;
  return pixels;
}
