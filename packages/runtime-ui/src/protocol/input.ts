import type { Box, ViewId } from "./looks.js";

/** Names a piece of a control, such as an item or a cell. The page reads it from `data-part`. */
export type Part = string;

export interface Modifiers {
  readonly shift?: boolean | undefined;
  readonly ctrl?: boolean | undefined;
  readonly alt?: boolean | undefined;
}

/** A keystroke. It has no target: it goes to whatever has the focus when its turn comes. */
export interface KeyInput extends Modifiers {
  readonly kind: "key";
  /** Windows' virtual-key code, or 0 for text that came from no one key. */
  readonly key: number;
  /** What the key types. */
  readonly text?: string | undefined;
}

/** Replaces `from` up to `to` in an edit box, and then selects. A change of text moves the focus there. */
export interface EditInput {
  readonly kind: "edit";
  readonly target: ViewId;
  readonly part?: Part | undefined;
  readonly from: number;
  readonly to: number;
  readonly text: string;
  readonly anchor: number;
  readonly caret: number;
}

/** The target is what lies under the pointer. A double click is `down`, `up`, `double`, `up`. */
export interface MouseInput extends Modifiers {
  readonly kind: "mouse";
  readonly target: ViewId;
  readonly part?: Part | undefined;
  readonly action: "down" | "up" | "double" | "move";
  /** For `move`, the button that is held, if any. */
  readonly button?: "left" | "right" | "middle" | undefined;
  /** In pixels from the corner of the control, or of the window's workspace. */
  readonly x: number;
  readonly y: number;
}

/** The focus moved with no click and no key, as when a screen reader moves it. */
export interface FocusInput {
  readonly kind: "focus";
  readonly target: ViewId;
  readonly part?: Part | undefined;
}

export type CommandArgument = string | number | boolean;

/** Something that only one kind of control understands, such as scrolling or sizing a column. */
export interface CommandInput {
  readonly kind: "command";
  readonly target: ViewId;
  readonly name: string;
  readonly args: readonly CommandArgument[];
}

export interface WindowInput {
  readonly kind: "window";
  readonly target: ViewId;
  readonly action: "activate" | "close" | "minimize" | "maximize" | "restore" | "place";
  /** For `place`. */
  readonly box?: Box | undefined;
}

/** Highlights an item and opens its submenu, or chooses it. Target 0 closes the menus. */
export interface MenuInput {
  readonly kind: "menu";
  readonly target: ViewId;
  readonly action: "highlight" | "choose";
}

/** Closes a dialog. With no values, it cancels. */
export interface AnswerInput {
  readonly kind: "answer";
  readonly dialog: number;
  /** A button's number from 1, a colour, a name to save under, or the names of uploads. */
  readonly values: readonly (string | number)[];
}

export interface ViewportInput {
  readonly kind: "viewport";
  readonly width: number;
  readonly height: number;
}

/** The user's clipboard holds this text. */
export interface ClipboardInput {
  readonly kind: "clipboard";
  readonly text: string;
}

/** Something that the user did, in a browser or in a test. */
export type UserInput =
  | KeyInput
  | EditInput
  | MouseInput
  | FocusInput
  | CommandInput
  | WindowInput
  | MenuInput
  | AnswerInput
  | ViewportInput
  | ClipboardInput;
