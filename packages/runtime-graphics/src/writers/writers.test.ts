import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { PDFDocument } from "@cantoo/pdf-lib";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import {
  fontOf,
  pageNumbersIn,
  PrintSpool,
  saveJob,
  textLines,
  writePdf,
  writeSvg,
  type Page,
  type TextItem,
} from "../index.js";

afterEach(() => void vi.restoreAllMocks());

const font = fontOf({ face: "Arial", height: -10 });
const text = (words: string, x = 0, y = 0): TextItem => {
  return {
    kind: "text",
    x,
    y,
    width: 200,
    height: 20,
    lines: textLines(words, font),
    font,
    color: "#000000",
  };
};
const page = (...items: TextItem[]): Page => ({ width: 816, height: 1056, items });

test("a PDF has each page at its size, and only the glyphs that it uses", async () => {
  const bytes = writePdf([page(text("Ελλάς Россия")), { ...page(), width: 1056, height: 816 }], {
    title: "Zoë",
  });
  const pdf = await PDFDocument.load(bytes);
  expect(pdf.getPages().map((each) => each.getSize())).toEqual([
    { width: 612, height: 792 },
    { width: 792, height: 612 },
  ]);
  expect(pdf.getTitle()).toBe("Zoë");
  expect(Buffer.from(bytes).toString("latin1")).toMatch(
    /\/FontName \/[A-Z]{6}\+Arimo[^]*\/FontFile2[^]*\/ToUnicode/,
  );
  expect(bytes.length).toBeLessThan(20_000);
});

test("a character that no font has is named in a warning", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  writePdf([page(text("a\u{10FFF0}"))], { title: "Orders" });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/U\+10FFF0.*"Orders".*"fonts"/)]]);
});

test("text stays text in an SVG", () => {
  const svg = writeSvg([page(text('</text><script>"&'))]);
  expect(svg).toContain(">&#60;/text&#62;&#60;script&#62;&#34;&#38;</text>");
});

test("a job gives the text of its pages, side by side and from the top", () => {
  const spool = new PrintSpool("List");
  spool.addPage(page(text("last", 0, 40), text("right", 300, 2), text("left")));
  expect(spool.finish()).toEqual({ name: "List", pages: ["left\tright\nlast"] });
});

test("a saved job stays in its folder, and replaces no other", () => {
  const folder = mkdtempSync(path.join(tmpdir(), "jobs-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["../Q1: sales", "../Q1: sales", "", "con"])
    saveJob(folder, name, Uint8Array.of(1));
  expect(readdirSync(folder).sort()).toEqual([
    "Q1 sales (2).pdf",
    "Q1 sales.pdf",
    "con job.pdf",
    "job.pdf",
  ]);
});

test("a page range names pages and runs of them", () => {
  const pages = (range: string) =>
    [1, 2, 3, 4, 5].filter((number) => pageNumbersIn(range)?.(number));
  expect(["", "1, 3-4", "4-", "one"].map(pages)).toEqual([[1, 2, 3, 4, 5], [1, 3, 4], [4, 5], []]);
});
