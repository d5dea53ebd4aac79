import type { Page } from "playwright-core";
import { expect } from "vitest";

/** Types a command into the probe, and waits for its result. */
export async function expectResult(page: Page, line: string, result: string): Promise<void> {
  await page.locator("[data-pb=sle_command]").click();
  await page.keyboard.type(`${line}\n`);
  await expect.poll(() => page.locator("[data-pb=st_result]").textContent()).toBe(result);
}
