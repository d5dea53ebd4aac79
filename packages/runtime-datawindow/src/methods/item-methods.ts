import {
  type Any,
  type Decimal,
  type DWBuffer,
  type DWItemStatus,
  PbDate,
  PbDateTime,
  PbTime,
  untag,
} from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import { takesNull } from "../engine/faces.js";
import { decimalOf } from "../expressions/arithmetic.js";
import { doubleOf, valueText } from "../expressions/values.js";
import { getFormattedItem, getItem, getTypedItem, type ItemAddress } from "../items/get-item.js";
import { setItemStatus, setRowStatus } from "../rows/row-status.js";

type ColumnKey = string | number;

const isComputed = (dw: Engine, column: ColumnKey) =>
  typeof column === "string" && dw.model.named(column)?.control?.kind === "compute";

/** @methodsOf DataStore DataWindowChild DataWindow */
export const itemMethods = {
  getItemString(dw: Engine, ...address: ItemAddress): string | null {
    if (!dw.hasObject) return "";
    if (isComputed(dw, address[1]))
      return getItem(dw, ...address) === null ? null : getFormattedItem(dw, ...address);
    return getTypedItem(dw, address, (value) => (typeof value === "string" ? value : undefined));
  },

  getItemFormattedString: (dw: Engine, ...address: ItemAddress): string | null =>
    dw.hasObject ? getFormattedItem(dw, ...address) : "",

  getItemUnformattedString: (dw: Engine, ...address: ItemAddress): string | null =>
    dw.hasObject ? getTypedItem(dw, address, valueText) : "",

  getItemNumber(dw: Engine, ...address: ItemAddress): number | null {
    // A decimal that is held as a plain number need not become a Decimal and back.
    const [row, key, buffer, original] = address;
    const column = original ? undefined : dw.model.column(key);
    const item = column && dw.buffers.of(buffer).at(row - 1)?.values[column.index];
    return typeof item === "number"
      ? item
      : getTypedItem(dw, address, (value) => doubleOf(value) ?? undefined);
  },

  getItemDecimal: (dw: Engine, ...address: ItemAddress): Decimal | null =>
    getTypedItem(dw, address, (value) => decimalOf(value) ?? undefined),

  getItemDate: (dw: Engine, ...address: ItemAddress): PbDate | null =>
    getTypedItem(dw, address, (value) => {
      if (value instanceof PbDateTime && isComputed(dw, address[1])) return value.date;
      return value instanceof PbDate ? value : undefined;
    }),

  getItemDateTime: (dw: Engine, ...address: ItemAddress): PbDateTime | null =>
    getTypedItem(dw, address, (value) => {
      if (value instanceof PbDate && isComputed(dw, address[1])) return new PbDateTime(value);
      return value instanceof PbDateTime ? value : undefined;
    }),

  getItemTime: (dw: Engine, ...address: ItemAddress): PbTime | null =>
    getTypedItem(dw, address, (value) => (value instanceof PbTime ? value : undefined)),

  setItem: takesNull(
    (dw: Engine, number: number | null, key: ColumnKey | null, value: Any): number | null => {
      if (number === null || key === null) return null;
      const row = dw.buffers.primary.at(number - 1);
      const column = dw.model.column(key);
      const item = column?.store(untag(value) ?? null);
      if (!row || !column || item === undefined) return -1;
      dw.buffers.setItem(row, column.index, item, number - 1);
      dw.owner.progressed?.();
      return 1;
    },
  ),

  getItemStatus(dw: Engine, number: number, key: ColumnKey, buffer: DWBuffer): DWItemStatus | null {
    const row = dw.buffers.of(buffer).at(number - 1);
    const column = dw.model.column(key);
    if (!row || !column) return key === 0 && row ? row.status : null;
    return row.isItemModified(column.index) ? "datamodified!" : "notmodified!";
  },

  setItemStatus(
    dw: Engine,
    number: number,
    key: ColumnKey,
    buffer: DWBuffer,
    status: DWItemStatus,
  ): number {
    const row = dw.buffers.of(buffer).at(number - 1);
    const column = dw.model.column(key);
    if (!row) return -1;
    const { isModified } = row;
    if (key === 0) setRowStatus(row, status);
    else if (!column || !setItemStatus(row, column.index, status)) return -1;
    dw.buffers.restated(row, isModified, number - 1);
    return 1;
  },
};
