import type { DWBuffer, Ref } from "@pb2ts/runtime-core";
import { acceptText, getText } from "../editing/accept-text.js";
import { currentColumn, currentControl, isEnterable, moveFocus } from "../editing/focus.js";
import { revealColumn } from "../editing/scrolling.js";
import type { Engine } from "../engine/engine.js";
import type { Row } from "../rows/row.js";
import { codeOf } from "./return-codes.js";

/** @methodsOf DataStore DataWindowChild DataWindow */
export const editMethods = {
  acceptText: (dw: Engine): number => codeOf(acceptText(dw)),
  getText: (dw: Engine): string => getText(dw),

  setText(dw: Engine, text: string): number {
    if (!currentColumn(dw)) return -1;
    dw.view.type(text);
    return 1;
  },

  getColumn: (dw: Engine): number => (currentColumn(dw)?.index ?? -1) + 1,

  getColumnName(dw: Engine): string {
    const column = currentColumn(dw);
    return currentControl(dw)?.text("name").toLowerCase() || (column?.name ?? "");
  },

  setColumn(dw: Engine, key: string | number): number {
    const column = dw.model.column(key);
    const { currentRow } = dw.view;
    const named = typeof key === "string" ? dw.model.named(key)?.control : undefined;
    const controls = column ? [named ?? [], dw.model.controlsOf(column)].flat() : [];
    const control = controls.find((each) => isEnterable(dw, each, currentRow));
    const moved = control && moveFocus(dw, currentRow, control);
    if (moved && dw.owner.kind === "control") revealColumn(dw);
    return codeOf(moved);
  },

  getClickedRow: (dw: Engine): number => dw.view.clicked.row,
  getClickedColumn: (dw: Engine): number =>
    (dw.model.column(dw.view.clicked.control)?.index ?? -1) + 1,
};

/** @methodsOf DataStore DataWindow */
export const requiredMethods = {
  /** Starts at the row and column in the variables, and leaves in them the empty item, or row 0. */
  findRequired(
    dw: Engine,
    buffer: DWBuffer,
    row: Ref<number>,
    column: Ref<number>,
    name: Ref<string>,
    changedOnly: boolean,
  ): number | null {
    if (row.value === null || column.value === null) return null;
    if (!dw.hasObject || buffer === "delete!") return -1;
    const { model } = dw;
    const list = dw.buffers.of(buffer);
    const required = model.columns.filter((each) => model.controlOf(each)?.styleFlag("required"));
    let first = column.value - 1;
    for (let number = Math.max(row.value, 1); number <= list.length; number++, first = 0) {
      const { values, isModified } = list.at(number - 1) as Row;
      const empty =
        (isModified || !changedOnly) &&
        required.find(({ index }) => index >= first && values[index] === null);
      if (!empty) continue;
      [row.value, column.value, name.value] = [number, empty.index + 1, model.nameOf(empty)];
      return 1;
    }
    [row.value, column.value] = [0, 1];
    return 1;
  },
};
