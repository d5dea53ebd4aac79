import { fireEventId, isValid, type KeyCode } from "@pb2ts/runtime-core";
import { holdingKeys, keyDown, modifierKeys } from "../desktop/keyboard.js";
import { movePointer, pointerIn, pointerUnitsIn } from "../desktop/pointer.js";
import { closeMenus } from "../menus/menu-tracking.js";
import { DragObject } from "../objects/drag-object.js";
import { changeDragMode, draggedObject, dragOver } from "../objects/dragging.js";
import { boxOf } from "../objects/looks.js";
import { userInput, type InputBehavior } from "../objects/user-input.js";
import type { MouseInput } from "../protocol/index.js";
import { activate, activeWindow, focusControl, focusedControl } from "../windows/focus.js";
import type { Window } from "../windows/window.js";
import { obstacleTo, requireReach } from "./reach.js";

type Target = Window | DragObject;
type Action = Omit<MouseInput, "kind" | "target">;

const buttons = {
  left: { key: "keyleftbutton!", prefix: "pbm_lbutton" },
  right: { key: "keyrightbutton!", prefix: "pbm_rbutton" },
  middle: { key: "keymiddlebutton!", prefix: "pbm_mbutton" },
} as const;
const suffixes = { down: "down", up: "up", double: "dblclk" } as const;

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

export function releaseMouse(): void {
  pressed = undefined;
}

export function deliverMouse(over: Target, input: Action): void {
  const { action, button } = input;
  const held = button && action !== "up" ? [buttons[button].key] : [];
  const captor = button && isValid(pressed) ? pressed : undefined;
  if (action === "up" || !button) releaseMouse();
  holdingKeys([...held, ...modifierKeys(input)], () => {
    if (isValid(over)) movePointer(over, input);
    if (action === "down" || action === "double") return press(over, input);
    if (draggedObject()) {
      const target = obstacleTo(over) === undefined ? over : undefined;
      return dragOver(target, input.part, action === "up");
    }
    const target = captor ?? over;
    // The press may have closed the window, or opened another in front of it.
    if (obstacleTo(target) !== undefined) return;
    const part = target === over ? input.part : undefined;
    const clicked =
      action === "up" && button === "left" && captor === over && isOn(over, input.part);
    dispatch(target, { ...input, part }, clicked);
  });
}

/** A part may lie outside its control, as a list that has dropped down does. */
function isOn(target: Target, part: string | undefined): boolean {
  if (part !== undefined || !(target instanceof DragObject)) return true;
  const [{ x, y }, { width, height }] = [pointerIn(target), boxOf(target)];
  return x >= 0 && y >= 0 && x <= width + 1 && y <= height + 1;
}

function press(target: Target, input: Action): void {
  const window = requireReach(target);
  closeMenus();
  const focused = focusedControl();
  if (focused !== target) focused?.[userInput]().dismiss?.();
  if (target instanceof DragObject && takesFocus(target)) focusControl(target);
  else if (activeWindow() !== window) activate(window);
  // Leaving the previous control runs scripts, which may close the window.
  if (obstacleTo(target) !== undefined) return;
  pressed = target;
  const drags = target instanceof DragObject && target.dragAuto && !target[userInput]().ownDrags;
  if (drags && input.button === "left" && input.action === "down") changeDragMode(target, "begin!");
  else dispatch(target, input, false);
}

/** Whether a click gives a control the focus. */
export function takesFocus(control: DragObject): boolean {
  const passive = /^(static|picture(hyperlink)?!|graph|groupbox|userobject|.progressbar)/;
  const type = control.typeOf();
  return !passive.test(type) || ((control.tabOrder ?? 0) > 0 && !/^(group|user)/.test(type));
}

function dispatch(target: Target, { action, button, part }: Action, clicked: boolean): void {
  const behavior: InputBehavior = target instanceof DragObject ? target[userInput]() : {};
  const fire = (id: string) => {
    const { x, y } = pointerUnitsIn(target);
    const flags = flagKeys.reduce((sum, key, bit) => sum + (keyDown(key) ? 1 << bit : 0), 0);
    return fireEventId(target, id, flags, x, y);
  };
  let code: number | null = null;
  if (action === "move") fire("pbm_mousemove");
  else if (button) code = fire(buttons[button].prefix + suffixes[action]);
  if (clicked && !(target instanceof DragObject)) fire("pbm_lbuttonclk");
  if (isValid(target)) behavior.mouse?.({ action, button, part, clicked, ...pointerIn(target) });
  if (action === "up" && button === "right" && code !== 1) {
    const { x, y } = pointerUnitsIn();
    fireEventId(target, "pbm_contextmenu", x, y);
  }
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
