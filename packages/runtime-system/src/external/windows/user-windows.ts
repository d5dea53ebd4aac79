// The functions of user32 and gdi32 that take a window. They know only the program's own.
import { windowsDesktop, type DesktopWindow } from "../../process/screen.js";
import { fail } from "./errors.js";
import type { Win32Call, Win32Functions } from "./win32-call.js";

const [SWP_NOSIZE, SWP_NOMOVE, SWP_NOZORDER, SWP_SHOWWINDOW, SWP_HIDEWINDOW] = [
  1, 2, 4, 0x40, 0x80,
];

/** By SW_ number. Any other shows the window as it is. */
const SHOW_STATES: Readonly<Record<number, Parameters<DesktopWindow["show"]>[0]>> = {
  0: "hidden",
  1: "normal!",
  2: "minimized!",
  3: "maximized!",
  6: "minimized!",
  9: "normal!",
};

/** By HWND_ number. */
const POSITIONS: Readonly<Record<number, Parameters<DesktopWindow["raise"]>[0]>> = {
  0: "totop!",
  1: "tobottom!",
  [-1]: "topmost!",
  [-2]: "notopmost!",
};

type Result = ReturnType<Win32Functions[string]>;

/** The first argument is the window. For one that does not exist, it fails as Windows does. */
const withWindow =
  (use: (window: DesktopWindow, call: Win32Call) => Result) =>
  (call: Win32Call): Result => {
    const window = windowsDesktop()?.window(call.number(0));
    return window ? use(window, call) : fail("invalidWindow");
  };

export function putLongs(call: Win32Call, index: number, ...values: number[]): void {
  call.memory(index, 4 * values.length).set(new Uint8Array(Int32Array.from(values).buffer));
}

const shifting = (direction: number) =>
  withWindow(({ inside }, call) => {
    const point = call.memory(1, 8);
    const [x, y] = [point.readInt32LE(0), point.readInt32LE(4)];
    putLongs(call, 1, x + direction * inside.x, y + direction * inside.y);
  });

const boxAt = (call: Win32Call, index: number) => {
  const [x = 0, y = 0, width = 0, height = 0] = [0, 1, 2, 3].map((at) => call.number(index + at));
  return { x, y, width, height };
};

export const each = (names: string, result: Win32Functions[string]): Win32Functions =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, result]));

const sending = (call: Win32Call) =>
  windowsDesktop()?.window(call.number(0))
    ? windowsDesktop()?.send(call.number(0), call.number(1), call.number(2), call.number(3))
    : fail("invalidWindow");

export const windowFunctions: Win32Functions = {
  IsWindow: (call) => windowsDesktop()?.window(call.number(0)) !== undefined,
  IsWindowVisible: withWindow(({ visible }) => visible),
  IsIconic: withWindow(({ state }) => state === "minimized!"),
  IsZoomed: withWindow(({ state }) => state === "maximized!"),
  GetParent: withWindow(({ parent }) => parent),
  GetWindowTextLength: withWindow(({ text }) => text.length),
  GetWindowText: withWindow(({ text }, call) =>
    call.putText(1, call.number(2), text.slice(0, Math.max(call.number(2) - 1, 0))),
  ),
  GetClientRect: withWindow(({ inside }, call) =>
    putLongs(call, 1, 0, 0, inside.width, inside.height),
  ),
  GetWindowRect: withWindow(({ outside: { x, y, width, height } }, call) =>
    putLongs(call, 1, x, y, x + width, y + height),
  ),
  ClientToScreen: shifting(1),
  ScreenToClient: shifting(-1),
  MoveWindow: withWindow((window, call) => window.place(boxAt(call, 1))),
  SetWindowPos: withWindow((window, call) => {
    const [flags, asked] = [call.flags(6), boxAt(call, 2)];
    const { x, y } = flags & SWP_NOMOVE ? window.placed : asked;
    const { width, height } = flags & SWP_NOSIZE ? window.placed : asked;
    if (~flags & (SWP_NOMOVE | SWP_NOSIZE)) window.place({ x, y, width, height });
    const position = POSITIONS[call.number(1) | 0];
    if (position && !(flags & SWP_NOZORDER)) window.raise(position);
    if (flags & (SWP_SHOWWINDOW | SWP_HIDEWINDOW))
      window.show(flags & SWP_HIDEWINDOW ? "hidden" : "shown");
  }),
  ShowWindow: withWindow((window, call) => {
    window.show(SHOW_STATES[call.number(1)] ?? "shown");
    return window.visible;
  }),
  EnableWindow: withWindow((window, call) => window.enable(call.has(1))),
  SendMessage: sending,
  ...each(
    "BringWindowToTop SetForegroundWindow",
    withWindow((window) => window.raise("totop!")),
  ),
  ...each(
    "InvalidateRect RedrawWindow UpdateWindow",
    withWindow((window) => window.update()),
  ),
  // The control on which a button went down has the mouse already.
  SetCapture: withWindow(() => 0),
  // Windows here have no native menus, styles or classes, and keep the parents that they open with.
  ...each(
    `DeleteMenu DrawMenuBar FlashWindow GetClassName GetMenu GetMenuString GetSubMenu GetSystemMenu
     GetWindow GetWindowLong InsertMenu LockWindowUpdate ModifyMenu RemoveMenu
     SetLayeredWindowAttributes SetParent SetWindowLong ShowScrollBar`,
    () => fail("invalidWindow"),
  ),
  ...each("EnableMenuItem GetMenuItemCount GetMenuItemID", () => fail("invalidWindow", -1)),
};

/** A window's device context and its font both have the window's own handle. */
let selected: { context: number; font: number } | undefined;

export const textExtentFunctions: Win32Functions = {
  SelectObject(call) {
    const [context, font] = [call.number(0), call.number(1)];
    if (!windowsDesktop()?.window(font)) return fail("invalidHandle");
    selected = { context, font };
    return font;
  },
  DeleteObject: () => fail("invalidHandle"),
  ...each("GetTextExtentPoint32 GetTextExtentPoint", (call) => {
    const context = call.number(0);
    const window = windowsDesktop()?.window(
      selected?.context === context ? selected.font : context,
    );
    if (!window) return fail("invalidHandle");
    const { width, height } = window.measure(call.text(1).slice(0, call.number(2)));
    return putLongs(call, 3, width, height);
  }),
};
