// A DataWindow as it would be shown, reduced to lines of cells.
import type { Engine } from "../engine/engine.js";
import { propertyInRow } from "../expressions/evaluation.js";
import { groupBreaks, startsRun } from "../expressions/groups.js";
import type { Value } from "../expressions/values.js";
import { displayValue } from "../items/display-values.js";
import { formattedValue, valueIn } from "../items/get-item.js";
import type { Control } from "../model/control.js";
import { NO_ROW } from "../rows/row.js";

export interface DisplayedCell {
  readonly text: string;
  /** What the text was formatted from. A text control or a code table's entry is just its text. */
  readonly value: Value;
}

export interface DisplayedLine {
  readonly heading: boolean;
  readonly cells: readonly DisplayedCell[];
}

/** The controls of one line, each at the position of its cell. */
type Line = readonly (Control | undefined)[];

const EMPTY: DisplayedCell = { text: "", value: null };

function overlap(a: Control, b: Control, start: "x" | "y", size: "width" | "height"): number {
  const end = (control: Control) => control.number(start) + Math.max(control.number(size), 1);
  return Math.min(end(a), end(b)) - Math.max(a.number(start), b.number(start));
}

/** Controls share a line when they overlap by at least half the height of the lower one. */
function linesOf(controls: readonly Control[]): Control[][] {
  const lines: Control[][] = [];
  for (const control of controls.toSorted((a, b) => a.number("y") - b.number("y"))) {
    const beside = (other: Control) =>
      overlap(control, other, "y", "height") * 2 >=
      Math.min(control.number("height"), other.number("height"));
    const line = lines.at(-1);
    if (line?.every(beside)) line.push(control);
    else lines.push([control]);
  }
  return lines.map((line) => line.toSorted((a, b) => a.number("x") - b.number("x")));
}

/** The lines of each band. The detail band founds the columns, and other controls join the nearest. */
function layOut(dw: Engine): Map<string, Line[]> {
  const shown = dw.model.controls.filter(
    (control) =>
      /^(?:column|compute|text)$/.test(control.kind) &&
      !/^(?:0|no|false)$/i.test(control.text("visible")),
  );
  const bandOf = (control: Control) => control.text("band").toLowerCase();
  const names = new Set([
    "detail",
    ...shown.map(bandOf).filter((band) => !band.endsWith("ground")),
  ]);
  const founders: Control[] = [];
  const place = (line: Control[]) => {
    const cells = new Map<Control, Control>();
    for (const control of line) {
      const distance = (other: Control) => Math.abs(other.number("x") - control.number("x"));
      const [nearest] = founders
        .filter((founder) => !cells.has(founder) && overlap(control, founder, "x", "width") > 0)
        .toSorted((a, b) => distance(a) - distance(b));
      if (!nearest) founders.push(control);
      cells.set(nearest ?? control, control);
    }
    return cells;
  };
  const bands = [...names].map((band) => ({
    band,
    lines: linesOf(shown.filter((control) => bandOf(control) === band)).map(place),
  }));
  founders.sort((a, b) => a.number("x") - b.number("x"));
  return new Map(
    bands.map(({ band, lines }) => [
      band,
      lines.map((cells) => founders.map((each) => cells.get(each))),
    ]),
  );
}

function cellOf(dw: Engine, control: Control | undefined, index: number): DisplayedCell {
  const row = dw.buffers.primary.at(index) ?? NO_ROW;
  if (!control || /^(?:0|no|false)$/i.test(propertyInRow(dw, control, "visible", row, index)))
    return EMPTY;
  if (control.kind === "text") {
    const text = propertyInRow(dw, control, "text", row, index);
    return { text, value: text };
  }
  const column = control.kind === "column" ? dw.model.column(control.number("id")) : undefined;
  const value = valueIn(dw, { column, control }, row, index) ?? null;
  if (column && (control.editStyle === "dddw" || column.codeTable.length > 0)) {
    const text = displayValue(dw, column, control, value);
    if (text !== column.text(column.store(value) ?? null)) return { text, value: text };
  }
  return { text: formattedValue(dw, { column, control }, value, row, index), value };
}

/** Headers once, then groups and rows, the summary and the footer. */
export function displayedLines(dw: Engine): DisplayedLine[] {
  const bands = layOut(dw);
  const lines: DisplayedLine[] = [];
  const add = (band: string, index: number, heading = false) => {
    for (const line of bands.get(band) ?? []) {
      lines.push({ heading, cells: line.map((control) => cellOf(dw, control, index)) });
    }
  };
  const headers = [...bands.keys()].filter((band) => /^header(?:\[\d+\])?$/.test(band));
  for (const band of headers.toSorted((a, b) => a.length - b.length || (a < b ? -1 : 1)))
    add(band, 0, true);
  const { rowCount, model } = dw;
  const groups = model.groups.map((_, at) => ({ level: at + 1, breaks: groupBreaks(dw, at + 1) }));
  const tree = model.is("treeview");
  for (let index = 0; index < rowCount; index++) {
    for (const { level, breaks } of groups) {
      if (startsRun(breaks, index)) add(`header.${level}`, index);
      if (tree && startsRun(breaks, index)) add(`tree.level.${level}`, index);
    }
    add("detail", index);
    for (const { level, breaks } of groups.toReversed()) {
      if (index + 1 === rowCount || startsRun(breaks, index + 1)) add(`trailer.${level}`, index);
    }
  }
  if (rowCount > 0) add("summary", rowCount - 1);
  add("footer", rowCount - 1);
  return lines;
}
