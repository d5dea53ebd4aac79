import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { pb2ts, scratchFolder } from "../support/index.js";
import { smokeSources } from "../support/smoke-sources.js";
import { launchChromium } from "./chromium.js";

test("the gallery of smoke shows a picture of each window", async () => {
  const cwd = scratchFolder(smokeSources);
  const windows = ["--window", "w_login", "--window", "w_frame"];
  const outcome = await pb2ts(["smoke", "depot", "--out", "out", "--demo-data", ...windows], {
    cwd,
    env: { DEPOT_PASSWORD: "sesame" },
  });
  expect(outcome.stdout).toContain("2 of 2 windows opened.\n");
  expect(outcome.status).toBe(0);

  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(path.join(cwd, "out", "pb2ts-smoke.html")).href);
    await page.waitForFunction(
      "document.images.length === 2 && [...document.images].every((each) => each.naturalWidth > 0)",
    );
    const [frame, login] = await page.evaluate<number[]>(
      "[...document.images].map((each) => each.naturalWidth)",
    );
    expect(frame).toBe(1280);
    expect(login).toBeLessThan(400);
  } finally {
    await browser.close();
  }
});
