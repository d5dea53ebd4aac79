import { fireEventId, isValid, type Band, type PowerObject } from "@pb2ts/runtime-core";
import { engineOf, type Engine } from "@pb2ts/runtime-datawindow/control";
import { powerBuilderUnits, type Page, type Point } from "@pb2ts/runtime-graphics";
import { hiddenState } from "../../objects/hidden-state.js";
import {
  layOutRichText,
  plainCharacters,
  textOf,
  type Glyph,
  type Inline,
  type RichPage,
} from "@pb2ts/runtime-graphics/rich-text";
import type { RichTextEdit } from "./rich-text-edit.js";
import { Story } from "./story.js";

/** The border, the padding and a scroll bar, in pixels. */
const shownInset = 32;

/** What a RichTextEdit holds: three bands, and the data of its input fields. */
export class RichDocument {
  /** The band with the insertion point. */
  band: Band = "detail!";
  /** The pages that Preview shows in place of the document. */
  preview: readonly Page[] | undefined;
  search: { pattern: RegExp; forward: boolean } | undefined;
  /** By the field's name in lower case. */
  readonly fieldData = new Map<string, string>();
  /** The DataWindow that DataSource named, and the row whose data the fields show. */
  source: PowerObject | undefined;
  row = 1;
  /** In pixels. */
  scrolled: Point = { x: 0, y: 0 };
  #shown: { glyphs: readonly Glyph[]; key: string; page: RichPage } | undefined;
  readonly #stories = new Map<Band, Story>();
  #lastId = 0;
  #changes = 0;

  constructor(readonly control: RichTextEdit) {}

  get story(): Story {
    return this.storyOf(this.band);
  }

  /** The band with the insertion point, laid out as the control shows it. */
  get shown(): RichPage {
    const { glyphs } = this.story;
    const { wordWrap, inputFieldNamesVisible } = this.control;
    const room = (this.control.width ?? 0) * powerBuilderUnits.x - shownInset;
    const width = wordWrap && room > 0 ? room : Infinity;
    const dataOf = (field: string): string =>
      (!inputFieldNamesVisible && this.dataOf(field)) || `{${field}}`;
    // Fields and cells change in place, where every other edit makes new glyphs.
    const key = JSON.stringify([width, this.#changes, ...this.story.inputFields.map(dataOf)]);
    if (this.#shown?.glyphs !== glyphs || this.#shown.key !== key) {
      const [page] = layOutRichText(glyphs, { width, height: Infinity }, dataOf);
      this.#shown = { glyphs, key, page };
    }
    return this.#shown.page;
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
    this.#changes++;
    if (this.control.modified) return;
    this.control.modified = true;
    fireEventId(this.control, "pbm_renmodified");
  }
}

export const documentOf = hiddenState((control: RichTextEdit) => new RichDocument(control));
