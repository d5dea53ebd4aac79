import { postCall, type PowerObject } from "@pb2ts/runtime-core";
import { textWidth } from "@pb2ts/runtime-graphics";
import type { DesktopWindow, WindowsDesktop } from "@pb2ts/runtime-system";
import { currentHost, noteProgress } from "../host/current-host.js";
import { DragObject } from "../objects/drag-object.js";
import { boxOf, controlFont, unitsAcross, unitsDown, type Lettered } from "../objects/looks.js";
import type { Box } from "../protocol/index.js";
import { activeWindow, getFocus } from "../windows/focus.js";
import { outerBoxOf, windowInsetsOf } from "../windows/placement.js";
import { stateOf, topLevelOf } from "../windows/window-state.js";
import { Window } from "../windows/window.js";
import { insideOf } from "../windows/workspace.js";
import { handle, objectWithHandle } from "./handles.js";
import { keyDown } from "./keyboard.js";
import { cornerOf, pointerIn } from "./pointer.js";
import { send } from "./window-messages.js";

const wmKeyDown = 0x100;

/** The program's windows, as the portable versions of Windows' own functions see them. */
export const portableDesktop: WindowsDesktop = {
  size: () => currentHost().display?.size,
  pointer: () => pointerIn(),
  isKeyDown: (virtualKey) => keyDown(virtualKey),
  focus: () => handle(getFocus()),
  send,
  beep: () => currentHost().beep(),
  type: (virtualKey) => postCall(() => send(handle(getFocus()), wmKeyDown, virtualKey, 0)),
  active() {
    const window = activeWindow();
    return handle(window && topLevelOf(window));
  },
  window(number) {
    const object = objectWithHandle(number);
    return object instanceof Window || object instanceof DragObject ? windowFor(object) : undefined;
  },
};

function windowFor(object: Window | DragObject): DesktopWindow {
  const isWindow = object instanceof Window;
  const corner = cornerOf(object);
  const { left, top } = isWindow ? windowInsetsOf(object) : { left: 0, top: 0 };
  // Scripts subtract the client area from this and expect the trim that Width and Height include.
  const { width, height } = boxOf(object);
  const placed = { ...(isWindow ? outerBoxOf(object) : boxOf(object)), width, height };
  const parent: PowerObject | undefined = isWindow ? stateOf(object)?.parent : object.parent;
  const text: unknown = isWindow ? object.title : Reflect.get(object, "text");
  return {
    placed,
    outside: { ...placed, x: corner.x - left, y: corner.y - top },
    inside: { ...(isWindow ? boxOf(insideOf(object)) : placed), ...corner },
    parent: handle(parent),
    text: typeof text === "string" ? text : "",
    visible: object.visible === true,
    state: isWindow ? object.windowState : null,
    measure(line) {
      const font = controlFont(object as Lettered);
      return { width: Math.ceil(textWidth(line, font)), height: Math.ceil(font.lineHeight) };
    },
    place(box: Box) {
      object.move(unitsAcross(box.x), unitsDown(box.y));
      object.resize(unitsAcross(box.width), unitsDown(box.height));
    },
    show(state) {
      object.visible = state !== "hidden";
      if (isWindow && state !== "hidden" && state !== "shown") object.windowState = state;
    },
    enable: (enabled) => void Reflect.set(object, "enabled", enabled),
    raise: (position) => void object.setPosition(position),
    update: noteProgress,
  };
}
