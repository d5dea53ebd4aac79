import { expect, test } from "vitest";
import { pageText, pictureOfBytes, writeBitmap } from "../index.js";
import { layOutRichText, readRtf, writeRtfPicture } from "./index.js";

/** In Courier at this size, a character is 6 pixels wide and a line 11.3 high. */
function laidOut(body: string, width: number, height = Infinity) {
  const glyphs = readRtf(`{\\rtf1{\\fonttbl{\\f0 Courier New;}}\\f0\\fs15 ${body}}`, () => 1)
    ?.bands["detail!"];
  return layOutRichText(glyphs ?? [], { width, height }, (field) => field.toUpperCase());
}
const texts = (pages: ReturnType<typeof laidOut>) =>
  pages.map((page) => pageText({ ...page, width: 0 }));

test("a paragraph wraps across changes of format, and goes on to the next page", () => {
  const pages = laidOut("one t{\\b wo} three four\\page five", 50, 25);
  expect(texts(pages)).toEqual(["one t\two\nthree", "four", "five"]);
  expect(pages[0].lines.map(({ start, end }) => [start, end])).toEqual([
    [0, 8],
    [8, 14],
  ]);
});

test("a line has a caret stop for each position, and an input field is one position", () => {
  const [{ lines }] = laidOut("\\qr a{\\field{\\*\\fldinst MERGEFIELD name}{\\fldrslt x}}b", 100);
  expect(lines[0]?.stops.map(Math.round)).toEqual([64, 70, 94, 100]);
});

test("a table's cells stand side by side, at the widths of its row", () => {
  const row =
    "\\trowd\\clbrdrt\\brdrs\\brdrw15\\cellx750\\cellx3000\\intbl aaaa bbbb\\cell c\\cell\\row";
  const [page] = laidOut(`${row}\\pard end`, 600);
  expect(texts([page])).toEqual(["aaaa\tc\nbbbb\nend"]);
  expect(page.items[0]).toMatchObject({
    items: [
      { width: 50, stroke: { width: 1 } },
      { x: 50, width: 150 },
    ],
  });
});

test("a picture makes its line as high as it is", () => {
  const picture = pictureOfBytes(writeBitmap({ width: 30, height: 40, items: [] }, "png"), "blank");
  const [{ lines }] = laidOut(picture ? writeRtfPicture(picture) : "", 100);
  expect(lines[0]?.items).toMatchObject([
    { y: 0, items: [{ kind: "picture", width: 30, height: 40 }] },
  ]);
});
