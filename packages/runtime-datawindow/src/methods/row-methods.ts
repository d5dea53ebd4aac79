import type { DWBuffer } from "@pb2ts/runtime-core";
import { prepareForInsert } from "../database/retrieve.js";
import { moveFocus, rowsChanged } from "../editing/focus.js";
import { copyRows, deleteRow, discardRows, insertRow, moveRows } from "../editing/insert-delete.js";
import { shareData } from "../editing/share-data.js";
import type { Engine } from "../engine/engine.js";
import { engineOf, takesNull } from "../engine/faces.js";
import { richTextForm } from "../engine/rich-text-style.js";
import { stopSharing } from "../engine/sharing.js";
import { groupBreaks, runAt } from "../expressions/groups.js";
import { filterRows, findRow } from "../items/filter.js";
import { sortRows } from "../items/sort.js";
import { setSharedCriteria } from "../properties/object-properties.js";
import type { RowList } from "../rows/row-list.js";
import type { Row } from "../rows/row.js";
import { codeOf, withObject } from "./return-codes.js";

/** The number of the first row after that one that passes the test; 0 for none. */
function nextRow(list: RowList, after: number, test: (row: Row) => boolean): number {
  for (let index = Math.max(after, 0); index < list.length; index++) {
    if (test(list.at(index) as Row)) return index + 1;
  }
  return 0;
}

function transfer(carry: typeof copyRows) {
  return (
    dw: Engine,
    first: number,
    last: number,
    buffer: DWBuffer,
    face: unknown,
    before: number,
    into: DWBuffer,
  ): number => {
    const target = engineOf(face);
    return codeOf(
      target !== undefined &&
        carry({ dw, first, last, buffer }, { dw: target, before, buffer: into }),
    );
  };
}

/** With null, a control asks the user. */
function setCriteria(kind: "sort" | "filter") {
  return (dw: Engine, text: string | null): number | null => {
    if (text !== null) return codeOf(dw.hasObject && setSharedCriteria(dw, kind, text.trim()));
    const answered =
      dw.hasObject && dw.owner.kind === "control"
        ? dw.desktop.askCriteria?.(dw.owner.face, kind)
        : null;
    return typeof answered === "boolean" ? codeOf(answered) : null;
  };
}

/** @methodsOf DataStore DataWindowChild DataWindow */
export const rowMethods = {
  rowCount: (dw: Engine): number => dw.rowCount,
  deletedCount: (dw: Engine): number => dw.buffers.deleted.length,
  filteredCount: (dw: Engine): number => dw.buffers.filtered.length,
  modifiedCount: ({ buffers }: Engine): number =>
    buffers.primary.modifiedCount + buffers.filtered.modifiedCount,
  getRow: (dw: Engine): number => dw.view.currentRow,
  setRow: (dw: Engine, row: number): number =>
    codeOf(row >= 1 && row <= dw.rowCount && moveFocus(dw, row)),

  insertRow: withObject((dw, before: number) => {
    prepareForInsert(dw);
    return insertRow(dw, before);
  }),
  deleteRow: (dw: Engine, row: number): number =>
    codeOf(deleteRow(dw, row === 0 ? dw.view.currentRow : row)),
  rowsCopy: transfer(copyRows),
  rowsMove: transfer(moveRows),
  rowsDiscard: (dw: Engine, first: number, last: number, buffer: DWBuffer): number =>
    codeOf(discardRows({ dw, first, last, buffer })),

  reset: withObject((dw) => {
    dw.shared.clear();
    return 1;
  }),

  resetUpdate: withObject((dw) => {
    dw.buffers.resetUpdate();
    return 1;
  }),

  getNextModified: (dw: Engine, after: number, buffer: DWBuffer): number =>
    nextRow(dw.buffers.of(buffer), after, (row) => row.isModified),

  getRowIdFromRow: withObject(
    (dw, row: number, buffer?: DWBuffer) => dw.buffers.of(buffer).at(row - 1)?.id ?? 0,
  ),
  getRowFromRowId: withObject(
    (dw, id: number, buffer?: DWBuffer) => dw.buffers.of(buffer).indexOfId(id) + 1,
  ),

  selectRow(dw: Engine, number: number, select: boolean): number {
    const { view, buffers } = dw;
    const row = buffers.primary.at(number - 1);
    if (number !== 0 && !row) return dw.hasObject ? -1 : 1;
    if (row || select) view.select(row ? [row] : buffers.primary.all, select);
    else view.clearSelection();
    return 1;
  },

  isSelected: (dw: Engine, row: number): boolean =>
    dw.view.isSelected(dw.buffers.primary.at(row - 1)),
  getSelectedRow: ({ buffers, view }: Engine, after: number): number =>
    view.hasSelection ? nextRow(buffers.primary, after, (row) => view.isSelected(row)) : 0,

  setSort: takesNull(setCriteria("sort")),
  setFilter: takesNull(setCriteria("filter")),

  /** The first row becomes current, with no event. */
  sort: withObject((dw) => {
    if (!sortRows(dw)) return -1;
    for (const { view } of dw.shared.viewers) view.rewind(dw.rowCount);
    return 1;
  }),

  filter: withObject((dw) => {
    if (!filterRows(dw)) return -1;
    rowsChanged(dw);
    return 1;
  }),

  // The control also has the Find of the RichText presentation style, whose options are booleans.
  find: withObject(
    (
      dw,
      text: string,
      start: number | boolean,
      end: number | boolean,
      buffer?: DWBuffer | boolean,
      _cursor?: boolean,
    ) =>
      typeof start === "number"
        ? findRow(dw, text, start, end as number, buffer as DWBuffer | undefined)
        : richTextForm(dw, "Find", -1),
  ),

  groupCalc: withObject((dw) => {
    dw.buffers.regroup();
    return 1;
  }),

  findGroupChange(dw: Engine, row: number, level: number): number {
    if (!dw.model.groups[level - 1] || row < 0) return -1;
    const [breaks, index] = [groupBreaks(dw, level), Math.max(row - 1, 0)];
    const run = runAt(breaks, index);
    return (breaks[breaks[run] === index ? run : run + 1] ?? -1) + 1;
  },

  setDetailHeight(dw: Engine, first: number, last: number, height: number): number {
    if (first < 1 || first > last || first > dw.rowCount || height < 0) return -1;
    dw.view.setDetailHeight(dw.buffers.primary.all.slice(first - 1, last), height);
    return 1;
  },

  shareData(dw: Engine, face: unknown): number {
    const secondary = engineOf(face);
    return codeOf(secondary && shareData(dw, secondary));
  },

  shareDataOff: withObject((dw) => {
    stopSharing(dw);
    return 1;
  }),
};
