import { nextRevision } from "../model/revision.js";
import type { Row } from "./row.js";

function modifiedIn(rows: readonly Row[]): number {
  let count = 0;
  for (const row of rows) if (row.isModified) count++;
  return count;
}

/**
 * The rows of one buffer, indexed from 0. They are held as two stacks that meet where the last
 * change was, so a loop that inserts or deletes at the top costs no more than one at the end.
 */
export class RowList {
  /** Of the last change to which rows there are, or to their order. */
  revision = nextRevision();
  #before: Row[] = [];
  /** The remaining rows, last first. */
  #after: Row[] = [];

  /** Undefined until it is asked for, and after a change that may touch any row. */
  #modified: number | undefined;
  #byId: { revision: number; indexes?: Map<number, number> } | undefined;

  constructor(private readonly ids: { last: number }) {}

  get length(): number {
    return this.#before.length + this.#after.length;
  }

  at(index: number): Row | undefined {
    const before = this.#before;
    if (index < before.length) return index < 0 ? undefined : before[index];
    return this.#after[this.#after.length - 1 - (index - before.length)];
  }

  /** All rows in order. The array is the list's own, and is valid until the next change. */
  get all(): readonly Row[] {
    this.#meetAt(this.length);
    return this.#before;
  }

  /** How many rows are DataModified! or NewModified!. */
  get modifiedCount(): number {
    return (this.#modified ??= modifiedIn(this.all));
  }

  /** Follows a change in the status of one of these rows. */
  restated(row: Row, wasModified: boolean): void {
    if (this.#modified !== undefined)
      this.#modified += Number(row.isModified) - Number(wasModified);
  }

  /** Follows a change in the status of any rows. */
  recount(): void {
    this.#modified = undefined;
  }

  /** The index of the row with that ID; -1 for none. */
  indexOfId(id: number): number {
    if (this.#byId?.revision !== this.revision) {
      // Building the index pays only when a second look-up follows with no change between.
      this.#byId = { revision: this.revision };
      return this.all.findIndex((row) => row.id === id);
    }
    this.#byId.indexes ??= new Map(this.all.map((row, index) => [row.id, index]));
    return this.#byId.indexes.get(id) ?? -1;
  }

  /** Inserts a row before that index; at the end when the index is past it. */
  insert(index: number, row: Row): void {
    this.#meetAt(index);
    row.id ||= ++this.ids.last;
    this.#before.push(row);
    if (this.#modified !== undefined && row.isModified) this.#modified++;
    this.revision = nextRevision();
  }

  push(row: Row): void {
    this.insert(this.length, row);
  }

  /** Takes rows out and returns them. */
  remove(index: number, count: number): Row[] {
    this.#meetAt(index + count);
    const rows = this.#before.splice(index);
    if (this.#modified !== undefined) this.#modified -= modifiedIn(rows);
    this.revision = nextRevision();
    return rows;
  }

  /** Replaces all rows. The list takes the array over. */
  replace(rows: Row[]): void {
    for (const row of rows) this.ids.last = Math.max(this.ids.last, (row.id ||= this.ids.last + 1));
    this.rearrange(rows);
  }

  /** As `replace`, for rows that have been in a buffer before. */
  rearrange(rows: Row[]): void {
    this.#before = rows;
    this.#after = [];
    this.#modified = undefined;
    this.revision = nextRevision();
  }

  #meetAt(index: number): void {
    const [before, after] = [this.#before, this.#after];
    while (before.length > index) after.push(before.pop() as Row);
    while (before.length < index && after.length > 0) before.push(after.pop() as Row);
  }
}
