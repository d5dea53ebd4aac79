import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Locator, Page } from "playwright-core";
import { afterEach, describe, expect, test } from "vitest";
import { sources } from "./datawindow-sources.js";
import { serveForTests } from "./served-application.js";

const application = serveForTests(sources, { args: ["--window", "w_main"] });
let page: Page;
/** All that the server has sent to the page. */
let received: string;

/** `delay` is added to each message in each direction, in milliseconds. */
async function open(delay = 0): Promise<void> {
  page = await application.open({ url: "about:blank" });
  received = "";
  await page.routeWebSocket(/./, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((message) => void setTimeout(() => server.send(message), delay));
    server.onMessage((message) => {
      received += String(message);
      setTimeout(() => socket.send(message), delay);
    });
  });
  await page.goto(application.server.url);
  await page.locator("input[data-pb=name]:focus").waitFor();
}

afterEach(async () => {
  await page.context().close();
  expect(application.pageErrors).toEqual([]);
});

const named = (name: string) => page.locator(`[data-pb=${name}]`);
const form = (name: string, row = 1) =>
  named("dw_form").locator(`[data-pb=${name}][data-row="${row}"]`);
const line = (name: string, row: number) =>
  named("dw_lines").locator(`[data-pb=${name}][data-row="${row}"]`);
const textOf = (field: Locator) =>
  field.evaluate((element) => ("value" in element ? element.value : element.textContent));
const expectText = (field: Locator, text: string) => expect.poll(() => textOf(field)).toBe(text);
const expectLog = (text: string) => expectText(named("st_log"), text);
const expectFocus = (field: Locator) => field.and(page.locator(":focus")).waitFor();
const settled = () => page.locator("body[aria-busy=false]").waitFor({ state: "attached" });

async function press(...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

/** A tab in the text is the Tab key. */
async function type(text: string): Promise<void> {
  for (const [index, piece] of text.split("\t").entries()) {
    if (index > 0) await press("Tab");
    await page.keyboard.type(piece);
  }
}

async function boxOf(element: Locator) {
  return (await element.boundingBox()) ?? expect.unreachable("It does not show.");
}

async function drag(from: Locator, across: number, down = 0): Promise<void> {
  const { x, y, width, height } = await boxOf(from);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + across, y + height / 2 + down, { steps: 4 });
  await page.mouse.up();
}

describe("a form", () => {
  test.for([0, 125])(
    "is filled in by keys alone, with %i ms each way and no key lost",
    async (delay) => {
      await open(delay);
      // Paid protects Note, so only the program knows where the Tab after it goes.
      await type("ada\t12\t29022024\t \t");
      await press("ArrowRight", "ArrowRight", "Tab");
      await type("s\tpp\topen");
      await named("cb_data").click();
      await expectLog("ADA\t12\t2/29/2024\tY\t\tL\tS\t3\topen\tclassified");
    },
  );

  test("is filled in by mouse, and what is hidden is never sent", async () => {
    await open();
    await form("paid").click();
    await page.getByRole("radio", { name: "Large" }).click();
    await form("mode").click();
    await page.getByRole("option", { name: "Rail" }).click();
    await form("port").click();
    await page.getByRole("option", { name: "Porto" }).hover();
    await page.mouse.wheel(0, 5000);
    await page.getByRole("option", { name: "Zone 63" }).click();
    await expectLog("paid=Y;size=L;mode=R;port=63;");
    await expectText(form("port"), "Zone 63");
    expect(await page.getByRole("checkbox", { name: "Paid" }).isChecked()).toBe(true);
    await form("note").click();
    await form("pin").click();
    await expectFocus(form("pin"));
    expect(await form("note").getAttribute("aria-readonly")).toBe("true");
    await page.getByRole("button", { name: "Add" }).click();
    await form("name", 2).waitFor();
    expect(received).toContain("Zone 63");
    expect(received).not.toContain("classified");
  });

  test("holds the user in a bad item, as validation and the scripts say", async () => {
    await open();
    const dismiss = async (text: string) => {
      await page
        .getByRole("alertdialog")
        .filter({ hasText: text })
        .getByRole("button", { name: "OK" })
        .click();
    };
    await press("Tab");
    await dismiss("Value required");
    await type("a\t0\t");
    await dismiss("Order at least one.");
    await expectFocus(form("qty"));
    await expectText(form("qty"), "0");
    await press("Escape");
    await type("13\t");
    await expectLog("name=A;qty=13;");
    await expectFocus(form("qty"));
    await press("Escape");
    await type("99\t");
    await expectFocus(form("due"));
    await expectText(form("qty"), "");
    await press("Alt+q");
    await expectFocus(form("qty"));
  });

  test("opens a list by keys, and has names, tooltips and nothing that axe finds serious", async () => {
    await open();
    expect(
      await page
        .getByRole("textbox", { name: "name", exact: true })
        .locator("..")
        .getAttribute("title"),
    ).toBe("As on the passport");
    await form("port").click();
    await press("Escape", "Alt+ArrowDown", "ArrowDown", "ArrowDown");
    await page.getByRole("option", { name: "Porto", selected: true }).waitFor();
    await page.evaluate(
      readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"),
    );
    const faults = await page.evaluate(`axe.run(".pb-dw").then(({ violations }) => violations
      .filter(({ impact }) => impact === "serious" || impact === "critical").map(({ id, nodes }) => id + " " + nodes[0].html))`);
    expect(faults).toEqual([]);
    await press("Enter");
    await expectLog("port=2;");
  });
});

describe("a grid", () => {
  test("is edited down a column, with its total, its selection and its mouse events", async () => {
    await open(40);
    await line("qty", 1).click();
    await page.keyboard.type("10\n20\n");
    await expectText(named("total"), "31");
    await expectFocus(line("qty", 3));
    await line("id", 2).click({ modifiers: ["Control"] });
    await page
      .getByRole("row", { selected: true })
      .filter({ hasText: "nut" })
      .locator(".pb-dw-indicator")
      .waitFor();
    await line("item", 1).dblclick();
    await expectLog("double 1 item");
    await line("id", 3).click({ button: "right" });
    await expectLog("right id\t3");
  });

  test("has its columns sized and moved by mouse, and follows Modify", async () => {
    await open();
    const before = await boxOf(line("item", 2));
    await drag(page.locator("[data-edge=id]"), 40);
    await expect.poll(async () => (await boxOf(line("item", 2))).x).toBe(before.x + 40);
    await drag(named("dw_lines").locator("[data-pb=qty_t]"), -240);
    const headings = () => named("dw_lines").getByRole("columnheader").allTextContents();
    await expect.poll(headings).toEqual(["qty", "id", "item", "cost", "rest", "far"]);
    await named("cb_modify").click();
    await expect.poll(headings).toEqual(["qty", "id", "Part", "rest", "far"]);
    expect(await line("qty", 2).evaluate((element) => getComputedStyle(element).color)).toBe(
      "rgb(255, 0, 0)",
    );
  });

  test("scrolls through 1,000,000 rows by wheel, bar and keys", async () => {
    await open();
    await named("cb_many").click();
    await page.locator('[role=grid][aria-rowcount="1000001"]').waitFor({ timeout: 90_000 });
    await expectText(named("total"), "1000");
    const first = async () =>
      Number(await named("dw_lines").locator("[data-row]").first().getAttribute("data-row"));
    await line("item", 2).hover();
    await page.mouse.wheel(0, 99);
    await expect.poll(first).toBe(4);
    const bar = named("dw_lines").locator("[role=scrollbar][aria-orientation=vertical]");
    await bar.click({ position: { x: 5, y: 200 } });
    await expect.poll(first).toBe(15);
    await drag(bar.locator("div"), 0, 120);
    await expect.poll(first).toBeGreaterThan(400_000);
    await named("cb_end").click();
    await line("item", 1_000_000).click();
    await press("PageUp", "Control+Home", "ArrowDown", "PageDown");
    await expectFocus(line("item", 12));
    await press("Control+End", "Tab", "Tab", "Tab", "Tab");
    await expectFocus(line("far", 1_000_000));
    const [cell, whole] = [await boxOf(line("far", 1_000_000)), await boxOf(named("dw_lines"))];
    expect(cell.x + cell.width).toBeLessThan(whole.x + whole.width);
    expect(await named("dw_lines").getByRole("row").count()).toBeLessThan(20);
  }, 150_000);

  test("is sorted and filtered in the DataWindow's own dialogs", async () => {
    await open();
    const items = () => named("dw_lines").locator("[data-pb=item]").allTextContents();
    await named("cb_sort").click();
    await page.getByRole("dialog", { name: "Specify Sort Columns" }).waitFor();
    await type("q\t ");
    await press("Enter");
    await expect.poll(items).toEqual(["nut", "bolt", "axle"]);
    await named("cb_filter").click();
    const dialog = page.getByRole("dialog", { name: "Specify Filter" });
    await dialog.getByRole("option", { name: "qty" }).dblclick();
    await type("<");
    await dialog.getByRole("button", { name: "OK" }).click();
    await page.getByRole("alertdialog").getByRole("button", { name: "OK" }).click();
    await type(" 6");
    await dialog.getByRole("button", { name: "OK" }).click();
    await expect.poll(items).toEqual(["bolt", "axle"]);
  });

  test("shows a print preview that cannot be edited", async () => {
    await open();
    await named("cb_preview").click();
    await named("dw_lines").getByRole("document").waitFor();
    await line("item", 1).click();
    await type("x");
    await settled();
    expect(await named("dw_lines").locator("input").count()).toBe(0);
    await expectText(line("item", 1), "bolt");
  });
});

test("a tree opens by mouse and by keys, and takes a drop", async () => {
  await open();
  const towns = () => named("dw_tree").locator("[data-pb=town]").allTextContents();
  await named("dw_tree").locator(".pb-dw-node").first().click();
  await expect.poll(towns).toEqual(["Oslo", "Bergen"]);
  await page.getByRole("row", { name: "Spain", expanded: false }).getByText("Spain").click();
  await expectLog("node 3");
  await press("ArrowRight", "ArrowUp", "ArrowLeft", "ArrowLeft");
  await expect.poll(towns).toEqual(["Vigo"]);
  const [from, to] = [await boxOf(line("id", 1)), await boxOf(page.getByText("Vigo"))];
  await page.keyboard.down("Shift");
  await drag(line("id", 1), to.x - from.x, to.y - from.y);
  await expectLog("dw_lines on 3 town");
});
