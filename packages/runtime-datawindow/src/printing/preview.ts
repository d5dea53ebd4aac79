import { type Page, warnOnce, writePdf, writeSvg } from "@pb2ts/runtime-graphics";
import { childEngineOf, childNameOf } from "../engine/children.js";
import type { Engine } from "../engine/engine.js";
import { engineKey } from "../engine/faces.js";
import { fieldOutcome } from "../expressions/evaluation.js";
import { reportOf } from "../layout/sequence/report.js";
import { Sheets } from "../layout/view/sheets.js";
import { Row } from "../rows/row.js";

/** Gives a DataWindow with no rows a blank one, and warns of what will not show. Its reports too. */
function prepare(dw: Engine, seen: Set<string>): void {
  const { model, objectName } = dw;
  if (seen.has(objectName)) return;
  if (dw.rowCount === 0 && !model.is("graph"))
    dw.buffers.primary.push(new Row(model.columns.map(() => null)));
  for (const control of model.controls) {
    const outcome = control.kind === "compute" ? fieldOutcome(dw, control) : undefined;
    if (typeof outcome === "string")
      warnOnce(`${objectName}.${control.name} is left blank. ${outcome}`);
    if (control.kind !== "report") continue;
    const report = childEngineOf(dw, control);
    if (report) prepare(report, new Set(seen).add(objectName));
    else
      warnOnce(
        `${objectName}.${control.name} is left blank. There is no DataWindow object ${childNameOf(control)}.`,
      );
  }
}

/**
 * What `pb2ts preview --out` writes: all the sheets of a DataStore, as a PDF or as one SVG picture.
 * A DataStore with no rows is given a blank one, so that its detail band shows. No event fires.
 */
export function previewOfDataWindow(
  store: { readonly [engineKey]: Engine },
  format: "pdf" | "svg",
): Uint8Array {
  const dw = store[engineKey];
  prepare(dw, new Set());
  const sheets = new Sheets(reportOf(dw));
  function* all(): Generator<Page> {
    for (let page = 0; page < sheets.pages.count; page++)
      for (let across = 0; across < sheets.countAcross; across++) yield sheets.sheet(page, across);
  }
  return format === "pdf"
    ? writePdf(all(), { title: dw.objectName })
    : Buffer.from(writeSvg([...all()]));
}
