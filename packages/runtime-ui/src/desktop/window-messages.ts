import {
  callMissing,
  currentMessage,
  fireEventId,
  postCall,
  type Long,
  type PowerObject,
  type WindowState,
} from "@pb2ts/runtime-core";
import { push } from "../controls/buttons.js";
import { DropDownListBox } from "../controls/lists/drop-down-list-box.js";
import { droppedListOf } from "../controls/lists/dropped-list.js";
import { currentHost } from "../host/current-host.js";
import { sendKey } from "../input/keys.js";
import { sendMouse } from "../input/mouse.js";
import { DragObject } from "../objects/drag-object.js";
import { setRedraw } from "../objects/redrawing.js";
import { userInput, type InputBehavior } from "../objects/user-input.js";
import type { MouseInput } from "../protocol/index.js";
import { closeWindow } from "../windows/life-cycle.js";
import { windowOf } from "../windows/window-state.js";
import { Window } from "../windows/window.js";
import { deliverEditMessage } from "./edit-messages.js";
import { handle as handleOf, objectWithHandle } from "./handles.js";
import { keyCodeOf, keyFlags } from "./keyboard.js";

/** Gives the message's result, or undefined if this object cannot take it. */
type Receiver = (target: PowerObject, word: number, long: number) => number | undefined;

const wmUser = 0x400;
const wmApp = 0x8000;
const wmSetText = 0x0c;
const customEvents = 75;
const scClose = 0xf060;
const scSize = 0xf000;
const scMove = 0xf010;
const windowStates: Record<number, WindowState> = {
  0xf020: "minimized!",
  0xf030: "maximized!",
  0xf120: "normal!",
};

const behaviorOf = (target: PowerObject): InputBehavior =>
  target instanceof DragObject ? target[userInput]() : {};

/** A receiver whose result is 0. */
const doing =
  (action: (...args: Parameters<Receiver>) => unknown): Receiver =>
  (...args) => (action(...args), 0);

const mouse = (action: MouseInput["action"], button: MouseInput["button"]): Receiver =>
  doing((target, _flags, long) => {
    const place = { x: (long << 16) >> 16, y: long >> 16 };
    if (target instanceof Window || target instanceof DragObject)
      sendMouse(target, { action, button, ...place });
  });

const scrolling = (vertical: boolean): Receiver =>
  doing((target, word) => {
    const [code, position] = [word & 0xffff, word >>> 16];
    const refused = fireEventId(target, vertical ? "pbm_vscroll" : "pbm_hscroll", code, position);
    if (refused !== 1) behaviorOf(target).scrollBar?.(vertical, code);
  });

const editing = (method: "cut" | "copy" | "paste" | "clear" | "undo"): Receiver =>
  doing((target) => behaviorOf(target).editor?.()?.[method]());

const dropping =
  (use: (list: ReturnType<typeof droppedListOf>, word: number) => number): Receiver =>
  (target, word) =>
    target instanceof DropDownListBox ? use(droppedListOf(target), word) : undefined;

/** Drawing follows from the properties, so nothing is left for these to do. */
const needless: Receiver = () => 0;

/** By Windows' names for the messages. */
const receivers = new Map<number, Receiver>(
  Object.values({
    WM_SETFOCUS: [0x07, doing((target) => target instanceof DragObject && target.setFocus())],
    WM_SETREDRAW: [0x0b, doing((target, word) => setRedraw(target, word !== 0))],
    WM_PAINT: [0x0f, needless],
    WM_CLOSE: [0x10, (target) => systemCommand(target, scClose)],
    WM_SETFONT: [0x30, needless],
    // A control's font has the control's own handle.
    WM_GETFONT: [0x31, (target) => handleOf(target)],
    WM_NCLBUTTONDOWN: [0xa1, (target) => systemCommand(target, scMove)],
    BM_CLICK: [
      0xf5,
      doing((target) =>
        target instanceof DragObject && behaviorOf(target).mnemonic
          ? push(target)
          : fireEventId(target, "pbm_bnclicked"),
      ),
    ],
    WM_KEYDOWN: [0x100, doing(keyDownIn)],
    WM_KEYUP: [
      0x101,
      (target, word) => fireEventId(target, "pbm_keyup", keyCodeOf(word), keyFlags()) ?? 0,
    ],
    WM_CHAR: [
      0x102,
      doing(
        (target, word) =>
          word >= 32 && behaviorOf(target).editor?.()?.enter(String.fromCharCode(word)),
      ),
    ],
    WM_SYSCOMMAND: [0x112, (target, word) => systemCommand(target, word & 0xfff0)],
    WM_HSCROLL: [0x114, scrolling(false)],
    WM_VSCROLL: [0x115, scrolling(true)],
    CB_SHOWDROPDOWN: [0x14f, dropping((list, word) => (list.show(word !== 0), 1))],
    CB_GETDROPPEDSTATE: [0x157, dropping((list) => Number(list.isOpen))],
    // A list is as wide as its items.
    CB_SETDROPPEDWIDTH: [0x160, dropping((_list, word) => word)],
    LB_SETHORIZONTALEXTENT: [0x194, needless],
    WM_MOUSEMOVE: [0x200, mouse("move", undefined)],
    WM_LBUTTONDOWN: [0x201, mouse("down", "left")],
    WM_LBUTTONUP: [0x202, mouse("up", "left")],
    WM_LBUTTONDBLCLK: [0x203, mouse("double", "left")],
    WM_RBUTTONDOWN: [0x204, mouse("down", "right")],
    WM_RBUTTONUP: [0x205, mouse("up", "right")],
    WM_CUT: [0x300, editing("cut")],
    WM_COPY: [0x301, editing("copy")],
    WM_PASTE: [0x302, editing("paste")],
    WM_CLEAR: [0x303, editing("clear")],
    WM_UNDO: [0x304, editing("undo")],
  } satisfies Record<string, [number, Receiver]>),
);

/**
 * Delivers a Windows message to an object now. It knows those for custom events, keys, the mouse,
 * edit boxes, closing, window states, scrolling and drawing. Any other counts as a missing built-in.
 */
export function send(handle: Long, message: Long, word: Long, long: Long | string): Long;
export function send(
  handle: Long | null,
  message: Long | null,
  word: Long | null,
  long: Long | string | null,
): Long | null;
export function send(
  handle: Long | null,
  message: Long | null,
  word: Long | null,
  long: Long | string | null,
): Long | null {
  if (handle === null || message === null || word === null || long === null) return null;
  const target = objectWithHandle(handle);
  if (!target) return -1;
  const result =
    typeof long === "number"
      ? deliver(target, message, word, long)
      : deliverText(target, message, long);
  return (
    result ?? Number(callMissing(`Send(${message})`, undefined, [handle, message, word, long]))
  );
}

function deliver(target: PowerObject, message: number, word: number, long: number) {
  const custom = message - wmUser + 1;
  if ((custom >= 1 && custom <= customEvents) || message >= wmApp) {
    Object.assign(currentMessage(), { number: message, wordParm: word, longParm: long });
    const id = message >= wmApp ? "pbm_other" : `pbm_custom${String(custom).padStart(2, "0")}`;
    return fireEventId(target, id, word, long) ?? 0;
  }
  return (
    receivers.get(message)?.(target, word, long) ?? deliverEditMessage(target, message, word, long)
  );
}

function deliverText(target: PowerObject, message: number, text: string): number | undefined {
  if (message !== wmSetText) return undefined;
  if (target instanceof Window) target.title = text;
  else if ("text" in target) target.text = text;
  return 1;
}

function keyDownIn(target: PowerObject, virtualKey: number): void {
  const window = windowOf(target);
  const control = target instanceof DragObject ? target : undefined;
  if (window) sendKey(keyCodeOf(virtualKey), window, control);
}

function systemCommand(target: PowerObject, command: number): number | undefined {
  if (!(target instanceof Window)) return undefined;
  const state = windowStates[command];
  if (state) target.windowState = state;
  else if (command === scClose) closeWindow(target);
  else if (command === scMove) currentHost().display?.dragWindow(target);
  else if (command !== scSize) return undefined;
  return 0;
}

/** PowerScript's Post function: queues a message that `send` delivers later. */
export function postMessage(handle: Long, message: Long, word: Long, long: Long | string): boolean;
export function postMessage(
  handle: Long | null,
  message: Long | null,
  word: Long | null,
  long: Long | string | null,
): boolean | null;
export function postMessage(
  handle: Long | null,
  message: Long | null,
  word: Long | null,
  long: Long | string | null,
): boolean | null {
  if (handle === null || message === null || word === null || long === null) return null;
  if (!objectWithHandle(handle)) return false;
  postCall(() => send(handle, message, word, long));
  return true;
}
