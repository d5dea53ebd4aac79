// The screen, the pointer and the keyboard are the user's, or nominal ones. There is no sound.
import { SCREEN, windowsDesktop } from "../../process/screen.js";
import { fail } from "./errors.js";
import { each, putLongs, textExtentFunctions } from "./user-windows.js";
import type { Win32Functions } from "./win32-call.js";

const SPI_GETBORDER = 5;
const SPI_GETWORKAREA = 48;
const SCREEN_CONTEXT = 1;
const KEYEVENTF_KEYUP = 2;
const [SCROLL_BAR, CAPTION, MENU] = [17, 23, 20];

/** By SM_ number. Windows too gives 0 for one that it does not know. */
const metrics = ({ width, height } = SCREEN): Readonly<Record<number, number>> => ({
  0: width,
  1: height,
  2: SCROLL_BAR,
  3: SCROLL_BAR,
  4: CAPTION,
  5: 1,
  6: 1,
  7: 3,
  8: 3,
  11: 32,
  12: 32,
  15: MENU,
  16: width,
  17: height - CAPTION,
  20: SCROLL_BAR,
  21: SCROLL_BAR,
  32: 4,
  33: 4,
  45: 2,
  46: 2,
  49: 16,
  50: 16,
  78: width,
  79: height,
  80: 1,
});

/** By COLOR_ number, as BGR: the default scheme of Windows 10. */
const COLORS = [
  0xc8c8c8, 0, 0xd1b499, 0xdbcdbf, 0xf0f0f0, 0xffffff, 0x646464, 0, 0, 0, 0xb4b4b4, 0xfcf7f4,
  0xababab, 0xd77800, 0xffffff, 0xf0f0f0, 0xa0a0a0, 0x6d6d6d, 0, 0, 0xffffff, 0x696969, 0xe3e3e3, 0,
  0xe1ffff, 0, 0xcc6600, 0xead1b9, 0xf2e4d7, 0xd77800, 0xf0f0f0,
];

/** HORZRES, VERTRES, BITSPIXEL, PLANES, LOGPIXELSX and LOGPIXELSY. */
const capabilities = ({ width, height, dotsPerInch } = SCREEN): Readonly<
  Record<number, number>
> => ({
  8: width,
  10: height,
  12: 32,
  14: 1,
  88: dotsPerInch,
  90: dotsPerInch,
});

export const desktopFunctions: Win32Functions = {
  GetSystemMetrics: (call) => metrics()[call.number(0)] ?? 0,
  GetSysColor: (call) => COLORS[call.number(0)] ?? 0,
  GetDC: (call) => (windowsDesktop()?.window(call.number(0)) ? call.number(0) : SCREEN_CONTEXT),
  ReleaseDC: (call) => [SCREEN_CONTEXT, call.number(0)].includes(call.number(1)),
  SystemParametersInfo(call) {
    const action = call.number(0);
    if (action === SPI_GETBORDER) return call.putCount(2, 1);
    if (action !== SPI_GETWORKAREA) return fail("invalidParameter");
    return putLongs(call, 2, 0, 0, SCREEN.width, SCREEN.height);
  },
  GetCursorPos(call) {
    const { x = 0, y = 0 } = windowsDesktop()?.pointer() ?? {};
    return putLongs(call, 0, x, y);
  },
  GetFocus: () => windowsDesktop()?.focus() ?? 0,
  MessageBeep: () => windowsDesktop()?.beep(),
  keybd_event(call) {
    if (!(call.flags(2) & KEYEVENTF_KEYUP)) windowsDesktop()?.type(call.number(0) & 0xff);
  },
  ...each("GetActiveWindow GetForegroundWindow", () => windowsDesktop()?.active() ?? 0),
  ...each("GetKeyState GetAsyncKeyState", (call) =>
    windowsDesktop()?.isKeyDown(call.number(0)) ? -0x8000 : 0,
  ),
  // No other program's window is found.
  ...each("FindWindow FindWindowEx ReleaseCapture", () => 0),
};

export const drawingFunctions: Win32Functions = {
  GetDeviceCaps: (call) => capabilities()[call.number(1)] ?? 0,
  ...textExtentFunctions,
};

/** As on a machine with no sound card. */
export const soundFunctions: Win32Functions = each(
  "waveOutGetNumDevs sndPlaySound PlaySound",
  () => 0,
);

export { windowFunctions } from "./user-windows.js";
