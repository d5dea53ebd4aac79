// The first step: which bands there are, and in what order.
import type { Engine } from "../../engine/engine.js";
import { type Breaks, groupBreaks, runAt } from "../../expressions/groups.js";
import { isNodeExpanded } from "../../items/tree-nodes.js";
import type { BandDesign } from "../design/band-design.js";
import type { ControlDesign } from "../design/control-design.js";
import type { Design } from "../design/design.js";

/** A band for a row, whose index is -1 when there are no rows. */
export interface Slot {
  readonly band: BandDesign;
  readonly index: number;
}

/**
 * A line of the DataWindow: a detail band, with the headers of the groups that begin there and the
 * trailers of those that end there. It holds several rows in the N-up style, under a collapsed node,
 * and where the detail band has no height.
 */
export interface Block {
  readonly start: number;
  readonly end: number;
  readonly slots: readonly Slot[];
  readonly newPage: boolean;
  readonly resetsPageCount: boolean;
}

/** It is true until the rows, their groups, a tree node or the definition change. */
export class Sequence {
  readonly rowCount: number;
  /** Level 1 first. */
  readonly #levels: readonly Breaks[];
  /** The rows of a detail band. */
  readonly #stride: number;
  #starts: number[] | undefined;

  constructor(
    private readonly dw: Engine,
    private readonly design: Design,
    /** Whether to pass over detail bands that have no height. */
    skipsFlatRows = true,
  ) {
    const { detail, groups, rowsPerDetail } = design;
    const isFlat = detail.height === 0 && !detail.autosize && !dw.view.hasDetailHeights;
    this.rowCount = dw.rowCount;
    this.#levels = groups.map((_, at) => groupBreaks(dw, at + 1));
    this.#stride = isFlat && skipsFlatRows ? Math.max(this.rowCount, 1) : rowsPerDetail;
  }

  /** The first row of the group that holds a row. Level 0 is all the rows. */
  groupStart(level: number, index: number): number {
    const breaks = this.#levels[level - 1];
    return breaks?.[runAt(breaks, index)] ?? 0;
  }

  groupEnd(level: number, index: number): number {
    const breaks = this.#levels[level - 1];
    return breaks?.[runAt(breaks, index) + 1] ?? this.rowCount;
  }

  /** One past the last row that the detail band which begins with this row shows. */
  #detailEnd(start: number): number {
    return Math.min(start + this.#stride, this.groupEnd(this.#levels.length, start));
  }

  /** The row that a control of a band shows. Undefined in the N-up style when the rows have run out. */
  rowShownBy({ rowOffset }: ControlDesign, { band, index }: Slot): number | undefined {
    if (rowOffset === 0 || band.role !== "detail") return index;
    return index + rowOffset < this.#detailEnd(index) ? index + rowOffset : undefined;
  }

  /** The first row of the block that holds a row. */
  startOf(index: number): number {
    const row = Math.max(Math.min(index, this.rowCount - 1), 0);
    const collapsed = this.#collapsedLevel(row);
    if (collapsed) return this.groupStart(collapsed, row);
    return row - ((row - this.groupStart(this.#levels.length, row)) % this.#stride);
  }

  blockAt(start: number): Block {
    const { groups, detail } = this.design;
    const collapsed = this.#collapsedLevel(start);
    const end = collapsed ? this.groupEnd(collapsed, start) : this.#detailEnd(start);
    const slots: Slot[] = [];
    let [newPage, resetsPageCount] = [false, false];
    for (const group of collapsed ? groups.slice(0, collapsed) : groups) {
      if (this.groupStart(group.header.level, start) !== start) continue;
      slots.push({ band: group.header, index: start });
      newPage ||= group.newPage;
      resetsPageCount ||= group.resetsPageCount;
    }
    if (!collapsed) slots.push({ band: detail, index: start });
    for (let level = collapsed ? collapsed - 1 : groups.length; level > 0; level--) {
      const band = groups[level - 1]?.trailer;
      if (band && this.groupEnd(level, start) === end) slots.push({ band, index: end - 1 });
    }
    return { start, end, slots, newPage, resetsPageCount };
  }

  /** What follows the last block. */
  get summary(): Slot {
    return { band: this.design.summary, index: this.rowCount - 1 };
  }

  /** The headers that stand again over a page which begins with that band. */
  headersOver({ band, index }: Slot): Slot[] {
    if (band.role === "summary") return [];
    const depth = band.role === "detail" ? Infinity : band.level - Number(band.role !== "trailer");
    return this.design.groups
      .filter(({ header, repeats }) => repeats && header.level <= depth)
      .map(({ header }) => ({ band: header, index: this.groupStart(header.level, index) }));
  }

  get blockCount(): number {
    return this.#irregular()?.length ?? Math.ceil(this.rowCount / this.#stride);
  }

  /** The number, from 0, of the block that holds a row. */
  numberOf(index: number): number {
    const starts = this.#irregular();
    return starts ? runAt(starts, index) : Math.floor(index / this.#stride);
  }

  /** The first row of the block with that number, or of the nearest. */
  startOfNumber(number: number): number {
    const nearest = Math.max(Math.min(number, this.blockCount - 1), 0);
    return this.#irregular()?.[nearest] ?? nearest * this.#stride;
  }

  /** Where the blocks start, unless arithmetic can tell. */
  #irregular(): Breaks | undefined {
    if (this.#levels.length === 0 || (this.#stride === 1 && !this.design.tree)) return undefined;
    if (!this.#starts) {
      this.#starts = [];
      for (let at = 0; at < this.rowCount; at = this.blockAt(at).end) this.#starts.push(at);
    }
    return this.#starts;
  }

  /** The outermost node over a row that is collapsed; 0 for none. */
  #collapsedLevel(index: number): number {
    if (!this.design.tree) return 0;
    return this.#levels.findIndex((_, at) => !isNodeExpanded(this.dw, index + 1, at + 1)) + 1;
  }
}
