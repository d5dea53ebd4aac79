import type { Button, Icon, PowerObject } from "@pb2ts/runtime-core";
import type { Menu } from "../menus/menu.js";

export interface MessageRequest {
  readonly title: string;
  readonly text: string;
  readonly icon: Icon;
  /** The labels of the buttons, such as Yes, No and Cancel. */
  readonly buttons: readonly string[];
  readonly buttonSet: Button;
  /** From 1. */
  readonly defaultButton: number;
}

export interface FileRequest {
  readonly kind: "open" | "save" | "folder";
  readonly title: string;
  readonly multiple: boolean;
  readonly filter: string;
  readonly initialPath: string;
  /** What a name that is typed with no extension gets, without its dot. */
  readonly extension?: string;
}

export interface PrintRequest {
  readonly name: string;
  /** The text on each page. Tabs separate the pieces of a line. */
  readonly pages: readonly string[];
  /** The pages as they look. */
  readonly pdf?: Uint8Array;
}

export interface WaitRequest {
  /** When the next timer is due, on the host's clock. */
  readonly deadline: number | undefined;
  /** The deadline is only for the Idle event, which is no reason to keep a program running. */
  readonly idleOnly: boolean;
  /** When the program began to wait for a response window to close, if it is waiting for one. */
  readonly modalSince: number | undefined;
}

/** Something that the user did. It runs on the program's thread, like an event. */
export type Input = () => void;

/** What a host that draws has beyond the rest. */
export interface Display {
  /** In pixels. */
  readonly size: { readonly width: number; readonly height: number };
  /** A running script has changed something. With `announces`, that may say what it is about to do. */
  progressed(announces: boolean): void;
  /** A script is about to read the clipboard. */
  wantClipboard(): void;
  /** The window follows the pointer until the button that is down comes up. */
  dragWindow(window: PowerObject): void;
}

/** All that windows know of a screen and of the person in front of it. Every call blocks. */
export interface Host {
  /** Returns the number of the chosen button, from 1. */
  showMessage(request: MessageRequest): number;
  /** Reports an error that ends the program. */
  showError(text: string): void;
  /** Returns full paths, or none when the user cancels. */
  chooseFiles(request: FileRequest): readonly string[];
  chooseColor(initial: number): number | undefined;
  /** `at` is on the screen, in pixels. */
  chooseMenuItem(menu: Menu, at?: { readonly x: number; readonly y: number }): Menu | undefined;
  /** Opens a web address or a help file outside the program. */
  openExternal(target: string): void;
  print(job: PrintRequest): void;
  beep(): void;
  clipboard: string;
  /** Puts a picture on the clipboard. */
  copyPicture?(png: Uint8Array): void;
  /** Milliseconds from any fixed moment. */
  now(): number;
  /** Input that is already waiting, for Yield. */
  pollInput(): Input | undefined;
  /** Waits for input or for the deadline. `never` says that waiting is pointless. */
  waitForInput(request: WaitRequest): Input | "deadline" | "never";
  /** Told when a system property of an open window, one of its controls or a menu has changed. */
  propertyChanged?(object: PowerObject, property: string, value: unknown): void;
  /** Told of an error that no script caught, before SystemError runs or the program ends. */
  errorEscaped?(thrown: unknown): void;
  readonly display?: Display;
}
