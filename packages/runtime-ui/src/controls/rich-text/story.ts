import {
  glyphsOf,
  inlineMark,
  plainParagraph,
  type CharacterFormat,
  type Glyph,
  type Inline,
  type ParagraphFormat,
} from "@pb2ts/runtime-graphics/rich-text";

/** The contents of one band, with its selection. Positions count from 0. */
export class Story {
  start = 0;
  end = 0;
  /** The selection was made from its end to its start. */
  #backward = false;
  /** The format that was chosen, with nothing selected, for what is inserted next. */
  #chosen: CharacterFormat | undefined;
  /** The last is a paragraph mark that can be neither selected nor deleted. */
  #glyphs: readonly Glyph[];
  #beforeEdit: readonly Glyph[] | undefined;

  constructor(
    format: CharacterFormat,
    private readonly changed: () => void,
  ) {
    this.#glyphs = glyphsOf("\n", { format, paragraph: plainParagraph });
  }

  get glyphs(): readonly Glyph[] {
    return this.#glyphs;
  }

  get length(): number {
    return this.#glyphs.length - 1;
  }

  /** One character for each position. */
  get characters(): string {
    return this.#glyphs
      .map(({ character }) => character)
      .join("")
      .slice(0, -1);
  }

  get inputFields(): string[] {
    return this.#glyphs.flatMap(({ inline }) => (inline?.kind === "input" ? [inline.name] : []));
  }

  get selected(): readonly Glyph[] {
    return this.#glyphs.slice(this.start, this.end);
  }

  /** The insertion point, which is at the end of the selection that was reached last. */
  get caret(): number {
    return this.#backward ? this.start : this.end;
  }

  /** The other end of the selection. */
  get anchor(): number {
    return this.#backward ? this.end : this.start;
  }

  get canUndo(): boolean {
    return this.#beforeEdit !== undefined;
  }

  /** That of the first selected character, or else the one that new text would get. */
  get format(): CharacterFormat {
    const continues = this.start === this.end && this.at(this.start - 1).character !== "\n";
    return this.#chosen ?? this.at(continues ? this.start - 1 : this.start).format;
  }

  /** That of the paragraph with the insertion point. */
  get paragraph(): ParagraphFormat {
    return this.at(this.#paragraphEnd(this.end)).paragraph;
  }

  at(position: number): Glyph {
    return this.#glyphs[Math.min(Math.max(position, 0), this.length)] as Glyph;
  }

  /** Returns how much is selected. */
  select(anchor: number, caret = anchor): number {
    const within = (position: number): number => Math.min(Math.max(position, 0), this.length);
    this.#backward = caret < anchor;
    this.start = within(Math.min(anchor, caret));
    this.end = within(Math.max(anchor, caret));
    this.#chosen = undefined;
    return this.end - this.start;
  }

  /** Replaces the selection, and returns the length of what came in its place. */
  insert(glyphs: readonly Glyph[]): number {
    const { start, end } = this;
    if (glyphs.length === 0 && start === end) return 0;
    const { cell } = this.at(end);
    const placed = cell ? glyphs.map((glyph) => ({ ...glyph, cell })) : glyphs;
    this.#chosen = undefined;
    this.start = this.end = start + placed.length;
    this.#edit([...this.#glyphs.slice(0, start), ...placed, ...this.#glyphs.slice(end)]);
    return placed.length;
  }

  insertText(text: string): number {
    return this.insert(glyphsOf(text, { format: this.format, paragraph: this.paragraph }));
  }

  insertInline(inline: Inline): void {
    this.insert(glyphsOf(inlineMark, { format: this.format, paragraph: this.paragraph, inline }));
  }

  /** Deletes the selection, and returns its length. */
  clear(): number {
    const length = this.end - this.start;
    this.insert([]);
    return length;
  }

  formatCharacters(change: Partial<CharacterFormat>): void {
    if (this.start === this.end) this.#chosen = { ...this.format, ...change };
    else this.#alter(this.end - 1, (each) => ({ ...each, format: { ...each.format, ...change } }));
  }

  formatParagraphs(change: Partial<ParagraphFormat>): void {
    const last = this.#paragraphEnd(Math.max(this.end - 1, this.start));
    this.#alter(last, (each) => ({ ...each, paragraph: { ...each.paragraph, ...change } }));
  }

  /** A second Undo undoes the first. */
  undo(): boolean {
    if (!this.#beforeEdit) return false;
    this.#edit(this.#beforeEdit);
    this.select(this.start);
    return true;
  }

  #paragraphEnd(from: number): number {
    return this.#glyphs.findIndex(({ character }, index) => index >= from && character === "\n");
  }

  #alter(last: number, change: (glyph: Glyph) => Glyph): void {
    this.#edit(
      this.#glyphs.map((glyph, at) => (at >= this.start && at <= last ? change(glyph) : glyph)),
    );
  }

  #edit(glyphs: readonly Glyph[]): void {
    this.#beforeEdit = this.#glyphs;
    this.#glyphs = glyphs;
    this.changed();
  }
}
