import { pixelsOfPoints } from "./units.js";

/** The three families that ship, with the widths of Arial, Times New Roman and Courier New. */
export type FontFamily = "sans" | "serif" | "mono";

/** A font as it is drawn. Sizes are in pixels. */
export interface Font {
  readonly family: FontFamily;
  readonly size: number;
  /** From one line to the next. */
  readonly lineHeight: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly strikeThrough: boolean;
  /** The application named a font of symbols, whose letters stand for other characters. */
  readonly symbols?: string;
}

/** A font as an application asks for it. */
export interface FontRequest {
  readonly face: string;
  /** Negative, it is the size in points. Positive, it is the height of a line in pixels. */
  readonly height: number;
  /** 400 is normal and 700 is bold. */
  readonly weight?: number;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strikeThrough?: boolean;
  /** What the font's pitch and family suggest, for a face that is not known. */
  readonly fallback?: FontFamily;
}

/** `width` shrinks the stand-in for a narrower face, so that text fits where its author put it. */
type StandIn = readonly [names: RegExp, family: FontFamily, lineHeight: number, width: number];

const standIns: readonly StandIn[] = [
  [/narrow|condensed/, "sans", 1.15, 0.84],
  [/^(arial|helv|liberation sans|arimo)/, "sans", 1.15, 1],
  [/^tahoma|^ms shell dlg/, "sans", 1.2, 0.98],
  [/^segoe|^malgun|yahei/, "sans", 1.3, 0.98],
  [/^calibri|^candara|^corbel/, "sans", 1.22, 0.91],
  [/^consolas/, "mono", 1.17, 0.92],
  [/courier|mono\b|console|fixedsys|terminal|typewriter/, "mono", 1.13, 1],
  [/sans|verdana|^system|small fonts|trebuchet|gothic/, "sans", 1.18, 1],
  [/garamond/, "serif", 1.13, 0.96],
  [/times|roman|serif|georgia|cambria|antiqua|palatino|bookman|schoolbook/, "serif", 1.15, 1],
];

const symbolFaces = /^(wingdings( [23])?|webdings|marlett|symbol)$/;
const defaultPoints = 10;
const largestSize = 2000;

/** The shipped font that stands for the one that an application names. */
export function fontOf(request: FontRequest): Font {
  const face = request.face.trim().replace(/^@/, "").toLowerCase();
  const [, family = request.fallback ?? "sans", spacing = 1.15, width = 1] =
    standIns.find(([names]) => names.test(face)) ?? [];
  const { height } = request;
  const asked = height > 0 ? height / spacing : pixelsOfPoints(-height || defaultPoints);
  const size = Math.min(asked, largestSize);
  return {
    family,
    size: hundredths(size * width),
    lineHeight: hundredths(size * spacing),
    bold: (request.weight ?? 400) >= 600 || face.endsWith(" black"),
    italic: request.italic ?? false,
    underline: request.underline ?? false,
    strikeThrough: request.strikeThrough ?? false,
    ...(symbolFaces.test(face) && { symbols: face }),
  };
}

/** The same font, larger or smaller. */
export function scaledFont(font: Font, factor: number): Font {
  const [size, lineHeight] = [hundredths(font.size * factor), hundredths(font.lineHeight * factor)];
  return { ...font, size, lineHeight };
}

const hundredths = (value: number): number => Math.round(value * 100) / 100;

/** Each family's name in a style sheet, and its extent above and below the baseline. */
export const families = {
  sans: { name: "Arimo", css: "Arimo, Arial, sans-serif", ascent: 0.905, descent: 0.212 },
  serif: { name: "Tinos", css: 'Tinos, "Times New Roman", serif', ascent: 0.891, descent: 0.216 },
  mono: { name: "Cousine", css: 'Cousine, "Courier New", monospace', ascent: 0.833, descent: 0.3 },
} as const;

/** From the top of a line to its baseline, where a browser would put it too. */
export function baselineOf(font: Font): number {
  const { ascent, descent } = families[font.family];
  return (font.lineHeight + (ascent - descent) * font.size) / 2;
}

/** The value of the CSS property `font`. Text is measured unkerned: set `font-kerning: none`. */
export function cssFont(font: Font): string {
  const style = `${font.italic ? "italic " : ""}${font.bold ? "bold " : ""}`;
  return `${style}${font.size}px/${font.lineHeight}px ${families[font.family].css}`;
}
