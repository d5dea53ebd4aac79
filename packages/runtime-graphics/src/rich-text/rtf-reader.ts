import type { Band } from "@pb2ts/runtime-core";
import {
  glyphsOf,
  inlineMark,
  newCell,
  plainCharacters,
  plainParagraph,
  white,
  type Cell,
  type CharacterFormat,
  type Glyph,
  type Inline,
  type ParagraphFormat,
} from "./glyphs.js";
import { alignmentWords, fromTwips, spacingTwips, styleWords } from "./rtf-words.js";
import { findGroup, groupText, parseRtf, sourceOf, wordOf, type RtfGroup } from "./rtf-syntax.js";

export interface RtfContents {
  readonly bands: Record<Band, Glyph[]>;
  readonly fieldData: Map<string, string>;
}

interface Formats {
  format: CharacterFormat;
  paragraph: ParagraphFormat;
  inTable: boolean;
}

const characters: Readonly<Record<string, string>> = {
  par: "\n",
  line: "\n",
  sect: "\n",
  page: "\f",
  tab: "\t",
  emdash: "—",
  endash: "–",
  bullet: "•",
  lquote: "‘",
  rquote: "’",
  ldblquote: "“",
  rdblquote: "”",
};

/** Groups whose text is not part of the document. */
const unseen = /^(?:\*|fonttbl|colortbl|stylesheet|info|footnote|object|nonshppict|xe|tc)$/;

/** Reads text, its formats, input fields, pictures and tables. Undefined for what is not RTF. */
export function readRtf(rtf: string, nextId: () => number): RtfContents | undefined {
  const root = parseRtf(rtf);
  if (!root) return undefined;
  const reader = new Reader(root, nextId);
  reader.read(root, "detail!", {
    format: plainCharacters,
    paragraph: plainParagraph,
    inTable: false,
  });
  return reader;
}

class Reader implements RtfContents {
  readonly bands: Record<Band, Glyph[]> = { "detail!": [], "header!": [], "footer!": [] };
  readonly fieldData = new Map<string, string>();
  readonly #fonts = new Map<number, string>();
  readonly #colors = [0];
  /** The cell that table text goes into next. */
  #cell: Cell | undefined;
  /** What the row's definition says of each cell. The last is still being defined. */
  #columns: Partial<Cell>[] = [{}];

  constructor(
    root: RtfGroup,
    private readonly nextId: () => number,
  ) {
    for (const font of findGroup(root, "fonttbl") ?? []) {
      const number = Array.isArray(font) ? wordOf(font[0])?.value : undefined;
      if (Array.isArray(font) && number !== undefined)
        this.#fonts.set(number, groupText(font).replace(/;.*/s, "").trim());
    }
    for (const item of findGroup(root, "colortbl") ?? []) {
      const shift = 8 * ["red", "green", "blue"].indexOf(wordOf(item)?.word ?? "");
      if (shift >= 0)
        this.#colors.push((this.#colors.pop() ?? 0) | ((wordOf(item)?.value ?? 0) << shift));
      else if (typeof item === "string")
        this.#colors.push(...(item.match(/;/g) ?? []).map(() => 0));
    }
  }

  read(group: RtfGroup, band: Band, outer: Formats): void {
    const formats = { ...outer };
    for (const item of group) {
      if (typeof item === "string") this.#add(item, band, formats);
      else if (Array.isArray(item)) this.#readNested(item, band, formats);
      else this.#obey(item.word, item.value, band, formats);
    }
  }

  #readNested(group: RtfGroup, band: Band, formats: Formats): void {
    const kind = wordOf(group[0])?.word ?? "";
    const picture = kind === "pict" ? group : kind === "*" ? findGroup(group, "pict") : undefined;
    if (picture) this.#add(inlineMark, band, formats, { kind: "picture", rtf: sourceOf(picture) });
    else if (kind === "field") this.#readField(group, band, formats);
    else if (/^header[lrf]?$/.test(kind)) this.read(group, "header!", formats);
    else if (/^footer[lrf]?$/.test(kind)) this.read(group, "footer!", formats);
    else if (!unseen.test(kind)) this.read(group, band, formats);
  }

  /** A merge field is an input field. Any other field leaves only its result. */
  #readField(field: RtfGroup, band: Band, formats: Formats): void {
    const instruction = groupText(findGroup(field, "fldinst") ?? [], true);
    const [, quoted, bare] = /^\s*MERGEFIELD\s+(?:"([^"]*)"|(\S+))/i.exec(instruction) ?? [];
    const [name, result] = [quoted ?? bare, findGroup(field, "fldrslt") ?? []];
    if (name === undefined) return this.read(result, band, formats);
    this.fieldData.set(name.toLowerCase(), groupText(result, true));
    this.#add(inlineMark, band, formats, { kind: "input", name });
  }

  #add(text: string, band: Band, { format, paragraph, inTable }: Formats, inline?: Inline): void {
    const cell = (this.#cell = inTable ? (this.#cell ?? newCell(this.nextId(), 1, 1)) : undefined);
    for (const glyph of glyphsOf(text, { format, paragraph, inline, cell }))
      this.bands[band].push(glyph);
  }

  #obey(word: string, value: number | undefined, band: Band, formats: Formats): void {
    if (word === "cell") this.#add("\n", band, { ...formats, inTable: true });
    else if (Object.hasOwn(characters, word)) this.#add(characters[word] ?? "", band, formats);
    const cell = this.#cell;
    this.#defineColumn(word, value ?? 0);
    if (cell && word === "cell") Object.assign(cell, this.#columns[cell.column - 1]);
    if (cell && word === "cell") this.#cell = newCell(cell.table, cell.row, cell.column + 1);
    if (cell && word === "row") this.#cell = newCell(cell.table, cell.row + 1, 1);
    if (word === "pard" || word === "intbl") formats.inTable = word === "intbl";
    const format = this.#characterChange(word, value);
    if (format) formats.format = { ...formats.format, ...format };
    const paragraph = paragraphChange(word, value ?? 0);
    if (paragraph) formats.paragraph = { ...formats.paragraph, ...paragraph };
  }

  #defineColumn(word: string, value: number): void {
    const column = this.#columns.at(-1) ?? {};
    if (word === "trowd") this.#columns = [{}];
    else if (word === "clcbpat" && value > 0) column.backColor = this.#colors[value] ?? white;
    else if (word === "brdrcf") column.borderColor = this.#colors[value] ?? 0;
    else if (word === "brdrw") column.borderWidth = value;
    else if (word === "cellx") this.#columns.splice(-1, 1, { ...column, right: value }, {});
  }

  #characterChange(word: string, value = 1): Partial<CharacterFormat> | undefined {
    const style = styleWords.find((each) => each.word === word)?.style;
    if (style) return { [style]: value !== 0 };
    if (word === "plain") return plainCharacters;
    if (word === "ulnone") return { underline: false };
    if (word === "fs") return { size: value / 2 };
    if (word === "cf") return { color: this.#colors[value] ?? 0 };
    return word === "f" ? { font: this.#fonts.get(value) ?? plainCharacters.font } : undefined;
  }
}

function paragraphChange(word: string, value: number): Partial<ParagraphFormat> | undefined {
  const alignment = alignmentWords.find((each) => each.word === word)?.alignment;
  if (alignment) return { alignment };
  if (word === "pard") return plainParagraph;
  if (word === "fi") return { indent: fromTwips(value) };
  if (word === "li") return { leftMargin: fromTwips(value) };
  if (word === "ri") return { rightMargin: fromTwips(value) };
  if (word !== "sl") return undefined;
  return { spacing: spacingTwips.findLast(({ twips }) => value >= twips)?.spacing ?? "spacing1!" };
}
