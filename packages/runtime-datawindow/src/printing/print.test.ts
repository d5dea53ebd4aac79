import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { PbBlob } from "@pb2ts/runtime-blob";
import { ref } from "@pb2ts/runtime-core";
import { afterAll, afterEach, expect, it, vi } from "vitest";
import { programDesktop } from "../engine/desktop.js";
import { onPaper } from "../testing/laid-out.js";

const folder = mkdtempSync(path.join(tmpdir(), "pb2ts-print-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => void vi.restoreAllMocks());

/** Four pages of 4 by 1 inches, each with its number on it. */
function report(modifications = "") {
  const store = onPaper([384, 96], {
    bands: { detail: { height: 90 } },
    columns: [{ name: "n", type: "long" }],
    data: [[1], [2], [3], [4]],
    controls: [{ control: "column", id: 1, name: "n", width: 50, height: 14 }],
  });
  expect(store.modify(modifications.replace(/(^| )(?=\w)/g, "$1DataWindow."))).toBe("");
  return store;
}

function printed(store: ReturnType<typeof report>): string | undefined {
  const print = vi.spyOn(programDesktop(), "print").mockImplementation(() => undefined);
  expect(store.print()).toBe(1);
  return print.mock.lastCall?.[0].pages.join("");
}

/** The size of each page in points. */
function pagesIn(pdf: Uint8Array): string[] {
  const boxes = Buffer.from(pdf)
    .toString("latin1")
    .matchAll(/\/MediaBox \[0 0 (\d+)\S* (\d+)/g);
  return Array.from(boxes, ([, width, height]) => `${width}x${height}`);
}

it.for([
  ["Print.Page.Range='1,3-4'", "134"],
  ["Print.Page.RangeInclude=1", "24"],
  ["Print.Page.Range='2-' Print.Page.RangeInclude=2", "3"],
  ["Print.Page.Range='1-2' Print.Copies=2", "1212"],
  ["Print.Page.Range='1-2' Print.Copies=2 Print.Collate=no", "1122"],
  ["Print.Page.Range='9'", undefined],
] as const)("%s prints %s", ([modifications, pages]) => {
  expect(printed(report(modifications))).toBe(pages);
});

it("refuses a range that is none, and says why", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => undefined);
  expect(report("Print.Page.Range='all'").print()).toBe(-1);
  expect(warn.mock.lastCall?.[0]).toContain('Print.Page.Range is "all"');
});

it("tells PrintPage the copy, and prints what its script changes", () => {
  const store = report("Print.Page.Range='2' Print.Copies=2");
  const log: unknown[] = [];
  store.onPrintStart = store.onPrintEnd = (pages) => log.push(pages) && 0;
  store.onPrintPage = (page, copy) => {
    store.modify(`n.Format='0-${copy}x'`);
    log.push([page, copy, store.print()]);
    return 0;
  };
  expect([printed(store), log]).toEqual(["2-1x2-2x", [2, [2, 1, -1], [2, 2, -1], 2]]);
});

it("writes to the file that Print.Filename names", () => {
  const [store, file] = [report(), path.join(folder, "job.pdf")];
  store.modify(`DataWindow.Print.Filename='${file.replaceAll("~", "~~")}'`);
  expect(printed(store)).toBeUndefined();
  expect(pagesIn(readFileSync(file))).toHaveLength(4);
});

it("saves a PDF on the print specification's paper, or natively on the export's", () => {
  const file = path.join(folder, "saved.pdf");
  const saved = (modifications: string) => {
    expect(report(modifications).saveAs(file, "pdf!", true)).toBe(1);
    return pagesIn(readFileSync(file));
  };
  const native = "Export.PDF.Method=2 Export.PDF.NativePDF";
  expect(saved("Print.Page.Range='1-2' Print.Copies=3")).toEqual(["288x72", "288x72"]);
  expect(saved(`${native}.CustomSize=0`)).toEqual(["595x841"]);
  expect(saved(`${native}.CustomSize=6 Export.PDF.NativePDF.CustomOrientation=1`)).toEqual([
    "1008x612",
  ]);
  expect(saved(`${native}.UsePrintSpec=yes`)).toHaveLength(4);
  expect(report().saveAs(path.join(folder, "absent", "x.pdf"), "pdf!", true)).toBe(-1);
});

it("saves into a blob, encrypted if it has a password, and refuses two that are equal", () => {
  const data = ref<PbBlob | null>(null);
  const passwords = "Export.PDF.NativePDF.UserPassword='a' Export.PDF.NativePDF.MasterPassword=";
  expect([report(`${passwords}'a'`).saveNativePDFToBlob(data), data.value]).toEqual([-4, null]);
  expect(report(`${passwords}'b'`).saveNativePDFToBlob(data)).toBe(1);
  expect(Buffer.from([...(data.value ?? PbBlob.empty)]).toString("latin1")).toMatch(
    /^%PDF[^]*\/Encrypt/,
  );
});
