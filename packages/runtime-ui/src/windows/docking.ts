import { assign, ref, type Integer, type PbArray } from "@pb2ts/runtime-core";
import { registryGet, registrySet } from "@pb2ts/runtime-system";
import { hiddenState } from "../objects/hidden-state.js";
import { viewIdOf } from "../objects/view-ids.js";
import type { Side } from "../protocol/index.js";
import type { Pane } from "./panes.js";
import { sheetsOf, stateOf } from "./window-state.js";
import type { Window } from "./window.js";

/** The value holds a line for each sheet: its class, a tab and its ID. The name has its version. */
const valueName = "pb2ts sheets 1";
/** A line for each docked sheet: its ID, and its pane's number, side and thickness, between tabs. */
const panesValueName = "pb2ts panes 1";

const savedPanes = hiddenState((_frame: Window) => new Map<string, Pane>());

/** The pane that the state which a frame has loaded gives a sheet. */
export function savedPaneOf(frame: Window, sheetId: string): Pane | undefined {
  return savedPanes(frame).get(sheetId);
}

/** A key with no root goes under the user's software. */
function fullKey(key: string): string {
  return /^HKEY_/i.test(key) ? key : `HKEY_CURRENT_USER\\Software\\${key.replace(/\\$/, "")}`;
}

/** Stores the class, ID and pane of each of a frame's sheets, from back to front. */
export function saveSheets(frame: Window, key: string): Integer {
  const lines = sheetsOf(frame).map(
    (sheet) => `${sheet.className()}\t${encodeURIComponent(stateOf(sheet)?.sheetId ?? "")}`,
  );
  const panes = sheetsOf(frame).flatMap((sheet) => {
    const { pane, sheetId = "" } = stateOf(sheet) ?? {};
    if (!pane?.side) return [];
    return [encodeURIComponent(sheetId), viewIdOf(pane), pane.side, pane.thickness].join("\t");
  });
  registrySet(fullKey(key), panesValueName, panes.join("\n"));
  return registrySet(fullKey(key), valueName, lines.reverse().join("\n"));
}

export function loadSheets(
  frame: Window,
  key: string,
  types: PbArray<string | null>,
  ids: PbArray<string | null>,
): Integer {
  const stored = ref("");
  if (registryGet(fullKey(key), valueName, stored) !== 1) return -1;
  const sheets = [...(stored.value ?? "").matchAll(/^(.+)\t(.*)$/gm)];
  assign(
    types,
    sheets.map(([, type = ""]) => type),
  );
  assign(
    ids,
    sheets.map(([, , id = ""]) => decodeURIComponent(id)),
  );
  loadPanes(frame, key);
  return 1;
}

function loadPanes(frame: Window, key: string): void {
  const stored = ref("");
  registryGet(fullKey(key), panesValueName, stored);
  const lines = (stored.value ?? "").matchAll(/^(.*)\t(\d+)\t(left|right|top|bottom)\t(\d+)$/gm);
  const panes = new Map<string, Pane>();
  // The order in which panes get their IDs is that in which they take their sides.
  for (const [, id = "", number = "", side, thickness] of [...lines].sort(
    (a, b) => Number(a[2]) - Number(b[2]),
  )) {
    const pane = panes.get(number) ?? { side: side as Side, thickness: Number(thickness) };
    viewIdOf(pane);
    panes.set(number, pane);
    savedPanes(frame).set(decodeURIComponent(id), pane);
  }
}
