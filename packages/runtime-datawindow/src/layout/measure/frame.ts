// Where things go, without what they show. Pages are kept in this form and drawn when asked for.
import type { DisplayList, TextLine } from "@pb2ts/runtime-graphics";
import type { ControlDesign } from "../design/control-design.js";
import type { Report } from "../sequence/report.js";
import type { Slot } from "../sequence/sequence.js";

/** Lengths that differ by less are equal: a sum of inches or millimetres in pixels is not exact. */
export const HAIR = 0.01;

/** The height that is left on this page, and the height of each later one. */
export interface Rooms {
  readonly first: number;
  readonly rest: number;
}

export const ENDLESS: Rooms = { first: Infinity, rest: Infinity };

/** A control after measuring, or one page's share of it. */
export interface Part {
  readonly control: ControlDesign;
  /** How far it is below its own Y. */
  readonly drop: number;
  /** Replaces its own height. */
  readonly height?: number | undefined;
  /** Of text that runs over pages, the lines that are here. */
  readonly lines?: readonly TextLine[];
  readonly frame?: Frame;
}

/** A band after measuring. If it runs over pages, their rooms are laid end to end in its height. */
export interface Arrangement {
  readonly height: number;
  /** From back to front. */
  readonly parts: readonly Part[];
}

export interface Placement extends Slot {
  readonly x: number;
  readonly y: number;
  readonly height: number;
  /** For a band that was arranged around the ends of pages: which stretch of it is here. */
  readonly piece?: { readonly of: Arrangement; readonly top: number };
  /** A page of a rich text document, in place of the band's controls. */
  readonly drawing?: () => DisplayList;
}

/** What one DataWindow puts on one page, or into the view. */
export interface Frame {
  readonly report: Report;
  readonly placements: readonly Placement[];
  readonly height: number;
  /** The indexes of the first and the last row that it shows some of; -1 with no rows. */
  readonly first: number;
  readonly last: number;
  /** Whether a group starts the page count afresh here. */
  readonly restarts: boolean;
}
