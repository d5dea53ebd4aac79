import type { Any, KeyCode } from "@pb2ts/runtime-core";
import type { TextEditor } from "../controls/edits/text-editor.js";
import type { CommandArgument, MouseInput, Part } from "../protocol/index.js";

/** The method that tells how a control responds to a person, in a browser or in a test. */
export const userInput = Symbol("userInput");

/** What the mouse did to a control. `x` and `y` are in pixels from its corner. */
export interface Mouse extends Pick<MouseInput, "action" | "button" | "part" | "x" | "y"> {
  /** The left button came up over the control on which it went down. */
  readonly clicked: boolean;
}

export interface InputBehavior {
  /** The event ID of a keystroke, for a control that keeps keystrokes from its window. */
  readonly keyEventId?: string;
  /** The control begins its drags itself, so DragAuto does not begin one at each click. */
  readonly ownDrags?: boolean;
  /** Returns whether the control used the key up. It is asked before the editor is. */
  press?(key: KeyCode): boolean;
  /** The editor that has the caret. It gets characters, caret keys, pastes and edits. */
  editor?(): TextEditor | undefined;
  /** Takes a typed character in place of the editor. */
  character?(text: string): void;
  /** The control has the focus by now, if it takes it. A part may be any text at all. */
  mouse?(mouse: Mouse): void;
  /** Moves the focus to a part, and returns whether it got there. */
  focusPart?(part: Part): boolean;
  /** The Tab key has brought the focus here. */
  tabbedInto?(backward: boolean): void;
  /** Alt and the control's mnemonic were pressed, and it has the focus. */
  mnemonic?(): void;
  /** Takes the focus and returns true if a part has this letter, in upper case, for Alt. */
  accelerate?(letter: string): boolean;
  /** For a control of the top-level window: returns whether it has a shortcut such as `ctrl+n`. */
  shortcut?(keys: string): boolean;
  /** Closes whatever the control has dropped down: the mouse went down elsewhere. */
  dismiss?(): void;
  /** Scrolls as a click on a scroll bar would, by Windows' SB_ code. */
  scrollBar?(vertical: boolean, code: number): void;
  /** By name. They move no focus. */
  readonly commands?: Readonly<Record<string, Command>>;
  /** The part that the keys act on, where a right click in a test lands. */
  currentPart?(): Part | undefined;
  /** What DragWithin and DragDrop get after the source. By default, the part as a number. */
  dropArguments?(part: Part | undefined): readonly Any[];
  /** The control is about to lose the focus. */
  leave?(): void;
}

/** A control that a test can click. */
export interface Aiming<Target extends unknown[] = []> {
  /** The part that a test means, brought into view. Throws ImpossibleInputError if there is none. */
  aim(...target: Target): Part | undefined;
}

/** A control that a test can type in. */
export interface AimingText<Target extends unknown[] = []> {
  /**
   * Puts the caret where a test means to type. Returns false if nothing is left to type, as when
   * the text picked an entry of a list. Throws ImpossibleInputError if nothing can be typed there.
   */
  aimText(text: string, ...target: Target): boolean;
}

export type Command = (args: readonly CommandArgument[]) => void;

interface ArgumentTypes {
  string: string;
  number: number;
  boolean: boolean;
}

/** A command that refuses arguments of any other types: `command(["number"], (row) => ...)`. */
export function command<const Types extends readonly (keyof ArgumentTypes)[]>(
  types: Types,
  run: (...args: { -readonly [Index in keyof Types]: ArgumentTypes[Types[Index]] }) => void,
): Command {
  return (args) => {
    if (args.length !== types.length || args.some((arg, index) => typeof arg !== types[index]))
      throw new ImpossibleInputError(`The command takes ${types.join(", ") || "nothing"}.`);
    Reflect.apply(run, undefined, args);
  };
}

/** Whether the left button went down, for the first or the second time. */
export function isPress({ action, button }: Mouse): boolean {
  return button === "left" && (action === "down" || action === "double");
}

/** The input that was asked for is something that no person could give. */
export class ImpossibleInputError extends Error {
  override name = "ImpossibleInputError";
}
