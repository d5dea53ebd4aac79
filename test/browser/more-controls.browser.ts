import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { afterEach, beforeEach, expect, test } from "vitest";
import { root, scratchFolder } from "../support/index.js";
import { paint } from "../windows/painter.js";
import { seriousFaultsOf } from "./accessibility.js";
import {
  at,
  dragBy,
  expectLog,
  expectValue,
  log,
  named,
  note,
  object,
  pressAll,
  settled,
} from "./painted-pages.js";
import { serveForTests } from "./served-application.js";

const noting = (event: string, text: string) => ({ scripts: { [event]: note(text) } });

const ribbon = `long c, p, h
RibbonMenu lm
RibbonLargeButtonItem lb
c = InsertCategoryLast("Home")
p = InsertPanelLast(c, "Orders", "")
InsertLargeButtonLast(p, "New", "New!", "ue_button")
lm.InsertItemLast("As PDF", "", "ue_entry")
lb.Text = "Export"
lb.SetMenu(lm)
InsertLargeButtonLast(p, lb)
p = InsertPanelLast(InsertCategoryLast("View"), "Show", "")
InsertCheckBoxLast(p, "Totals", "ue_button")`;

const document = `<title>Inside</title><button onclick='webBrowser.ue_call(1 + 1)'>Call</button>`;

const controls = {
  rbb_main: object(
    "ribbonbar",
    { width: 5000, height: 492 },
    {
      also: [
        "event ue_button ( long itemhandle )",
        "event ue_entry ( long itemhandle, long index, long subindex )",
      ],
      scripts: {
        constructor: ribbon,
        "ue_button(long itemhandle)": note("String(itemhandle)"),
        "ue_entry(long itemhandle, long index, long subindex)": note('"entry " + String(index)'),
      },
    },
  ),
  dp_due: at(
    [0, 5],
    "datepicker",
    {},
    {
      scripts: {
        constructor: "SetValue(2024-02-28, 00:00:00)",
        valuechanged: `if Day(Date(dtm)) <> 28 then ${note('String(Date(dtm), "mmdd")')}`,
      },
    },
  ),
  em_day: at([0, 6], "editmask", {
    maskdatatype: "datemask!",
    mask: "dd.mm.yyyy",
    dropdowncalendar: true,
    text: "01.05.2020",
  }),
  mc_days: at(
    [1, 5, 7],
    "monthcalendar",
    { width: 1100 },
    {
      scripts: {
        constructor: "SetSelectedDate(2024-02-01)\nSetBoldDate(2020-02-14, true, Yearly!)",
        dateselected: `date ld\nGetSelectedDate(ld)\n${note('String(ld, "mmdd")')}`,
      },
    },
  ),
  htb_level: at([0, 8], "htrackbar", { maxposition: 10, tickfrequency: 1 }),
  hsb_place: at([0, 9], "hscrollbar", { maxposition: 10 }, noting("lineright", '"right"')),
  shl_site: at(
    [0, 10],
    "statichyperlink",
    { text: "Site", taborder: 190 },
    noting("clicked", '"link"'),
  ),
  plb_kinds: at(
    [3, 5, 3],
    "picturelistbox",
    {},
    {
      scripts: {
        constructor: 'AddPicture("Save!")\nAddItem("Disk", 1)\nAddItem("Tape", 1)',
        selectionchanged: note("SelectedItem()"),
      },
    },
  ),
  wb_help: at(
    [3, 9, 3],
    "webbrowser",
    {},
    {
      also: ["event ue_call ( string text )"],
      scripts: {
        constructor: `RegisterEvent("ue_call")\nNavigateToString("${document}")`,
        "ue_call(string text)": `string r\nEvaluateJavascriptSync("document.title", r)\n${note("text + r")}`,
      },
    },
  ),
  ole_sheet: at([4, 5, 2], "olecontrol"),
  cbx_rush: at([4, 8], "checkbox", { text: "&Rush" }, noting("clicked", "String(checked)")),
  cb_about: at(
    [4, 9],
    "commandbutton",
    { text: "About" },
    { scripts: { clicked: "Open(w_about)" } },
  ),
  sle_name: at([4, 10], "singlelineedit", { righttoleft: true }),
  st_log: log,
};

/** The examples of the manual, which names each file in the line before its code. */
function documented(file: string): string {
  const manual = readFileSync(path.join(root, "docs", "page.md"), "utf8");
  return new RegExp(`\`page/${file}\`[^]*?\`\`\`\\w+\\r?\\n([^]*?)\`\`\``).exec(manual)?.[1] ?? "";
}

const sources = paint({
  "w_main.srw": object(
    "window",
    { title: "More", titlebar: true, resizable: true, width: 5200, height: 2400 },
    { controls },
  ),
  "w_about.srw": object(
    "window",
    { title: "About", titlebar: true, windowtype: "response!", width: 1400, height: 700 },
    {
      controls: {
        st_version: at([0, 0], "statictext", { text: "Version 2" }),
        cb_ok: at(
          [0, 1],
          "commandbutton",
          { text: "OK" },
          { scripts: { clicked: "Close(Parent)" } },
        ),
      },
    },
  ),
});
const pageFolder = scratchFolder({
  "theme.css": documented("theme.css"),
  "renderers.js": documented("renderers.js"),
});
const application = serveForTests(sources, {
  args: ["--window", "w_main"],
  env: { PB2TS_PAGE_FOLDER: pageFolder },
});

let page: Page;
beforeEach(async () => {
  page = await application.open();
  for (const name of ["rbb_main", "mc_days", "htb_level", "wb_help"])
    await named(page, name).waitFor();
  await settled(page);
});
afterEach(async () => {
  await page.context().close();
  expect(application.pageErrors).toEqual([]);
});

test("a ribbon works by mouse and by keyboard", async () => {
  await page.getByRole("button", { name: "New" }).click();
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("menuitem", { name: "As PDF" }).click();
  await page.getByRole("tab", { name: "View" }).click();
  await page.getByRole("checkbox", { name: "Totals" }).waitFor();
  await pressAll(page, "F10", "ArrowRight", "Space");
  await expectLog(page, "3;entry 1;7;");
  expect(await page.getByRole("checkbox", { name: "Totals" }).isChecked()).toBe(true);
});

test("dates are picked, typed and stepped, bars slide, and links and picture lists click", async () => {
  await page.keyboard.press("ArrowUp");
  await named(page, "dp_due").fill("3/5/2024");
  await pressAll(page, "Enter", "F4", "ArrowDown", "Enter", "Tab", "F4");
  await page.getByRole("gridcell", { name: "May 17, 2020" }).click();
  await expectValue(page, "em_day", "17.05.2020");
  await named(page, "mc_days").getByRole("gridcell", { name: "February 14, 2024" }).click();
  expect(await page.locator(".pb-month .pb-bold").textContent()).toBe("14");
  await page.keyboard.press("PageDown");
  await page.getByRole("grid", { name: "March 2024" }).waitFor();

  const bar = named(page, "htb_level");
  await dragBy(page, bar.locator("[data-part=thumb]"), 40, 0);
  await page.keyboard.press("ArrowRight");
  await expect.poll(() => bar.getAttribute("aria-valuenow")).toBe("4");
  await page.locator("[data-part=more]").click();
  await pressAll(page, "ArrowRight", "Tab", "Enter");
  await page.getByRole("link", { name: "Site" }).click();
  await page.getByRole("option", { name: "Disk" }).click();
  await page.keyboard.press("ArrowDown");
  await expectLog(page, "0229;0305;0312;0214;right;right;link;link;Disk;Tape;");
  expect(await named(page, "ole_sheet").textContent()).toBe("ole_sheet (olecontrol)");
  expect(await named(page, "sle_name").getAttribute("dir")).toBe("rtl");
  expect(await seriousFaultsOf(page)).toEqual([]);
});

test("a WebBrowser's document calls the program, and answers it", async () => {
  await page.frameLocator("iframe").getByRole("button").click();
  await expectLog(page, '2{"type":"string","value":"Inside"};');
});

test("the manual's theme and renderers replace the usual ones", async () => {
  await page.getByRole("switch", { name: "Rush" }).click();
  await page.keyboard.press("Space");
  await expectLog(page, "true;false;");
  const header = page.locator(".pb-titlebar");
  expect(await header.evaluate((element) => getComputedStyle(element).backgroundColor)).toBe(
    "rgb(20, 83, 45)",
  );
  await named(page, "cb_about").click();
  await page.getByRole("heading", { name: "Version 2" }).waitFor();
  await page.getByRole("button", { name: "OK" }).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
});

test("at 200% zoom, what does not fit can be scrolled to", async () => {
  await page.setViewportSize({ width: 640, height: 400 });
  await page.locator(".pb-workspace.pb-scrolls").waitFor();
  await named(page, "sle_name").fill("far");
  await expectValue(page, "sle_name", "far");
  expect((await named(page, "sle_name").boundingBox())?.x).toBeLessThan(640);
});

test("all the script that the page can load is under 150 kB, gzipped", () => {
  const folder = path.join(root, "dist/node_modules/@pb2ts/web-server/page");
  const scripts = readdirSync(folder).filter((file) => file.endsWith(".js"));
  const bytes = scripts.reduce(
    (sum, file) => sum + gzipSync(readFileSync(path.join(folder, file))).length,
    0,
  );
  expect(bytes).toBeGreaterThan(10_000);
  expect(bytes).toBeLessThan(150_000);
});
