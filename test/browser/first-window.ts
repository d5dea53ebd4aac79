// Opens a served application in Chromium, and fails unless a window of it shows.
import { launchChromium } from "./chromium.js";

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.goto(process.argv[2] ?? "");
  await page.locator("[data-pb]").first().waitFor({ timeout: 60_000 });
} finally {
  await browser.close();
}
