import type { BandDesign } from "../design/band-design.js";
import { HAIR, type Placement } from "../measure/frame.js";
import type { Report } from "../sequence/report.js";
import type { Slot } from "../sequence/sequence.js";

/** What stands around the rows of a page, of a newspaper column or of the view. */
export interface Surround {
  /** The headers, and then those of the groups that began earlier. */
  readonly heads: readonly Placement[];
  readonly top: number;
  readonly footerHeight: number;
  /** What is left between them for other bands. */
  readonly room: number;
  /** The header or the footer is cut short to leave that room. */
  readonly isCramped: boolean;
}

/** The surround for a height that begins with that band, leaving at least `least` for the rows. */
export function surroundOf(
  report: Report,
  first: Slot,
  height: number,
  least: number,
  heightOf: (slot: Slot) => number,
): Surround {
  const { design, sequence } = report;
  const measured = (band: BandDesign, index: number) => {
    return { band, index, x: 0, y: 0, height: heightOf({ band, index }) };
  };
  const headers = design.headers.map((band) => measured(band, first.index));
  const wanted = headers.reduce((sum, each) => sum + each.height, 0);
  const footer = heightOf({ band: design.footer, index: first.index });
  const spare = height - least;
  const footerHeight = Math.min(footer, Math.max(spare - wanted, spare / 2));
  const heads: Placement[] = [];
  let top = 0;
  const add = (head: Placement) => {
    const fitting = Math.min(head.height, spare - footerHeight - top);
    if (fitting <= 0) return;
    heads.push({ ...head, y: top, height: fitting });
    top += fitting;
  };
  headers.forEach(add);
  for (const { band, index } of sequence.headersOver(first)) {
    const head = measured(band, index);
    // A group header that took most of each page would leave the rows nowhere to go.
    if (head.height <= (height - footerHeight - top) * 0.75) add(head);
  }
  const isCramped = wanted + footer > spare + HAIR;
  return { heads, top, footerHeight, room: height - footerHeight - top, isCramped };
}

/** One newspaper column of a page, which most reports have only one of, as it fills. */
export class Column {
  readonly placements: Placement[];
  #y: number;

  constructor(
    readonly surround: Surround,
    readonly x: number,
  ) {
    this.placements = surround.heads.map((head) => ({ ...head, x }));
    this.#y = surround.top;
  }

  get room(): number {
    return this.surround.top + this.surround.room - this.#y;
  }

  get isEmpty(): boolean {
    return this.#y === this.surround.top;
  }

  put({ band, index }: Slot, height: number, piece?: Placement["piece"]): void {
    if (height <= 0) return;
    const placement = { band, index, x: this.x, y: this.#y, height };
    this.placements.push(piece ? { ...placement, piece } : placement);
    this.#y += height;
  }

  /** Adds the footer, right after the last band or else at the bottom. Gives the column's height. */
  close(footer: Slot, trails: boolean): number {
    if (!trails && this.room < Infinity) this.#y += this.room;
    this.put(footer, this.surround.footerHeight);
    return this.#y;
  }
}
