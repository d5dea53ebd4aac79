// What expressions learn of the pages. While a page is being drawn they hear of that one, so the
// same row can be on "page 2" of the paper and "page 7" of the screen.
import type { Engine } from "../engine/engine.js";
import type { Pagination } from "../engine/pagination.js";
import type { Row } from "../rows/row.js";
import { heightOf } from "./place/flows.js";
import { type PageNumbers, reportOf } from "./sequence/report.js";
import { viewOf } from "./view/views.js";

function pageInHand(dw: Engine | undefined): PageNumbers | undefined {
  return dw && (reportOf(dw).setting.page ?? pageInHand(dw.parent));
}

function pageOf(dw: Engine, index: number): PageNumbers {
  const inHand = pageInHand(dw);
  if (inHand) return inHand;
  const { pages } = viewOf(dw);
  return pages.numbersOf(pages.pageOf(index));
}

function rowHeightOf(dw: Engine, row: Row, index: number): number {
  const report = reportOf(dw);
  const { detail, ruler } = report.design;
  const given = dw.view.detailHeightOf(row) ?? detail.properties.number("height");
  if (!detail.autosize || dw.view.detailHeightOf(row) !== undefined || index < 0) return given;
  const height = report.setting.rowHeight ?? heightOf(report, { band: detail, index });
  return height === detail.height ? given : ruler.unitsDown(height);
}

export const pagination: Pagination = {
  breaks: (dw) => reportOf(dw).setting.breaks ?? viewOf(dw).pages.breaks,
  numberOf: (dw, index) => pageOf(dw, index).number(),
  countOf: (dw, index) => pageOf(dw, index).count(),
  absoluteOf: (dw, index) => pageOf(dw, index).absolute(),
  acrossOf: (dw) => pageOf(dw, 0).across,
  countAcrossOf: (dw) => pageOf(dw, 0).countAcross,
  rowHeight: rowHeightOf,
};
