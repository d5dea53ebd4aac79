import type { Size, SvgElement } from "@pb2ts/runtime-graphics/drawing";
import type { Box } from "./looks.js";

/** A button of the toolbar. Its name is its part. */
export type RichTextTool =
  | "bold"
  | "italic"
  | "underline"
  | "strikeout"
  | "smaller"
  | "larger"
  | "left"
  | "center"
  | "right"
  | "justify";

/** The document is laid out by the program, as it is for paper. Boxes are from the document's corner. */
export interface RichTextView {
  readonly kind: "richtext";
  readonly extent: Size;
  /** How far the document is scrolled. The command `scroll` changes both. */
  readonly top: number;
  readonly left: number;
  /** The lines in view, and a margin of them. */
  readonly drawing: readonly SvgElement[];
  readonly selection: readonly Box[];
  readonly caret?: Box | undefined;
  readonly readOnly?: boolean | undefined;
  readonly previewing?: boolean | undefined;
  readonly toolbar?:
    | { readonly height: number; readonly pressed: readonly RichTextTool[]; readonly font: string }
    | undefined;
}
