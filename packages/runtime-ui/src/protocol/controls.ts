import type { DisplayList, Font, Size } from "@pb2ts/runtime-graphics/drawing";
import type { DataWindowView } from "./datawindow.js";
import type { GraphView } from "./graph.js";
import type { ListViewView, TreeViewView } from "./item-views.js";
import type {
  AlignmentView,
  BorderView,
  Box,
  ColorView,
  FieldView,
  PictureView,
  RowsView,
  ViewId,
} from "./looks.js";
import type {
  BrowserView,
  CalendarView,
  DateFieldView,
  RibbonView,
  SliderView,
} from "./other-controls.js";
import type { RichTextView } from "./rich-text.js";
import type { Side } from "./windows.js";

/** What every control has. The runtime fills it in, and a control's own view may replace parts. */
export interface ControlFrame {
  /** In lower case. */
  readonly name: string;
  readonly box: Box;
  /** A higher one lies over its siblings. */
  readonly layer: number;
  readonly disabled?: boolean | undefined;
  readonly font?: Font | undefined;
  readonly textColor?: ColorView | undefined;
  readonly backColor?: ColorView | undefined;
  readonly border?: BorderView | undefined;
  /** The accessible name: AccessibleName, or else the text that labels the control. */
  readonly label?: string | undefined;
  readonly description?: string | undefined;
  readonly tooltip?: string | undefined;
  /** A CSS cursor. */
  readonly pointer?: string | undefined;
  readonly rightToLeft?: boolean | undefined;
  /** A script listens for the mouse's movements. */
  readonly tracksMouse?: boolean | undefined;
  /** A script listens for the right button, so the browser's own menu must stay away. */
  readonly ownMenu?: boolean | undefined;
}

/** A control that cannot be drawn. */
export interface LabelledBoxView {
  readonly kind: "box";
  readonly text: string;
}

/** In the text of this and of the buttons, `&` marks the mnemonic. */
export interface TextView {
  readonly kind: "text";
  readonly text: string;
  readonly alignment: AlignmentView;
  readonly wraps: boolean;
  readonly borderColor?: ColorView | undefined;
  /** What a click on it is to the user, if it does anything. */
  readonly role?: "link" | "button" | undefined;
}

export interface ButtonView {
  readonly kind: "button";
  readonly text: string;
  readonly default?: boolean | undefined;
  readonly flat?: boolean | undefined;
  readonly picture?: PictureView | undefined;
  readonly alignment?: AlignmentView | undefined;
  readonly vertical?: "top" | "center" | "bottom" | undefined;
}

export interface ChoiceView {
  readonly kind: "choice";
  readonly role: "checkbox" | "radio";
  readonly text: string;
  readonly checked: boolean | "mixed";
  readonly textFirst?: boolean | undefined;
}

export interface GroupBoxView {
  readonly kind: "groupbox";
  readonly text: string;
}

export interface PictureControlView {
  readonly kind: "picture";
  readonly picture?: PictureView | undefined;
  readonly inverted?: boolean | undefined;
  readonly role?: "link" | "button" | undefined;
}

/** A line or a shape, drawn from the corner of its box. */
export interface ShapeView {
  readonly kind: "shape";
  readonly items: DisplayList;
}

/** Its parts are `up` and `down`, for the arrows that spin it. */
export interface EditView {
  readonly kind: "edit";
  readonly field: FieldView;
  readonly alignment?: AlignmentView | undefined;
  readonly placeholder?: string | undefined;
  readonly wraps?: boolean | undefined;
  readonly spins?: boolean | undefined;
  /** The line that a script last scrolled to the top, and how often it has scrolled. */
  readonly scrolled?: { readonly line: number; readonly count: number } | undefined;
}

/** Its part is its number, from 1. */
export interface ListItemView {
  readonly text: string;
  readonly picture?: PictureView | undefined;
  readonly selected?: boolean | undefined;
}

export interface ListBoxView {
  readonly kind: "listbox";
  readonly items: RowsView<ListItemView>;
  /** The number of the item that the keys act on, or 0. */
  readonly current: number;
  readonly multiple?: boolean | undefined;
  /** In pixels. */
  readonly tabStops?: readonly number[] | undefined;
}

/** Its box is that of its text. Its other part is `arrow`. */
export interface DropDownView {
  readonly kind: "dropdown";
  readonly field: FieldView;
  readonly picture?: PictureView | undefined;
  /** Only while it is open. */
  readonly list?: { readonly items: RowsView<ListItemView>; readonly height: number } | undefined;
  /** The list is always open. */
  readonly fixed?: boolean | undefined;
}

/** A user object or a tab page. */
export interface PanelView {
  readonly kind: "panel";
  readonly controls: readonly ViewId[];
  readonly extent?: Size | undefined;
  readonly page?: boolean | undefined;
}

export interface TabView {
  readonly kind: "tab";
  readonly side: Side;
  /** Where the tabs are. */
  readonly strip: Box;
  readonly wraps: boolean;
  /** The text runs along the side. */
  readonly rotated: boolean;
  readonly tabs: readonly {
    /** Its part. */
    readonly number: number;
    readonly name: string;
    readonly text: string;
    readonly picture?: PictureView | undefined;
    readonly tooltip?: string | undefined;
    readonly textColor?: ColorView | undefined;
    readonly disabled?: boolean | undefined;
    readonly selected?: boolean | undefined;
  }[];
  readonly page?: ViewId | undefined;
}

export interface ProgressView {
  readonly kind: "progress";
  /** From 0 to 100. */
  readonly percent: number;
  readonly vertical?: boolean | undefined;
}

/** What is inside a control's frame. Each kind has a renderer in web-client. */
export type ControlContent =
  | BrowserView
  | ButtonView
  | CalendarView
  | ChoiceView
  | DataWindowView
  | DateFieldView
  | DropDownView
  | EditView
  | GraphView
  | GroupBoxView
  | LabelledBoxView
  | ListBoxView
  | ListViewView
  | PanelView
  | PictureControlView
  | ProgressView
  | RibbonView
  | RichTextView
  | ShapeView
  | SliderView
  | TabView
  | TextView
  | TreeViewView;

export type ControlView<Content extends ControlContent = ControlContent> = ControlFrame & Content;
