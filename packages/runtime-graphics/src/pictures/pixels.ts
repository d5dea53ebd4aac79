// The picture formats, to and from plain pixels.
import type { Picture, Size } from "../drawing/index.js";
import { bmpLibrary, gifLibrary, iconLibrary, pngLibrary } from "../platform/libraries.js";

/** Red, green, blue and opacity for each pixel, row by row from the top. */
export interface Pixels extends Size {
  readonly data: Uint8Array;
}

export function encodePng({ width, height, data }: Pixels): Uint8Array {
  return pngLibrary().encode({ width, height, data, channels: 4, depth: 8 });
}

export function decodeBmp(bytes: Uint8Array): Pixels {
  const { width, height, data, bitPP } = bmpLibrary().decode(Buffer.from(bytes), { toRGBA: true });
  // Few bitmaps have opacity. In the others, that byte of each pixel is unused.
  const hasOpacity = bitPP === 32 && data.some((value, at) => at % 4 === 3 && value > 0);
  if (!hasOpacity) for (let at = 3; at < data.length; at += 4) data[at] = 0xff;
  return { width, height, data };
}

/** The picture of an icon or cursor that is nearest in size to `wanted`, with the most colours. */
export function decodeIcon(bytes: Uint8Array, wanted: number): Pixels {
  const distance = ({ width }: Size): number => (width < wanted ? 1000 - width : width - wanted);
  const [best] = iconLibrary()(bytes).sort((a, b) => distance(a) - distance(b) || b.bpp - a.bpp);
  if (!best) throw new Error("The icon holds no picture.");
  const data = Uint8Array.from(best.data);
  return best.type === "png" ? decodePng(data) : { width: best.width, height: best.height, data };
}

export function decodeGif(bytes: Uint8Array): Pixels {
  const reader = new (gifLibrary().GifReader)(bytes);
  const { width, height } = reader;
  const data = new Uint8Array(width * height * 4);
  reader.decodeAndBlitFrameRGBA(0, data);
  return { width, height, data };
}

export function decodePng(bytes: Uint8Array): Pixels {
  const png = pngLibrary().decode(bytes);
  const { width, height, depth, channels, palette, transparency } = png;
  const most = 2 ** depth - 1;
  const perRow = Math.ceil((width * channels * depth) / 8);
  const sample = (y: number, n: number): number =>
    depth >= 8
      ? (png.data[y * width * channels + n] ?? 0)
      : ((png.data[y * perRow + ((n * depth) >> 3)] ?? 0) >> (8 - depth - ((n * depth) % 8))) &
        most;
  const data = new Uint8Array(width * height * 4);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const first = x * channels;
      const entry = palette && channels === 1 ? palette[sample(y, first)] : undefined;
      let keyed = transparency !== undefined;
      for (let n = 0; n < 3; n++) {
        const channel = channels < 3 ? 0 : n;
        const value = sample(y, first + channel);
        keyed &&= transparency?.[channel] === value;
        data[at + n] = entry?.[n] ?? (value * 0xff) / most;
      }
      const opacity = channels % 2 === 0 ? sample(y, first + channels - 1) : keyed ? 0 : most;
      data[at + 3] = entry ? (entry[3] ?? 0xff) : (opacity * 0xff) / most;
    }
  }
  return { width, height, data };
}

/** Undefined for a JPEG, which is passed on as it is and never decoded. */
export function pixelsOf({ type, bytes }: Picture): Pixels | undefined {
  if (type === "image/jpeg") return undefined;
  return type === "image/gif" ? decodeGif(bytes) : decodePng(bytes);
}
