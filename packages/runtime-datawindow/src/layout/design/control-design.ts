import { type Font, type FontFamily, fontOf, type Rectangle } from "@pb2ts/runtime-graphics";
import type { Engine } from "../../engine/engine.js";
import type { Column } from "../../model/column.js";
import type { Control } from "../../model/control.js";
import { type At, Properties, type Ruler } from "./properties.js";

/** What fills a control's box. */
export type Content = "text" | "rich text" | "picture" | "checkbox" | "radiobuttons" | "other";

const FONT_PROPERTIES = ["face", "height", "weight", "italic", "underline", "strikethrough"];
const [FIXED_PITCH, ROMAN, MODERN] = [1, 1, 3];
const SHAPES = /^(?:line|rectangle|roundrectangle|ellipse|groupbox)$/;

function contentOf(control: Control): Content {
  const { kind, editStyle } = control;
  if (kind === "bitmap" || (kind === "column" && control.flag("bitmapname"))) return "picture";
  if (kind === "text") return "text";
  if (kind === "compute") {
    const expression = control.text("expression");
    if (/\bbitmap\s*\(/i.test(expression)) return "picture";
    return /\brichtext(?:file)?\s*\(/i.test(expression) ? "rich text" : "text";
  }
  if (kind !== "column") return "other";
  if (editStyle === "checkbox" || editStyle === "radiobuttons") return editStyle;
  return editStyle === "richedit" ? "rich text" : "text";
}

/** A control as the layout reads it. */
export class ControlDesign extends Properties {
  readonly kind: string;
  readonly name: string;
  readonly content: Content;
  readonly column: Column | undefined;
  /** Whether a drop-down or a code table may stand between the column's value and its text. */
  readonly isCoded: boolean;
  /** It only frames or underlines others, so a page may end in the middle of it. */
  readonly isShape: boolean;
  /** In the N-up style, how many rows after the band's first this column shows. */
  readonly rowOffset: number;
  /** Where a grid has put it: how far to the right of its own X, and how wide. */
  inGrid: { readonly shift: number; readonly width: number | undefined } | undefined;
  #font: { readonly of: Control["attributes"]; readonly font: Font } | undefined;

  constructor(
    dw: Engine,
    readonly control: Control,
    ruler: Ruler,
  ) {
    super(dw, control, ruler);
    this.kind = control.kind;
    this.name = control.name;
    this.content = contentOf(control);
    this.column = this.kind === "column" ? dw.model.column(control.number("id")) : undefined;
    this.isCoded =
      !!this.column && (control.editStyle === "dddw" || this.column.codeTable.length > 0);
    this.isShape = SHAPES.test(this.kind);
    this.rowOffset = Math.max(control.number("row_in_detail") - 1, 0);
  }

  /** Whether it does so in some row at least. */
  get slidesUp(): boolean {
    return this.varies("slideup") || /above/i.test(this.text("slideup"));
  }

  /** In its band. A line's box runs from its first point to its second, so its size may be negative. */
  box(at?: At): Rectangle {
    const shift = this.inGrid?.shift ?? 0;
    if (this.kind === "line") {
      const [x, y] = [this.across("x1", at), this.down("y1", at)];
      return { x: x + shift, y, width: this.across("x2", at) - x, height: this.down("y2", at) - y };
    }
    return {
      x: this.across("x", at) + shift,
      y: this.down("y", at),
      width: this.inGrid?.width ?? Math.max(this.across("width", at), 0),
      height: Math.max(this.down("height", at), 0),
    };
  }

  /** The box with its corner at the top left. */
  bounds(at?: At): Rectangle {
    return upright(this.box(at));
  }

  font(at: At): Font {
    if (this.#font?.of === this.control.attributes) return this.#font.font;
    const height = this.number("font.height", at);
    const font = fontOf({
      face: this.text("font.face", at),
      height: height > 0 ? this.ruler.down(height) : height,
      weight: this.number("font.weight", at),
      italic: this.flag("font.italic", at),
      underline: this.flag("font.underline", at),
      strikeThrough: this.flag("font.strikethrough", at),
      fallback: this.#family(),
    });
    if (!FONT_PROPERTIES.some((name) => this.varies(`font.${name}`)))
      this.#font = { of: this.control.attributes, font };
    return font;
  }

  #family(): FontFamily {
    const family = this.number("font.family");
    if (this.number("font.pitch") === FIXED_PITCH || family === MODERN) return "mono";
    return family === ROMAN ? "serif" : "sans";
  }
}

export function upright(box: Rectangle): Rectangle {
  const { x, y, width, height } = box;
  if (width >= 0 && height >= 0) return box;
  return {
    x: Math.min(x, x + width),
    y: Math.min(y, y + height),
    width: Math.abs(width),
    height: Math.abs(height),
  };
}
