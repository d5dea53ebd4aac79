// A DataWindow as it would be shown, reduced to lines of cells, for the exports that are text.
import type { Engine } from "../engine/engine.js";
import type { BandDesign } from "./design/band-design.js";
import type { ControlDesign } from "./design/control-design.js";
import type { Design } from "./design/design.js";
import { rowAt } from "./design/properties.js";
import { NOTHING, type Shown, shownIn } from "./measure/shown.js";
import { reportOf } from "./sequence/report.js";
import { Sequence, type Slot } from "./sequence/sequence.js";

export type DisplayedCell = Shown;

export interface DisplayedLine {
  readonly heading: boolean;
  readonly cells: readonly DisplayedCell[];
}

/** The controls of one line, each at the position of its cell. */
type Line = readonly (ControlDesign | undefined)[];

function overlap(
  a: ControlDesign,
  b: ControlDesign,
  start: "x" | "y",
  size: "width" | "height",
): number {
  const boxes = [a.box(), b.box()];
  const ends = boxes.map((box) => box[start] + Math.max(box[size], 1));
  return Math.min(...ends) - Math.max(...boxes.map((box) => box[start]));
}

const fromTheLeft = (a: ControlDesign, b: ControlDesign) => a.box().x - b.box().x;

/** Controls share a line when they overlap by at least half the height of the lower one. */
function linesOf({ controls }: BandDesign): ControlDesign[][] {
  const lines: ControlDesign[][] = [];
  const written = controls.filter(
    (each) => /^(?:column|compute|text)$/.test(each.kind) && each.mayBe("visible"),
  );
  for (const control of written.toSorted((a, b) => a.box().y - b.box().y)) {
    const beside = (other: ControlDesign) =>
      overlap(control, other, "y", "height") * 2 >=
      Math.min(control.box().height, other.box().height);
    const line = lines.at(-1);
    if (line?.every(beside)) line.push(control);
    else lines.push([control]);
  }
  return lines.map((line) => line.toSorted(fromTheLeft));
}

/** The lines of each band. The detail band founds the columns, and other controls join the nearest. */
function layOut({ bands, detail }: Design): Map<BandDesign, Line[]> {
  const founders: ControlDesign[] = [];
  const place = (line: ControlDesign[]) => {
    const cells = new Map<ControlDesign, ControlDesign>();
    for (const control of line) {
      const distance = (other: ControlDesign) => Math.abs(fromTheLeft(other, control));
      const [nearest] = founders
        .filter((founder) => !cells.has(founder) && overlap(control, founder, "x", "width") > 0)
        .toSorted((a, b) => distance(a) - distance(b));
      if (!nearest) founders.push(control);
      cells.set(nearest ?? control, control);
    }
    return cells;
  };
  const placed = [...new Set([detail, ...bands])]
    .filter(({ role }) => role !== "layer")
    .map((band) => ({ band, lines: linesOf(band).map(place) }));
  founders.sort(fromTheLeft);
  return new Map(
    placed.map(({ band, lines }) => [
      band,
      lines.map((cells) => founders.map((each) => cells.get(each))),
    ]),
  );
}

/** Headers once, then groups and rows, the summary and the footer. */
export function displayedLines(dw: Engine): DisplayedLine[] {
  const { design } = reportOf(dw);
  const [bands, sequence] = [layOut(design), new Sequence(dw, design, false)];
  const lines: DisplayedLine[] = [];
  const cellOf = (control: ControlDesign | undefined, slot: Slot): DisplayedCell => {
    const index = control && sequence.rowShownBy(control, slot);
    if (!control || index === undefined) return NOTHING;
    const at = rowAt(dw, index);
    return control.flag("visible", at) ? shownIn(dw, control, at) : NOTHING;
  };
  const add = (slot: Slot) => {
    for (const line of bands.get(slot.band) ?? []) {
      const cells = line.map((control) => cellOf(control, slot));
      lines.push({ heading: slot.band.role === "header", cells });
    }
  };
  for (const band of design.headers) add({ band, index: 0 });
  for (let start = 0; start < sequence.rowCount;) {
    const { slots, end } = sequence.blockAt(start);
    slots.forEach(add);
    start = end;
  }
  if (sequence.rowCount > 0) add(sequence.summary);
  add({ band: design.footer, index: sequence.rowCount - 1 });
  return lines;
}
