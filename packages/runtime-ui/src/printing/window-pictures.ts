import type { Integer } from "@pb2ts/runtime-core";
import { colorOf, fontOf, singleLine, type DisplayList, type Page } from "@pb2ts/runtime-graphics";
import { boxOf } from "../objects/looks.js";
import { activeWindow } from "../windows/focus.js";
import type { Window } from "../windows/window.js";
import { pictureInJob, type DrawArguments } from "./print-job.js";
import { controlItems } from "./screen-pictures.js";

const titleHeight = 24;
const font = fontOf({ face: "Segoe UI", height: -9, weight: 700 });

function windowPicture(window: Window): Page {
  const { width, height } = boxOf({
    width: window.workSpaceWidth(),
    height: window.workSpaceHeight(),
  });
  const top = window.titleBar ? titleHeight : 0;
  const size = { width, height: height + top };
  const title = {
    x: 8,
    y: (top - font.lineHeight) / 2,
    width: width - 16,
    height: font.lineHeight,
  };
  const lines = singleLine(window.titleBar ? (window.title ?? "") : "", font);
  const controls = [...window.control].flatMap((control) => control ?? []);
  const items: DisplayList = [
    { kind: "box", x: 0, y: top, width, height, fill: colorOf(window.backColor ?? -1) },
    { kind: "text", ...title, lines, font, color: "window-text" },
    { kind: "group", x: 0, y: top, items: controlItems(controls) },
    { kind: "box", x: 0, y: 0, ...size, stroke: { color: "window-frame", width: 1 } },
  ];
  return { ...size, items };
}

/** Prints a window, as its Print function does. */
export function printWindow(window: Window, args: DrawArguments): Integer | null {
  return pictureInJob(args, () => windowPicture(window));
}

/** Prints the active window, since a program cannot see the rest of its user's screen. */
export function printScreen(...args: DrawArguments): Integer | null {
  const window = activeWindow();
  return pictureInJob(args, () => window && windowPicture(window));
}
