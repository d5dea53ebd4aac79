import { fireEventId, isValid, type KeyCode } from "@pb2ts/runtime-core";
import { pressInEditor } from "../controls/edits/editing-keys.js";
import { holdingKeys, keyCodeOf, keyDown, keyFlags, modifierKeys } from "../desktop/keyboard.js";
import { pointerUnitsIn } from "../desktop/pointer.js";
import { pressInMenus, trackedMenus } from "../menus/menu-tracking.js";
import { runMenuItem, type Menu } from "../menus/menu.js";
import { allItemsOf } from "../menus/window-menus.js";
import type { DragObject } from "../objects/drag-object.js";
import { resumeRedrawAround } from "../objects/redrawing.js";
import { ImpossibleInputError, userInput } from "../objects/user-input.js";
import type { KeyInput } from "../protocol/index.js";
import { activate, activeWindow, focusedControl } from "../windows/focus.js";
import { frameOf, modalOver, stateOf, windowOf } from "../windows/window-state.js";
import type { Window } from "../windows/window.js";
import { cancelDrag, openContextMenu } from "./mouse.js";
import { navigate, pressMnemonic, ribbonOf } from "./navigation.js";
import { obstacleTo, requireReach } from "./reach.js";

/** A key goes to the open menus, to a menu's shortcut, or else to the control and its window. */
export function deliverKey(input: KeyInput): void {
  const key = keyCodeOf(input.key);
  const letter = (input.text ?? /^key([a-z\d])!$/.exec(key)?.[1])?.toUpperCase();
  holdingKeys([key, ...modifierKeys(input)], () => {
    const menus = trackedMenus();
    if (menus) return pressInMenus(menus, key, letter);
    if (key === "keyescape!" && cancelDrag()) return;
    const { window, control } = keyboardTarget();
    resumeRedrawAround(control);
    const shortcut = shortcutItem(window, input.key);
    if (shortcut) runMenuItem(shortcut);
    else if (input.text === undefined && runsRibbonShortcut(window, key)) return;
    else if (!keyDown("keyalt!")) sendKey(key, window, control, input.text);
    else {
      fireEventId(window, "pbm_syskeydown", key, keyFlags());
      if (!stateOf(window)) return;
      if (letter) pressMnemonic(letter, window);
      else if (isValid(control) && /arrow/.test(key)) control[userInput]().press?.(key);
    }
  });
}

function keyboardTarget(): { window: Window; control: DragObject | undefined } {
  // A script may have given the focus to a window that the user cannot reach.
  const active = activeWindow();
  const modal = active && modalOver(active);
  if (modal) activate(modal);
  const focused = focusedControl();
  const control = focused && obstacleTo(focused) === undefined ? focused : undefined;
  const window = windowOf(control) ?? activeWindow();
  if (!window) throw new ImpossibleInputError("No window is active.");
  return { window: requireReach(window), control };
}

/** A key that a script sends passes the menu's shortcuts by. */
export function sendKey(
  key: KeyCode,
  window: Window,
  control: DragObject | undefined,
  text?: string,
): void {
  const ownEvent = control?.[userInput]().keyEventId;
  const code = control && fireEventId(control, ownEvent ?? "pbm_keydown", key, keyFlags());
  if (!ownEvent) fireEventId(window, "pbm_keydown", key, keyFlags());
  // Windows makes the character of a key whatever pbm_keydown returns.
  const refused = code === 1 && (ownEvent !== undefined || text === undefined);
  if (!refused && stateOf(window)) act(key, window, isValid(control) ? control : undefined, text);
  fireEventId(control ?? window, "pbm_keyup", key, keyFlags());
}

function act(key: KeyCode, window: Window, control: DragObject | undefined, text?: string): void {
  const behavior = control?.[userInput]();
  if (behavior?.press?.(key)) return;
  if (text !== undefined) {
    if (fireEventId(control ?? window, "pbm_char", key, keyFlags()) === 1) return;
    if (behavior?.character) behavior.character(text);
    else behavior?.editor?.()?.enter(text.replace(/\r?\n/g, "\r\n"));
    return;
  }
  const editor = behavior?.editor?.();
  if (editor && pressInEditor(editor, key)) return;
  if (key === "keyapps!" || (key === "keyf10!" && keyDown("keyshift!")))
    openContextMenu(control ?? window);
  else if (key === "keyf1!") askForHelp(control, window);
  else navigate(key, window, control);
}

function askForHelp(control: DragObject | undefined, window: Window): void {
  const { x, y } = pointerUnitsIn();
  if (control && fireEventId(control, "pbm_help", x, y) !== null) return;
  fireEventId(window, "pbm_help", x, y);
}

function runsRibbonShortcut(window: Window, key: KeyCode): boolean {
  const held = [
    keyDown("keycontrol!") && "ctrl",
    keyDown("keyalt!") && "alt",
    keyDown("keyshift!") && "shift",
  ];
  const keys = [...held, key.slice("key".length, -1)].filter(Boolean).join("+");
  return ribbonOf(window)?.[userInput]().shortcut?.(keys) === true;
}

/** Shortcut is the key's number, plus 256 for Ctrl, 512 for Alt and 1024 for Shift. */
function shortcutItem(window: Window, virtualKey: number): Menu | undefined {
  if (virtualKey === 0) return undefined;
  const modifiers = ["keycontrol!", "keyalt!", "keyshift!"] as const;
  const shortcut = modifiers.reduce(
    (sum, each, bit) => sum + (keyDown(each) ? 256 << bit : 0),
    virtualKey,
  );
  return allItemsOf(window.menuID ?? frameOf(window)?.menuID).find(
    (item) => item.shortcut === shortcut && item.enabled,
  );
}
