import type { DWBuffer } from "@pb2ts/runtime-core";
import type { Item } from "../model/column.js";
import { nextRevision } from "../model/revision.js";
import { ItemJournal } from "./item-journal.js";
import type { Row } from "./row.js";
import { RowList } from "./row-list.js";

/**
 * The three buffers. DataWindows that share data hold the same instance. A `position` is a row's
 * index in the primary buffer: giving it lets totals and counts follow that one row.
 */
export class Buffers {
  readonly #ids = { last: 0 };
  readonly primary = new RowList(this.#ids);
  readonly filtered = new RowList(this.#ids);
  readonly deleted = new RowList(this.#ids);
  readonly journal = new ItemJournal();
  #regrouped = 0;
  #restated = 0;

  /** Of the last change to the primary buffer's order, or to what its groups are made from. */
  get groupingRevision(): number {
    return Math.max(this.primary.revision, this.#regrouped);
  }

  /** Of the last change that an expression can see. */
  get revision(): number {
    return Math.max(this.groupingRevision, this.journal.revision, this.#restated);
  }

  of(buffer: DWBuffer = "primary!"): RowList {
    return buffer === "primary!"
      ? this.primary
      : buffer === "filter!"
        ? this.filtered
        : this.deleted;
  }

  /** Changes an item as SetItem does: the original is kept, and the statuses follow. */
  setItem(row: Row, index: number, item: Item, position = -1): void {
    const { isModified } = row;
    row.original ??= row.values.slice();
    row.markItem(index);
    if (!isModified) this.restated(row, isModified, position);
    this.overwrite(row, index, item, position);
  }

  /** Changes an item and no status, as for an identity value that the database gave. */
  overwrite(row: Row, index: number, item: Item, position = -1): void {
    row.write(index, item);
    this.journal.record(index, this.primary.at(position) === row ? position : -1);
  }

  /** To be called after a change to the status of a row that is in a buffer. */
  restated(row: Row, wasModified: boolean, position = -1): void {
    if (this.primary.at(position) === row) this.primary.restated(row, wasModified);
    else this.#recount();
    this.#restated = nextRevision();
  }

  /** Groups and aggregates start afresh, as after GroupCalc or with new arguments. */
  regroup(): void {
    this.#regrouped = nextRevision();
  }

  clear(): void {
    for (const list of [this.primary, this.filtered, this.deleted]) list.replace([]);
    this.#ids.last = 0;
  }

  resetUpdate(): void {
    for (const list of [this.primary, this.filtered]) for (const row of list.all) row.resetUpdate();
    this.deleted.replace([]);
    this.#recount();
    this.#restated = nextRevision();
  }

  #recount(): void {
    this.primary.recount();
    this.filtered.recount();
  }
}
