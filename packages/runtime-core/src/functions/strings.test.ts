import { afterEach, describe, expect, it } from "vitest";
import * as pb from "../index.js";

afterEach(() => pb.configure({ ansiCodePage: 1252 }));

describe("string functions", () => {
  it("finds text", () => {
    expect([
      pb.pos("banana", "an"),
      pb.pos("banana", "an", 3),
      pb.pos("banana", "an", 0),
      pb.pos("banana", ""),
    ]).toEqual([2, 4, 0, 0]);
    expect([
      pb.lastPos("banana", "an"),
      pb.lastPos("banana", "an", 4),
      pb.lastPos("banana", "b", 0),
    ]).toEqual([4, 2, 0]);
  });

  it("cuts text, and gives nothing for positions outside it", () => {
    expect([
      pb.left("mill", 9),
      pb.left("mill", -1),
      pb.right("mill", 2),
      pb.right("mill", 0),
    ]).toEqual(["mill", "", "ll", ""]);
    expect([
      pb.mid("mill", 2),
      pb.mid("mill", 2, 2),
      pb.mid("mill", 5, 1),
      pb.mid("mill", 0),
      pb.mid("mill", 1, -1),
    ]).toEqual(["ill", "il", "", "mill", ""]);
    expect([
      pb.replace("mill", 2, 1, "$&"),
      pb.replace("mill", 9, 1, "s"),
      pb.replace("mill", 0, 1, "s"),
    ]).toEqual(["m$&ll", "mills", ""]);
  });

  it("trims blanks, and other white space only when asked", () => {
    expect(pb.trim(" \ta\u200b ")).toBe("\ta\u200b");
    expect(pb.trim(" \ta\u200b ", true)).toBe("a");
    expect([pb.fill("xyz", 4), pb.fill("", 4), pb.space(-1), pb.space(2 ** 31 - 1)]).toEqual([
      "xyzx",
      "",
      "",
      "",
    ]);
  });

  it("changes case one character at a time", () => {
    expect([pb.upper("straße"), pb.lower("ΟΔΟΣ"), pb.wordCap("o'neil  mcDON-ald")]).toEqual([
      "STRAßE",
      "οδοσ",
      "O'neil  Mcdon-ald",
    ]);
  });

  it("passes null through from any argument", () => {
    expect([
      pb.len(null),
      pb.pos("a", "a", null),
      pb.mid("a", 1, null),
      pb.trim("a", null),
      pb.midA("a", null),
      pb.match(null, "a"),
    ]).toEqual(Array(6).fill(null));
  });

  it("counts bytes in the A functions", () => {
    expect([pb.lenA("ç€"), pb.ascA("€"), pb.charA(128), pb.leftA("Жa", 2)]).toEqual([
      2,
      128,
      "€",
      "?a",
    ]);
    expect(pb.ascA(pb.charA(0x81))).toBe(0x81);
    pb.configure({ ansiCodePage: 932 });
    // The second byte of 表 is that of a backslash.
    const text = "表示a\\";
    expect([
      pb.lenA(text),
      pb.posA(text, "\\"),
      pb.posA(text, "示", 4),
      pb.lastPosA(text, "示", 3),
      pb.lastPosA(text, "示", 4),
    ]).toEqual([6, 6, 0, 0, 3]);
    expect([
      pb.midA(text, 3, 2),
      pb.rightA(text, 4),
      pb.replaceA(text, 1, 2, "x"),
      pb.fillA("示", 4),
    ]).toEqual(["示", "示a\\", "x示a\\", "示示"]);
  });

  it("names a code page that does not exist", () => {
    pb.configure({ ansiCodePage: 7 });
    expect(() => pb.lenA("é")).toThrow(/ansiCodePage/);
  });

  it("recognises right-to-left scripts", () => {
    expect([
      pb.isHebrew("שa"),
      pb.isAllHebrew("שa"),
      pb.isAnyArabic("aب"),
      pb.isArabicAndNumbers("ب1"),
    ]).toEqual([true, false, true, true]);
  });
});

describe("Match", () => {
  it.each([
    ["xABBC", "AB*C", true],
    ["AC", "AB+C", false],
    ["AC", "^AB?C$", true],
    ["a1", "^[^0-9][0-9]$", true],
    ["a-b", "^[a-b-]+$", true],
    ["]", "[\\]]", true],
    ["a\nb", "a.b", true],
    ["(12)", "^([0-9][0-9])$", true],
    ["12", "^([0-9][0-9])$", false],
    ["a", "a|b", false],
    ["a{2}", "a{2}", true],
    ["d", "\\d", true],
    ["5$ each", "\\$ ", true],
    ["a", "[a", false],
    ["a", "*a", false],
    ["a", "[z-a]", false],
    ["a", "", false],
  ])("%j against %j is %s", (text, pattern, expected) => {
    expect(pb.match(text, pattern)).toBe(expected);
  });
});
