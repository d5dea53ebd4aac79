import { noteProgress } from "../host/current-host.js";
import { topLevelOf } from "./window-state.js";
import type { Window } from "./window.js";

const texts = new WeakMap<Window, string>();

/** A sheet's MicroHelp goes to its frame. */
export function showMicroHelp(window: Window, text: string): void {
  texts.set(topLevelOf(window), text);
  noteProgress();
}

/** The text that SetMicroHelp last put in the status line of a frame. */
export function microHelpOf(window: Window): string | undefined {
  return texts.get(topLevelOf(window));
}
