import { existsSync } from "node:fs";
import path from "node:path";
import type { Browser, Page, Route } from "playwright-core";
import { UsageError } from "../usage-error.js";
import { Stage } from "./stage.js";
import { type BarePage, type Box, type Screen, trialServer } from "./trials.js";

/** The size of a program's screen, until a page tells it another. */
const viewport = { width: 1280, height: 720 };
const margin = 8;
const PUBLISHED = /^\/programs\/(\w+)\/files\/(\w+\.\w+)\//;
const drawn = `!document.querySelector(".pb-loading") && document.fonts.status === "loaded" &&
  [...document.images].every((image) => image.complete)`;
const hasWindows = `document.querySelector(".pb-desktop").childElementCount > 0`;

/** The browser that PB2TS_CHROMIUM names, or an installed Chromium, Chrome or Edge. */
export function findChromium(): string | undefined {
  const { PB2TS_CHROMIUM, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (PB2TS_CHROMIUM && !existsSync(PB2TS_CHROMIUM))
    throw new UsageError(`PB2TS_CHROMIUM: there is no file ${PB2TS_CHROMIUM}.`);
  const names = ["chromium", "chromium-browser", "google-chrome", "microsoft-edge"];
  const roots = [PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA];
  const onWindows = [
    "Google/Chrome/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
  ];
  const onMac = ["Chromium", "Google Chrome", "Microsoft Edge"];
  return [
    PB2TS_CHROMIUM ?? "",
    ...PATH.split(path.delimiter)
      .filter((folder) => path.isAbsolute(folder))
      .flatMap((folder) => names.map((name) => path.join(folder, name))),
    ...roots.flatMap((root) => (root ? onWindows.map((file) => path.join(root, file)) : [])),
    ...onMac.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
  ].find((file) => existsSync(file));
}

interface Loaded {
  readonly page: Page;
  readonly stage: Stage;
}

/** Shows each program's last screen in one page, which stays loaded and reaches no other host. */
export class Camera {
  #loaded: Loaded | undefined;
  #errors: string[] = [];

  private constructor(
    private readonly browser: Browser,
    private readonly site: BarePage,
    private readonly trialsFolder: string,
  ) {}

  static async open(executablePath: string, trialsFolder: string): Promise<Camera> {
    const { chromium } = await import("playwright-core");
    const noOtherHost = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
    const args = ["--disable-gpu", "--disable-quic", noOtherHost];
    const browser = await chromium.launch({ executablePath, args, handleSIGINT: false });
    return new Camera(browser, await trialServer().serveBarePage(), trialsFolder);
  }

  /** Writes a PNG file, if it can. The errors are those that arose in the page. */
  async take(
    screen: Screen,
    window: string,
    file: string,
  ): Promise<{ taken: boolean; errors: string[] }> {
    let taken = false;
    this.#errors = [];
    try {
      const { page, stage } = (this.#loaded ??= await this.#load());
      // Programs use the same IDs, so no element may be left from the one before.
      stage.show({ views: {}, windows: [] });
      await page.waitForFunction(`!(${hasWindows})`);
      stage.show(screen);
      if (screen.windows.length > 0) await page.waitForFunction(`${hasWindows} && ${drawn}`);
      await page.screenshot({ path: file, clip: areaOf(window, screen) });
      taken = true;
    } catch (error) {
      this.#errors.push(`No picture was taken: ${String(error).split("\n")[0]}`);
    }
    const errors = [...new Set(this.#errors)];
    if (errors.length > 0) await this.#unload();
    return { taken, errors };
  }

  async close(): Promise<void> {
    this.site.close();
    await this.browser.close();
  }

  async #load(): Promise<Loaded> {
    const page = await this.browser.newPage({ viewport, reducedMotion: "reduce", bypassCSP: true });
    page.on("pageerror", (error) => this.#errors.push(String(error)));
    page.on("console", (message) => {
      const isOwn = message.location().url.startsWith(this.site.url);
      if (message.type() === "error" && isOwn) this.#errors.push(message.text());
    });
    await page.route("**", (route) => this.#answer(route));
    let greeted: (stage: Stage) => void;
    const greeting = new Promise<Stage>((resolve, reject) => {
      greeted = resolve;
      setTimeout(() => reject(new Error("The page did not load.")), 120_000).unref();
    });
    await page.routeWebSocket("**", (socket) => new Stage(socket, greeted));
    const [stage] = await Promise.all([greeting, page.goto(this.site.url, { timeout: 0 })]);
    return { page, stage };
  }

  async #unload(): Promise<void> {
    this.#loaded = undefined;
    for (const context of this.browser.contexts()) await context.close();
  }

  #answer(route: Route): Promise<void> {
    const url = route.request().url();
    if (!url.startsWith(this.site.url)) return route.abort();
    const [, trial, id] = PUBLISHED.exec(new URL(url).pathname) ?? [];
    if (!trial || !id) return route.continue();
    return route
      .fulfill({ path: path.join(this.trialsFolder, trial, "published", id) })
      .catch(() => route.abort());
  }
}

/** A window and those in front of it. One that lies in another, or does not show, gets the screen. */
function areaOf(name: string, { views, windows }: Screen): Box | undefined {
  const at = windows.findLastIndex((id) => views[id]?.name === name);
  if (at < 0) return undefined;
  const boxes = windows.slice(at).flatMap((id) => views[id]?.box ?? []);
  const x = Math.max(Math.min(...boxes.map((box) => box.x)) - margin, 0);
  const y = Math.max(Math.min(...boxes.map((box) => box.y)) - margin, 0);
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + margin - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + margin - y;
  return { x, y, width, height };
}
