import { defaultPaper, pixelsPerInch, type Rectangle, type Size } from "@pb2ts/runtime-graphics";
import type { Design } from "./design.js";

export const inches = (width: number, height: number): Size => ({
  width: width * pixelsPerInch,
  height: height * pixelsPerInch,
});
export const millimetres = (width: number, height: number): Size =>
  inches(width / 25.4, height / 25.4);

/** Width and length by Print.Paper.Size: in inches, or in millimetres when they are over 50. */
// prettier-ignore
const SIZES: Readonly<Record<number, readonly [number, number]>> = {
  1: [8.5, 11], 2: [8.5, 11], 3: [11, 17], 4: [17, 11], 5: [8.5, 14], 6: [5.5, 8.5],
  7: [7.25, 10.5], 8: [297, 420], 9: [210, 297], 10: [210, 297], 11: [148, 210], 12: [250, 354],
  13: [182, 257], 14: [8.5, 13], 15: [215, 275], 16: [10, 14], 17: [11, 17], 18: [8.5, 11],
  19: [3.875, 8.875], 20: [4.125, 9.5], 21: [4.5, 10.375], 22: [4.75, 11], 23: [5, 11.5],
  24: [17, 22], 25: [22, 34], 26: [34, 44], 27: [110, 220], 28: [162, 229], 29: [324, 458],
  30: [229, 324], 31: [114, 162], 32: [114, 229], 33: [250, 353], 34: [176, 250], 35: [176, 125],
  36: [110, 230], 37: [3.875, 7.5], 38: [3.625, 6.5], 39: [14.875, 11], 40: [8.5, 12], 41: [8.5, 13],
};
const [CUSTOM_IN_UNITS, CUSTOM_IN_MILLIMETRES] = [255, 256];
const LANDSCAPE = 1;
/** The sides of a sheet, from half an inch to the 200 inches that PDF readers allow. */
const [SHORTEST, LONGEST] = [pixelsPerInch / 2, 200 * pixelsPerInch];

/** A sheet of paper, and what the DataWindow is given of it. */
export interface Paper extends Size {
  /** Inside the margins. */
  readonly printable: Rectangle;
  /** Zoom and Print.Scale together. */
  readonly scale: number;
}

/** What a PDF export may choose in place of the print specification. */
export interface PaperChoice {
  readonly size?: Size | undefined;
  readonly orientation?: number | undefined;
}

function sizeOf({ own }: Design): Size {
  const code = own.number("print.paper.size");
  const [width, length] = SIZES[code] ?? [];
  if (width && length) return (width > 50 ? millimetres : inches)(width, length);
  const [across, down] = ["print.custompage.width", "print.custompage.length"];
  if (own.number(across) <= 0 || own.number(down) <= 0) return defaultPaper();
  if (code === CUSTOM_IN_UNITS) return { width: own.across(across), height: own.down(down) };
  if (code === CUSTOM_IN_MILLIMETRES) return millimetres(own.number(across), own.number(down));
  return defaultPaper();
}

/** A percentage as a factor, from a twentieth to twenty times. None, or 0, is the natural size. */
export function factorOf(percent: number): number {
  return percent > 0 ? Math.min(Math.max(percent, 5), 2000) / 100 : 1;
}

/** Margins that would leave less than a tenth of a side shrink alike. */
function within(side: number, before: number, after: number): [start: number, length: number] {
  const [first, last] = [Math.max(before, 0), Math.max(after, 0)];
  const share = Math.min((side * 0.9) / (first + last), 1);
  return [first * share, side - (first + last) * share];
}

export function paperOf(design: Design, choice: PaperChoice = {}): Paper {
  const { own } = design;
  const size = choice.size ?? sizeOf(design);
  const sides = [size.width, size.height].map((side) =>
    Math.min(Math.max(side, SHORTEST), LONGEST),
  );
  if ((choice.orientation || own.number("print.orientation")) === LANDSCAPE) sides.reverse();
  const [width = 0, height = 0] = sides;
  const [x, across] = within(
    width,
    own.across("print.margin.left"),
    own.across("print.margin.right"),
  );
  const [y, down] = within(height, own.down("print.margin.top"), own.down("print.margin.bottom"));
  return {
    width,
    height,
    printable: { x, y, width: across, height: down },
    scale: factorOf(own.number("zoom")) * factorOf(own.number("print.scale")),
  };
}
