import type { Engine } from "../engine/engine.js";
import type { Pagination } from "../engine/pagination.js";
import { type Breaks, groupBreaks, runAt, startsRun } from "../expressions/groups.js";
import type { Model } from "../model/model.js";
import type { Row } from "../rows/row.js";

/** How many of each of the DataWindow's units make an inch downwards, at 96 dots an inch. */
const PER_INCH = [384, 96, 1000, 2540];
/** Width and length in inches, by Print.Paper.Size. Any other size is taken as letter. */
const PAPER: Readonly<Record<number, readonly [number, number]>> = {
  3: [11, 17],
  5: [8.5, 14],
  8: [11.69, 16.54],
  9: [8.27, 11.69],
  11: [5.83, 8.27],
};

class KnownPages {
  stamp = "";
  breaks: Breaks = [];
}

function bandHeight(model: Model, band: string): number {
  return model.bands.get(band)?.number("height") ?? 0;
}

/** The height of a row's detail band. Nothing is measured, so no band sizes itself to its text. */
export function rowHeight({ model, view }: Engine, row: Row): number {
  return view.detailHeightOf(row) ?? bandHeight(model, "detail");
}

/** The room for rows between header and footer: in the control's view, or else on paper. */
function bodyHeight({ model, owner }: Engine, medium?: "paper"): number {
  const { datawindow } = model;
  const perInch = PER_INCH[datawindow.number("units")] ?? 384;
  const view =
    medium === "paper" || datawindow.flag("print.preview") ? undefined : owner.viewHeight?.();
  const [width, length] = PAPER[datawindow.number("print.paper.size")] ?? [8.5, 11];
  const margins = datawindow.number("print.margin.top") + datawindow.number("print.margin.bottom");
  const paper = (datawindow.number("print.orientation") === 1 ? width : length) * perInch - margins;
  const whole = view === undefined ? paper : (view * perInch) / 384;
  return whole - bandHeight(model, "header") - bandHeight(model, "footer");
}

/** Gives, for the index of the first row on a page, the index of the first on the next. */
export function pager(dw: Engine, medium?: "paper"): (start: number) => number {
  const { model, rowCount, buffers } = dw;
  const body = bodyHeight(dw, medium);
  const across = Math.max(model.datawindow.number("rows_per_detail"), 1);

  const detail = bandHeight(model, "detail");
  const groups = model.groups.map((group, level) => ({
    breaks: groupBreaks(dw, level + 1),
    header: group.number("header.height"),
    trailer: group.number("trailer.height"),
    newPage: group.flag("newpage"),
  }));
  return (start) => {
    let used = 0;
    for (let index = start; index < rowCount; index += across) {
      used += dw.view.detailHeightOf(buffers.primary.at(index) as Row) ?? detail;
      for (const { breaks, header, trailer, newPage } of groups) {
        if (!startsRun(breaks, index)) continue;
        if (newPage && index > start) return index;
        used += header + (index > start ? trailer : 0);
      }
      if (used > body && index > start) return index;
    }
    return rowCount;
  };
}

/** Where the pages start. */
export function pageBreaks(dw: Engine, medium?: "paper"): Breaks {
  const stamp = `${dw.groupingRevision} ${dw.view.shapeRevision} ${bodyHeight(dw, medium)} ${bandHeight(dw.model, "detail")}`;
  const cached = dw.stateOf(KnownPages);
  if (cached.stamp === stamp) return cached.breaks;
  const [breaks, nextPage] = [[0], pager(dw, medium)];
  for (let start = nextPage(0); start < dw.rowCount; start = nextPage(start)) breaks.push(start);
  Object.assign(cached, { stamp, breaks });
  return breaks;
}

/** A row's page and the number of pages, which both start again where a group resets the count. */
function pageNumbering(dw: Engine, index: number): { page: number; count: number } {
  const pages = pageBreaks(dw);
  const level = dw.model.groups.findLastIndex(
    (group) => group.flag("newpage") && group.flag("resetpagecount"),
  );
  const groups = groupBreaks(dw, level + 1);
  const group = runAt(groups, index);
  const first = runAt(pages, groups[group] ?? 0);
  const last = runAt(pages, (groups[group + 1] ?? dw.rowCount) - 1);
  return { page: runAt(pages, index) - first + 1, count: last - first + 1 };
}

export const pagination: Pagination = {
  breaks: (dw) => pageBreaks(dw),
  numberOf: (dw, index) => pageNumbering(dw, index).page,
  countOf: (dw, index) => pageNumbering(dw, index).count,
  absoluteOf: (dw, index) => runAt(pageBreaks(dw), index) + 1,
  acrossOf: () => 1,
  countAcrossOf: () => 1,
  rowHeight,
};
