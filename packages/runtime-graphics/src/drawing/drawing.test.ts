import { expect, test } from "vitest";
import { colorOf, cssColor, dataWindowUnits, fontOf, longOf } from "./index.js";

test.for([
  [255, "#ff0000"],
  [16_711_680, "#0000ff"],
  [0x1ececec, "#ececec"],
  [536_870_912, undefined],
  [553_648_127, undefined],
  [67_108_864, "button-face"],
  [79_741_120, "button-face"],
  [1_090_519_039, "window"],
  [33_554_432, "window-text"],
  [134_217_741, "highlight"],
  [134_217_752, "tooltip"],
  [134_217_856, "link"],
] as const)("the colour %i is %s", ([value, color]) => expect(colorOf(value)).toBe(color));

test("a system colour follows a page's theme, and has a value of its own elsewhere", () => {
  expect(cssColor("button-face")).toBe("var(--pb-button-face, #f0f0f0)");
  expect([longOf("highlight"), longOf("#010203")]).toEqual([0xd77800, 0x030201]);
});

test("an inch is 96 pixels in every unit", () => {
  expect([dataWindowUnits(0).y * 384, dataWindowUnits(1).x * 96]).toEqual([96, 96]);
  expect(dataWindowUnits(2).x * 1000).toBeCloseTo(96);
  expect(dataWindowUnits(3).y * 2540).toBeCloseTo(96);
});

test("a face gets the shipped family that is most like it", () => {
  const faces = ["Arial   ", "MS Sans Serif", "MS Serif", "Courier (W1)", "Unheard Of"];
  const families = faces.map((face) => fontOf({ face, height: -9 }).family);
  expect(families).toEqual(["sans", "sans", "serif", "mono", "sans"]);
  expect(fontOf({ face: "Arial", height: -9, weight: 700 })).toMatchObject({
    size: 12,
    bold: true,
  });
  expect(fontOf({ face: "Arial", height: 16 }).lineHeight).toBe(16);
});
