import {
  callMissing,
  currentMessage,
  fireEventId,
  isValid,
  postCall,
  type Long,
  type Maybe,
  type PowerObject,
  type WindowState,
} from "@pb2ts/runtime-core";
import { DropDownListBox } from "../controls/lists/drop-down-list-box.js";
import { droppedListOf } from "../controls/lists/dropped-list.js";
import { DrawObject } from "../generated/DrawObject.js";
import { sendKey } from "../input/keys.js";
import { DragObject } from "../objects/drag-object.js";
import { UserObject } from "../objects/user-object.js";
import { closeWindow } from "../windows/life-cycle.js";
import { windowOf } from "../windows/window-state.js";
import { Window } from "../windows/window.js";
import { deliverEditMessage } from "./edit-messages.js";
import { keyCodeOf, keyFlags } from "./keyboard.js";

const handles = new WeakMap<PowerObject, number>();
const objects = new Map<number, WeakRef<PowerObject>>();
const forgotten = new FinalizationRegistry<number>((handle) => objects.delete(handle));
let lastHandle = 0x10000;

/** A number that stands for the object in Send and Post. It means nothing to Windows. */
export function handle(object: Maybe<PowerObject>, previousInstance?: boolean | null): Long {
  if (!isValid(object) || previousInstance || object instanceof DrawObject) return 0;
  if (isOnUncreatedPage(object)) return 0;
  let number = handles.get(object);
  if (number === undefined) {
    handles.set(object, (number = ++lastHandle));
    objects.set(number, new WeakRef(object));
    forgotten.register(object, number);
  }
  return number;
}

function isOnUncreatedPage({ parent }: PowerObject): boolean {
  const onPage = parent instanceof UserObject && parent.parent?.typeOf() === "tab!";
  return onPage ? !parent.pageCreated() : parent !== undefined && isOnUncreatedPage(parent);
}

const wm = {
  setRedraw: 0x0b,
  paint: 0x0f,
  close: 0x10,
  setFont: 0x30,
  getFont: 0x31,
  keyDown: 0x100,
  keyUp: 0x101,
  sysCommand: 0x112,
  hScroll: 0x114,
  vScroll: 0x115,
  leftButtonUp: 0x202,
  click: 0xf5,
  showDropDown: 0x14f,
  user: 0x400,
  app: 0x8000,
};
const scMove = 0xf010;
const scClose = 0xf060;
const windowStates: Record<number, WindowState> = {
  0xf020: "minimized!",
  0xf030: "maximized!",
  0xf120: "normal!",
};
const customEvents = 75;

/**
 * Delivers a Windows message to an object now. It knows the messages for custom events, keys,
 * clicks, edit boxes, closing, window states, scrolling and drawing; any other counts as a missing built-in.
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
  const target = objects.get(handle)?.deref();
  if (!isValid(target)) return -1;
  const result = typeof long === "number" ? deliver(target, message, word, long) : undefined;
  return (
    result ?? Number(callMissing(`Send(${message})`, undefined, [handle, message, word, long]))
  );
}

function deliver(
  target: PowerObject,
  message: number,
  word: number,
  long: number,
): number | undefined {
  const fire = (...event: [id: string, ...args: (string | number)[]]) =>
    fireEventId(target, ...event) ?? 0;
  const custom = message - wm.user + 1;
  if ((custom >= 1 && custom <= customEvents) || message >= wm.app) {
    Object.assign(currentMessage(), { number: message, wordParm: word, longParm: long });
    return fire(
      message >= wm.app ? "pbm_other" : `pbm_custom${String(custom).padStart(2, "0")}`,
      word,
      long,
    );
  }
  switch (message) {
    case wm.setRedraw:
    case wm.paint:
    case wm.setFont:
    case wm.getFont:
      return 0;
    case wm.showDropDown:
      if (target instanceof DropDownListBox) droppedListOf(target).show(word !== 0);
      return 1;
    case wm.leftButtonUp:
      return fire("pbm_lbuttonup", word, 0, 0);
    case wm.hScroll:
    case wm.vScroll:
      return fire(
        message === wm.hScroll ? "pbm_hscroll" : "pbm_vscroll",
        word & 0xffff,
        word >>> 16,
      );
    case wm.click:
      return fire("pbm_bnclicked");
    case wm.keyUp:
      return fire("pbm_keyup", keyCodeOf(word), keyFlags());
    case wm.keyDown: {
      const window = windowOf(target);
      if (window)
        sendKey(keyCodeOf(word), window, target instanceof DragObject ? target : undefined);
      return 0;
    }
    case wm.close:
      return target instanceof Window ? systemCommand(target, scClose) : undefined;
    case wm.sysCommand:
      return target instanceof Window ? systemCommand(target, word & 0xfff0) : undefined;
    default:
      return deliverEditMessage(target, message, word, long);
  }
}

function systemCommand(window: Window, command: number): number | undefined {
  const state = windowStates[command];
  if (state) window.windowState = state;
  else if (command === scClose) closeWindow(window);
  else if (command !== scMove) return undefined;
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
  if (!isValid(objects.get(handle)?.deref())) return false;
  postCall(() => send(handle, message, word, long));
  return true;
}
