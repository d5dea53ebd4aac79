import type { UserInput } from "./input.js";
import type { ViewId } from "./looks.js";
import type { ScreenView } from "./screen.js";

/** The first message on each connection. The program answers with the whole screen. */
export interface HelloMessage {
  readonly type: "hello";
  /** The size of the page, in CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** The last message whose effects this page has carried out, or 0. */
  readonly seen: number;
}

/** Inputs count from 1. One whose number is not the next is dropped, so resending is safe. */
export interface InputMessage {
  readonly type: "input";
  /** The number of the first of these inputs. */
  readonly first: number;
  readonly inputs: readonly UserInput[];
}

/** The page has carried out the effects of this message and of all before it. */
export interface SeenMessage {
  readonly type: "seen";
  readonly number: number;
}

export type PageMessage = HelloMessage | InputMessage | SeenMessage;

/** Something that happens once, and so is no part of the screen. */
export type Effect =
  | { readonly kind: "beep" }
  | { readonly kind: "clipboard"; readonly text: string }
  /** The program reads the clipboard, so the page should keep it informed. */
  | { readonly kind: "watch-clipboard" }
  /** A window with no title bar is to follow the pointer. */
  | { readonly kind: "drag-window"; readonly id: ViewId }
  | { readonly kind: "open"; readonly url: string; readonly name: string }
  | { readonly kind: "download"; readonly url: string; readonly name: string };

interface Numbered {
  /** Counts the program's messages from 1. */
  readonly number: number;
  /** The last input whose results this screen shows. */
  readonly handled: number;
  /** A script is still running. */
  readonly busy?: boolean | undefined;
  readonly effects?: readonly Effect[] | undefined;
}

/** The answer to `hello`. It repeats the effects that no page has seen. */
export interface ScreenMessage extends Numbered {
  readonly type: "screen";
  readonly screen: ScreenView;
}

/** A JSON merge patch (RFC 7386): objects merge, null deletes, and all else replaces. */
export interface Patch {
  readonly [key: string]: unknown;
}

export interface UpdateMessage extends Numbered {
  readonly type: "update";
  /** What changed since the message before. */
  readonly patch?: Patch | undefined;
}

/** The program has ended. `error` is for the user, and says nothing of the code. */
export interface EndMessage {
  readonly type: "end";
  readonly error?: string | undefined;
}

export type ProgramMessage = ScreenMessage | UpdateMessage | EndMessage;
