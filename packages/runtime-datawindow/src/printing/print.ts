import type { Engine } from "../engine/engine.js";
import { propertyInRow } from "../expressions/evaluation.js";
import { getFormattedItem } from "../items/get-item.js";
import { pageBreaks } from "../layout/pages.js";

class Printing {
  state: "idle" | "printing" | "cancelled" = "idle";
}

/** What a band shows for a row, from left to right. */
function bandLine(dw: Engine, band: string, index: number): string[] {
  const row = dw.buffers.primary.at(index);
  const cells = dw.model.controls
    .filter((control) => control.text("band") === band)
    .filter((control) => ["text", "column", "compute"].includes(control.kind))
    .filter((control) => !row || propertyInRow(dw, control, "visible", row, index) !== "0")
    .sort((a, b) => a.number("x") - b.number("x"))
    .map((control) =>
      control.kind === "text"
        ? control.text("text")
        : ((row && getFormattedItem(dw, index + 1, control.name)) ?? ""),
    );
  return cells.length > 0 ? [cells.join("\t")] : [];
}

function pageText(dw: Engine, start: number, end: number): string {
  const rows = Array.from({ length: end - start }, (_, n) => bandLine(dw, "detail", start + n));
  return [
    ...bandLine(dw, "header", start),
    ...rows.flat(),
    ...(end === dw.rowCount ? bandLine(dw, "summary", end - 1) : []),
    ...bandLine(dw, "footer", end - 1),
  ].join("\n");
}

/** Fires the print events, and gives the text of each page. Undefined if a script cancelled. */
export function printedPages(dw: Engine): string[] | undefined {
  const starts = pageBreaks(dw, "paper");
  const pages: string[] = [];
  const job = dw.stateOf(Printing);
  const cancelled = () => job.state === "cancelled";
  job.state = "printing";
  try {
    dw.fire("pbm_dwnprintstart", starts.length);
    for (const [index, start] of starts.entries()) {
      const skipped = !cancelled() && dw.fire("pbm_dwnprintpage", index + 1, 1) === 1;
      if (cancelled()) break;
      if (!skipped) pages.push(pageText(dw, start, starts[index + 1] ?? dw.rowCount));
    }
    dw.fire("pbm_dwnprintend", pages.length);
    return cancelled() ? undefined : pages;
  } finally {
    job.state = "idle";
  }
}

/** @methodsOf DataStore DataWindow */
export const printMethods = {
  /** @headless */
  print(dw: Engine): number {
    const pages = dw.hasObject ? printedPages(dw) : undefined;
    if (pages) dw.desktop.print({ name: dw.model.datawindow.text("print.documentname"), pages });
    return pages ? 1 : -1;
  },

  printCancel(dw: Engine): number {
    const job = dw.stateOf(Printing);
    if (job.state === "idle") return -1;
    job.state = "cancelled";
    return 1;
  },
};
