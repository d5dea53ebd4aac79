/** Stands for a window, a control or a menu item for as long as it lives. Never 0. */
export type ViewId = number;

/** In CSS pixels, from the corner of whatever holds the thing. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A CSS colour. A system colour is a variable of the theme. */
export type ColorView = string;

export interface FontView {
  /** A CSS font-family list. */
  readonly family: string;
  /** In CSS pixels. */
  readonly size: number;
  readonly bold?: boolean | undefined;
  readonly italic?: boolean | undefined;
  readonly underline?: boolean | undefined;
}

/** A picture that the server has, or one of PowerBuilder's stock pictures, such as `save!`. */
export type PictureView = { readonly url: string } | { readonly stock: string };

export type BorderView = "box" | "lowered" | "raised" | "shadow";

export type AlignmentView = "left" | "center" | "right" | "justify";

/** The text of an edit box. Lines end with `\n`, and positions count UTF-16 units from 0. */
export interface FieldView {
  /** For a password, one bullet for each character. */
  readonly text: string;
  /** The end of the selection that stays put. */
  readonly anchor: number;
  readonly caret: number;
  readonly password?: boolean | undefined;
  readonly readOnly?: boolean | undefined;
  readonly multiline?: boolean | undefined;
  readonly limit?: number | undefined;
  readonly textCase?: "upper" | "lower" | undefined;
  /** A script or a mask decides what each key does, so the page sends keys instead of edits. */
  readonly everyKey?: boolean | undefined;
  /** For a mask that is typed over: at each position `9` (a digit), `x` (any) or a space (fixed). */
  readonly slots?: string | undefined;
}
