import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import type { Painted } from "../windows/painter.js";

type Value = string | number | boolean;

/** Properties as the painter writes them. `x` and the like are in PowerBuilder units. */
export function declared(properties: Readonly<Record<string, Value>>): string[] {
  return Object.entries(properties).map(([name, value]) => {
    if (typeof value !== "string")
      return `${typeof value === "number" ? "long" : "boolean"} ${name} = ${value}`;
    return /^[a-z]+!$/.test(value) ? `${name} ${name} = ${value}` : `string ${name} = "${value}"`;
  });
}

interface Extras extends Pick<Painted, "scripts" | "controls" | "variables"> {
  /** Further declarations, such as events and arrays. */
  readonly also?: readonly string[];
}

export function object(
  from: string,
  properties: Readonly<Record<string, Value>> = {},
  { also = [], ...rest }: Extras = {},
): Painted {
  return { from, declares: [...also, ...declared(properties)], ...rest };
}

/** A control in a cell of a coarse grid, which also gives it its place in the tab order. */
export function at(
  [column, row, rows = 1]: readonly [number, number, number?],
  from: string,
  properties: Readonly<Record<string, Value>> = {},
  extras: Extras = {},
): Painted {
  const place = { x: 40 + column * 760, y: 40 + row * 120, width: 700, height: rows * 120 - 28 };
  const taborder = /static|groupbox|progress/.test(from) ? 0 : 10 + column * 200 + row * 10;
  const lettered = /picture$|userobject|progress|rectangle|bar$|webbrowser|olecontrol/.test(from)
    ? {}
    : { textsize: -9 };
  const focusable = from === "rectangle" ? {} : { taborder };
  return object(from, { ...place, ...focusable, ...lettered, ...properties }, extras);
}

/** A wide label at the foot of a window, to which `note` adds. */
export const log = object("statictext", { x: 40, y: 1900, width: 5000, height: 300, textsize: -9 });
export const note = (text: string, window = "w_main") => `${window}.st_log.text += ${text} + ";"`;

export const named = (page: Page | Locator, name: string): Locator =>
  page.locator(`[data-pb=${name}]`);

/** Waits until the program has answered all input. */
export async function settled(page: Page): Promise<void> {
  await page.locator("body[aria-busy=false]").waitFor();
}

export async function expectLog(page: Page, text: string): Promise<void> {
  await expect.poll(() => named(page, "st_log").textContent()).toBe(text);
}

export async function expectValue(page: Page, name: string, text: string): Promise<void> {
  await settled(page);
  expect(await named(page, name).inputValue()).toBe(text);
}

export async function pressAll(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

/** Types text in which a tab is the Tab key. */
export async function typeText(page: Page, text: string): Promise<void> {
  for (const [index, piece] of text.split("\t").entries()) {
    if (index > 0) await page.keyboard.press("Tab");
    await page.keyboard.type(piece);
  }
}

/** Holds back all that the page sends, from `hold` until `release`. Call it before the page loads. */
export async function gatedLine(page: Page): Promise<{ hold(): void; release(): void }> {
  let held: (() => void)[] | undefined;
  await page.routeWebSocket(/socket/, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((message) => {
      if (held) held.push(() => server.send(message));
      else server.send(message);
    });
  });
  await page.reload();
  await settled(page);
  return {
    hold: () => void (held = []),
    release() {
      const waiting = held ?? [];
      held = undefined;
      for (const send of waiting) send();
    },
  };
}

export async function dragBy(page: Page, from: Locator, across: number, down: number) {
  const box = await from.boundingBox();
  if (!box) throw new Error("There is nothing to drag.");
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + across, y + down, { steps: 4 });
  await page.mouse.up();
}
