import { currentHost } from "../host/current-host.js";
import type { WindowView } from "../protocol/index.js";
import { frameOf, isFrame, isResponse, stateOf } from "./window-state.js";
import type { Window } from "./window.js";

/** The buttons of a window's title bar or tab. With no screen, every window can be closed. */
export function buttonsOf(window: Window): WindowView["buttons"] {
  const state = stateOf(window);
  const closable = window.controlMenu || isFrame(window) || !currentHost().display;
  const close = closable || state?.pane ? (["close"] as const) : [];
  if (state?.fills === "page" || state?.pane || isResponse(window)) return close;
  const minimize = window.minBox ? (["minimize"] as const) : [];
  const maximize = window.maxBox ? (["maximize"] as const) : [];
  if (window.windowState === "minimized!") return ["restore", ...maximize, ...close];
  const large = window.windowState === "maximized!" || state?.fills;
  return [...minimize, ...(large ? (["restore"] as const) : maximize), ...close];
}

export function isSizable(window: Window): boolean {
  return window.resizable === true || frameOf(window) !== undefined;
}
