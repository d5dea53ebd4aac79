import { fireEventId, isValid, type Band, type PowerObject } from "@pb2ts/runtime-core";
import { engineOf, type Engine } from "@pb2ts/runtime-datawindow/control";
import { hiddenState } from "../../objects/hidden-state.js";
import {
  plainCharacters,
  textOf,
  type Glyph,
  type Inline,
} from "@pb2ts/runtime-graphics/rich-text";
import type { RichTextEdit } from "./rich-text-edit.js";
import { Story } from "./story.js";

/** What a RichTextEdit holds: three bands, and the data of its input fields. */
export class RichDocument {
  /** The band with the insertion point. */
  band: Band = "detail!";
  previewing = false;
  search: { pattern: RegExp; forward: boolean } | undefined;
  /** By the field's name in lower case. */
  readonly fieldData = new Map<string, string>();
  /** The DataWindow that DataSource named, and the row whose data the fields show. */
  source: PowerObject | undefined;
  row = 1;
  readonly #stories = new Map<Band, Story>();
  #lastId = 0;

  constructor(readonly control: RichTextEdit) {}

  get story(): Story {
    return this.storyOf(this.band);
  }

  get sourceEngine(): Engine | undefined {
    return isValid(this.source) ? engineOf(this.source) : undefined;
  }

  storyOf(band: Band): Story {
    const { faceName, textSize } = this.control;
    const font = faceName || plainCharacters.font;
    const size = Math.abs(textSize || plainCharacters.size);
    const story =
      this.#stories.get(band) ??
      new Story({ ...plainCharacters, font, size }, () => this.noteChange());
    this.#stories.set(band, story);
    return story;
  }

  /** An ID for a table, a form field or a text frame. */
  nextId(): number {
    return ++this.#lastId;
  }

  /** The glyphs of every band. */
  get glyphs(): Glyph[] {
    return [...this.#stories.values()].flatMap((story) => story.glyphs);
  }

  inlineWithId(id: number): Inline | undefined {
    return this.glyphs.find(({ inline }) => inline && "id" in inline && inline.id === id)?.inline;
  }

  dataOf(field: string, row = this.row): string {
    const dw = this.sourceEngine;
    const column = dw?.model.column(field);
    if (!dw || !column) return this.fieldData.get(field.toLowerCase()) ?? "";
    return column.text(dw.buffers.primary.at(row - 1)?.values[column.index] ?? null);
  }

  /** Text as it is printed or saved, with data in the input fields. */
  filledText(glyphs: readonly Glyph[], row = this.row): string {
    return textOf(glyphs, (field) => this.dataOf(field, row));
  }

  /** Only the first change fires Modified, until a script resets the property. */
  noteChange(): void {
    if (this.control.modified) return;
    this.control.modified = true;
    fireEventId(this.control, "pbm_renmodified");
  }
}

export const documentOf = hiddenState((control: RichTextEdit) => new RichDocument(control));
