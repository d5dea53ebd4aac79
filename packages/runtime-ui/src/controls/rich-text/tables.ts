import type { RichDocument } from "./document.js";
import { glyphsOf, newCell, type Cell } from "@pb2ts/runtime-graphics/rich-text";

type Address = [table: number, row: number, column: number];

/** Row 0 or column 0 stands for all of them. */
function cellsAt({ story }: RichDocument, ...[table, row, column]: Address): Cell[] {
  return [...new Set(story.glyphs.map(({ cell }) => cell))].filter(
    (cell): cell is Cell =>
      cell?.table === table && [0, cell.row].includes(row) && [0, cell.column].includes(column),
  );
}

/** Where the text of the cells begins and ends, without the mark that closes the last. */
function rangeOf(document: RichDocument, ...address: Address): [number, number] | undefined {
  const cells = new Set<Cell | undefined>(cellsAt(document, ...address));
  const inside = document.story.glyphs.map(({ cell }) => cells.has(cell));
  return cells.size > 0 ? [inside.indexOf(true), inside.lastIndexOf(true)] : undefined;
}

function tableCellSelect(document: RichDocument, ...address: Address): boolean {
  const range = rangeOf(document, ...address);
  if (range) document.story.select(...range);
  return range !== undefined;
}

type Look = "backColor" | "borderColor" | "borderWidth";

/** A cell's four borders are alike. */
const getter =
  (look: Look) =>
  (document: RichDocument, table: number, row: number, column: number, _side?: number): number =>
    cellsAt(document, table, row, column)[0]?.[look] ?? -1;

const setter =
  (look: Look) =>
  (document: RichDocument, table: number, row: number, column: number, value: number): boolean => {
    const cells = cellsAt(document, table, row, column);
    for (const cell of cells) cell[look] = value;
    if (cells.length > 0) document.noteChange();
    return cells.length > 0;
  };

const currentCell = ({ story }: RichDocument) => story.at(story.end).cell;

/** @methodsOf RichTextEdit */
export const tableMethods = {
  tableCellSelect,
  tableGetCellBackColor: getter("backColor"),
  tableGetCellBorderColor: getter("borderColor"),
  tableGetCellBorderWidth: getter("borderWidth"),
  tableSetCellBackColor: setter("backColor"),
  tableSetCellBorderColor: setter("borderColor"),
  tableSetCellBorderWidth: setter("borderWidth"),
  tableAtInputPos: (document: RichDocument): number => currentCell(document)?.table ?? 0,
  tableRowAtInputPos: (document: RichDocument): number => currentCell(document)?.row ?? 0,
  tableColumnAtInputPos: (document: RichDocument): number => currentCell(document)?.column ?? 0,
  tableGetRowCount: (document: RichDocument, table: number): number =>
    cellsAt(document, table, 0, 1).length,
  tableGetColumnCount: (document: RichDocument, table: number): number =>
    cellsAt(document, table, 1, 0).length,
  tableCellStart: (document: RichDocument, ...address: Address): number =>
    (rangeOf(document, ...address)?.[0] ?? -1) + 1,

  /** Returns the table's ID, or 0 over a selection or inside another table. */
  tableInsert(document: RichDocument, rows: number, columns: number, position = -1): number {
    const { story } = document;
    if (rows < 1 || columns < 1 || story.end > story.start) return 0;
    if (position > 0) story.select(position - 1);
    if (currentCell(document)) return 0;
    if (story.start > 0 && story.at(story.start - 1).character !== "\n") story.insertText("\n");
    const [table, { start, format, paragraph }] = [document.nextId(), story];
    const cells = Array.from({ length: rows * columns }, (_, index) =>
      newCell(table, Math.floor(index / columns) + 1, (index % columns) + 1),
    );
    story.insert(cells.flatMap((cell) => glyphsOf("\n", { format, paragraph, cell })));
    story.select(start);
    return table;
  },

  tableDelete(document: RichDocument, table: number): boolean {
    const range = rangeOf(document, table, 0, 0);
    if (!range) return false;
    document.story.select(range[0], range[1] + 1);
    return document.story.clear() > 0;
  },

  tableGetCellLength(document: RichDocument, ...address: Address): number {
    const [start, end] = rangeOf(document, ...address) ?? [0, 0];
    return end - start;
  },

  tableGetCellText(document: RichDocument, ...address: Address): string {
    const range = rangeOf(document, ...address);
    return range ? document.filledText(document.story.glyphs.slice(...range)) : "";
  },

  tableSetCellText(
    document: RichDocument,
    table: number,
    row: number,
    column: number,
    text: string,
  ): boolean {
    const { story } = document;
    const cells = cellsAt(document, table, row, column);
    for (const cell of cells) {
      const { start, end, length } = story;
      tableCellSelect(document, table, cell.row, cell.column);
      const edited = story.start;
      story.insertText(text);
      const moved = (at: number) =>
        at > edited ? Math.max(at + story.length - length, edited) : at;
      story.select(moved(start), moved(end));
    }
    return cells.length > 0;
  },
};
