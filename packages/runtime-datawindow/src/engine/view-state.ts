import type { Point, Size } from "@pb2ts/runtime-graphics";
import type { Control } from "../model/control.js";
import type { Column } from "../model/column.js";
import { nextRevision } from "../model/revision.js";
import type { Row } from "../rows/row.js";

/** Where the pointer is, or where the user last clicked. */
export interface Pointer {
  /** 0 outside the detail band. */
  readonly row: number;
  /** The row that the band belongs to. */
  readonly bandRow: number;
  readonly control: string;
  readonly band: string;
  /** In pixels, from the corner of the control that it is on. */
  readonly within: Point;
}

const NOWHERE: Pointer = { row: 0, bandRow: 0, control: "", band: "", within: { x: 0, y: 0 } };

/** What marks the current row. Its place is in PowerBuilder units, from the row's corner. */
export interface RowIndicator extends Point {
  /** `focusrect!`, `hand!`, or the name of a picture. */
  readonly look: string;
}

/** A node of a tree, by its level and the number of its first row. */
export interface NodePlace {
  readonly level: number;
  readonly row: number;
}

/** What one DataWindow has of its own while it shares its rows with others. No event fires here. */
export class ViewState {
  /** Of the last change to the current row or the selection. */
  focusRevision = 0;
  /** Rises when an expression may have read either, so that a view knows if it must follow them. */
  focusReads = 0;
  /** Of the last change to a tree's nodes or a row's height. */
  shapeRevision = 0;
  /** The first row in view, and how many pixels of it are scrolled out. */
  topRow = 1;
  topOffset = 0;
  /** How far the view is scrolled to the right, in pixels. */
  scrollX = 0;
  /** Of a drop-down's list while it is open, in PowerBuilder units. */
  listSize: Size | undefined;
  clicked = NOWHERE;
  pointer = NOWHERE;
  rowIndicator: RowIndicator | undefined;
  /** Which control was last entered. It matters where several show one column. */
  chosenControl: Control | undefined;
  /** Until the focus moves: a node, or a button in the tab order, that has it in the column's place. */
  selectedNode: NodePlace | undefined;
  focusedButton: Control | undefined;
  /** What GetMessageText gives. */
  messageText = "";
  /** Set while ItemChanged or ItemError runs. */
  accepting = false;
  #currentRow = 0;
  #chosenColumn: Column | undefined;
  #typedText: string | undefined;
  readonly #selected = new Set<Row>();
  #heights: WeakMap<Row, number> | undefined;
  /** For each level, the nodes whose state was changed. A node is known by its first row. */
  readonly #nodes: WeakMap<Row, boolean>[] = [];

  /** From 1; 0 when there are no rows. */
  get currentRow(): number {
    return this.#currentRow;
  }

  /** Undefined until one is chosen: the first in the tab order is current then. */
  get chosenColumn(): Column | undefined {
    return this.#chosenColumn;
  }

  /** Text in the edit control that has not been accepted yet. */
  get typedText(): string | undefined {
    return this.#typedText;
  }

  type(text: string): void {
    this.#typedText = text;
  }

  /** The edit control shows the current item again. */
  dropTypedText(): void {
    this.#typedText = undefined;
  }

  /** Runs a validation that must see that text as the typed one. */
  withTypedText<Result>(text: string, validate: () => Result): Result {
    const typed = this.#typedText;
    this.#typedText = text;
    try {
      return validate();
    } finally {
      this.#typedText = typed;
    }
  }

  /** Moves to another item. What was typed stays behind. */
  moveTo(row: number, column: Column | undefined): void {
    this.renumber(row);
    this.keepTo(column);
    this.#typedText = undefined;
  }

  /** Makes the column that is current anyway the chosen one. */
  keepTo(column: Column | undefined): void {
    this.#chosenColumn = column;
    this.selectedNode = this.focusedButton = undefined;
  }

  /** The current row has another number, as after an insertion above it. */
  renumber(row: number): void {
    this.#currentRow = row;
    this.focusRevision = nextRevision();
  }

  /** Goes back to the top, and to the first of that many rows. */
  rewind(rowCount: number): void {
    this.moveTo(Math.min(rowCount, 1), this.#chosenColumn);
    [this.topRow, this.topOffset] = [1, 0];
  }

  /** Drops what refers to rows, when they are all gone. */
  forgetRows(): void {
    this.clearSelection();
    this.rewind(0);
  }

  get hasSelection(): boolean {
    return this.#selected.size > 0;
  }

  isSelected(row: Row | undefined): boolean {
    return row !== undefined && this.#selected.has(row);
  }

  select(rows: readonly Row[], selected: boolean): void {
    if (!selected && !this.hasSelection) return;
    for (const row of rows) {
      if (selected) this.#selected.add(row);
      else this.#selected.delete(row);
    }
    this.focusRevision = nextRevision();
  }

  clearSelection(): void {
    this.#selected.clear();
    this.focusRevision = nextRevision();
  }

  /** Whether SetDetailHeight has been called for any row. */
  get hasDetailHeights(): boolean {
    return this.#heights !== undefined;
  }

  /** The height that SetDetailHeight gave a row, in the DataWindow's units. */
  detailHeightOf(row: Row): number | undefined {
    return this.#heights?.get(row);
  }

  setDetailHeight(rows: readonly Row[], height: number): void {
    this.#heights ??= new WeakMap();
    for (const row of rows) this.#heights.set(row, height);
    this.shapeRevision = nextRevision();
  }

  /** Whether the node that starts with that row is expanded; undefined while it is as designed. */
  nodeState(level: number, first: Row): boolean | undefined {
    return this.#nodes[level]?.get(first);
  }

  setNodeState(level: number, first: Row, expanded: boolean): void {
    (this.#nodes[level] ??= new WeakMap()).set(first, expanded);
    this.shapeRevision = nextRevision();
  }
}
