// A display list is measured in pixels at 96 to the inch, on the screen and on paper alike.

export const pixelsPerInch = 96;

export const pixelsOfPoints = (points: number): number => (points * pixelsPerInch) / 72;
export const pointsOfPixels = (pixels: number): number => (pixels * 72) / pixelsPerInch;

/** How many pixels one unit is, across and down. */
export interface Units {
  readonly x: number;
  readonly y: number;
}

const square = (pixels: number): Units => ({ x: pixels, y: pixels });

export const powerBuilderUnits: Units = { x: 7 / 32, y: 1 / 4 };
export const thousandthsOfAnInch: Units = square(pixelsPerInch / 1000);

const byNumber = [powerBuilderUnits, square(1), thousandthsOfAnInch, square(pixelsPerInch / 2540)];

/** By DataWindow.Units: PowerBuilder units, pixels, or thousandths of an inch or a centimetre. */
export function dataWindowUnits(units: number): Units {
  return byNumber[units] ?? powerBuilderUnits;
}
