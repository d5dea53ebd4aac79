import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { afterEach, beforeEach, expect, test } from "vitest";
import { paint, type Painted } from "../windows/painter.js";
import { seriousFaultsOf } from "./accessibility.js";
import {
  at,
  dragBy,
  expectValue,
  gatedLine,
  named,
  object,
  pressAll,
  settled,
} from "./painted-pages.js";
import { serveForTests } from "./served-application.js";

const say = (text: string) => `w_frame.SetMicroHelp(${text})`;
const item = (text: string, clicked: string, properties = {}): Painted =>
  object("menu", { text, ...properties }, { scripts: { clicked } });
const submenu = (text: string, controls: Record<string, Painted>) =>
  object("menu", { text }, { controls });
const button = (row: number, text: string, clicked: string, properties = {}) =>
  at([0, row], "commandbutton", { text, ...properties }, { scripts: { clicked } });

const sources = paint({
  "m_frame.srm": object(
    "menu",
    {},
    {
      controls: {
        m_file: submenu("&File", {
          m_new: item("&New~tCtrl+M", "w_sheet lw\nOpenSheet(lw, w_frame, 2, Original!)", {
            shortcut: 333,
            microhelp: "Opens a sheet",
            toolbaritemname: "New!",
            toolbaritemtext: "New,New sheet",
          }),
          m_ask: item("&Ask", `Open(w_ask)\n${say("Message.StringParm")}`),
          m_line: object("menu", { text: "-" }),
          m_off: item("&Off", say('"off"'), { enabled: false }),
          m_more: submenu("&More", {
            m_question: item(
              "&Question",
              say('String(MessageBox("Sure", "<b>Go on?", Question!, YesNoCancel!, 2))'),
            ),
            m_upload: item(
              "&Upload",
              `string p, f\nif GetFileOpenName("Attach", p, f) = 1 then ${say("f + String(FileLength(p))")}`,
            ),
            m_download: item(
              "&Download",
              `string p, f\nlong h
if GetFileSaveName("Export", p, f, "txt", "Text,*.txt") <> 1 then return
h = FileOpen(p, TextMode!, Write!)\nFileWriteEx(h, "kept")\nFileClose(h)`,
            ),
            m_color: item("&Color", `long c\nChooseColor(c)\n${say("String(c)")}`),
            m_print: item(
              "&Print",
              'long j\nj = PrintOpen("Note")\nPrint(j, "Hello")\nPrintClose(j)',
            ),
            m_fail: item("&Fail", "window lw_none\nlw_none.Hide()"),
          }),
        }),
        m_window: submenu("&Window", {
          m_tile: item("&Tile", "w_frame.ArrangeSheets(Tile!)"),
          m_dock: item(
            "&Dock",
            'w_sheet lw\nOpenSheetDocked(lw, w_frame, WindowDockLeft!, "side")',
          ),
          m_document: item("D&ocument", 'w_sheet lw\nOpenSheetAsDocument(lw, w_frame, "")'),
        }),
      },
    },
  ),
  "w_frame.srw": object(
    "window",
    { title: "Frame", menuname: "m_frame", windowtype: "mdihelp!" },
    {
      variables: "long il_sheets",
      controls: { mdi_1: object("mdiclient") },
    },
  ),
  "w_sheet.srw": object(
    "window",
    {
      width: 1700,
      height: 1100,
      titlebar: true,
      controlmenu: true,
      maxbox: true,
      minbox: true,
      resizable: true,
    },
    {
      variables: "boolean ib_stop",
      scripts: {
        open: 'w_frame.il_sheets++\ntitle = "Sheet " + String(w_frame.il_sheets)',
        resize: "st_size.text = String(UnitsToPixels(newwidth, XUnitsToPixels!))",
        closequery: "if cbx_keep.checked then return 1",
        timer: 'Timer(0)\nst_state.text = "rang"',
        rbuttondown: "w_frame.MenuID.Item[2].PopMenu(w_frame.PointerX(), w_frame.PointerY())",
      },
      controls: {
        cbx_keep: at([0, 0], "checkbox", { text: "Keep" }),
        cb_loop: button(
          1,
          "Loop",
          'SetPointer(HourGlass!)\nst_state.text = "looping"\ndo until ib_stop\nYield()\nloop\nst_state.text = "stopped"',
        ),
        cb_stop: button(2, "Stop", "ib_stop = true"),
        cb_work: button(
          3,
          "Work",
          'st_state.text = "working"\nhpb_done.position = 40\nSleep(1)\nst_state.text = "done"\nTimer(0.05)',
        ),
        cb_hold: button(4, "Hold", 'st_state.SetRedraw(false)\nst_state.text = "held"'),
        cb_free: button(5, "Free", "st_state.SetRedraw(true)"),
        st_size: at([1, 0], "statictext"),
        st_state: at([1, 1], "statictext"),
        hpb_done: at([1, 2], "hprogressbar"),
      },
    },
  ),
  "w_ask.srw": object(
    "window",
    {
      title: "Your name",
      titlebar: true,
      center: true,
      width: 900,
      height: 520,
      windowtype: "response!",
    },
    {
      controls: {
        sle_name: at([0, 0], "singlelineedit"),
        cb_ok: button(1, "OK", "CloseWithReturn(Parent, sle_name.text)", { default: true }),
        cb_cancel: button(2, "Cancel", 'CloseWithReturn(Parent, "cancelled")', { cancel: true }),
      },
    },
  ),
});

const application = serveForTests(sources, { args: ["--window", "w_frame"] });

let page: Page;
beforeEach(async () => {
  page = await application.open();
  await settled(page);
});
afterEach(async () => {
  await page.context().close();
  expect(application.pageErrors).toEqual([]);
});

const expectText = (name: string, text: string) =>
  expect.poll(() => named(page, name).last().textContent()).toBe(text);
const expectStatus = (text: string) =>
  expect.poll(() => page.locator(".pb-status").textContent()).toBe(text);
const sheet = (number: number) => page.getByRole("region", { name: `Sheet ${number}` });

test("menus work by mouse, with MicroHelp and the list of sheets", async () => {
  await named(page, "m_file").click();
  await named(page, "m_new").hover();
  await expectStatus("Opens a sheet");
  expect(await seriousFaultsOf(page)).toEqual([]);
  await named(page, "m_off").click({ force: true });
  await named(page, "m_new").click();
  await page.getByRole("button", { name: "New sheet" }).click();
  await sheet(2).waitFor();
  await named(page, "m_window").click();
  await page.getByRole("menuitem", { name: "1 Sheet 1" }).click();
  await expect.poll(() => sheet(1).getAttribute("class")).toContain("pb-active");
  await expectStatus("Ready");
});

test("keys typed ahead go through menus, a response window and a message box", async () => {
  const line = await gatedLine(page);
  line.hold();
  await pressAll(page, "Alt+f", "a");
  await page.keyboard.type("Müller\n");
  line.release();
  await expectStatus("Müller");
  await pressAll(page, "F10", "ArrowDown", "ArrowUp", "ArrowRight", "Enter", "y");
  await expectStatus("1");
  await pressAll(page, "Alt+f", "a", "Escape");
  await expectStatus("cancelled");
});

test("a response window and a message box keep the user from the rest, across a reload", async () => {
  await pressAll(page, "Alt+f", "a", "N", "Control+m");
  await page.getByRole("dialog", { name: "Your name" }).waitFor();
  await page.reload();
  await expectValue(page, "sle_name", "N");
  expect(await named(page, "w_frame").getAttribute("inert")).toBe("");
  await page.getByRole("button", { name: "OK" }).click();
  await expectStatus("N");
  expect(await named(page, "w_sheet").count()).toBe(0);

  await pressAll(page, "Alt+f", "m", "q");
  const box = page.getByRole("alertdialog", { name: "Sure" });
  await box.getByText("<b>Go on?").waitFor();
  await page.reload();
  await expect.poll(() => page.locator(":focus").textContent()).toBe("No");
  expect(await seriousFaultsOf(page)).toEqual([]);
  await box.getByRole("button", { name: "Cancel" }).click();
  await expectStatus("3");
});

test("sheets move, size, maximize, tile and close, and follow the page", async () => {
  await page.keyboard.press("Control+m");
  await expectText("st_size", "364");
  await dragBy(page, sheet(1).locator(".pb-title"), 100, 50);
  await settled(page);
  await dragBy(page, sheet(1).locator(".pb-grip-right"), 36, 0);
  await expectText("st_size", "400");
  expect(await sheet(1).boundingBox()).toMatchObject({ x: 100, y: 138, width: 402 });

  await page.getByRole("button", { name: "Maximize" }).click();
  await expectText("st_size", "1280");
  await page.setViewportSize({ width: 1000, height: 700 });
  await expectText("st_size", "1000");
  await page.getByRole("button", { name: "Restore" }).click();
  await expectText("st_size", "400");

  await pressAll(page, "Control+m", "Alt+w", "t");
  await expectText("st_size", "498");
  await named(sheet(1), "cbx_keep").click();
  await sheet(1).getByRole("button", { name: "Close window" }).click();
  await pressAll(page, "Control+F6", "Control+F4");
  await expect
    .poll(() => page.locator("[data-pb=w_sheet] .pb-title").allTextContents())
    .toEqual(["Sheet 1"]);
});

test("docked sheets and documents share the frame, each pane with its tabs", async () => {
  await pressAll(page, "Alt+w", "d", "Alt+w", "o", "Alt+w", "o");
  await sheet(3).waitFor();
  expect(await sheet(1).boundingBox()).toMatchObject({ x: 0, width: 372 });
  expect(await sheet(2).count()).toBe(0);
  await page.getByRole("tab", { name: "Sheet 2" }).click();
  await dragBy(page, sheet(1).locator(".pb-grip-right"), -72, 0);
  await expect.poll(() => sheet(2).boundingBox()).toMatchObject({ x: 300, width: 980 });
});

test("a pop-up menu opens at the pointer", async () => {
  await page.keyboard.press("Control+m");
  await sheet(1).waitFor();
  await page.mouse.click(300, 300, { button: "right" });
  expect(await page.getByRole("menu").boundingBox()).toMatchObject({ x: 300, y: 301 });
  await named(page, "m_tile").click();
  await expectText("st_size", "1278");
});

test("a long script shows its progress, yields, and holds back what is not redrawn", async () => {
  await page.keyboard.press("Control+m");
  await named(page, "cb_work").click();
  await page.locator("[role=progressbar][aria-valuenow='40']").waitFor();
  await expectText("st_state", "rang");
  await named(page, "cb_loop").click();
  await expectText("st_state", "looping");
  expect(await page.evaluate("document.body.style.cursor")).toBe("wait");
  await named(page, "cb_stop").click();
  await expectText("st_state", "stopped");
  await named(page, "cb_hold").click();
  await settled(page);
  await expectText("st_state", "stopped");
  await named(page, "cb_free").click();
  await expectText("st_state", "held");
});

test("file dialogs upload and download, a color is chosen, and printing opens a PDF", async () => {
  await pressAll(page, "Alt+f", "m", "u");
  const file = { name: "note.txt", mimeType: "text/plain", buffer: Buffer.from("12345") };
  await page.getByRole("dialog", { name: "Attach" }).locator("input").setInputFiles(file);
  await expectStatus("note.txt5");

  await pressAll(page, "Alt+f", "m", "d");
  await page.getByLabel("File name").fill("out");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.keyboard.press("Enter"),
  ]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual([
    "out.txt",
    "kept",
  ]);

  await pressAll(page, "Alt+f", "m", "c");
  await page.locator("input[type=color]").fill("#010200");
  await page.getByRole("button", { name: "OK" }).click();
  await expectStatus("513");

  const request = page.context().waitForEvent("request", (each) => each.url().includes("Note.pdf"));
  await pressAll(page, "Alt+f", "m", "p");
  const pdf = await page.request.get((await request).url());
  expect((await pdf.body()).subarray(0, 5).toString()).toBe("%PDF-");
});

test("an error that no script catches gives a plain message", async () => {
  await pressAll(page, "Alt+f", "m", "f");
  const text = await page.getByRole("alertdialog", { name: "Error" }).textContent();
  expect(text).toContain("The application met an error and has stopped.");
  expect(text).not.toMatch(/m_fail|null object/i);
});
