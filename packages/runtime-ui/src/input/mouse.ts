import { fireEventId, isValid, type KeyCode } from "@pb2ts/runtime-core";
import { holdingKeys, keyDown, modifierKeys } from "../desktop/keyboard.js";
import { movePointer, pointerIn, pointerUnitsIn } from "../desktop/pointer.js";
import { closeMenus } from "../menus/menu-tracking.js";
import { DragObject } from "../objects/drag-object.js";
import { changeDragMode, draggedObject, dragOver } from "../objects/dragging.js";
import { boxOf } from "../objects/looks.js";
import { userInput } from "../objects/user-input.js";
import type { MouseInput } from "../protocol/index.js";
import { activate, focusControl, focusedControl, getFocus } from "../windows/focus.js";
import { windowOf } from "../windows/window-state.js";
import type { Window } from "../windows/window.js";
import { obstacleTo, requireReach } from "./reach.js";

type Target = Window | DragObject;
type Action = Omit<MouseInput, "kind" | "target">;

const buttons = {
  left: { key: "keyleftbutton!", prefix: "pbm_lbutton" },
  right: { key: "keyrightbutton!", prefix: "pbm_rbutton" },
  middle: { key: "keymiddlebutton!", prefix: "pbm_mbutton" },
} as const;

/** The bits of the `flags` argument. */
const flagKeys: readonly KeyCode[] = [
  "keyleftbutton!",
  "keyrightbutton!",
  "keyshift!",
  "keycontrol!",
  "keymiddlebutton!",
];

/** What a button went down on. It gets the mouse's events until the button comes up. */
let pressed: Target | undefined;
/** The last press was on this, and a script turned it down. */
let refused: Target | undefined;

export function releaseMouse(): void {
  pressed = undefined;
}

export function deliverMouse(over: Target, input: Action): void {
  if (input.action === "down" || input.action === "double") requireReach(over);
  route(over, input, (target) => obstacleTo(target) === undefined);
}

/** A message that a script sends reaches a control that is hidden, too. */
export function sendMouse(target: Target, input: Action): void {
  route(target, input, (each) => isValid(each) && Reflect.get(each, "enabled") !== false);
}

function route(over: Target, input: Action, reaches: (target: Target) => boolean): void {
  const { action, button } = input;
  const held = button && action !== "up" ? [buttons[button].key] : [];
  const captor = button && isValid(pressed) ? pressed : undefined;
  if (action !== "move" || !button) releaseMouse();
  holdingKeys([...held, ...modifierKeys(input)], () => {
    if (isValid(over)) movePointer(over, input);
    if (action === "down" || action === "double") return press(over, input, reaches);
    if (draggedObject())
      return dragOver(reaches(over) ? over : undefined, input.part, action === "up");
    const target = captor ?? over;
    // The press may have closed the window, or opened another in front of it.
    if (!reaches(target)) return;
    const part = target === over ? input.part : undefined;
    const clicked =
      action === "up" &&
      button === "left" &&
      captor === over &&
      refused !== over &&
      isOn(over, part);
    const code = fireMouseEvent(
      target,
      action === "up" && button ? `${buttons[button].prefix}up` : "pbm_mousemove",
    );
    if (clicked && !(target instanceof DragObject)) fireMouseEvent(target, "pbm_lbuttonclk");
    tell(target, { ...input, part }, clicked);
    if (action === "up" && button === "right" && code !== 1) {
      const { x, y } = pointerUnitsIn();
      fireEventId(target, "pbm_contextmenu", x, y);
    }
  });
}

/** A part may lie outside its control, as a list that has dropped down does. */
function isOn(target: Target, part: string | undefined): boolean {
  if (part !== undefined || !(target instanceof DragObject)) return true;
  const [{ x, y }, { width, height }] = [pointerIn(target), boxOf(target)];
  return x >= 0 && y >= 0 && x <= width + 1 && y <= height + 1;
}

/** A script for the button's own event that returns 1 keeps the focus and the click away. */
function press(target: Target, input: Action, reaches: (target: Target) => boolean): void {
  const { action, button = "left" } = input;
  closeMenus();
  const [focused, window] = [focusedControl(), windowOf(target)];
  if (focused !== target) focused?.[userInput]().dismiss?.();
  const control = target instanceof DragObject ? target : undefined;
  if (window?.visible && windowOf(getFocus() ?? undefined) !== window) activate(window);
  if (!reaches(target)) return;
  if (control?.dragAuto && !control[userInput]().ownDrags && button === "left" && action === "down")
    return void changeDragMode(control, "begin!");
  pressed = target;
  if (
    fireMouseEvent(target, buttons[button].prefix + (action === "down" ? "down" : "dblclk")) === 1
  ) {
    if (button === "left") refused = target;
    return;
  }
  refused = undefined;
  if (control && reaches(control) && takesFocus(control)) focusControl(control);
  // Leaving the previous control runs scripts, which may close the window.
  if (reaches(target)) tell(target, input, false);
}

/** Whether a click gives a control the focus. */
export function takesFocus(control: DragObject): boolean {
  const type = control.typeOf();
  if (/^(groupbox|userobject|ribbonbar|.progressbar)/.test(type)) return false;
  return !/^(picture(hyperlink)?!|graph)/.test(type) || Boolean(control.tabOrder);
}

function fireMouseEvent(target: Target, id: string): number | null {
  const { x, y } = pointerUnitsIn(target);
  const flags = flagKeys.reduce((sum, key, bit) => sum + (keyDown(key) ? 1 << bit : 0), 0);
  return fireEventId(target, id, flags, x, y);
}

function tell(target: Target, { action, button, part }: Action, clicked: boolean): void {
  if (target instanceof DragObject && isValid(target))
    target[userInput]().mouse?.({ action, button, part, clicked, ...pointerIn(target) });
}

/** The menu key is a right click on the control's current item. */
export function openContextMenu(target: Target): void {
  const part = target instanceof DragObject ? target[userInput]().currentPart?.() : undefined;
  for (const action of ["down", "up"] as const)
    deliverMouse(target, { action, button: "right", part, x: 8, y: 8 });
}

/** Returns whether anything was being dragged. */
export function cancelDrag(): boolean {
  const dragged = draggedObject();
  releaseMouse();
  return isValid(dragged) && changeDragMode(dragged, "cancel!") === 1;
}
