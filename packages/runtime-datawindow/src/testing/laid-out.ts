import type { DataWindowDefinition } from "@pb2ts/parser/datawindow/definition";
import { type DisplayList, pageText, type Point } from "@pb2ts/runtime-graphics";
import { Engine } from "../engine/engine.js";
import { engineKey } from "../engine/faces.js";
import { type DataStore, defineDataWindow } from "../index.js";
import type { PlacedBand } from "../layout/index.js";
import { reportOf } from "../layout/sequence/report.js";
import { Sheets } from "../layout/view/sheets.js";

/** A DataWindow object in pixels, on paper with no margins unless it asks for some. */
export function onPaper(
  [width, height]: readonly [number, number],
  definition: DataWindowDefinition,
  name = "d_test",
): DataStore {
  const datawindow = {
    units: 1,
    "print.paper.size": 255,
    "print.custompage.width": width,
    "print.custompage.length": height,
    ...Object.fromEntries(
      ["left", "right", "top", "bottom"].map((side) => [`print.margin.${side}`, 0]),
    ),
    ...definition.datawindow,
  };
  return defineDataWindow({ ...definition, datawindow, name }).createStore();
}

/** The same object in a control of that many pixels. */
export function onScreen(store: DataStore, width: number, height: number): Engine {
  const { owner, services, model } = store[engineKey];
  const size = { viewWidth: () => (width * 32) / 7, viewHeight: () => height * 4 };
  const dw = new Engine({ kind: "child", face: owner.face, ...size }, services);
  dw.load(model.definition);
  return dw;
}

export const sheetsOf = (store: DataStore): Sheets => new Sheets(reportOf(store[engineKey]));

/** The text of each sheet, with a bar between its lines and a space between their pieces. */
export function printedText(store: DataStore): string[] {
  const sheets = sheetsOf(store);
  return Array.from({ length: sheets.pages.count * sheets.countAcross }, (_, at) =>
    pageText(sheets.sheet(Math.floor(at / sheets.countAcross), at % sheets.countAcross))
      .replaceAll("\n", "|")
      .replaceAll("\t", " "),
  );
}

export const bandsOf = (store: DataStore, page = 0): PlacedBand[] =>
  sheetsOf(store).bandsOn(page, 0, "paper");

/** Each line of text in a display list, with the top and the bottom of what shows of it. */
export function* linesIn(
  items: DisplayList,
  origin: Point = { x: 0, y: 0 },
  limit = Infinity,
): Generator<{ text: string; top: number; bottom: number; isCut: boolean }> {
  for (const item of items) {
    if (item.kind === "field") yield* linesIn(item.items, origin, limit);
    if (item.kind === "group") {
      const at = { x: origin.x + item.x, y: origin.y + item.y };
      yield* linesIn(item.items, at, Math.min(limit, at.y + (item.clip?.height ?? Infinity)));
    }
    if (item.kind !== "text") continue;
    for (const [number, { text }] of item.lines.entries()) {
      const top = origin.y + item.y + number * item.font.lineHeight;
      const bottom = top + item.font.lineHeight;
      yield { text, top, bottom: Math.min(bottom, limit), isCut: bottom > limit + 0.1 };
    }
  }
}
