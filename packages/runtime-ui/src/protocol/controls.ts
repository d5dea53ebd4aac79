import type { DataWindowView } from "./datawindow.js";
import type { GraphView } from "./graph.js";
import type { BorderView, Box, ColorView, FontView } from "./looks.js";
import type { RichTextView } from "./rich-text.js";

/** What every control has. The runtime fills it in, and the page draws it around the content. */
export interface ControlFrame {
  /** In lower case. */
  readonly name: string;
  readonly box: Box;
  readonly disabled?: boolean | undefined;
  readonly font?: FontView | undefined;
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
}

/** A control that cannot be drawn. */
export interface LabelledBoxView {
  readonly kind: "box";
  readonly text: string;
}

/** What is inside a control's frame. Each kind has a renderer in web-client. */
export type ControlContent = LabelledBoxView | DataWindowView | GraphView | RichTextView;

export type ControlView<Content extends ControlContent = ControlContent> = ControlFrame & Content;
