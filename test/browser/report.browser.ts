import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { type Files, pb2ts, scratchFolder, userObject } from "../support/index.js";
import { positionOf, shop } from "../support/shop.js";
import { launchChromium } from "./chromium.js";

const markup = "</script><script>document.title = 'run'</script><img src=x onerror=alert(1)><!--";
const withOpen = (name: string, script: string) =>
  userObject(name, `event constructor;${script}\nend event`);
const counting = Array.from({ length: 600 }, (_, n) => `MessageBox("step", ${n})`).join("\n");

const files = {
  ...shop,
  "app.pbl/n_markup.sru": userObject(
    "n_markup",
    `type prototypes\nsubroutine Draw() library "${markup}"\nend prototypes\n` +
      `event constructor;MessageBox("${markup}", 1) // ${markup}\nDraw()\nend event`,
  ),
  "app.pbl/n_login.sru": withOpen("n_login", 'SQLCA.DBMS = "ODBC"\nSQLCA.LogPass = "tig~"er9"'),
  "app.pbl/n_long.sru": withOpen("n_long", counting),
  "app.pbl/n_one.sru": withOpen("n_one", "f_absent()"),
  "app.pbl/n_two.sru": withOpen("n_two", "f_absent()\nf_rare()"),
};

const absentCalls = Array.from({ length: 70 }, (_, n) => `f_absent_${n}()`);
const manyFindings = {
  "app/n_many.sru": userObject(
    "n_many",
    `event constructor;${'SQLCA.LogPass = "a"\n'.repeat(8)}${absentCalls.join("\n")}\nend event
public subroutine of_second ();return\nend subroutine
public subroutine of_third ();return\nend subroutine`,
  ),
  "app/w_lost.srw": "",
};

let browser: Browser;
let page: Page;
let url: string;
let manyUrl: string;
let trouble: string[];

const texts = (selector: string) => () => page.locator(selector).allTextContents();
const openObject = async (name: string) => {
  await page.goto(`${url}#object?module=src/app/${name}.ts`);
  await page.waitForSelector(".line");
};

async function reportUrl(sources: Files, ...args: string[]): Promise<string> {
  const cwd = scratchFolder(sources);
  await pb2ts(["convert", ...args, "--out", "ts"], { cwd });
  return pathToFileURL(path.join(cwd, "ts", "pb2ts-report.html")).href;
}

beforeAll(async () => {
  url = await reportUrl(files, "shop.pbt");
  manyUrl = await reportUrl(manyFindings, "app", "--no-type-check");
  browser = await launchChromium();
});

beforeEach(async () => {
  page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 800 } });
  trouble = [];
  page.on("pageerror", (error) => trouble.push(String(error)));
  page.on("console", (message) => trouble.push(message.text()));
  page.on(
    "request",
    (request) =>
      [url, manyUrl].some((own) => request.url().startsWith(own)) || trouble.push(request.url()),
  );
});

afterEach(async () => {
  await page.close();
  expect(trouble).toEqual([]);
});

afterAll(() => browser.close());

test("the overview gives the shares, the libraries and what to fix first", async () => {
  await page.goto(url);
  await expect.poll(texts("h1")).toEqual(["75% ready to test"]);
  expect(await texts(".libraries .columns:not(.heading) > :not(.bar)")()).toEqual(
    [
      ["app", "6", "66%", "66%"],
      ["base", "2", "100%", "100%"],
    ].flat(),
  );
  expect(await texts(".plan a.columns :is(.what, b)")()).toEqual(
    [
      ["There is no function f_absent.", "2", "87.5%"],
      ["There is no function f_rare.", "1", "100%"],
    ].flat(),
  );
  expect(await texts(".quarters code")()).toEqual([markup, "ODBC"]);
});

test("a cause leads to its line in an object, and Back leads home", async () => {
  await page.goto(url);
  await page.getByText("There is no function f_rare.").click();
  await page.getByRole("link", { name: "n_two" }).click();
  await expect.poll(texts(".powerscript .selected")).toEqual(["f_rare()"]);
  expect((await texts(".typescript .selected.error")()).join("")).toContain("f_rare");
  await page.goBack();
  await page.goBack();
  await expect.poll(texts("h1")).toEqual(["75% ready to test"]);
});

test("the chart leads to a list of objects, which can be searched", async () => {
  await page.goto(url);
  await page.locator(".libraries .bar .errors").click();
  await expect.poll(texts("tbody a")).toEqual(["n_two", "n_one"]);
  await page.getByRole("searchbox").fill("ONE");
  await expect.poll(texts("tbody a")).toEqual(["n_one"]);
  await page.reload();
  await expect.poll(texts("tbody a")).toEqual(["n_one"]);
});

test("lines are linked both ways, and highlighted", async () => {
  await openObject("n_order");
  const { line } = positionOf(shop["app.pbl/n_order.sru"], "ll_sum = ");
  await page.locator(`.powerscript [data-line="${line + 1}"]`).click();
  await expect
    .poll(texts(".typescript .selected"))
    .toEqual(['      ll_sum = this.of_add_string("2");']);
  await page.locator(".typescript .line", { hasText: "al_items > 0" }).click();
  await expect.poll(texts(".powerscript .selected")).toEqual(["if al_items > 0 then"]);
  expect(await texts(".powerscript .selected .keyword")()).toEqual(["if", "then"]);
  await page.keyboard.press("ArrowDown");
  await expect.poll(texts(".powerscript .selected")).toEqual(['\tll_sum = of_add("2")']);
});

test("a long object scrolls in step", async () => {
  await openObject("n_long");
  await page.locator(".powerscript .code").evaluate((pane) => pane.scrollTo(0, 500 * 20));
  const topOf = async (pane: string) =>
    (await page.locator(`.${pane} .line`, { hasText: /\b500\b/ }).boundingBox())?.y;
  await expect
    .poll(async () => (await topOf("typescript"))! - (await topOf("powerscript"))!)
    .toBe(0);
  expect(await topOf("typescript")).toBeLessThan(800);
});

test("markup in a source stays text", async () => {
  await openObject("n_markup");
  expect(await texts(".powerscript .comment")()).toEqual([`// ${markup}`]);
  expect(await texts(".typescript .string")()).toContain(`"${markup}"`);
  expect([await page.title(), await page.locator("img").count()]).toEqual([
    "shop: migration report",
    0,
  ]);
});

test("a password is hidden in both languages", async () => {
  await openObject("n_login");
  const shown = await page.locator("main").innerText();
  expect(shown).toMatch(/LogPass = "\*+"[^]*logPass = ["']\*+["']/);
  expect(shown).not.toContain("er9");
});

const focused = () => page.evaluate(() => document.activeElement?.textContent);
const marked = (pane: string) => () =>
  page
    .locator(`.${pane} .selected`)
    .evaluateAll((all) => all.map((l) => l.getAttribute("data-line")));

test("the filters outlast the Objects tab, an object and Back, and the focus returns", async () => {
  await page.goto(`${url}#objects`);
  await page.getByRole("searchbox").fill("n_t");
  await page.getByRole("link", { name: /^Objects/ }).click();
  await page.getByRole("link", { name: "n_two" }).click();
  await page.waitForSelector(".line");
  await page.goBack();
  await expect.poll(texts("tbody a")).toEqual(["n_two"]);
  expect([await page.getByRole("searchbox").inputValue(), await focused()]).toEqual([
    "n_t",
    "n_two",
  ]);
});

test("Back finds the opened cause, the longer list and the scroll position again", async () => {
  await page.goto(`${manyUrl}#causes`);
  await page.getByRole("button", { name: /Show more/ }).click();
  await page.locator("summary").nth(55).click();
  const link = page.locator(".inside a");
  await link.scrollIntoViewIfNeeded();
  const before = await link.boundingBox();
  await link.click();
  await page.waitForSelector(".line");
  await page.goBack();
  await expect.poll(() => link.boundingBox()).toEqual(before);
  expect(await focused()).toBe("n_many");
  await page.reload();
  await expect.poll(() => page.locator("details[open]").count()).toBe(1);
  expect(await page.locator("summary").count()).toBeGreaterThan(60);
});

test("a link marks its line each time that it is opened", async () => {
  const link = `${url}#object?module=src/app/n_long.ts&line=400`;
  await page.goto(link);
  await page.locator('.powerscript [data-line="410"]').click();
  await expect.poll(marked("powerscript")).toEqual(["410"]);
  await page.goto(link);
  await expect.poll(marked("powerscript")).toEqual(["400"]);
});

test("a TypeScript line with no counterpart has an address of its own", async () => {
  await openObject("n_order");
  await page.locator('.typescript [data-line="1"]').click();
  await expect.poll(marked("typescript")).toEqual(["1"]);
  await page.reload();
  await expect.poll(marked("typescript")).toEqual(["1"]);
  expect(await marked("powerscript")()).toEqual([]);
});

test("errors come before warnings, and the one that was linked to is in view", async () => {
  await page.goto(`${manyUrl}#causes`);
  await page.locator("summary", { hasText: "f_absent_40" }).click();
  await page.locator(".inside a").click();
  const current = page.locator(".findings [aria-current]");
  await expect.poll(() => current.textContent()).toContain("f_absent_40");
  const [list, row] = [await page.locator(".findings").boundingBox(), await current.boundingBox()];
  expect(row!.y).toBeGreaterThanOrEqual(list!.y);
  expect(row!.y + row!.height).toBeLessThanOrEqual(list!.y + list!.height + 1);
  expect(await page.locator(".findings .state").first().getAttribute("class")).toBe("state error");
});

test("the arrow keys go through the script menu", async () => {
  await page.goto(`${manyUrl}#object?module=src/app/n_many.ts&line=1`);
  const menu = page.getByLabel("Go to a script");
  await menu.focus();
  for (const name of ["constructor", "of_second", "of_third"]) {
    await page.keyboard.press("ArrowDown");
    await expect.poll(async () => (await texts(".powerscript .selected")())[0]).toContain(name);
  }
});

test("the top cause is two keys away, and few by Tab alone", async () => {
  await page.goto(url);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  expect(await focused()).toContain("f_absent");
  await page.reload();
  let presses = 0;
  do await page.keyboard.press("Tab");
  while (++presses < 20 && !(await focused())?.includes("f_absent"));
  expect(presses).toBeLessThanOrEqual(11);
});

test.for(["overview", "causes", "dependencies"])("on a phone, %s can be read", async (view) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(`${url}#${view}`);
  const cut = await page
    .locator("html, .card, :is(.cause, .named) .what")
    .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
  expect(cut).toBe(0);
  if (view === "dependencies") return;
  expect((await page.locator(".cause").first().boundingBox())?.width).toBeGreaterThan(280);
});

test("a heading sorts, and then reverses", async () => {
  await page.goto(`${url}#objects?name=n_`);
  const heading = page.getByRole("columnheader", { name: "Object" });
  await heading.getByRole("button").click();
  await expect.poll(() => heading.getAttribute("aria-sort")).toBe("ascending");
  const names = await texts("tbody a")();
  expect(names).toEqual([...names].sort());
  await heading.getByRole("button").click();
  await expect.poll(texts("tbody a")).toEqual(names.toReversed());
  expect(await heading.getAttribute("aria-sort")).toBe("descending");
});

test("the sources can be searched, but not for a password", async () => {
  await page.goto(url);
  await page.getByRole("link", { name: "Search" }).click();
  await page.getByRole("searchbox").fill("er9");
  await expect.poll(texts("[role=status]")).toEqual(["0 lines in 0 objects"]);
  await page.getByRole("searchbox").fill("F_ABSENT(");
  await expect.poll(texts("[role=status]")).toEqual(["2 lines in 2 objects"]);
  await page.locator(".hits a", { hasText: "n_two" }).click();
  await expect.poll(texts(".powerscript .selected")).toEqual(["event constructor;f_absent()"]);
  await page.goBack();
  await expect.poll(texts("mark")).toEqual(["f_absent(", "f_absent("]);
});

test("what is left out counts against the totals, and has a page", async () => {
  await page.goto(manyUrl);
  await expect.poll(texts(".stage small")).toContain("1 of 2 objects");
  await page.locator(".legend a", { hasText: "Left out" }).click();
  await page.getByRole("link", { name: "w_lost" }).click();
  await expect.poll(() => page.locator(".findings").textContent()).toContain("no source");
});
