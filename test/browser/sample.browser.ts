import { execFileSync } from "node:child_process";
import path from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Network } from "../serving/network.js";
import { root } from "../support/index.js";
import { serveForTests } from "./served-application.js";

const application = serveForTests(path.join(root, "fixtures", "sample"));
afterAll(() => expect(application.pageErrors).toEqual([]));

describe.for([0, 250])("a clerk's work, with %i ms added to each round trip", (delay) => {
  const network = new Network(delay);
  let page: Page;

  /** Types as fast as it can, and never waits for the screen. `{F2}` is a key. */
  async function keys(text: string): Promise<void> {
    for (const [, key, characters = ""] of text.matchAll(/\{([^}]+)\}|([^{]+)/g)) {
      await (key ? page.keyboard.press(key) : page.keyboard.type(characters));
    }
  }

  /** What each row of a column shows. The field that is being edited is an input. */
  const column = (control: string, name: string): Promise<string[]> =>
    page.evaluate(`[...document.querySelectorAll("[data-pb=${control}] [data-pb=${name}]")]
      .map((field) => field.value ?? field.textContent)`);
  const shows = (text: string): Promise<void> => page.getByText(text, { exact: true }).waitFor();

  async function dismiss(title: string, text: string): Promise<void> {
    const box = page.getByRole("alertdialog", { name: title });
    await box.getByText(text).waitFor();
    await keys("{Enter}");
    await box.waitFor({ state: "detached" });
  }

  beforeAll(async () => {
    page = await application.open({ url: await network.open(application.server.url) });
    await dismiss("Open orders", "3 to send");
  });
  afterAll(async () => {
    await page.context().close();
    network.close();
  });

  test("enters an order for a new customer by keyboard", async () => {
    await keys("{F2}{Alt+f}cMühle & Söhne{Tab}Bath{Enter}");
    await keys("{Tab}20260401{Tab}{Tab}Leave at the <gate>{Tab}Lav{Tab}30{F3}Pop{Tab}");
    await expect.poll(() => column("dw_lines", "product")).toEqual(["Lavender", "Poppy"]);
    expect(await column("dw_order", "customer_id")).toEqual(["Mühle & Söhne"]);
    expect(await column("dw_lines", "price")).toEqual(["3.25", "1.60"]);
  });

  test("is refused a bad value, and corrects it", async () => {
    await keys("1000{Tab}");
    await dismiss("Order desk", "Order from 1 to 999 packets, not 1000.");
    await keys("{Control+a}10{Tab}");
    await shows("Total 108.63");
  });

  test("reloads before saving, and loses nothing", async () => {
    await keys("1.");
    await page.locator("body[aria-busy=false]").waitFor();
    await page.reload();
    await expect.poll(() => column("dw_lines", "price")).toEqual(["3.25", "1."]);
    await keys("5{Control+s}");
    await shows("Order 113 is saved.");
    await shows("Total 107.63");
  });

  test("attaches a file", async () => {
    await keys("{Alt+a}");
    const file = { name: "form.png", mimeType: "image/png", buffer: Buffer.alloc(40_000, 7) };
    await page.getByRole("dialog", { name: "Attach a file" }).locator("input").setInputFiles(file);
    await shows("Attachment of 40000 bytes");
  });

  test("finds the order again after the server has restarted", async () => {
    await application.restart();
    network.target = application.server.url;
    await page.getByRole("button", { name: "Start again" }).click();
    await dismiss("Open orders", "Mühle & Söhne, 40 packets. Total 107.63");
    await shows("Attachment of 40000 bytes");
    expect(await column("dw_order", "ordered")).toEqual(["2026-04-01"]);
    expect(await column("dw_order", "note")).toEqual(["Leave at the <gate>"]);
    expect(await column("dw_lines", "quantity")).toEqual(["30", "10"]);
  });

  test("prints the report", async () => {
    const requested = page.context().waitForEvent("request", (each) => each.url().endsWith(".pdf"));
    await keys("{Control+p}");
    const response = await page.request.get((await requested).url());
    expect(response.headers()["content-type"]).toBe("application/pdf");
    const text = execFileSync("pdftotext", ["-layout", "-", "-"], { input: await response.body() });
    expect(text.toString()).toMatch(/Mühle & Söhne\s+Lavender\s+30\s+97\.50\s+Poppy\s+10\s+15\.00/);
  });
});
