import fc from "fast-check";
import { expect, test } from "vitest";
import { fontOf, shortenedLine, textLines, textWidth } from "../index.js";

const arial = fontOf({ face: "Arial", height: -75 });
/** Each character is 6 pixels wide. */
const courier = fontOf({ face: "Courier New", height: -7.5 });
const broken = (text: string, characters = Infinity) =>
  textLines(text, courier, characters * 6 + 0.5).map((line) => line.text);

test("text is as wide as in Arial, with no kerning", () => {
  expect(textWidth("AV", arial)).toBeCloseTo(133.4, 1);
  expect(textWidth("1234", arial)).toBeCloseTo(222.5, 1);
});

test("lines break between words, after hyphens and at line ends", () => {
  expect(broken("one two three-four\r\n\r\nfive", 9)).toEqual([
    "one two",
    "three-",
    "four",
    "",
    "five",
  ]);
  expect(broken("abcdefghij k", 4)).toEqual(["abcd", "efgh", "ij k"]);
  expect(broken("a\tb\0")).toEqual(["a       b"]);
});

test("breaking loses no character, and leaves no line too long", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", " ", "-", "é", ","), maxLength: 80 });
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 20 }), (given, width) => {
      const lines = broken(given, width);
      expect(lines.join("").replaceAll(" ", "")).toBe(given.replaceAll(" ", ""));
      expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(width);
    }),
  );
});

test("a line that is too long ends in an ellipsis", () => {
  expect(shortenedLine("Research\nand more", courier, 31)[0]?.text).toBe("Rese…");
});

test("letters in a font of symbols are the symbols", () => {
  expect(textLines("5 6", fontOf({ face: "Marlett", height: -8 }))[0]?.text).toBe("▲ ▼");
});
