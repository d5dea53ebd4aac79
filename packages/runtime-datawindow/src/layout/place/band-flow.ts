// The third step: bands onto pages. A row stays with its groups' headers and trailers where a page
// can hold them all, and a band is divided only if no page can hold it or it has a running report.
import { arrange, fixedHeightOf, type Nest } from "../measure/arrangement.js";
import { ENDLESS, type Frame, HAIR, type Placement } from "../measure/frame.js";
import type { Report } from "../sequence/report.js";
import type { Slot } from "../sequence/sequence.js";
import { Column, type Surround, surroundOf } from "./column.js";
import type { Flow, Target } from "./flow.js";

/** About a line of text: less room than this is not worth starting a band in. */
const SLIVER = 16;
const MOST_COLUMNS = 100;

export class BandFlow implements Flow {
  readonly frames: Frame[] = [];
  isDone = false;
  readonly #columnCount: number;
  readonly #columnWidth: number;
  /** The room that a header and a footer must leave. */
  readonly #least: number;
  /** The first row that is not yet in a block that has been placed. */
  #next = 0;
  #column: Column | undefined;
  #frame = { placements: [] as Placement[], columns: 0, height: 0, first: -1, restarts: false };
  #last = -1;

  constructor(
    private readonly report: Report,
    private readonly target: Target,
    private readonly nest: Nest,
  ) {
    const { own, detail, groups, summary } = report.design;
    const columns = Math.min(Math.trunc(own.number("print.columns")), MOST_COLUMNS);
    this.#columnCount = target.isPaper ? Math.max(columns, 1) : 1;
    this.#columnWidth = own.across("print.columns.width") || target.width / this.#columnCount;
    const body = [detail, summary, ...groups.flatMap(({ header, trailer }) => [header, trailer])];
    const heights = body.map(({ height, autosize }) => Math.max(height, autosize ? SLIVER : 0));
    this.#least = target.isPaper ? Math.max(...heights) : 0;
  }

  step(): void {
    const { sequence } = this.report;
    if (this.#next >= sequence.rowCount) {
      this.#place([sequence.summary], this.#next);
      this.#endFrame(this.target.footerTrails);
      this.isDone = true;
      return;
    }
    const block = sequence.blockAt(this.#next);
    if (block.newPage && this.#column) this.#endFrame(false);
    this.#frame.restarts ||= block.resetsPageCount;
    this.#place(block.slots, block.end);
    this.#next = block.end;
  }

  /** Places bands that belong together, and that show the rows before `end`. */
  #place(slots: readonly Slot[], end: number): void {
    const needs = slots.map((slot) => this.#needOf(slot));
    const total = slots.reduce(
      (sum, slot, at) => sum + (this.#isSpacing(slot) ? 0 : (needs[at] ?? 0)),
      0,
    );
    slots.forEach((slot, at) => {
      let column = this.#column ?? this.#open(slot);
      const need = Math.min(needs[at] ?? 0, this.#isSpacing(slot) ? column.room : Infinity);
      const mayGiveUp = column.isEmpty && this.#isShort;
      const isTight = total > Math.max(column.room, 0) + HAIR;
      if (at === 0 && mayGiveUp && (isTight || column.surround.isCramped)) {
        column = this.#giveUpFrame(slot);
      } else if (!column.isEmpty && (at === 0 ? isTight : this.#isBetterOverleaf(slot, need))) {
        column = this.#turn(slot);
      }
      if (slot.band.role !== "trailer")
        this.#last = slots[at + 1]?.band.role === "detail" ? this.#last : end - 1;
      if (!this.target.isPaper || (need <= column.room + HAIR && !slot.band.hasRunningReports))
        column.put(slot, need);
      else this.#divide(slot, column);
    });
  }

  /** A trailer or summary with nothing in it is cut short at the end of a page, and starts none. */
  #isSpacing({ band }: Slot): boolean {
    return (
      this.target.isPaper &&
      band.controls.length === 0 &&
      (band.role === "trailer" || band.role === "summary")
    );
  }

  #heightOf = (slot: Slot): number =>
    fixedHeightOf(this.report, slot) ?? arrange(this.report, slot, ENDLESS, this.nest).height;

  /** The room that a band must have to start in. Long running reports need it only for their start. */
  #needOf(slot: Slot): number {
    if (!this.target.isPaper || !slot.band.hasRunningReports) return this.#heightOf(slot);
    const half = this.target.rooms.rest / 2;
    const whole = slot.band.isComposite || half === Infinity ? Infinity : this.#heightOf(slot);
    if (whole < half) return whole;
    const reports = slot.band.controls.filter(({ kind }) => kind === "report");
    const ends = reports.map((report) => report.box()).map(({ y, height }) => y + height);
    return Math.min(...ends, half);
  }

  #isBetterOverleaf(slot: Slot, need: number): boolean {
    const room = this.#column?.room ?? 0;
    if (!this.target.isPaper || need <= room + HAIR) return false;
    return room < SLIVER || need <= this.#surround(slot, this.target.rooms.rest).room;
  }

  /** Whether this is a nested report's first frame, and it begins well down the page. */
  get #isShort(): boolean {
    const { first, rest } = this.target.rooms;
    return this.frames.length === 0 && this.#frame.columns === 0 && first < rest * 0.75;
  }

  #divide(slot: Slot, first: Column): void {
    const later = this.#surround(slot, this.target.rooms.rest);
    const rooms = { first: Math.max(first.room, 0), rest: Math.max(later.room, 1) };
    const arrangement = arrange(this.report, slot, rooms, this.nest);
    for (let [column, top] = [first, 0]; ;) {
      const height = Math.min(arrangement.height - top, column.room);
      column.put(slot, height, { of: arrangement, top });
      top += height;
      if (top >= arrangement.height - HAIR || later.room < 1) return;
      // The next piece was measured for a column of full height.
      if (this.#height !== this.target.rooms.rest) this.#endFrame(false);
      column = this.#turn(slot, later);
    }
  }

  get #height(): number {
    return this.frames.length === 0 ? this.target.rooms.first : this.target.rooms.rest;
  }

  #surround(first: Slot, height: number): Surround {
    return surroundOf(
      this.report,
      first,
      height,
      Math.min(this.#least, height / 4),
      this.#heightOf,
    );
  }

  #open(first: Slot, surround = this.#surround(first, this.#height)): Column {
    if (this.#frame.columns === 0) this.#frame.first = first.index;
    return (this.#column = new Column(surround, this.#frame.columns * this.#columnWidth));
  }

  /** Goes on in the next column, or else in the next frame. */
  #turn(first: Slot, surround?: Surround): Column {
    if (this.#column && this.#frame.columns + 1 >= this.#columnCount) this.#endFrame(false);
    else this.#endColumn(false);
    return this.#open(first, surround);
  }

  /** Leaves the first frame blank, headers and all. */
  #giveUpFrame(first: Slot): Column {
    this.#column = undefined;
    this.#endFrame(false);
    return this.#open(first);
  }

  #endColumn(trails: boolean): void {
    const [column, frame] = [this.#column, this.#frame];
    if (!column) return;
    const footer = { band: this.report.design.footer, index: Math.max(this.#last, frame.first) };
    frame.height = Math.max(frame.height, column.close(footer, trails));
    frame.placements = frame.placements.concat(column.placements);
    frame.columns++;
    this.#column = undefined;
  }

  #endFrame(trails: boolean): void {
    this.#endColumn(trails);
    const { placements, height, first, restarts } = this.#frame;
    const last = Math.max(this.#last, first);
    this.frames.push({ report: this.report, placements, height, first, last, restarts });
    this.#frame = { placements: [], columns: 0, height: 0, first: -1, restarts: false };
  }
}
