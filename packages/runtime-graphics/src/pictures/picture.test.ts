import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { encode } from "fast-png";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { loadPicture, pictureOfBytes, writeBitmap, type Page, type Picture } from "../index.js";
import { pixelsOf } from "./pixels.js";

afterEach(() => void vi.restoreAllMocks());

/** Red above blue. */
const flag: Page = {
  width: 3,
  height: 2,
  items: [
    { kind: "box", x: 0, y: 0, width: 3, height: 1, fill: "#ff0000" },
    { kind: "box", x: 0, y: 1, width: 3, height: 1, fill: "#0000ff" },
  ],
};
const corners = (picture: Picture | undefined) => {
  const data = [...((picture && pixelsOf(picture)?.data) ?? [])];
  return [data.slice(0, 4), data.slice(-4)];
};
const [red, blue] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
];

test.for(["png", "bmp"] as const)("a %s keeps its pixels", (format) => {
  expect(corners(pictureOfBytes(writeBitmap(flag, format), "flag"))).toEqual([red, blue]);
});

test("a JPEG is passed on as it is", () => {
  const bytes = writeBitmap(flag, "jpeg");
  expect(pictureOfBytes(bytes, "flag")).toMatchObject({
    type: "image/jpeg",
    width: 3,
    height: 2,
    bytes,
  });
});

test("an icon gives the picture that it holds", () => {
  const png = writeBitmap(flag, "png");
  const header = Buffer.from([
    0,
    0,
    1,
    0,
    1,
    0,
    3,
    2,
    0,
    0,
    1,
    0,
    32,
    0,
    png.length,
    0,
    0,
    0,
    22,
    0,
    0,
    0,
  ]);
  expect(corners(pictureOfBytes(Buffer.concat([header, png]), "icon"))).toEqual([red, blue]);
});

test("a GIF and a PNG of one bit a pixel use their palettes", () => {
  const gif = Buffer.from(
    "47494638396101000100800000ff00000000ff2c00000000010001000002024401003b",
    "hex",
  );
  expect(corners(pictureOfBytes(gif, "dot"))).toEqual([red, red]);
  const palette = [red.slice(0, 3), blue.slice(0, 3)];
  const png = encode({
    width: 2,
    height: 1,
    depth: 1,
    channels: 1,
    palette,
    data: Uint8Array.of(0x40),
  });
  expect(corners(pictureOfBytes(png, "two"))).toEqual([red, blue]);
});

test("a mask makes one colour transparent", () => {
  const masked = pictureOfBytes(writeBitmap(flag, "bmp"), "flag", { mask: "#ff0000" });
  expect(corners(masked)).toEqual([[255, 0, 0, 0], blue]);
});

test("a picture that is missing, damaged or too large gives one warning", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const folder = mkdtempSync(path.join(tmpdir(), "pictures-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const huge = Buffer.from(writeBitmap(flag, "bmp"));
  huge.writeUInt32LE(1e9, 18);
  const files = { cut: writeBitmap(flag, "png").subarray(0, 45), text: "not a picture", huge };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(path.join(folder, name), bytes);
  const names = ["absent", ...Object.keys(files)].map((name) => path.join(folder, name));
  expect([...names, ...names].filter((name) => loadPicture(name))).toEqual([]);
  expect(warn.mock.calls.map(([text]) => String(text))).toEqual([
    expect.stringContaining("no such file"),
    expect.stringContaining('cut" is left blank'),
    expect.stringContaining("not a BMP"),
    expect.stringContaining("million pixels"),
  ]);
});
