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
  /** For a mask that is typed over: at each position `#` (a digit), `x` (any) or what is fixed there. */
  readonly slots?: string | undefined;
}

/** The part of a long list that is in view, with a margin. Indexes count from 0. */
export interface RowsView<Row> {
  readonly total: number;
  readonly rowHeight: number;
  /** The row at the top. The page reports a change with the command `scroll`. */
  readonly top: number;
  /** The index of the first of `rows`. */
  readonly first: number;
  readonly rows: readonly Row[];
}
