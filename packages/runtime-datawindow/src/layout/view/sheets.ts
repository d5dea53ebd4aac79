import type { Page } from "@pb2ts/runtime-graphics";
import type { Design } from "../design/design.js";
import { type Paper, type PaperChoice, paperOf } from "../design/paper.js";
import { drawFrame } from "../draw/frames.js";
import { fillOf } from "../draw/paint.js";
import { bandItem, type PlacedBand } from "../draw/placed.js";
import { Pagination } from "../place/pagination.js";
import type { Report } from "../sequence/report.js";

/** A control that passes the margin by no more than this many pixels starts no further sheet. */
const OVERHANG = 3;
const MOST_SHEETS_ACROSS = 1000;

/** Where each sheet of a wide report begins: before the column that its edge would cut. */
function startsAcross(design: Design, whole: number, width: number): number[] {
  const cells = design.detail.controls.filter(
    (each) => each.content !== "other" && each.mayBe("visible"),
  );
  const starts = [0];
  for (let start = 0; whole - start > width + OVERHANG && starts.length < MOST_SHEETS_ACROSS;) {
    const edge = start + width;
    const cut = cells
      .map((cell) => cell.box())
      .filter(({ x, width }) => x < edge && x + width > edge);
    const nearEnough = start + width / 4;
    start = Math.min(edge, ...cut.map(({ x }) => x - 1).filter((x) => x > nearEnough));
    starts.push(start);
  }
  return starts;
}

/** A DataWindow on paper. Each page is as many sheets as the report needs across. */
export class Sheets {
  readonly paper: Paper;
  readonly pages: Pagination;
  /** Inside the margins, before scaling. */
  readonly width: number;
  readonly height: number;
  readonly #starts: readonly number[];

  constructor(
    private readonly report: Report,
    choice?: PaperChoice,
  ) {
    const { design, dw } = report;
    const { printable, scale } = (this.paper = paperOf(design, choice));
    const [width, height] = [printable.width / scale, printable.height / scale];
    [this.width, this.height] = [width, height];
    const isFitted =
      dw.model.is("label") || dw.model.is("richtext") || design.own.number("print.columns") > 1;
    this.#starts = isFitted ? [0] : startsAcross(design, design.width, width);
    const target = {
      rooms: { first: height, rest: height },
      width,
      isPaper: true,
      footerTrails: false,
    };
    this.pages = new Pagination(report, target, this.countAcross);
  }

  get countAcross(): number {
    return this.#starts.length;
  }

  /** The bands on a sheet, from the corner of its margins. Both numbers count from 0. */
  bandsOn(page: number, across: number, medium: "preview" | "paper"): PlacedBand[] {
    const { width, height } = this;
    const x = this.#starts[across] ?? 0;
    const window = { x, y: 0, width: (this.#starts[across + 1] ?? x + width) - x, height };
    const frame = this.pages.frameAt(page);
    return this.report.within({ page: this.pages.numbersOf(page, across + 1) }, () => [
      ...this.#background(medium),
      ...drawFrame(frame, { medium, size: { width, height }, window }),
    ]);
  }

  sheet(page: number, across: number): Page {
    const { width, height, printable, scale } = this.paper;
    const items = this.bandsOn(page, across, "paper").map(bandItem);
    return {
      width,
      height,
      items: [{ kind: "group", x: printable.x, y: printable.y, scale, items }],
    };
  }

  #background(medium: "preview" | "paper"): PlacedBand[] {
    const { own } = this.report.design;
    const fill =
      own.flag(medium === "paper" ? "print.background" : "print.preview.background") &&
      fillOf(own, "");
    const box = { x: 0, y: 0, width: this.width, height: this.height };
    return fill
      ? [{ band: "background", row: 0, ...box, items: [{ kind: "box", ...box, fill }], cells: [] }]
      : [];
  }
}
