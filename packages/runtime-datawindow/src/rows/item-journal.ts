import { nextRevision } from "../model/revision.js";

/** A reader that is further behind than this many writes starts afresh. */
const KEPT = 256;

/** Which items were written lately, so that a total can follow them without a pass over all rows. */
export class ItemJournal {
  /** Of the last write. */
  revision = 0;
  readonly #byColumn: number[] = [];
  /** A ring of the last writes, as three lists. */
  readonly #revisions: number[] = [];
  readonly #columns: number[] = [];
  readonly #positions: number[] = [];
  #count = 0;

  /** `position` is the row's index in the primary buffer, or -1 when that is not known. */
  record(column: number, position: number): void {
    const slot = this.#count++ % KEPT;
    this.#byColumn[column] = this.#revisions[slot] = this.revision = nextRevision();
    this.#columns[slot] = column;
    this.#positions[slot] = position;
  }

  /** Of the last write to one of those columns. */
  revisionOf(columns: Iterable<number>): number {
    let latest = 0;
    for (const column of columns) latest = Math.max(latest, this.#byColumn[column] ?? 0);
    return latest;
  }

  /** The rows in which those columns were written after a revision; undefined when any may be. */
  positionsSince(revision: number, columns: ReadonlySet<number>): Set<number> | undefined {
    const positions = new Set<number>();
    for (let back = 1; back <= this.#count; back++) {
      if (back > KEPT) return undefined;
      const slot = (this.#count - back) % KEPT;
      if ((this.#revisions[slot] ?? 0) <= revision) break;
      if (columns.has(this.#columns[slot] ?? -1)) positions.add(this.#positions[slot] ?? -1);
    }
    return positions.has(-1) ? undefined : positions;
  }
}
