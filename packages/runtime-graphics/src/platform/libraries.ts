// Each library loads on first use, so that a program that draws nothing does not wait for any.
import { createRequire } from "node:module";
import type * as Raster from "@resvg/resvg-js";
import type * as Bmp from "bmp-ts";
import type * as Scales from "d3-scale";
import type decodeIco from "decode-ico";
import type * as Png from "fast-png";
import type * as Fontkit from "fontkit";
import type * as ImageMeta from "image-meta";
import type * as Jpeg from "jpeg-js";
import type * as Linebreak from "linebreak";
import type * as Gif from "omggif";
import type PdfDocument from "pdfkit";

function onFirstUse(name: string): () => unknown {
  let library: unknown;
  return () => (library ??= createRequire(import.meta.url)(name));
}

export const bmpLibrary = onFirstUse("bmp-ts") as () => typeof Bmp;
export const fontLibrary = onFirstUse("fontkit") as () => typeof Fontkit;
export const gifLibrary = onFirstUse("omggif") as () => typeof Gif;
export const iconLibrary = onFirstUse("decode-ico") as () => typeof decodeIco;
export const jpegLibrary = onFirstUse("jpeg-js") as () => typeof Jpeg;
export const lineBreakLibrary = onFirstUse("linebreak") as () => typeof Linebreak;
export const pdfLibrary = onFirstUse("pdfkit") as () => typeof PdfDocument;
export const pictureHeaderLibrary = onFirstUse("image-meta") as () => typeof ImageMeta;
export const pngLibrary = onFirstUse("fast-png") as () => typeof Png;
export const rasterLibrary = onFirstUse("@resvg/resvg-js") as () => typeof Raster;
export const scaleLibrary = onFirstUse("d3-scale") as () => typeof Scales;
