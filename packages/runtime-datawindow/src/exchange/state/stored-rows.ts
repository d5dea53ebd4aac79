// Rows as format version 1 stores them. Blobs outlive programs: never change what is here.
import type { StoredItem } from "@pb2ts/parser/datawindow/definition";
import { PbBlob } from "@pb2ts/runtime-blob";
import type { DWItemStatus } from "@pb2ts/runtime-core";
import type { Column, Item } from "../../model/column.js";
import { Row } from "../../rows/row.js";
import { standardText } from "../../formats/table.js";

export interface StoredRow {
  readonly id: number;
  readonly status: DWItemStatus;
  readonly values: readonly StoredItem[];
  /** Absent while the original values are the current ones. */
  readonly original?: readonly StoredItem[];
  /** The indexes of the modified columns; absent when there are none. */
  readonly modified?: readonly number[];
}

/** Thrown for content that has a valid checksum and yet is not what the format allows. */
export class MalformedContent extends Error {}

export function storeItem(item: Item): StoredItem {
  if (typeof item === "number") return Number.isFinite(item) ? item : null;
  return item === null ? null : standardText(item);
}

function restoreItem(column: Column, stored: StoredItem): Item {
  const isBlob = column.datatype === "blob" && typeof stored === "string";
  const item = isBlob ? PbBlob.from(Buffer.from(stored, "base64")) : column.fromStored(stored);
  if (item === undefined) throw new MalformedContent();
  return item;
}

export function storeRow(row: Row): StoredRow {
  const modified = [...row.values.keys()].filter((index) => row.isItemModified(index));
  return {
    id: row.id,
    status: row.status,
    values: row.values.map(storeItem),
    ...(row.original && { original: row.original.map(storeItem) }),
    ...(modified.length > 0 && { modified }),
  };
}

/** The row has no ID yet. */
export function restoreRow(columns: readonly Column[], stored: StoredRow): Row {
  const items = (values: readonly StoredItem[]) =>
    columns.map((column) => restoreItem(column, values[column.index] ?? null));
  const row = new Row(items(stored.values));
  row.original = stored.original && items(stored.original);
  for (const index of stored.modified ?? []) row.markItem(index);
  row.status = stored.status;
  return row;
}

/** Undefined when `read` finds the content malformed. It must change nothing before it returns. */
export function whenWellFormed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof MalformedContent || error instanceof TypeError) return undefined;
    throw error;
  }
}
