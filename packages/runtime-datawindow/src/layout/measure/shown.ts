// What a control says in a row, and how that breaks into lines.
import {
  type Color,
  colorOf,
  type Font,
  shortenedLine,
  type TextLine,
  textLines,
} from "@pb2ts/runtime-graphics";
import type { Engine } from "../../engine/engine.js";
import type { Value } from "../../expressions/values.js";
import { displayValue } from "../../items/display-values.js";
import { formatted, valueIn } from "../../items/get-item.js";
import type { ControlDesign } from "../design/control-design.js";
import type { At } from "../design/properties.js";

export interface Shown {
  readonly text: string;
  /** What the text was formatted from. A text control or a code table's entry is just its text. */
  readonly value: Value;
  /** What a display format such as `[red]` asks for. */
  readonly color?: Color | undefined;
}

export const NOTHING: Shown = { text: "", value: null };

export function valueOf(dw: Engine, control: ControlDesign, { row, index }: At): Value {
  return valueIn(dw, control, row, index) ?? null;
}

export function shownIn(dw: Engine, control: ControlDesign, at: At): Shown {
  const { column, kind } = control;
  if (kind !== "column" && kind !== "compute") {
    const text = control.text("text", at);
    return { text, value: text };
  }
  if (column && at.index < 0) return NOTHING;
  const value = valueOf(dw, control, at);
  if (column && control.isCoded) {
    const text = displayValue(dw, column, control.control, value);
    if (text !== column.text(column.store(value) ?? null)) return { text, value: text };
  }
  const { text, color } = formatted(dw, control, value, at.row, at.index);
  return { text, value, color: color === undefined ? undefined : colorOf(color) };
}

/** The same as it meets the eye: a password is masked, and `&` only marks an accelerator. */
export function legibleIn(dw: Engine, control: ControlDesign, at: At): Shown {
  const shown = shownIn(dw, control, at);
  const { text } = shown;
  if (control.column) {
    const masked = control.flag("edit.password") ? "*".repeat(text.length) : undefined;
    return masked === undefined ? shown : { text: masked, value: masked };
  }
  return control.kind === "compute" ? shown : { ...shown, text: withoutAccelerator(text) };
}

export function withoutAccelerator(text: string): string {
  return text.includes("&") ? text.replace(/&(&|(?=\S))/g, "$1") : text;
}

/** Whether text goes on in the next line at the end of the control's box. */
export function wraps(
  control: ControlDesign,
  text: string,
  font: Font,
  height: number,
  at: At,
): boolean {
  if (control.flag("height.autosize", at)) return true;
  // Reports count on this even in a box of one line, which shows Today() without its time.
  if (control.kind === "compute") return /\S\s+\S/.test(text);
  if (height < font.lineHeight * 1.5) return false;
  return (
    !control.column || (control.text("edit.style") === "edit" && !control.flag("edit.autohscroll"))
  );
}

export function linesOf(
  control: ControlDesign,
  text: string,
  font: Font,
  width: number,
  wrapping: boolean,
): TextLine[] {
  if (wrapping) return textLines(text, font, width);
  if (control.flag("edit.useellipsis") || control.flag("editmask.useellipsis"))
    return shortenedLine(text, font, width);
  return textLines(text, font);
}
