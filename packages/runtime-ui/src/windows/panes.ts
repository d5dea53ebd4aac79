import type { Size } from "@pb2ts/runtime-graphics";
import { viewIdOf } from "../objects/view-ids.js";
import type { Box, Side } from "../protocol/index.js";
import { sheetsOf, stateOf } from "./window-state.js";
import type { Window } from "./window.js";

/** A part of a frame whose sheets share one row of tabs. */
export interface Pane {
  /** A pane with no side takes what the others leave. */
  readonly side?: Side | undefined;
  /** Across its side, in pixels. */
  thickness: number;
}

export interface PlacedPane {
  readonly pane: Pane;
  readonly tabs: Box;
  readonly inside: Box;
  /** From front to back. */
  readonly sheets: readonly Window[];
}

export const sheetTabsHeight = 32;
const thinnest = 60;

/** The pane of every frame's documents. */
export const documents: Pane = { thickness: 0 };

/** Divides the area of a frame's sheets. The earliest docked pane takes a whole side. */
export function panesOf(frame: Window, size: Size): PlacedPane[] {
  const members = new Map<Pane, Window[]>();
  for (const sheet of sheetsOf(frame)) {
    const pane = stateOf(sheet)?.pane;
    if (pane) members.set(pane, [...(members.get(pane) ?? []), sheet]);
  }
  const rank = (pane: Pane) => (pane.side ? viewIdOf(pane) : Number.MAX_SAFE_INTEGER);
  let rest: Box = { x: 0, y: 0, width: size.width, height: size.height };
  return [...members]
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([pane, sheets]) => {
      let box = rest;
      if (pane.side) {
        const room = pane.side === "left" || pane.side === "right" ? rest.width : rest.height;
        const thickness = Math.min(Math.max(pane.thickness, thinnest), Math.round(room * 0.7));
        [box, rest] = cut(rest, pane.side, thickness);
      }
      const [tabs, inside] = cut(box, "top", sheetTabsHeight);
      return { pane, tabs, inside, sheets };
    });
}

/** A strip along one side of a box, and the rest of the box. */
export function cut(box: Box, side: Side, thickness: number): [strip: Box, rest: Box] {
  const [start, length] =
    side === "left" || side === "right" ? (["x", "width"] as const) : (["y", "height"] as const);
  const taken = Math.min(thickness, box[length]);
  const left = box[length] - taken;
  const leading = side === "left" || side === "top";
  return [
    { ...box, [start]: box[start] + (leading ? 0 : left), [length]: taken },
    { ...box, [start]: box[start] + (leading ? taken : 0), [length]: left },
  ];
}
