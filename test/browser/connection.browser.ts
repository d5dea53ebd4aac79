import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "playwright-core";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { Dice, seed } from "../language/dice.js";
import { Network } from "../serving/network.js";
import { probe } from "../serving/probe.js";
import { scratchFolder } from "../support/index.js";
import { expectResult } from "./probe-page.js";
import { serveForTests } from "./served-application.js";

const sources = scratchFolder(probe);
const application = serveForTests(sources, {
  args: ["--window", "w_probe", "--watch"],
  env: { PB2TS_UPLOAD_MEGABYTES: "1" },
});
afterAll(() => expect(application.pageErrors).toEqual([]));

async function open(url?: string): Promise<Page> {
  const page = await application.open({ url });
  onTestFinished(() => page.context().close());
  return page;
}

async function overNetwork(roundTripMilliseconds: number): Promise<[Page, Network]> {
  const network = new Network(roundTripMilliseconds);
  onTestFinished(() => network.close());
  return [await open(await network.open(application.server.url)), network];
}

const commandBox = (page: Page) => page.getByRole("textbox");

test("a reload comes back to the same window, with half-typed text", async () => {
  const page = await open();
  await expectResult(page, "add one", "one;");
  await page.keyboard.type("add tw");
  await page.reload();
  await expect.poll(() => commandBox(page).inputValue()).toBe("add tw");
  await page.keyboard.type("o\n");
  await page.getByText("one;two;").waitFor();
});

test("the page says when it is disconnected, and what was typed meanwhile is applied once", async () => {
  const [page, network] = await overNetwork(0);
  await expectResult(page, "add before", "before;");
  network.isDown = true;
  network.cut();
  await page.getByText("Disconnected from the server").waitFor();
  await page.keyboard.type("add during\n");
  network.isDown = false;
  await page.getByText("before;during;", { exact: true }).waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("nothing is lost or doubled when a slow line is cut at random", async () => {
  const [page, network] = await overNetwork(40);
  const dice = new Dice(seed);
  const words = Array.from({ length: 15 }, (_, n) => `w${n}`);
  await commandBox(page).click();
  for (const character of words.map((word) => `add ${word}\n`).join("")) {
    await page.keyboard.type(character, { delay: dice.below(60) });
    if (dice.chance(8)) network.cut();
  }
  await expectResult(page, "add end", `${words.join(";")};end;`);
});

test("a duplicated tab asks before it takes over, and the first is told", async () => {
  const first = await open();
  await expectResult(first, "add first", "first;");
  // A window that a page opens starts with a copy of its session storage, as a duplicate does.
  const [second] = await Promise.all([
    first.waitForEvent("popup"),
    first.evaluate("void window.open(location.href)"),
  ]);
  await second.getByRole("button", { name: "Continue here" }).click();
  await first.getByText("This session has moved to another tab.").waitFor();
  await expectResult(second, "add second", "first;second;");

  await first.getByRole("button", { name: "Continue here" }).click();
  await second.getByText("This session has moved to another tab.").waitFor();
  await first.getByText("first;second;").waitFor();
  await expectResult(first, "add third", "first;second;third;");
});

test("a user can stop a script that does not end, and start again", async () => {
  const page = await open();
  await commandBox(page).click();
  await page.keyboard.type("loop\n");
  await page.getByRole("button", { name: "Stop the application" }).click();
  await page.getByText("You stopped the application.").waitFor();
  await page.getByRole("button", { name: "Start again" }).click();
  await expectResult(page, "add again", "again;");
});

test("an upload over the limit is refused in the dialog, and a saved file is downloaded", async () => {
  const page = await open();
  await commandBox(page).click();
  await page.keyboard.type("choose\n");
  const choose = (name: string, size: number) =>
    page
      .locator("input[type=file]")
      .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.alloc(size) });
  await choose("large.txt", 2_000_000);
  await page.getByText("large.txt is larger than 1 MB.").waitFor();
  await choose("small.txt", 20);
  await page.getByText("small.txt 20").waitFor();

  await page.keyboard.type("export figures\n");
  await page.getByRole("dialog", { name: "Export" }).getByRole("textbox").fill("März");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.keyboard.press("Enter"),
  ]);
  expect(download.suggestedFilename()).toBe("März.txt");
  expect(readFileSync(await download.path(), "utf8")).toBe("figures");
});

test("--watch converts again, and the page reloads", async () => {
  const page = await open();
  await page.getByRole("button", { name: "Do" }).waitFor();
  const changed = (probe["w_probe.srw"] ?? "").replace('text = "Do"', 'text = "Carry out"');
  writeFileSync(path.join(sources, "w_probe.srw"), changed);
  await page.getByRole("button", { name: "Carry out" }).waitFor();
});
