// What a user in Chromium waits for, on loopback. An argument gives the number of repeats.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { launchChromium } from "../test/browser/chromium.js";
import { type Served, startServe } from "../test/support/serving.js";
import { paint } from "../test/windows/painter.js";
import { spread } from "./percentile.js";

const sample = fileURLToPath(new URL("../fixtures/sample", import.meta.url));
const cwd = mkdtempSync(path.join(tmpdir(), "pb2ts-bench-"));
const env = { NODE_EXTRA_CA_CERTS: "", PB2TS_MEMORY_MEGABYTES: "4096" };
const repeats = Number(process.argv[2] ?? 100);

const columns = [1, 2, 3, 4, 5, 6];
const box = (x: number, y: number, width: number, height: number): string[] =>
  Object.entries({ x, y, width, height }).map(([name, value]) => `integer ${name} = ${value}`);
const rowsApplication = {
  ...paint({
    "w_rows.srw": {
      from: "window",
      declares: box(0, 0, 5000, 3000),
      controls: {
        cb_count: {
          from: "commandbutton",
          declares: [...box(0, 0, 400, 100), 'string text = "Count"'],
          scripts: { clicked: "st_count.Text = String(Long(st_count.Text) + 1)" },
        },
        st_count: { from: "statictext", declares: box(500, 0, 400, 100) },
        dw_rows: {
          from: "datawindow",
          declares: [
            ...box(0, 120, 4000, 2600),
            'string dataobject = "d_rows"',
            "boolean vscrollbar = true",
          ],
        },
      },
      scripts: {
        open: `dw_rows.ImportString("1~tone~ttwo~tthree~tfour~tfive")
          do while dw_rows.RowCount() < Long(CommandParm())
            dw_rows.RowsCopy(1, Min(dw_rows.RowCount(), Long(CommandParm()) - dw_rows.RowCount()), Primary!, dw_rows, dw_rows.RowCount() + 1, Primary!)
          loop`,
      },
    },
  }),
  "d_rows.srd": `release 19;
datawindow(units=0 processing=1) header(height=0) detail(height=80)
table(${columns.map((id) => `column=(type=char(10) name=c${id} dbname="c${id}")`).join(" ")})
compute(band=detail expression="GetRow()" x="9" y="8" height="64" width="400" name=number)
${columns.map((id) => `column(band=detail id=${id} tabsequence=${id}0 x="${id * 420}" y="8" height="64" width="400" name=c${id})`).join("\n")}`,
};

let server: Served | undefined;
const browser = await launchChromium();
try {
  await firstWindow();
  mkdirSync(path.join(cwd, "rows"));
  for (const [name, text] of Object.entries(rowsApplication))
    writeFileSync(path.join(cwd, "rows", name), text);
  for (const count of [1000, 1_000_000]) await rows(count);
} finally {
  await browser.close();
  await server?.stop();
  rmSync(cwd, { recursive: true, force: true });
}

/** Each visit is by a new browser profile, with nothing cached. */
async function firstWindow(): Promise<void> {
  server = await startServe([sample], { cwd, env });
  const times: number[] = [];
  const scripts = new Map<string, number>();
  for (let visit = 0; visit < 5; visit++) {
    const page = await browser.newPage();
    // The spare is ready by then, as it is for anyone who does not arrive in a crowd.
    await sleep(2000);
    page.on("response", async (response) => {
      if (visit === 0 && response.url().endsWith(".js"))
        scripts.set(response.url(), gzipSync(await response.body()).length);
    });
    await page.goto(server.url, { waitUntil: "commit" });
    times.push(
      Number(
        await page.evaluate(`new Promise(function look(resolve) {
      if (document.querySelector("[data-pb=dw_lines] [data-row]")) setTimeout(() => resolve(performance.now()));
      else requestAnimationFrame(() => look(resolve));
    })`),
      ),
    );
    if (visit === 4) {
      await page.keyboard.press("Enter");
      const order = (n: number) =>
        page
          .locator(`[data-pb=dw_orders] [data-pb=customer][data-row="${1 + ((n + 1) % 3)}"]`)
          .click();
      const clicks = await untilPainted(page, "mousedown", "st_total", order);
      console.log(
        `Sample, from a click on an order to its lines, with the script's three queries: ${spread(clicks)}`,
      );
    }
    await page.close();
  }
  console.log(`Sample, from opening the page to its first window with rows: ${spread(times)}`);
  const bytes = [...scripts.values()].reduce((sum, each) => sum + each);
  console.log(`Sample, script for the first page: ${(bytes / 1000).toFixed(1)} kB gzipped`);
  await server.stop();
}

async function rows(count: number): Promise<void> {
  server = await startServe(["rows", "--window", "w_rows", "--", String(count)], {
    cwd,
    env,
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(server.url);
  const clicks = await untilPainted(page, "mouseup", "st_count", () =>
    page.getByRole("button", { name: "Count" }).click(),
  );
  console.log(
    `${count} rows, from a click to the painted result of a one-line script: ${spread(clicks)}`,
  );
  await page.locator('[data-pb=c2][data-row="1"]').click();
  const turns = await untilPainted(page, "keydown", "dw_rows", (n) =>
    page.keyboard.press(Math.floor(n / 25) % 2 === 0 ? "PageDown" : "PageUp"),
  );
  console.log(`${count} rows, a page down or up: ${spread(turns)}`);
  await page.mouse.move(300, 300);
  const jumps = await untilPainted(page, "wheel", "dw_rows", (n) =>
    page.mouse.wheel(0, (n % 2 === 0 ? 1 : -1) * count * 10),
  );
  console.log(`${count} rows, a jump over half of them: ${spread(jumps)}`);
  await page.close();
  await server.stop();
}

/** The times from an event until the frame after the one in which a control's text has changed. */
async function untilPainted(
  page: Page,
  event: string,
  control: string,
  act: (n: number) => Promise<void>,
): Promise<number[]> {
  await page.locator(`[data-pb=${control}]`).waitFor({ timeout: 120_000 });
  const times: number[] = [];
  for (let n = 0; n < repeats; n++) {
    await page.evaluate(`void (window.painted = new Promise((resolve) => {
      const control = document.querySelector("[data-pb=${control}]");
      const before = control.textContent;
      let start;
      addEventListener("${event}", (event) => (start = event.timeStamp), { capture: true, once: true });
      const observer = new MutationObserver(() => {
        if (control.textContent === before) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
      });
      observer.observe(control, { subtree: true, childList: true, characterData: true });
      setTimeout(() => resolve(Infinity), 5000);
    }))`);
    await act(n);
    times.push(Number(await page.evaluate("window.painted")));
    if (times.at(-1) === Infinity)
      throw new Error(`${control} did not change after ${event} ${n}.`);
  }
  return times;
}
