import type { DisplayItem, Size } from "@pb2ts/runtime-graphics";
import { factorOf } from "../design/paper.js";
import type { PlacedBand } from "../draw/placed.js";
import type { Pagination } from "../place/pagination.js";
import type { Report } from "../sequence/report.js";
import type { Sheets } from "./sheets.js";
import { LINE, type Top, type View, type Viewport } from "./view.js";

/** Between the sheets of a print preview, and around them. */
const GAP = 12;

/**
 * Sheets of paper, one below the other. It is the print preview, and the only look that a composite,
 * labels and a rich text document have. Lengths here are those of the bands, before scaling.
 */
export class SheetView implements View {
  readonly pages: Pagination;
  readonly #isPreview: boolean;
  readonly #scale: number;
  readonly #gap: number;
  readonly #sheet: Size;
  /** From one page to the next. */
  readonly #pitch: number;
  /** Of the view. */
  readonly #height: number;

  constructor(
    private readonly report: Report,
    private readonly sheets: Sheets,
    /** A DataStore has none, and sees one page at a time. */
    size: Size | undefined,
  ) {
    const [{ own }, { paper }] = [report.design, sheets];
    this.pages = sheets.pages;
    this.#isPreview = own.flag("print.preview");
    this.#scale = paper.scale * factorOf(own.number("print.preview.zoom"));
    this.#gap = this.#isPreview ? GAP / this.#scale : 0;
    this.#sheet = { width: paper.width / paper.scale, height: paper.height / paper.scale };
    this.#pitch = this.#sheet.height + this.#gap;
    this.#height = size ? size.height / this.#scale : this.#pitch;
  }

  rowsInView(top: Top): { first: number; last: number } {
    if (this.report.setting.rows) return this.report.setting.rows;
    const { first, last } = this.pages.frameAt(this.#pageAt(this.#yOf(top)));
    return { first: first + 1, last: last + 1 };
  }

  reveal(top: Top, row: number): Top {
    const [shown, wanted] = [this.#pageAt(this.#yOf(top)), this.pages.pageOf(row - 1)];
    const goesOnHere = this.pages
      .frameAt(shown)
      .placements.some(({ band, index }) => band.role === "detail" && index === row - 1);
    return shown === wanted || goesOnHere ? top : this.#topAt(wanted * this.#pitch);
  }

  byPage(top: Top, direction: 1 | -1): Top {
    const page = this.#pageAt(this.#yOf(top)) + direction;
    return page >= this.pages.count ? top : this.#topAt(page * this.#pitch);
  }

  byLines(top: Top, count: number): Top {
    return this.topAt(this.#yOf(top) * this.#scale + count * LINE);
  }

  scroll(top: Top): { position: number; maximum: number } {
    const position = this.#yOf(top) * this.#scale;
    return { position, maximum: Math.max(this.#maximum * this.#scale, position) };
  }

  topAt(position: number): Top {
    return this.#topAt(Math.min(position / this.#scale, this.#maximum));
  }

  viewport(top: Top, margin = 0): Viewport {
    const [{ paper, countAcross }, gap, start] = [this.sheets, this.#gap, this.#yOf(top)];
    const end = this.#height + margin / this.#scale;
    const bands: PlacedBand[] = [];
    const last = Math.min(this.#pageAt(start + end - 1), this.pages.count - 1);
    for (let page = this.#pageAt(start); page <= last; page++) {
      for (let across = 0; across < countAcross; across++) {
        const [x, y] = [gap + across * (this.#sheet.width + gap), gap + page * this.#pitch - start];
        bands.push({
          band: "paper",
          row: 0,
          x,
          y,
          ...this.#sheet,
          items: this.#paperItems(),
          cells: [],
        });
        const [left, down] = [
          x + paper.printable.x / paper.scale,
          y + paper.printable.y / paper.scale,
        ];
        for (const band of this.sheets.bandsOn(page, across, "preview")) {
          const placed = { ...band, x: band.x + left, y: band.y + down };
          if (placed.y < end && placed.y + placed.height > 0) bands.push(placed);
        }
      }
    }
    const rows = this.rowsInView(top);
    return {
      scale: this.#scale,
      background: this.#isPreview ? "workspace" : "window",
      width: gap + countAcross * (this.#sheet.width + gap),
      firstRow: rows.first,
      lastRow: rows.last,
      bands,
    };
  }

  #paperItems(): DisplayItem[] {
    const { width, height, paper } = this.sheets;
    const sheet: DisplayItem = { kind: "box", x: 0, y: 0, ...this.#sheet, fill: "#ffffff" };
    if (!this.#isPreview || !this.report.design.own.flag("print.preview.outline")) return [sheet];
    const [x, y] = [paper.printable.x / paper.scale, paper.printable.y / paper.scale];
    const stroke = { color: "#4060ff", width: 1 / this.#scale } as const;
    return [sheet, { kind: "box", x, y, width, height, stroke }];
  }

  get #maximum(): number {
    return Math.max(this.pages.count * this.#pitch + this.#gap - this.#height, 0);
  }

  #pageAt(y: number): number {
    return Math.max(Math.floor(y / this.#pitch + 1e-6), 0);
  }

  #yOf({ row, offset }: Top): number {
    const y = this.pages.pageOf(row - 1) * this.#pitch;
    return offset > 0 ? Math.min(y + offset, this.pages.count * this.#pitch - 1) : y;
  }

  #topAt(y: number): Top {
    const index = Math.max(this.pages.frameAt(this.#pageAt(y)).first, 0);
    // The first row of a page may have begun on an earlier one.
    return { row: index + 1, offset: Math.max(y - this.pages.pageOf(index) * this.#pitch, 0) };
  }
}
