import type { Size } from "@pb2ts/runtime-graphics";
import { factorOf } from "../design/paper.js";
import { drawFrame } from "../draw/frames.js";
import { fillOf } from "../draw/paint.js";
import { HAIR, type Placement } from "../measure/frame.js";
import { type Surround, surroundOf } from "../place/column.js";
import { heightOf } from "../place/flows.js";
import { Pagination } from "../place/pagination.js";
import type { Report } from "../sequence/report.js";
import type { Slot } from "../sequence/sequence.js";
import { LINE, type Top, type View, type Viewport } from "./view.js";

/** A block with the heights of its bands. The summary goes with the last. */
interface Line {
  readonly start: number;
  readonly end: number;
  readonly newPage: boolean;
  readonly bands: readonly (Slot & { readonly height: number })[];
  /** Without the summary, and with it. */
  readonly rowsHeight: number;
  readonly height: number;
}

/** The rows between a header and a footer that stay. Only the rows asked about are measured. */
export class RowView implements View {
  readonly #scale: number;
  readonly #size: Size;
  #pages: Pagination | undefined;

  constructor(
    private readonly report: Report,
    { width, height }: Size,
  ) {
    this.#scale = factorOf(report.design.own.number("zoom"));
    this.#size = { width: width / this.#scale, height: height / this.#scale };
  }

  get pages(): Pagination {
    const { width, height } = this.#size;
    const rooms = { first: height, rest: height };
    return (this.#pages ??= new Pagination(this.report, {
      rooms,
      width,
      isPaper: false,
      footerTrails: false,
    }));
  }

  rowsInView(top: Top): { first: number; last: number } {
    if (this.report.setting.rows) return this.report.setting.rows;
    const { lines, fitting } = this.#linesFrom(top, 0);
    const [first, last] = [lines[0], lines[fitting - 1]];
    return first && last && last.end > 0
      ? { first: first.start + 1, last: last.end }
      : { first: 0, last: 0 };
  }

  reveal(top: Top, row: number): Top {
    const { first, last } = this.rowsInView(top);
    if (row >= first && row <= last) return top;
    const line = this.#lineAt(row - 1);
    return { row: (row < first ? line : this.#firstAbove(line)).start + 1, offset: 0 };
  }

  byPage(top: Top, direction: 1 | -1): Top {
    const line = this.#lineAt(top.row - 1);
    const [room, offset] = [this.#surround(line).room, this.#offsetIn(line, top)];
    const within = this.#offsetIn(line, { row: top.row, offset: offset + direction * room });
    if (within !== offset) return { row: line.start + 1, offset: within };
    if (direction < 0)
      return { row: this.#firstAbove(this.#lineAt(line.start - 1)).start + 1, offset: 0 };
    const { last } = this.rowsInView(top);
    if (last < this.report.sequence.rowCount) return { row: last + 1, offset: 0 };
    // Only the summary may be left.
    const end = this.#end();
    return end.row > top.row ? end : top;
  }

  byLines(top: Top, count: number): Top {
    const { sequence } = this.report;
    const line = this.#lineAt(top.row - 1);
    const offset = this.#offsetIn(line, top);
    const within = this.#offsetIn(line, { row: top.row, offset: offset + count * LINE });
    if (within !== offset) return { row: line.start + 1, offset: within };
    const row = sequence.startOfNumber(sequence.numberOf(line.start) + count) + 1;
    const end = this.#end();
    return count > 0 && row >= end.row ? (top.row > end.row ? top : end) : { row, offset: 0 };
  }

  scroll(top: Top): { position: number; maximum: number } {
    const step = this.#step();
    const positionOf = (at: Top) => {
      const line = this.#lineAt(at.row - 1);
      const share = line.height > 0 ? this.#offsetIn(line, at) / line.height : 0;
      return (this.report.sequence.numberOf(line.start) + share) * step;
    };
    const position = positionOf(top);
    return { position, maximum: Math.max(positionOf(this.#end()), position) };
  }

  topAt(position: number): Top {
    const number = Math.max(position, 0) / this.#step() + HAIR / 100;
    const [end, whole] = [this.#end(), Math.floor(number)];
    const line = this.#lineAt(this.report.sequence.startOfNumber(whole));
    const row = line.start + 1;
    if (row > end.row || whole >= this.report.sequence.blockCount) return end;
    return {
      row,
      offset: Math.round(this.#offsetIn(line, { row, offset: (number - whole) * line.height })),
    };
  }

  viewport(top: Top, margin = 0): Viewport {
    const [report, size] = [this.report, this.#size];
    const { design } = report;
    const { lines, fitting, surround, offset } = this.#linesFrom(top, margin / this.#scale);
    const [first, last] = [lines[0]?.start ?? 0, (lines[fitting - 1]?.end ?? 0) - 1];
    const placements: Placement[] = [];
    let y = surround.top - offset;
    for (const { band, index, height } of lines.flatMap((line) => line.bands)) {
      if (height > 0) placements.push({ band, index, x: 0, y, height });
      y += height;
    }
    // The rows scroll under the headers and the footer.
    placements.push(...surround.heads);
    const height = surround.footerHeight;
    if (height > 0)
      placements.push({ band: design.footer, index: last, x: 0, y: size.height - height, height });

    const frame = {
      report,
      placements,
      height: size.height,
      first: Math.min(first, last),
      last,
      restarts: false,
    };
    const width = Math.max(design.width, size.width);
    const window = { x: 0, y: 0, width, height: size.height + margin / this.#scale };
    const page = () => this.pages.numbersOf(this.pages.pageOf(first));
    const numbers = {
      number: () => page().number(),
      count: () => page().count(),
      absolute: () => page().absolute(),
      across: 1,
      countAcross: 1,
    };
    return {
      scale: this.#scale,
      background: fillOf(design.own, "") ?? "window",
      width: design.width,
      firstRow: frame.first + 1,
      lastRow: last + 1,
      bands: report.within({ page: numbers }, () =>
        drawFrame(frame, { medium: "screen", size, window }),
      ),
    };
  }

  /** The line that holds a row, or the nearest. With no rows, it is the summary alone. */
  #lineAt(index: number): Line {
    const { sequence } = this.report;
    const { start, end, newPage, slots } =
      sequence.rowCount > 0
        ? sequence.blockAt(sequence.startOf(index))
        : { start: 0, end: 0, newPage: false, slots: [] };
    const all = end < sequence.rowCount ? slots : [...slots, sequence.summary];
    const bands = all.map((slot) => ({
      band: slot.band,
      index: slot.index,
      height: heightOf(this.report, slot),
    }));
    const sum = (count: number) =>
      bands.slice(0, count).reduce((total, { height }) => total + height, 0);
    return { start, end, newPage, bands, rowsHeight: sum(slots.length), height: sum(all.length) };
  }

  #surround({ bands }: Line): Surround {
    const first = bands[0] ?? this.report.sequence.summary;
    return surroundOf(this.report, first, this.#size.height, 0, (slot) =>
      heightOf(this.report, slot),
    );
  }

  /** Only a line that is taller than the view is ever partly above it. */
  #offsetIn(line: Line, { offset }: Top): number {
    return offset <= 0 ? 0 : Math.max(Math.min(offset, line.height - this.#surround(line).room), 0);
  }

  /** The lines in view and in the margin, and how many of them are wholly in view: one at least. */
  #linesFrom(top: Top, margin: number) {
    let line = this.#lineAt(top.row - 1);
    const [surround, offset] = [this.#surround(line), this.#offsetIn(line, top)];
    const lines = [line];
    let [used, fitting] = [line.height - offset, 1];
    while (line.end < this.report.sequence.rowCount && used < surround.room + margin + HAIR) {
      line = this.#lineAt(line.end);
      if (line.newPage) break;
      if (used + line.rowsHeight <= surround.room + HAIR) fitting++;
      lines.push(line);
      used += line.height;
    }
    return { lines, fitting, surround, offset };
  }

  /** The line at the top of the view that ends with that one. */
  #firstAbove(bottom: Line): Line {
    let [first, used] = [bottom, bottom.height];
    while (first.start > 0 && !first.newPage) {
      const before = this.#lineAt(first.start - 1);
      used += before.height;
      if (used > this.#surround(before).room + HAIR) break;
      first = before;
    }
    return first;
  }

  /** As far as the view scrolls. */
  #end(): Top {
    const first = this.#firstAbove(this.#lineAt(Infinity));
    const row = first.start + 1;
    return { row, offset: this.#offsetIn(first, { row, offset: Infinity }) };
  }

  /** What a line counts for on the scroll bar. */
  #step(): number {
    const { bands, height } = this.#lineAt(0);
    const first = bands.find(({ band }) => band.role === "detail");
    const detail = first?.height || this.report.design.detail.height;
    return ((this.report.sequence.blockCount > 1 && detail) || height || 1) * this.#scale;
  }
}
