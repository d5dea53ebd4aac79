// A drawing as a picture file.
import type { Page } from "../drawing/index.js";
import type { Pixels } from "../pictures/pixels.js";
import { jpegLibrary, rasterLibrary } from "../platform/libraries.js";
import { typefacesOf } from "../text/measure.js";
import { writeSvg } from "./svg-file.js";

export type BitmapFormat = "png" | "jpeg" | "bmp" | "wmf" | "emf";

/** A metafile is stretched by the program that shows it, so it holds more pixels. */
const metafileZoom = 3;
const jpegQuality = 92;
const SRCCOPY = 0xcc0020;

/** A picture of the page. The two kinds of metafile hold it as a bitmap. */
export function writeBitmap(page: Page, format: BitmapFormat): Uint8Array {
  const zoom = format === "wmf" || format === "emf" ? metafileZoom : 1;
  const fontFiles = [...typefacesOf(page.items)].map(({ path }) => path);
  const { Resvg } = rasterLibrary();
  const image = new Resvg(writeSvg([page]), {
    fitTo: { mode: "zoom", value: zoom },
    font: { loadSystemFonts: false, fontFiles },
  }).render();
  if (format === "png") return image.asPng();
  const pixels = { width: image.width, height: image.height, data: image.pixels };
  if (format === "jpeg") return jpegLibrary().encode(pixels, jpegQuality).data;
  return { bmp, wmf, emf }[format](pixels, deviceIndependentBitmap(pixels));
}

const words = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer);
const longs = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
const bitmapHeaderSize = 40;

function deviceIndependentBitmap({ width, height, data }: Pixels): Buffer {
  const stride = Math.ceil((width * 3) / 4) * 4;
  const rows = Buffer.alloc(stride * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, to = (height - 1 - y) * stride; x < width; x++)
      for (let channel = 2; channel >= 0; channel--)
        rows[to++] = data[(y * width + x) * 4 + channel] ?? 0;
  }
  const header = [
    longs(bitmapHeaderSize, width, height),
    words(1, 24),
    longs(0, rows.length, 0, 0, 0, 0),
  ];
  return Buffer.concat([...header, rows]);
}

function bmp(_: Pixels, bitmap: Buffer): Buffer {
  return Buffer.concat([
    Buffer.from("BM"),
    longs(14 + bitmap.length, 0, 14 + bitmapHeaderSize),
    bitmap,
  ]);
}

/** A placeable metafile: SetWindowExt, StretchDIBits and the end. */
function wmf({ width, height }: Pixels, bitmap: Buffer): Buffer {
  const record = (type: number, ...parts: Buffer[]): Buffer => {
    const body = Buffer.concat(parts);
    return Buffer.concat([longs(3 + body.length / 2), words(type), body]);
  };
  const whole = [height, width, 0, 0];
  const picture = record(0xf43, longs(SRCCOPY), words(0, ...whole, ...whole), bitmap);
  const records = Buffer.concat([record(0x20c, words(height, width)), picture, record(0)]);
  const placing = [0xcdd7, 0x9ac6, 0, 0, 0, width, height, 96 * metafileZoom, 0, 0];
  const checksum = placing.reduce((sum, word) => sum ^ word);
  const header = [
    words(1, 9, 0x300),
    longs(9 + records.length / 2),
    words(0),
    longs(picture.length / 2),
    words(0),
  ];
  return Buffer.concat([words(...placing, checksum), ...header, records]);
}

/** An enhanced metafile: the header, StretchDIBits and the end. */
function emf({ width, height }: Pixels, bitmap: Buffer): Buffer {
  const bounds = [0, 0, width - 1, height - 1];
  const fixed = 80;
  const source = [
    fixed,
    bitmapHeaderSize,
    fixed + bitmapHeaderSize,
    bitmap.length - bitmapHeaderSize,
  ];
  const picture = longs(
    81,
    fixed + bitmap.length,
    ...bounds,
    0,
    0,
    0,
    0,
    width,
    height,
    ...source,
    0,
    SRCCOPY,
    width,
    height,
  );
  const end = longs(14, 20, 0, 16, 20);
  const dotsPerInch = 96 * metafileZoom;
  const frame = [0, 0, ...[width, height].map((side) => Math.round((side * 2540) / dotsPerInch))];
  const size = 88 + picture.length + bitmap.length + end.length;
  // The device that it is measured on is ten inches square.
  const device = [dotsPerInch * 10, dotsPerInch * 10, 254, 254];
  const header = longs(
    1,
    88,
    ...bounds,
    ...frame,
    0x464d4520,
    0x10000,
    size,
    3,
    1,
    0,
    0,
    0,
    ...device,
  );
  return Buffer.concat([header, picture, bitmap, end]);
}
