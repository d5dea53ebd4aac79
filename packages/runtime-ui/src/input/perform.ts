import { fireEventId, type PowerObject } from "@pb2ts/runtime-core";
import { MenuCascade } from "../generated/MenuCascade.js";
import {
  choose,
  closeMenus,
  hasSubmenu,
  highlight,
  levelOf,
  startTracking,
  trackedMenus,
} from "../menus/menu-tracking.js";
import { Menu, runMenuItem } from "../menus/menu.js";
import { menuBarOf, shownItemsOf } from "../menus/window-menus.js";
import { DragObject } from "../objects/drag-object.js";
import { resumeRedrawAround } from "../objects/redrawing.js";
import { ImpossibleInputError, userInput } from "../objects/user-input.js";
import type {
  CommandInput,
  EditInput,
  FocusInput,
  KeyInput,
  MenuInput,
  MouseInput,
  Part,
  WindowInput,
} from "../protocol/index.js";
import { activate, activeWindow, focusControl, focusedControl } from "../windows/focus.js";
import { closeWindow } from "../windows/life-cycle.js";
import { naturalSizeOf } from "../windows/placement.js";
import { placeWindow } from "../windows/sizing.js";
import { buttonsOf, isSizable } from "../windows/window-buttons.js";
import { stateOf, topLevelOf } from "../windows/window-state.js";
import { Window } from "../windows/window.js";
import { deliverKey } from "./keys.js";
import { deliverMouse, takesFocus } from "./mouse.js";
import { obstacleTo, refuse, requireMenuItem, requireReach } from "./reach.js";

/** The inputs that are for windows. The rest are for the host. */
export type WindowsInput =
  KeyInput | EditInput | MouseInput | FocusInput | CommandInput | WindowInput | MenuInput;

/**
 * Does what a user did to `target`, the object that the input names, and runs its events. Throws
 * ImpossibleInputError if no person could have done it.
 */
export function perform(input: WindowsInput, target: PowerObject | undefined): void {
  if (input.kind === "key") return deliverKey(input);
  if (input.kind === "menu") {
    if (input.target === 0) return closeMenus();
    if (target instanceof Menu) return useMenu(target, input.action);
  } else if (input.kind === "mouse") {
    if (target instanceof Window || target instanceof DragObject)
      return deliverMouse(target, input);
  } else if (input.kind === "window") {
    if (target instanceof Window) return useWindow(target, input);
  } else if (target instanceof DragObject) {
    requireReach(target);
    if (input.kind === "focus") return void moveFocusTo(target, input.part);
    return input.kind === "edit" ? edit(target, input) : runCommand(target, input);
  }
  throw new ImpossibleInputError(`Nothing on the screen takes that ${input.kind} input.`);
}

function moveFocusTo(control: DragObject, part: Part | undefined): boolean {
  closeMenus();
  if (takesFocus(control)) focusControl(control);
  if (focusedControl() !== control || obstacleTo(control) !== undefined) return false;
  return part === undefined || (control[userInput]().focusPart?.(part) ?? true);
}

function edit(control: DragObject, input: EditInput): void {
  const behavior = control[userInput]();
  if (input.from === input.to && input.text === "") {
    // A click that a script turned away must not bring the focus back.
    const here = input.part === undefined || input.part === behavior.currentPart?.();
    if (focusedControl() === control && here) behavior.editor?.()?.applyEdit(input);
  } else if (moveFocusTo(control, input.part)) {
    resumeRedrawAround(control);
    control[userInput]().editor?.()?.applyEdit(input);
  }
}

function runCommand(control: DragObject, { name, args }: CommandInput): void {
  const { commands = {} } = control[userInput]();
  const run = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (!run) refuse(control, `it has no command ${name}`);
  run(args);
}

const systemCommands = { minimize: 0xf020, maximize: 0xf030, close: 0xf060, restore: 0xf120 };
const windowStates = {
  minimize: "minimized!",
  maximize: "maximized!",
  restore: "normal!",
} as const;

function useWindow(window: Window, { action, box }: WindowInput): void {
  requireReach(window);
  closeMenus();
  if (action === "activate") return activate(window);
  if (action === "place") {
    if (box) placeWindow(window, isSizable(window) ? box : { ...box, ...naturalSizeOf(window) });
    return;
  }
  if (!buttonsOf(window).includes(action)) refuse(window, `it has no ${action} button`);
  if (fireEventId(window, "pbm_syscommand", systemCommands[action], 0, 0) === 1) return;
  if (action === "close") return void closeWindow(window);
  const state = stateOf(window);
  if (state && action === "restore" && window.windowState === "normal!") state.fills = undefined;
  window.windowState = windowStates[action];
  if (state && action !== "minimize") activate(window);
}

function useMenu(item: Menu, action: MenuInput["action"]): void {
  const open = trackedMenus();
  if (open && levelOf(open, item) >= 0)
    return action === "choose" ? choose(open, item) : highlight(open, item, true);
  const window = item.parentWindow ?? activeWindow() ?? refuse(item, "its menu is not open");
  requireReach(window);
  requireMenuItem(item);
  closeMenus();
  const bar = menuBarOf(topLevelOf(window));
  const onBar = bar !== undefined && shownItemsOf(bar).includes(item);
  if (action === "choose") {
    activate(window);
    if (item.parent instanceof MenuCascade) item.parent.currentItem = item;
    runMenuItem(item);
  } else if (onBar) {
    activate(topLevelOf(window));
    highlight(startTracking({ root: bar, bar: true }), item, true);
  } else if (hasSubmenu(item)) startTracking({ root: item, bar: false });
}
