import type { Engine } from "../../engine/engine.js";
import type { Breaks } from "../../expressions/groups.js";
import { Design } from "../design/design.js";
import { Sequence } from "./sequence.js";

/** What the page functions of expressions give on one page. Some take work, so each is a method. */
export interface PageNumbers {
  number(): number;
  count(): number;
  absolute(): number;
  readonly across: number;
  readonly countAcross: number;
}

/** What expressions learn of the layout while it is at work on a DataWindow. */
export interface Setting {
  /** A nested report leaves this to the DataWindow that it is in. */
  readonly page?: PageNumbers | undefined;
  /** Parts the rows on the page from the others. */
  readonly breaks?: Breaks | undefined;
  /** What FirstRowOnPage and LastRowOnPage give. */
  readonly rows?: { readonly first: number; readonly last: number };
  readonly isMeasuring?: boolean;
  /** What RowHeight gives, in pixels. */
  readonly rowHeight?: number | undefined;
}

/** A DataWindow as the layout sees it, kept up to date with its definition and rows. */
export class Report {
  setting: Setting = {};
  #design: { readonly revision: number; readonly value: Design } | undefined;
  #sequence:
    | { readonly design: Design; grouping: number; shape: number; readonly value: Sequence }
    | undefined;

  constructor(readonly dw: Engine) {}

  get design(): Design {
    const { revision } = this.dw.model;
    if (this.#design?.revision !== revision)
      this.#design = { revision, value: new Design(this.dw) };
    return this.#design.value;
  }

  get sequence(): Sequence {
    const { dw, design } = this;
    const [grouping, shape] = [dw.groupingRevision, dw.view.shapeRevision];
    const known = this.#sequence;
    if (known?.design === design && known.grouping === grouping && known.shape === shape)
      return known.value;
    this.#sequence = { design, grouping, shape, value: new Sequence(dw, design) };
    return this.#sequence.value;
  }

  /** Does some work with those parts of the setting replaced. */
  within<Result>(setting: Setting, work: () => Result): Result {
    const outer = this.setting;
    this.setting = { ...outer, ...setting };
    try {
      return work();
    } finally {
      this.setting = outer;
    }
  }
}

export const reportOf = (dw: Engine): Report => dw.stateOf(Report);
