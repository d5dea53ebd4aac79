import type { Page } from "playwright-core";
import { afterEach, beforeEach, expect, test } from "vitest";
import { paint } from "../windows/painter.js";
import { seriousFaultsOf } from "./accessibility.js";
import {
  at,
  dragBy,
  expectLog,
  expectValue,
  gatedLine,
  log,
  named,
  note,
  object,
  pressAll,
  settled,
  typeText,
} from "./painted-pages.js";
import { serveForTests } from "./served-application.js";

const noting = (event: string, text: string) => ({ scripts: { [event]: note(text) } });
const fruit = ['string item[] = {"Apple", "Banana", "Cherry"}'];

const controls = {
  st_name: at([0, 0], "statictext", { text: "&Name:", enabled: false }),
  sle_name: at(
    [0, 1],
    "singlelineedit",
    {},
    {
      scripts: {
        modified: `if this.text = "skip" then em_phone.Post SetFocus()\n${note("this.text")}`,
      },
    },
  ),
  sle_code: at([0, 2], "singlelineedit", { textcase: "upper!", limit: 4 }),
  em_phone: at([0, 3], "editmask", { maskdatatype: "stringmask!", mask: "(###) ###-####" }),
  em_date: at([0, 4], "editmask", { maskdatatype: "datemask!", mask: "mm/dd/yyyy" }),
  em_count: at([0, 5], "editmask", { mask: "#,##0", spin: true, text: "999", minmax: "0~~1001" }),
  sle_secret: at([0, 6], "singlelineedit", { password: true }, noting("modified", "this.text")),
  mle_notes: at(
    [0, 7, 3],
    "multilineedit",
    { ignoredefaultbutton: true },
    {
      scripts: { modified: note("String(this.LineCount()) + String(Len(this.text))") },
    },
  ),
  cbx_rush: at([1, 0], "checkbox", { text: "&Rush" }, noting("clicked", "String(this.checked)")),
  rb_air: at([1, 2], "radiobutton", { text: "Air", checked: true, x: 830, width: 600 }),
  rb_sea: at(
    [1, 3],
    "radiobutton",
    { text: "Sea", x: 830, width: 600 },
    noting("clicked", '"sea"'),
  ),
  gb_way: at([1, 1, 3], "groupbox", { text: "Carrier", height: 360 }),
  ddlb_fruit: at(
    [1, 5, 4],
    "dropdownlistbox",
    {},
    { also: fruit, ...noting("selectionchanged", "this.text") },
  ),
  lb_many: at(
    [1, 6, 4],
    "listbox",
    { sorted: false, extendedselect: true },
    {
      scripts: {
        constructor: 'long n\nfor n = 1 to 5000\nAddItem("Item " + String(n))\nnext',
        selectionchanged: note('String(index) + "/" + String(TotalSelected())'),
      },
    },
  ),
  cb_ok: at([2, 0], "commandbutton", { text: "&Save", default: true }, noting("clicked", '"save"')),
  cb_off: at([2, 1], "commandbutton", { text: "Off", enabled: false }, noting("clicked", '"off"')),
  pb_print: at(
    [2, 2],
    "picturebutton",
    { picturename: "Print!", powertiptext: "Print it" },
    noting("clicked", '"print"'),
  ),
  tab_more: at(
    [2, 3, 5],
    "tab",
    { selectedtab: 1 },
    {
      scripts: { selectionchanged: `if oldindex > 0 then ${note("String(newindex)")}` },
      controls: {
        tabpage_one: object("userobject", { text: "One" }),
        tabpage_two: object(
          "userobject",
          { text: "T&wo" },
          {
            controls: { sle_inner: at([0, 0], "singlelineedit", { text: "inner", width: 500 }) },
          },
        ),
      },
    },
  ),
  tv_places: at(
    [3, 0, 5],
    "treeview",
    { editlabels: true, dragauto: true, disabledragdrop: false },
    {
      scripts: {
        constructor: `long h\nAddPicture("Custom039!")\nh = InsertItemLast(0, "Europe", 1)
InsertItemLast(h, "Spain", 1)\nInsertItemLast(0, "Asia", 1)`,
        selectionchanged: note("String(newhandle)"),
        endlabeledit: note("newtext"),
      },
    },
  ),
  lv_files: at(
    [4, 0, 5],
    "listview",
    { view: "listviewreport!", checkboxes: true, width: 1200 },
    {
      scripts: {
        constructor: `AddColumn("File", Left!, 600)\nAddColumn("Size", Right!, 300)
AddItem("b.txt~t20", 0)\nAddItem("a.txt~t10", 0)`,
        columnclick: "Sort(Ascending!, column)",
        itemactivate: note('"open " + String(index)'),
        dragdrop: note('source.ClassName() + " on " + String(index)'),
      },
    },
  ),
  st_pad: at(
    [3, 6, 2],
    "statictext",
    { text: "Pad", border: true, pointer: "Cross!" },
    {
      also: ["event down pbm_lbuttondown", "event up pbm_lbuttonup"],
      scripts: {
        down: note('String(UnitsToPixels(xpos, XUnitsToPixels!)) + "," + String(flags)'),
        up: note("String(UnitsToPixels(PointerX(), XUnitsToPixels!))"),
      },
    },
  ),
  sle_keys: at(
    [4, 6],
    "singlelineedit",
    {},
    {
      also: ["event pressed pbm_keydown"],
      scripts: { pressed: `if key = KeyF5! then ${note('"F5 " + String(keyflags) + this.text')}` },
    },
  ),
  r_back: at([4, 8], "rectangle", { fillcolor: 255 }),
  uo_empty: at([3, 9, 2], "userobject", { border: true }),
  st_log: log,
};

const application = serveForTests(
  paint({
    "w_main.srw": object(
      "window",
      { title: "Controls", titlebar: true, resizable: true, width: 5200, height: 2400 },
      { controls },
    ),
  }),
  { args: ["--window", "w_main"] },
);

let page: Page;
beforeEach(async () => {
  page = await application.open();
  await named(page, "lv_files").waitFor();
  await settled(page);
});
afterEach(async () => {
  await page.context().close();
  expect(application.pageErrors).toEqual([]);
});

test("controls are where they were painted, with roles and names", async () => {
  expect(await named(page, "sle_name").boundingBox()).toEqual({
    x: 9,
    y: 70,
    width: 153,
    height: 23,
  });
  expect(await page.getByRole("textbox", { name: "Name" }).getAttribute("data-pb")).toBe(
    "sle_name",
  );
  expect(await page.getByRole("button", { name: "Print it" }).getAttribute("title")).toBe(
    "Print it",
  );
  expect(await page.getByRole("group", { name: "Carrier" }).count()).toBe(1);
  expect(await named(page, "r_back").locator("rect").getAttribute("fill")).toBe("#ff0000");
  expect(await page.title()).toBe("Controls");
  expect(await seriousFaultsOf(page)).toEqual([]);
});

test("a clerk fills in the form by keyboard", async () => {
  await typeText(page, "Noor\tabcdef\t555x1234567\t1/2/24\t");
  await pressAll(page, "ArrowUp", "ArrowUp", "ArrowUp", "Tab");
  await typeText(page, "pässword\tone\ntwo\t \t");
  await pressAll(
    page,
    "ArrowDown",
    "Tab",
    "b",
    "ArrowDown",
    "Tab",
    "End",
    "Shift+ArrowUp",
    "Enter",
  );
  await expectLog(page, "Noor;pässword;28;true;sea;Banana;Cherry;5000/1;4999/2;save;");
  await expectValue(page, "sle_code", "ABCD");
  await expectValue(page, "em_phone", "(555) 123-4567");
  await expectValue(page, "em_date", "01/02/2024");
  await expectValue(page, "em_count", "1,001");
  await page.getByRole("option", { name: "Item 5000" }).waitFor();
  expect(await page.getByRole("option").count()).toBeLessThan(100);
});

test("and by mouse", async () => {
  await named(page, "sle_name").fill("Ada");
  await named(page, "cbx_rush").check();
  await named(page, "rb_sea").check();
  await named(page, "ddlb_fruit").click();
  await page.getByRole("option", { name: "Cherry" }).click();
  await page.getByRole("option", { name: "Item 2", exact: true }).click();
  await page.getByRole("option", { name: "Item 4", exact: true }).click({ modifiers: ["Control"] });
  await named(page, "cb_off").click({ force: true });
  await named(page, "pb_print").click();
  await page.locator("[data-part=down]").click();
  await expectLog(page, "Ada;true;sea;Cherry;2/1;4/2;print;");
  await expectValue(page, "em_count", "998");
  expect(await named(page, "rb_air").isChecked()).toBe(false);

  await named(page, "lb_many").hover();
  await page.mouse.wheel(0, 34_000);
  await page.getByRole("option", { name: "Item 2001" }).waitFor();
});

test("keys that run ahead of the server go where the scripts send the focus", async () => {
  const line = await gatedLine(page);
  line.hold();
  await page.keyboard.type("skipp");
  await page.keyboard.press("Backspace");
  expect(await named(page, "sle_name").inputValue()).toBe("skip");
  await typeText(page, "\t5551234567\t12312020");
  await pressAll(page, "Alt+n", "End");
  await page.keyboard.type("per");
  expect(await named(page, "sle_name").inputValue()).toBe("skip");
  line.release();
  await expectValue(page, "sle_name", "skipper");
  await expectValue(page, "sle_code", "");
  await expectValue(page, "em_phone", "(555) 123-4567");
  await expectValue(page, "em_date", "12/31/2020");

  // A field that a script listens to echoes too, and so does one that has just been clicked.
  line.hold();
  await named(page, "sle_keys").click();
  await page.keyboard.type("abc");
  expect(await named(page, "sle_keys").inputValue()).toBe("abc");
  await page.keyboard.press("Shift+F5");
  line.release();
  await expectLog(page, "skip;skipper;F5 1abc;");
});

test("half-typed text and its caret come back after a reload, and a password does not", async () => {
  await named(page, "sle_secret").fill("secret");
  await named(page, "sle_name").click();
  await page.keyboard.type("hlf");
  await pressAll(page, "ArrowLeft", "ArrowLeft", "a");
  await page.reload();
  await expectValue(page, "sle_secret", "••••••");
  await page.keyboard.type("-");
  await expectValue(page, "sle_name", "ha-lf");
});

test("text is copied and pasted, with the page's keys and with the program's", async () => {
  await page.keyboard.type("copy me");
  await pressAll(page, "Control+a", "Control+c");
  await named(page, "sle_keys").click();
  await pressAll(page, "Control+v", "Control+Backspace", "Home", "Delete");
  await expectValue(page, "sle_keys", "opy ");
});

test("a tab page's controls arrive when it is selected", async () => {
  expect(await named(page, "sle_inner").count()).toBe(0);
  await page.getByRole("tab", { name: "Two" }).click();
  await expectValue(page, "sle_inner", "inner");
  await pressAll(page, "ArrowLeft", "Alt+w", "Tab", "Control+PageUp", "Alt+r", "Alt+s");
  await expectLog(page, "2;1;2;1;true;save;");
});

test("a TreeView expands, selects, renames and drags", async () => {
  await page.locator("[data-part='1 button']").click();
  await page.getByRole("treeitem", { name: "Spain" }).click();
  await pressAll(page, "ArrowLeft", "ArrowLeft", "ArrowDown", "F2");
  await page.keyboard.type("Oceania\n");
  const item = page.getByRole("treeitem", { name: "Oceania" });
  await item.waitFor();
  await dragBy(page, item, 200, 14);
  await expectLog(page, "2;1;3;Oceania;tv_places on 2;");
  expect(await page.getByRole("treeitem").count()).toBe(2);
});

test("a ListView sorts, checks, activates and sizes its columns", async () => {
  const heading = page.getByRole("columnheader", { name: "File" });
  await heading.click();
  await expect
    .poll(() => page.getByRole("gridcell").allTextContents())
    .toEqual(["a.txt", "10", "b.txt", "20"]);
  await page.getByRole("gridcell", { name: "10" }).dblclick();
  await pressAll(page, "ArrowDown", "Space", "Enter");
  await expectLog(page, "open 1;open 2;save;");
  expect(await page.locator("[data-part='2 state'] .pb-icon").count()).toBe(1);
  await dragBy(page, heading.locator("span"), 30, 0);
  await settled(page);
  expect((await heading.boundingBox())?.width).toBe(161);
});

test("mouse events have the pointer's place, even once it has left the control", async () => {
  const pad = named(page, "st_pad");
  expect(await pad.evaluate((element) => getComputedStyle(element).cursor)).toBe("crosshair");
  await pad.hover({ position: { x: 19, y: 10 } });
  await page.keyboard.down("Shift");
  await page.mouse.down();
  await page.mouse.move(((await pad.boundingBox())?.x ?? 0) + 400, 500);
  await page.mouse.up();
  await expectLog(page, "20,5;400;");
});
