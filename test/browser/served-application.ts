import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll } from "vitest";
import { type Files, scratchFolder } from "../support/index.js";
import { type Served, type ServeOptions, startServe } from "../support/serving.js";
import { launchChromium } from "./chromium.js";

export interface ServedApplication {
  /** Set from `beforeAll` on. */
  readonly server: Served;
  /** A new user, in a browser profile of their own, with the page open. */
  open(options?: BrowserContextOptions & { readonly url?: string }): Promise<Page>;
  /** Stops the server and starts it again, on a new port. */
  restart(): Promise<void>;
  /** Uncaught errors and violations of the content policy, on any page so far. */
  readonly pageErrors: readonly string[];
}

/**
 * Serves a folder, or sources given as text, for the tests of a file or a `describe`.
 *
 * ```ts
 * const application = serveForTests({ "w_main.srw": source }, { args: ["--window", "w_main"] });
 * test("saves", async () => (await application.open()).click("[data-pb=cb_save]"));
 * ```
 */
export function serveForTests(
  sources: string | Files,
  { args = [], env }: { readonly args?: readonly string[] } & Pick<ServeOptions, "env"> = {},
): ServedApplication {
  const cwd = scratchFolder();
  const input = typeof sources === "string" ? sources : scratchFolder(sources);
  const start = (): Promise<Served> => startServe([input, ...args], { cwd, env });
  const pageErrors: string[] = [];
  let server: Served;
  let browser: Browser;

  beforeAll(async () => {
    browser = await launchChromium();
    server = await start();
  }, 120_000);
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));
  return {
    get server() {
      return server;
    },
    pageErrors,
    async open({ url = server.url, ...options } = {}) {
      const context = await browser.newContext({
        viewport: { width: 1280, height: 800 },
        ...options,
      });
      context.on("weberror", (thrown) => pageErrors.push(String(thrown.error().stack)));
      context.on("console", (message) => {
        if (message.text().includes("Content Security Policy")) pageErrors.push(message.text());
      });
      const page = await context.newPage();
      await page.goto(url);
      return page;
    },
    async restart() {
      await server.stop();
      server = await start();
    },
  };
}
