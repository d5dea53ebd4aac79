// The keys that a window handles for its controls.
import { isValid, type KeyCode, type PowerObject } from "@pb2ts/runtime-core";
import { buttonWithRole, push } from "../controls/buttons.js";
import { Tab } from "../controls/tab.js";
import { keyDown } from "../desktop/keyboard.js";
import { enter, highlight, startTracking } from "../menus/menu-tracking.js";
import { menuBarOf, shownItemsOf } from "../menus/window-menus.js";
import { liveIn } from "../objects/containers.js";
import type { DragObject } from "../objects/drag-object.js";
import { labelOf } from "../objects/labels.js";
import { mnemonicOf } from "../objects/looks.js";
import { userInput } from "../objects/user-input.js";
import { activate, focusControl, focusedControl, moveOn } from "../windows/focus.js";
import { closeWindow } from "../windows/life-cycle.js";
import { allUsableControlsOf, usableControlsOf } from "../windows/tab-order.js";
import { frameOf, restack, sheetsOf, topLevelOf } from "../windows/window-state.js";
import type { Window } from "../windows/window.js";

export function navigate(key: KeyCode, window: Window, from: DragObject | undefined): void {
  const backward = keyDown("keyshift!");
  if (keyDown("keycontrol!")) {
    if (key === "keytab!" || key === "keyf6!") nextSheet(window, backward);
    else if (key === "keyf4!" && frameOf(window)) closeWindow(window);
    else if (key === "keypagedown!" || key === "keypageup!")
      tabAround(from)?.[userInput]().press?.(key);
  } else if (key === "keytab!") {
    moveOn(window, from, backward);
  } else if (key === "keyenter!" || key === "keyescape!") {
    const button = buttonWithRole(window, key === "keyenter!" ? "default" : "cancel");
    if (button) push(button);
  } else if (key === "keyf10!") {
    const root = menuBarOf(topLevelOf(window));
    const first = root && shownItemsOf(root)[0];
    if (first) highlight(startTracking({ root, bar: true }), first, false);
    else ribbonOf(window)?.setFocus();
  }
}

export function ribbonOf(window: Window): DragObject | undefined {
  return usableControlsOf(topLevelOf(window)).find((control) => control.typeOf() === "ribbonbar!");
}

function tabAround(object: PowerObject | undefined): Tab | undefined {
  return object instanceof Tab || !object ? object : tabAround(object.parent);
}

function nextSheet(window: Window, backward: boolean): void {
  const frame = frameOf(window);
  const next = frame && sheetsOf(frame).at(backward ? -1 : 1);
  if (!next) return;
  if (!backward) restack(window, "back");
  activate(next);
}

/** Alt and a letter: a control or a tab page that has it comes before the menu bar. */
export function pressMnemonic(letter: string, window: Window): void {
  const controls = allUsableControlsOf(window);
  const control = controls.find((each) => mnemonicsOf(each).includes(letter));
  if (control) {
    if (focusControl(control) && isValid(control)) control[userInput]().mnemonic?.();
    return;
  }
  const focusedFirst = new Set([
    ...controls.filter((each) => each === focusedControl()),
    ...controls,
  ]);
  for (const each of focusedFirst) if (each[userInput]().accelerate?.(letter)) return;
  for (const tab of controls.filter((each) => each instanceof Tab)) {
    const page = liveIn(tab.control).find(
      ({ text, visible, enabled }) => visible && enabled && mnemonicOf(text) === letter,
    );
    if (page) return void tab.selectTab(page);
  }
  const root = menuBarOf(topLevelOf(window));
  const item = root && shownItemsOf(root).find(({ text }) => mnemonicOf(text) === letter);
  if (item?.enabled) enter(startTracking({ root: root ?? item, bar: true }), item);
}

function mnemonicsOf(control: DragObject & { accelerator?: unknown; text?: unknown }) {
  if (control[userInput]().mnemonic) return [mnemonicOf(String(control.text))];
  const { accelerator } = control;
  if (typeof accelerator !== "number") return [];
  return [String.fromCharCode(accelerator).toUpperCase(), mnemonicOf(labelOf(control))];
}
