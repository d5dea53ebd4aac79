import { PDFDocument as Pdf } from "@cantoo/pdf-lib";
import { PbBlob } from "@pb2ts/runtime-blob";
import { control, create, ref } from "@pb2ts/runtime-core";
import { PDFDocument } from "@pb2ts/runtime-system";
import { afterEach, beforeEach, expect, it } from "vitest";
import * as pb from "../index.js";

class w_card extends pb.Window {
  override title = "Card";
  override titleBar = true;
  override width = 2000;
  override height = 1200;
  st = control(this, "st", pb.StaticText, { text: "&Name", width: 300, height: 64 });
  sle = control(this, "sle", pb.SingleLineEdit, {
    text: "secret",
    password: true,
    x: 400,
    width: 500,
    height: 64,
  });
  hidden = control(this, "hidden", pb.StaticText, { text: "unseen", visible: false });
  rte = control(this, "rte", pb.RichTextEdit, {
    y: 200,
    width: 600,
    height: 400,
    initWordWrap: true,
  });
}

let ui: pb.TestDriver;
beforeEach(() => void (ui = new pb.TestDriver()));
afterEach(() => ui.dispose());

it("prints a window as it shows, with no password and no hidden control", () => {
  const window = ui.open(w_card);
  window.rte.replaceText("Dear Ada");
  const job = pb.printOpen();
  expect([
    window.print(job, 500, 500),
    pb.printPage(job),
    window.st.print(job, 0, 0, 2000, 900),
  ]).toEqual([1, 1, 1]);
  pb.printClose(job);
  expect(ui.printed[0]?.pages).toEqual(["Card\nName\t••••••\nDear Ada", "Name"]);
});

it("measures text in the font that is set, and refuses a picture that is not there", () => {
  const job = pb.printOpen();
  pb.printDefineFont(job, 1, "Courier New", 250, 400, "fixed!", "modern!", false, false);
  pb.printSetFont(job, 1);
  expect([pb.printWidth(job, "0123456789"), pb.printText(job, "ab", 100, 0, 1)]).toEqual([
    1500, 400,
  ]);
  expect([pb.printBitmap(job, "", 0, 0, 0, 0), pb.printRect(job, 0, 0, 10, 10, null)]).toEqual([
    -1,
    null,
  ]);
  pb.printCancel(job);
});

it("wraps rich text at the control's width, and on paper fills pages", async () => {
  const { rte } = ui.open(w_card);
  rte.replaceText("one two three four five six seven\r\n".repeat(70));
  expect([rte.lineCount() > 140, rte.pageCount()]).toEqual([true, 2]);
  const document = create(PDFDocument);
  const saved = ref(PbBlob.empty);
  expect([
    document.importRichTextEdit(rte),
    document.importDataWindow(document),
    document.save(saved),
  ]).toEqual([1, -2, 1]);
  expect((await Pdf.load(saved.value?.toBytes() ?? "")).getPageCount()).toBe(2);
});

it("lets a person move in rich text, select and format by keyboard", () => {
  const { rte } = ui.open(w_card);
  ui.type(rte, "alpha beta");
  ui.holding(["keycontrol!", "keyshift!"], () => ui.press("keyleftarrow!"));
  ui.holding(["keycontrol!"], () => ui.press("keyb!"));
  expect([rte.selectedText(), rte.getTextStyle("bold!")]).toEqual(["beta", true]);
  for (const key of ["keyhome!", "keydelete!", "keyend!", "keyenter!", "keyuparrow!"] as const)
    ui.press(key);
  expect([rte.textLine(), rte.lineCount(), rte.selectedLine(), rte.getTextStyle("bold!")]).toEqual([
    "lpha beta",
    2,
    1,
    false,
  ]);
});
