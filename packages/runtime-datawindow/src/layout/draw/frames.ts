// From where bands go to what they show.
import type { DisplayItem, DisplayList, Rectangle, Size, Stroke } from "@pb2ts/runtime-graphics";
import { identityOf } from "../../expressions/values.js";
import type { BandDesign } from "../design/band-design.js";
import { type ControlDesign, upright } from "../design/control-design.js";
import { type At, rowAt } from "../design/properties.js";
import { type Frame, HAIR, type Part, type Placement } from "../measure/frame.js";
import { valueOf } from "../measure/shown.js";
import { leftSlides } from "../measure/slides.js";
import { arrangementOf, frameInBox } from "../place/flows.js";
import type { Report } from "../sequence/report.js";
import { drawCell, type Site } from "./cells.js";
import { fillOf, inflated, line, opacityOf } from "./paint.js";
import { bandItem, type Cell, type Medium, type PlacedBand } from "./placed.js";
import { treeItems } from "./tree.js";

export interface Canvas {
  readonly medium: Medium;
  /** Of the page inside its margins, of the view, or of a nested report's box. */
  readonly size: Size;
  /** The part of the frame to draw. Its left edge comes to lie at 0. */
  readonly window: Rectangle;
}

const [NO_GRID, GRID_ON_SCREEN, GRID_ON_PAPER] = [1, 2, 3];
const GRID_PENS: Readonly<Record<Medium, Stroke>> = {
  screen: { color: "scroll-bar", width: 1 },
  preview: { color: "button-shadow", width: 0.75 },
  paper: { color: "button-shadow", width: 0.75 },
};
const BUTTON_SETTINGS = { preview: "print.preview.buttons", paper: "print.buttons" } as const;
const NO_CONTROLS: ReadonlySet<ControlDesign> = new Set();

class FrameDrawer {
  readonly #report: Report;

  constructor(
    private readonly frame: Frame,
    private readonly canvas: Canvas,
  ) {
    this.#report = frame.report;
  }

  draw(): PlacedBand[] {
    const { background, foreground } = this.#report.design;
    const { window } = this.canvas;
    const bands = this.frame.placements.flatMap((placement, at, all) => {
      const isIn =
        placement.y < window.y + window.height && placement.y + placement.height > window.y;
      return isIn && placement.x < window.x + window.width
        ? this.#band(placement, all[at - 1])
        : [];
    });
    return [...this.#layer(background), ...bands, ...this.#layer(foreground)];
  }

  #layer(band: BandDesign): PlacedBand[] {
    // The controls of a rich text document are its input fields.
    if (band.controls.length === 0 || this.#report.dw.model.is("richtext")) return [];
    return [
      this.#band({ band, index: this.frame.first, x: 0, y: 0, height: this.canvas.size.height }),
    ];
  }

  #band(placement: Placement, before?: Placement): PlacedBand {
    const { dw, design } = this.#report;
    const { band, index, y, height, piece, drawing } = placement;
    const { window } = this.canvas;
    const x = Math.max(placement.x - window.x, 0);
    const left = Math.max(window.x - placement.x, 0);
    const whole =
      dw.model.is("label") && band.role === "detail"
        ? design.own.across("label.width") - left
        : Infinity;
    const width = Math.max(Math.min(window.width - x, whole), 0);
    const place = { band: band.name, row: index + 1, x, y, width, height };
    if (drawing) return { ...place, items: drawing(), cells: [] };
    const rowHeight = band.role === "detail" ? (piece?.of.height ?? height) : undefined;
    return this.#report.within({ rowHeight }, () => {
      const tree = design.tree && treeItems(this.#report, design.tree, placement, left);
      const items = [...this.#backdrop(placement, width, left), ...(tree?.items ?? [])];
      return {
        ...place,
        items,
        node: tree?.node,
        cells: this.#cells(placement, before, left, width),
      };
    });
  }

  #backdrop({ band, index, x, height }: Placement, width: number, left: number): DisplayItem[] {
    const { dw, design } = this.#report;
    const [{ own, gridEdges }, { medium }] = [design, this.canvas];
    if (band.role === "layer") return [];
    const items: DisplayItem[] = [];
    const [at, spansColumns] = [rowAt(dw, index), band.role === "header" || band.role === "footer"];
    const fill = spansColumns && x > 0 ? undefined : fillOf(band.properties, "", at);
    const column = medium !== "screen" && !spansColumns && own.number("print.columns") > 1;
    const end = gridEdges?.at(-1) ?? ((column && own.across("print.columns.width")) || Infinity);
    const box = { x: 0, y: 0, width: Math.max(Math.min(end - left, width), 0), height };
    if (fill)
      items.push({
        kind: "box",
        ...box,
        fill,
        opacity: opacityOf(band.properties, "transparency", at),
      });
    if (dw.model.is("label") && medium !== "paper") {
      const radius = {
        x: own.across("label.ellipse_width") / 2,
        y: own.down("label.ellipse_height") / 2,
      };
      items.push({ kind: "box", ...inflated(box, -0.5), radius, stroke: GRID_PENS.screen });
    }
    const hidden = [NO_GRID, medium === "screen" ? GRID_ON_PAPER : GRID_ON_SCREEN];
    if (gridEdges && isRuled(band) && !hidden.includes(own.number("grid.lines"))) {
      const pen = GRID_PENS[medium];
      const edges = gridEdges
        .map((edge) => edge - left - 0.5)
        .filter((edge) => edge > 0 && edge < width);
      // On paper nothing else frames the grid.
      if (medium !== "screen") edges.unshift(0.5);
      for (const edge of edges) items.push(line({ x: edge, y: 0 }, { x: edge, y: height }, pen));
      const isTop = medium !== "screen" && band === design.headers.find((each) => each.height > 0);
      for (const y of isTop ? [0.5, height - 0.5] : [height - 0.5])
        items.push(line({ x: 0, y }, { x: box.width, y }, pen));
    }
    return items;
  }

  #cells(placement: Placement, before: Placement | undefined, left: number, width: number): Cell[] {
    const [report, { medium, size }] = [this.#report, this.canvas];
    const { band, index, height, piece } = placement;
    const first = rowAt(report.dw, index);
    const slides = band.slidesLeft ? leftSlides(report.dw, band.controls, first) : undefined;
    const repeats = this.#repeats(placement, before);
    const parts =
      piece?.of.parts ??
      (band.isPlain || band.role === "layer"
        ? band.controls.map((control): Part => ({ control, drop: 0 }))
        : arrangementOf(report, placement).parts);
    const cells: Cell[] = [];
    for (const part of parts) {
      const { control } = part;
      const row = report.sequence.rowShownBy(control, placement);
      if (row === undefined) continue;
      const at = row === index ? first : rowAt(report.dw, row);
      if (!this.#shows(control, placement, at)) continue;
      const own = control.flag("sizetodisplay") ? { x: 0, y: 0, ...size } : control.box(at);
      const box = {
        x: own.x - left - (slides?.get(control) ?? 0),
        y: own.y + part.drop - (piece?.top ?? 0),
        width: own.width,
        height: part.height ?? own.height,
      };
      // A grid's cell stops short of the line under it.
      if (control.inGrid && !control.isShape && !piece && isRuled(band))
        box.height = Math.min(box.height, Math.max(height - 1 - box.y, 0));
      if (isOutside(upright(box), width, height)) continue;
      const frame =
        control.kind === "report"
          ? (part.frame ?? frameInBox(report, control, at, box))
          : undefined;
      // A report that was made wider after it was nested keeps all its columns.
      if (frame) box.width = Math.max(box.width, frame.report.design.width);
      const site = { report, medium, part, box, at, isRepeat: repeats.has(control) };
      cells.push(drawCell(site, frame && this.#nested(frame, site, placement)));
    }
    return cells;
  }

  #shows(control: ControlDesign, { x }: Placement, at: At): boolean {
    const [{ medium }, { dw, design }] = [this.canvas, this.#report];
    if (
      control.kind === "button" &&
      medium !== "screen" &&
      !design.own.flag(BUTTON_SETTINGS[medium])
    )
      return false;
    if (x > 0 && control.flag("hidesnaked", at) && !dw.model.is("label")) return false;
    return control.flag("visible", at);
  }

  /** A value shows again at the top of a page or a group, and when one to its left has changed. */
  #repeats(
    { band, index, x }: Placement,
    before: Placement | undefined,
  ): ReadonlySet<ControlDesign> {
    const { dw, design, sequence } = this.#report;
    if (design.sparse.length === 0 || band.role !== "detail") return NO_CONTROLS;
    if (before?.band !== band || before.x !== x || before.index === index) return NO_CONTROLS;
    if (sequence.groupStart(design.groups.length, index) === index) return NO_CONTROLS;
    const identity = (control: ControlDesign, row: number) =>
      identityOf(valueOf(dw, control, rowAt(dw, row)));
    const changed = design.sparse.findIndex(
      (each) => identity(each, index) !== identity(each, before.index),
    );
    return new Set(changed < 0 ? design.sparse : design.sparse.slice(0, changed));
  }

  #nested(frame: Frame, { part, box }: Site, placement: Placement): DisplayList {
    const { medium, window } = this.canvas;
    const y = window.y - placement.y - box.y;
    const canvas = {
      medium,
      size: { width: box.width, height: box.height },
      window: { x: 0, y, width: box.width, height: window.height },
    };
    const fill = part.control.flag("showbackground")
      ? fillOf(frame.report.design.own, "")
      : undefined;
    const bands = drawFrame(frame, canvas).map(bandItem);
    return fill ? [{ kind: "box", ...box, x: 0, y: 0, fill }, ...bands] : bands;
  }
}

const isRuled = ({ role }: BandDesign) => role === "detail" || role === "header";

/** What merely touches an edge is outside, unless it has no extent. */
function isOutside({ x, y, width, height }: Rectangle, across: number, down: number): boolean {
  const isBefore = (start: number, size: number) => start + size < (size > 0 ? HAIR : 0);
  return x >= across || y >= down - HAIR || isBefore(x, width) || isBefore(y, height);
}

/** The bands of a frame from back to front, with its layers. `for page` covers the frame's rows. */
export function drawFrame(frame: Frame, canvas: Canvas): PlacedBand[] {
  const breaks = [...new Set([0, Math.max(frame.first, 0), frame.last + 1])];
  const rows = { first: frame.first + 1, last: frame.last + 1 };
  return frame.report.within({ breaks, rows }, () => new FrameDrawer(frame, canvas).draw());
}
