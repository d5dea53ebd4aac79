// Which sheets a print job has, and the events that it fires.
import { type Page, pageNumbersIn, warnOnce } from "@pb2ts/runtime-graphics";
import type { Engine } from "../engine/engine.js";
import type { PaperChoice } from "../layout/design/paper.js";
import { reportOf } from "../layout/sequence/report.js";
import { Sheets } from "../layout/view/sheets.js";

const [EVEN_PAGES, ODD_PAGES] = [1, 2];
const SKIP_THE_PAGE = 1;
/** As many as Windows' print dialog takes. */
const MOST_COPIES = 9999;

export interface JobOptions {
  readonly paper?: PaperChoice | undefined;
  readonly takesCopies: boolean;
  readonly firesEvents: boolean;
}

/** The pages, from 0, that Print.Page.Range and RangeInclude leave. Undefined if the range is none. */
function chosenPages(
  { model: { datawindow }, objectName }: Engine,
  count: number,
): number[] | undefined {
  const range = datawindow.text("print.page.range");
  const isInRange = pageNumbersIn(range);
  if (!isInRange) {
    warnOnce(
      `${objectName || "A DataWindow"} was not printed. Its Print.Page.Range is "${range}", and should be like "1,3,5-10".`,
    );
    return undefined;
  }
  const include = datawindow.number("print.page.rangeinclude");
  const isIncluded = (number: number) => include !== (number % 2 === 0 ? ODD_PAGES : EVEN_PAGES);
  return Array.from({ length: count }, (_, page) => page).filter(
    (page) => isInRange(page + 1) && isIncluded(page + 1),
  );
}

function* inOrder(pages: readonly number[], across: number, copies: number, collates: boolean) {
  for (let round = 1; round <= (collates ? copies : 1); round++) {
    for (const page of pages) {
      for (let sheet = 0; sheet < across; sheet++) {
        for (let repeat = 1; repeat <= (collates ? 1 : copies); repeat++)
          yield { page, sheet, copy: collates ? round : repeat };
      }
    }
  }
}

/** One DataWindow's printing, which PrintCancel can stop. */
export class Printing {
  #state: "idle" | "printing" | "cancelled" = "idle";

  constructor(private readonly dw: Engine) {}

  cancel(): boolean {
    if (this.#state === "idle") return false;
    this.#state = "cancelled";
    return true;
  }

  /** Hands over one sheet after another. False if it failed or a script cancelled it. */
  run(options: JobOptions, take: (sheet: Page) => void): boolean {
    if (!this.dw.hasObject || this.#state !== "idle") return false;
    this.#state = "printing";
    try {
      return this.#print(options, take);
    } finally {
      this.#state = "idle";
    }
  }

  #print({ paper, takesCopies, firesEvents }: JobOptions, take: (sheet: Page) => void): boolean {
    const { dw } = this;
    const { datawindow } = dw.model;
    const fire = (event: string, ...args: number[]) => (firesEvents ? dw.fire(event, ...args) : 0);
    const sheets = new Sheets(reportOf(dw), paper);
    const pages = chosenPages(dw, sheets.pages.count);
    if (!pages) return false;
    const asked = takesCopies ? Math.trunc(datawindow.number("print.copies")) : 1;
    const copies = Math.min(Math.max(asked, 1), MOST_COPIES);
    const isCancelled = () => this.#state === "cancelled";

    let printed = 0;
    fire("pbm_dwnprintstart", pages.length * sheets.countAcross * copies);
    for (const { page, sheet, copy } of inOrder(
      pages,
      sheets.countAcross,
      copies,
      datawindow.flag("print.collate"),
    )) {
      const isSkipped =
        !isCancelled() && fire("pbm_dwnprintpage", page + 1, copy) === SKIP_THE_PAGE;
      if (isCancelled()) break;
      if (isSkipped) continue;
      take(sheets.sheet(page, sheet));
      printed++;
    }
    fire("pbm_dwnprintend", printed);
    return !isCancelled();
  }
}

/** Prints as Print does, events and all, into a job of the caller's. */
export function printSheets(dw: Engine, take: (sheet: Page) => void): boolean {
  return dw.stateOf(Printing).run({ takesCopies: true, firesEvents: true }, take);
}
