// The second step: how tall a band is in a row, and where its controls go in it.
import { type Rectangle, textLines } from "@pb2ts/runtime-graphics";
import type { ControlDesign } from "../design/control-design.js";
import { type At, rowAt } from "../design/properties.js";
import type { Report } from "../sequence/report.js";
import type { Slot } from "../sequence/sequence.js";
import { type Arrangement, type Frame, HAIR, type Part, type Rooms } from "./frame.js";
import { richTextIn } from "./rich-text.js";
import { legibleIn } from "./shown.js";
import { overlapsAcross, type Settled, slidUp } from "./slides.js";

/**
 * Lays out the report in a control over those rooms. Undefined for one that has no height of its
 * own to give, such as a graph.
 */
export type Nest = (
  report: Report,
  control: ControlDesign,
  at: At,
  rooms: Rooms,
  footerTrails: boolean,
) => readonly Frame[] | undefined;

/** The most that a band which has grown keeps below its last control. */
const WIDEST_FOOT = 8;

/** Settles the controls of one band from the top down. */
class Arranger {
  readonly #at: At;
  readonly #parts = new Map<ControlDesign, Part[]>();
  readonly #settled: Settled[] = [];
  /** How far the ends of pages have pushed down the controls that do not slide. */
  #pushed = 0;
  #bottom = 0;
  #designedBottom = 0;

  constructor(
    private readonly report: Report,
    private readonly slot: Slot,
    private readonly rooms: Rooms,
    private readonly nest: Nest,
  ) {
    this.#at = rowAt(report.dw, slot.index);
  }

  arrange(fixedHeight: number | undefined): Arrangement {
    const { band } = this.slot;
    const boxes = band.controls.map((control) => ({ control, box: control.bounds(this.#at) }));
    for (const { control, box } of boxes.toSorted((a, b) => a.box.y - b.box.y)) {
      // A control that is parked below its band must not push others about.
      const isOut =
        fixedHeight !== undefined && box.y >= fixedHeight && !slideOf(control, this.#at);
      if (!isOut) this.#settle(control, box);
    }
    const foot = Math.min(Math.max(band.height - this.#designedBottom, 0), WIDEST_FOOT);
    const grown = Math.max(band.isComposite ? 0 : band.height, this.#bottom && this.#bottom + foot);
    const height = fixedHeight === undefined ? grown : fixedHeight + this.#pushed;
    return {
      // Blank space at the end of a band starts no page.
      height: Math.min(height, this.#pageEnd(Math.max(this.#bottom - 2 * HAIR, 0))),
      parts: band.controls.flatMap((control) => this.#parts.get(control) ?? []),
    };
  }

  /** Where the page ends on which that Y lies. */
  #pageEnd(y: number): number {
    const { first, rest } = this.rooms;
    return y + HAIR < first ? first : first + (Math.floor((y + HAIR - first) / rest) + 1) * rest;
  }

  #settle(control: ControlDesign, box: Rectangle): void {
    const slide = slideOf(control, this.#at);
    const y = slide ? slidUp(box, slide === "directly", this.#settled) : box.y + this.#pushed;
    const isVisible = control.flag("visible", this.#at);
    const parts = isVisible ? this.#partsOf(control, box, y) : [];
    const [first, last] = [parts[0], parts.at(-1)];
    const start = first ? box.y + first.drop : y;
    const end = last ? box.y + last.drop + (last.height ?? box.height) : y;
    if (!slide && !this.slot.band.isComposite) this.#pushed += start - y;
    this.#settled.push({ control, box, start, end });
    // What is hidden while pages are counted may yet be drawn, once their number is known.
    this.#parts.set(control, first ? parts : [{ control, drop: y - box.y }]);
    if (last) this.#bottom = Math.max(this.#bottom, end);
    if (isVisible) this.#designedBottom = Math.max(this.#designedBottom, box.y + box.height);
  }

  #partsOf(control: ControlDesign, box: Rectangle, y: number): Part[] {
    const grows = control.flag("height.autosize", this.#at);
    if (control.kind === "report") return this.#report(control, box, y, grows);
    if (grows && control.content === "text") return this.#lines(control, box, y);
    if (grows && control.content === "rich text") {
      const { height } = richTextIn(this.report.dw, control, this.#at, box.width);
      return [this.#whole(control, box, y, Math.max(height, box.height))];
    }
    return [this.#whole(control, box, y)];
  }

  /** On the next page, if the end of this one would cut it and the next can hold it. */
  #whole(control: ControlDesign, box: Rectangle, y: number, height?: number): Part {
    const [end, size] = [this.#pageEnd(y), height ?? box.height];
    const moves = !control.isShape && y + size > end + HAIR && size <= this.rooms.rest;
    return { control, drop: (moves ? end : y) - box.y, height };
  }

  /** None for blank text, which others slide up through. */
  #lines(control: ControlDesign, box: Rectangle, top: number): Part[] {
    const { text } = legibleIn(this.report.dw, control, this.#at);
    if (text.trim() === "") return [];
    const font = control.font(this.#at);
    const all = textLines(text, font, box.width);
    const count = all.length;
    // A line may be a little taller than the box that was painted for it.
    const height = count === 1 ? box.height || font.lineHeight : count * font.lineHeight;
    if (count === 1 || top + height <= this.#pageEnd(top) + HAIR)
      return [this.#whole(control, box, top, Math.max(height, box.height))];
    const parts: Part[] = [];
    for (let [line, y] = [0, top]; line < count; y = this.#pageEnd(y)) {
      const fitting = Math.floor((this.#pageEnd(y) - y + HAIR) / font.lineHeight);
      const end = Math.min(line + Math.max(fitting, y === top ? 0 : 1), count);
      const lines = all.slice(line, end);
      if (end > line)
        parts.push({ control, drop: y - box.y, height: (end - line) * font.lineHeight, lines });
      line = end;
    }
    return parts;
  }

  #report(control: ControlDesign, box: Rectangle, wanted: number, grows: boolean): Part[] {
    const { band } = this.slot;
    let y = band.isComposite ? this.#inComposite(control, box, wanted) : wanted;
    const rooms = { first: this.#pageEnd(y) - y, rest: this.rooms.rest };
    const trails = !band.isComposite || control.flag("trail_footer", this.#at);
    const frames = grows && this.nest(this.report, control, this.#at, rooms, trails);
    if (!frames) return [this.#whole(control, box, y)];
    return frames.flatMap((frame) => {
      const part = { control, drop: y - box.y, height: frame.height, frame };
      y = rooms.first === Infinity ? y + frame.height : this.#pageEnd(y);
      return frame.height > 0 ? part : [];
    });
  }

  /** The reports of a composite never print over each other, and one may ask for a new page. */
  #inComposite(control: ControlDesign, box: Rectangle, wanted: number): number {
    const above = this.#settled.filter(
      (other) =>
        other.control.kind === "report" &&
        other.box.y + other.box.height / 2 < box.y &&
        overlapsAcross(other.box, box),
    );
    const y = Math.max(wanted, ...above.map(({ end }) => end));
    if (!control.flag("newpage", this.#at) || this.rooms.first === Infinity) return y;
    const used = this.#bottom > 0 ? this.#pageEnd(this.#bottom - 2 * HAIR) : 0;
    return Math.max(y, used);
  }
}

function slideOf(control: ControlDesign, at: At): "all" | "directly" | undefined {
  const setting = control.text("slideup", at).toLowerCase();
  return setting === "allabove" ? "all" : setting === "directlyabove" ? "directly" : undefined;
}

/** The height that a band has whatever is in it; undefined if it has to be measured. */
export function fixedHeightOf(
  { dw, design, setting }: Report,
  { band, index }: Slot,
): number | undefined {
  if (band.role === "detail" && dw.view.hasDetailHeights) {
    const given = dw.view.detailHeightOf(rowAt(dw, index).row);
    if (given !== undefined) return design.ruler.down(given);
  }
  // An expression may ask how far the view is scrolled, which depends on heights such as this.
  return band.autosize && !setting.isMeasuring ? undefined : band.height;
}

export function arrange(report: Report, slot: Slot, rooms: Rooms, nest: Nest): Arrangement {
  const fixedHeight = fixedHeightOf(report, slot);
  // The height that is being sought cannot also be an input.
  const rowHeight = fixedHeight ?? slot.band.height;
  const rows = report.setting.rows ?? { first: slot.index + 1, last: slot.index + 1 };
  const setting = { isMeasuring: true, rows, ...(slot.band.role === "detail" && { rowHeight }) };
  return report.within(setting, () => new Arranger(report, slot, rooms, nest).arrange(fixedHeight));
}
