import {
  isValid,
  type Any,
  type Integer,
  type Long,
  type Maybe,
  type Ref,
  type PbClass,
} from "@pb2ts/runtime-core";
import { classToOpen, storeParameter } from "../objects/instantiation.js";
import { boxOf } from "../objects/looks.js";
import { savedPaneOf } from "./docking.js";
import { activate } from "./focus.js";
import { closeWindow, openWindow, type Placement } from "./life-cycle.js";
import { documents, type Pane } from "./panes.js";
import { frameOf, isFrame, stateOf } from "./window-state.js";
import type { Window } from "./window.js";

type Variable = Ref<Maybe<Window>>;
/** An optional class name, then a parent or frame, then whatever only decides the layout. */
type Rest = (Maybe<Window> | string | Long | boolean)[];

function openInto(
  variable: Variable,
  declared: PbClass<Window>,
  name: string | undefined,
  placement: Placement,
): Integer {
  const type = classToOpen(declared, name);
  const current = variable.value;
  if (current && stateOf(current) && (name === undefined || current.constructor === type)) {
    if (stateOf(current)?.phase === "open") activate(current);
    return 1;
  }
  const window = new type();
  variable.value = window;
  openWindow(window, placement);
  return 1;
}

function splitRest(rest: Rest): { name: string | undefined; other: Maybe<Window> } {
  const name = typeof rest[0] === "string" ? rest[0] : undefined;
  const other = rest[name === undefined ? 0 : 1];
  return { name, other: typeof other === "object" ? other : undefined };
}

/**
 * Opens a window into a variable, or activates the one that the variable holds. The window is of
 * the variable's class, or of the class named. A response window has closed when this returns.
 */
export function open(
  variable: Variable,
  declared: PbClass<Window>,
  ...rest: (Maybe<Window> | string)[]
): Integer | null {
  if (rest.includes(null)) return null;
  const { name, other } = splitRest(rest);
  return openInto(variable, declared, name, { parent: other });
}

/** Like `open`, with a string, number or object left in the Message object. */
export function openWithParm(
  variable: Variable,
  declared: PbClass<Window>,
  parameter: Any,
  ...rest: (Maybe<Window> | string)[]
): Integer | null {
  return storeParameter(parameter) ? open(variable, declared, ...rest) : null;
}

/** Which pane a new sheet goes in, given the frame or sheet that the script named. */
type Docking = (sheet: Window, beside: Window, rest: Rest, sheetId?: string) => Pane | undefined;

function openAsSheet(
  docking: Docking,
  variable: Variable,
  declared: PbClass<Window>,
  rest: Rest,
): Integer | null {
  if (rest.includes(null)) return null;
  const { name, other } = splitRest(rest);
  if (!isValid(other)) return -1;
  // A sheet stands for its frame.
  const frame = frameOf(other) ?? other;
  if (!stateOf(frame) || !isFrame(frame)) return -1;
  // A docked sheet's ID comes last among the strings. Enumerated values end with "!".
  const sheetId = rest
    .slice(1)
    .filter((each) => typeof each === "string")
    .findLast((each) => !each.endsWith("!"));
  return openInto(variable, declared, name, {
    parent: frame,
    sheet: true,
    sheetId,
    arrangement: rest.includes("layered!") ? "layered!" : undefined,
    sheetListPosition: rest.find((each) => typeof each === "number") ?? 0,
    pane: (sheet) => docking(sheet, other, rest, sheetId) ?? usualPaneOf(frame),
  });
}

function usualPaneOf(frame: Window): Pane | undefined {
  const tabbed = frame.tabbedView && frame.maximizeAllTabbedSheets;
  return tabbed || frame.windowType?.startsWith("mdidock") ? documents : undefined;
}

function sheetOpeners(docking: Docking) {
  return {
    plain: (variable: Variable, declared: PbClass<Window>, ...rest: Rest): Integer | null =>
      openAsSheet(docking, variable, declared, rest),
    withParm: (
      variable: Variable,
      declared: PbClass<Window>,
      parameter: Any,
      ...rest: Rest
    ): Integer | null =>
      storeParameter(parameter) ? openAsSheet(docking, variable, declared, rest) : null,
  };
}

const sides = ["left", "right", "top", "bottom"] as const;

const free = sheetOpeners(() => undefined);
const asDocument = sheetOpeners(() => documents);
const inTabGroup = sheetOpeners((_sheet, sibling) => stateOf(sibling)?.pane);
const asSaved = sheetOpeners((_sheet, frame, _rest, id) => savedPaneOf(frame, id ?? ""));
const docked = sheetOpeners((sheet, _frame, rest) => {
  const side = sides.find((each) => rest.includes(`windowdock${each}!`)) ?? "left";
  const { width, height } = boxOf(sheet);
  return { side, thickness: side === "left" || side === "right" ? width : height };
});

/** Opens a window as a sheet of an MDI frame. */
export const openSheet = free.plain;
/** Like `openSheet`, with a string, number or object left in the Message object. */
export const openSheetWithParm = free.withParm;
/** Opens a sheet among the tabs in the middle of a frame. */
export const openSheetAsDocument = asDocument.plain;
/** Like `openSheetAsDocument`, with a parameter. */
export const openSheetWithParmAsDocument = asDocument.withParm;
/** Opens a sheet along one side of a frame. */
export const openSheetDocked = docked.plain;
/** Like `openSheetDocked`, with a parameter. */
export const openSheetWithParmDocked = docked.withParm;
/** Opens a sheet where the state that LoadDockingState read has it. */
export const openSheetFromDockingState = asSaved.plain;
/** Like `openSheetFromDockingState`, with a parameter. */
export const openSheetWithParmFromDockingState = asSaved.withParm;
/** Opens a sheet as a tab beside another. */
export const openSheetInTabGroup = inTabGroup.plain;
/** Like `openSheetInTabGroup`, with a parameter. */
export const openSheetWithParmInTabGroup = inTabGroup.withParm;

/** Closes a window, unless its CloseQuery event returns 1. */
export function close(window: Maybe<Window>): Integer | null {
  if (window === null) return null;
  return window && closeWindow(window) ? 1 : -1;
}

/** Like `close`, with a string, number or object left in the Message object. */
export function closeWithReturn(window: Maybe<Window>, result: Any): Integer | null {
  return storeParameter(result) ? close(window) : null;
}
