// A document as blocks down a column, and as pages.
import { colorOf, type DisplayItem, type Size } from "../drawing/index.js";
import { white, type Cell, type Glyph } from "./glyphs.js";
import { paragraphLines, type RichLine } from "./lines.js";
import { twipsPerPixel } from "./rtf-words.js";

/** A line with its place in a block or a page. */
export interface PlacedRichLine extends RichLine {
  readonly x: number;
  readonly y: number;
}

/** What is never parted between pages: a line, or a row of a table. */
interface Block {
  readonly height: number;
  readonly lines: readonly PlacedRichLine[];
  /** The cells' shading and borders. */
  readonly behind: readonly DisplayItem[];
  readonly endsPage: boolean;
}

/** The part of a document that is on one page, or all of it. */
export interface RichPage {
  /** The height that is used. */
  readonly height: number;
  readonly lines: readonly PlacedRichLine[];
  readonly items: readonly DisplayItem[];
}

interface Paragraph {
  readonly start: number;
  readonly glyphs: readonly Glyph[];
  readonly cell: Cell | undefined;
}

const cellPadding = 5;

/**
 * Lays a document out on pages of a size. With a height of Infinity there is one page, whatever page
 * breaks it has, and with a width of Infinity nothing wraps. `dataOf` gives an input field's text.
 */
export function layOutRichText(
  glyphs: readonly Glyph[],
  { width, height }: Size,
  dataOf: (field: string) => string,
): [RichPage, ...RichPage[]] {
  const newPage = () => ({
    height: 0,
    lines: new Array<PlacedRichLine>(),
    items: new Array<DisplayItem>(),
  });
  let page = newPage();
  const pages: [RichPage, ...RichPage[]] = [page];
  let ended = false;
  for (const block of blocksOf(glyphs, width, dataOf)) {
    if (ended || (page.height > 0 && page.height + block.height > height))
      pages.push((page = newPage()));
    const y = page.height;
    if (block.behind.length > 0) page.items.push({ kind: "group", x: 0, y, items: block.behind });
    for (const line of block.lines) {
      page.lines.push({ ...line, y: y + line.y });
      page.items.push({ kind: "group", x: line.x, y: y + line.y, items: line.items });
    }
    page.height += block.height;
    ended = block.endsPage && Number.isFinite(height);
  }
  return pages;
}

function paragraphsOf(glyphs: readonly Glyph[]): Paragraph[] {
  const last = glyphs.at(-1);
  const closed =
    !last || last.character === "\n"
      ? glyphs
      : [...glyphs, { ...last, character: "\n", inline: undefined }];
  const paragraphs: Paragraph[] = [];
  let start = 0;
  for (const [at, { character, cell }] of closed.entries()) {
    if (character !== "\n" && character !== "\f") continue;
    paragraphs.push({ start, glyphs: closed.slice(start, at + 1), cell });
    start = at + 1;
  }
  return paragraphs;
}

function* blocksOf(
  glyphs: readonly Glyph[],
  width: number,
  dataOf: (field: string) => string,
): Generator<Block> {
  const paragraphs = paragraphsOf(glyphs);
  let row: Paragraph[] = [];
  for (const [n, paragraph] of paragraphs.entries()) {
    const { cell } = paragraph;
    if (cell) {
      row.push(paragraph);
      const next = paragraphs[n + 1]?.cell;
      if (next?.table === cell.table && next.row === cell.row) continue;
      yield rowBlock(row, width, dataOf);
      row = [];
      continue;
    }
    const lines = paragraphLines(paragraph.glyphs, paragraph.start, width, dataOf);
    const breaks = paragraph.glyphs.at(-1)?.character === "\f";
    for (const line of lines) {
      const endsPage = breaks && line === lines.at(-1);
      yield { height: line.height, lines: [{ ...line, x: 0, y: 0 }], behind: [], endsPage };
    }
  }
}

/** The width of a table whose cells do not say theirs, where nothing wraps. */
const usualTableWidth = 624;

function rowBlock(
  row: readonly Paragraph[],
  room: number,
  dataOf: (field: string) => string,
): Block {
  const cells = [...new Set(row.flatMap(({ cell }) => cell ?? []))];
  const asked = (cells.at(-1)?.right ?? 0) / twipsPerPixel;
  const width = Math.min(asked || (Number.isFinite(room) ? room : usualTableWidth), room);
  const edges = cells.map(
    ({ right = 0 }, n) => width * (asked ? right / twipsPerPixel / asked : (n + 1) / cells.length),
  );
  const boxes = cells.map((cell, n) => ({
    cell,
    x: edges[n - 1] ?? 0,
    width: (edges[n] ?? 0) - (edges[n - 1] ?? 0),
  }));
  const lines: PlacedRichLine[] = [];
  let height = 0;
  for (const box of boxes) {
    let y = cellPadding / 2;
    for (const { glyphs, start } of row.filter(({ cell }) => cell === box.cell)) {
      for (const line of paragraphLines(glyphs, start, box.width - 2 * cellPadding, dataOf)) {
        lines.push({ ...line, x: box.x + cellPadding, y });
        y += line.height;
      }
    }
    height = Math.max(height, y + cellPadding / 2);
  }
  const behind = boxes.map(({ cell, ...box }): DisplayItem => {
    const color = colorOf(cell.borderColor);
    const stroke =
      color && cell.borderWidth > 0
        ? { color, width: Math.max(cell.borderWidth / twipsPerPixel, 0.5) }
        : undefined;
    const fill = cell.backColor === white ? undefined : colorOf(cell.backColor);
    return { kind: "box", ...box, y: 0, height, fill, stroke };
  });
  return { height, lines, behind, endsPage: false };
}
