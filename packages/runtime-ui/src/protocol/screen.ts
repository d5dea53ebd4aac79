import type { ControlView } from "./controls.js";
import type { ViewId } from "./looks.js";
import type { OpenMenuView, WindowView } from "./windows.js";

export type View = WindowView | ControlView;

export interface MessageDialog {
  readonly kind: "message";
  readonly title: string;
  readonly text: string;
  readonly icon: "information" | "stopsign" | "exclamation" | "question" | "none";
  readonly buttons: readonly string[];
  /** The button that has the focus, from 1. */
  readonly focused: number;
  readonly cancellable: boolean;
}

export interface UploadDialog {
  readonly kind: "upload";
  readonly title: string;
  readonly multiple: boolean;
  /** Such as `.txt`. With none, any file will do. */
  readonly extensions: readonly string[];
}

export interface SaveDialog {
  readonly kind: "save";
  readonly title: string;
  readonly name: string;
  readonly types: readonly { readonly label: string; readonly extension: string }[];
}

export interface ColorDialog {
  readonly kind: "color";
  /** Colours are PowerBuilder's numbers, with red in the low byte. */
  readonly color: number;
}

export type Dialog = MessageDialog | UploadDialog | SaveDialog | ColorDialog;

/** All that the user sees. No value in it is null. */
export interface ScreenView {
  readonly views: Readonly<Record<ViewId, View>>;
  /** The windows that no other confines, from back to front. */
  readonly windows: readonly ViewId[];
  /** The control that has the focus, or else the active window. */
  readonly focus?: ViewId | undefined;
  readonly language?: string | undefined;
  readonly dialog?: (Dialog & { readonly id: number }) | undefined;
  /** The item of a menu bar that is highlighted. */
  readonly menuBarItem?: ViewId | undefined;
  /** The menus that are open, the outermost first. */
  readonly menus?: readonly OpenMenuView[] | undefined;
  /** A CSS cursor that SetPointer has put over everything. */
  readonly pointer?: string | undefined;
  /** A control is being dragged. */
  readonly dragging?: boolean | undefined;
}
