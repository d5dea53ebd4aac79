// Formatted text: in a column or a computed field, and as the document of the RichText style.
import type { Size } from "@pb2ts/runtime-graphics";
import {
  type Glyph,
  glyphsOf,
  layOutRichText,
  paragraphsOf,
  plainCharacters,
  plainParagraph,
  readRtf,
  type RichPage,
} from "@pb2ts/runtime-graphics/rich-text";
import type { Engine } from "../../engine/engine.js";
import { valueText } from "../../expressions/values.js";
import { decodeFile, readBytes } from "../../formats/files.js";
import type { ControlDesign } from "../design/control-design.js";
import type { Design } from "../design/design.js";
import type { At } from "../design/properties.js";
import { shownIn, valueOf } from "./shown.js";

const BLANK: RichPage = { height: 0, lines: [], items: [] };

/** The body of an RTF document. Any other text is taken as it stands. */
export function glyphsIn(text: string): readonly Glyph[] {
  let id = 0;
  const read = readRtf(text, () => ++id);
  return (
    read?.bands["detail!"] ?? glyphsOf(text, { format: plainCharacters, paragraph: plainParagraph })
  );
}

/** What a column with the RichText edit style shows, or a field that calls RichText or RichTextFile. */
export function richTextIn(dw: Engine, control: ControlDesign, at: At, width: number): RichPage {
  let text = valueText(valueOf(dw, control, at));
  if (/\brichtextfile\s*\(/i.test(control.control.text("expression"))) {
    const bytes = readBytes(text);
    text = bytes ? decodeFile(bytes) : "";
  }
  if (text === "") return BLANK;
  return layOutRichText(glyphsIn(text), { width, height: Infinity }, () => "")[0];
}

/** A band's document in one row, with the row's values in its input fields. */
export function filledDocument(
  dw: Engine,
  design: Design,
  glyphs: readonly Glyph[],
  at: At,
  size: Size,
): readonly RichPage[] {
  // The painter writes a field's name between braces.
  const controlOf = (field: string) => {
    const name = field.replace(/^\{|\}$/g, "").toLowerCase();
    return design.controls.find((control) => control.name === name);
  };
  const textOf = (field: string) => {
    const control = controlOf(field);
    return control ? shownIn(dw, control, at).text : "";
  };
  const isRemoved = ({ inline }: Glyph) =>
    inline?.kind === "input" &&
    !!controlOf(inline.name)?.flag("lineremove", at) &&
    textOf(inline.name) === "";
  const kept = paragraphsOf(glyphs).filter((paragraph) => !paragraph.some(isRemoved));
  return layOutRichText(kept.flat(), size, textOf);
}
