import type { Engine } from "../engine/engine.js";
import { stopSharing } from "../engine/sharing.js";
import type { Model } from "../model/model.js";
import { rowsChanged } from "./focus.js";

/** Whether two result sets have as many columns, of the same kinds. */
export function haveSameColumns(a: Model, b: Model, exactly: boolean): boolean {
  return (
    a.columns.length === b.columns.length &&
    a.columns.every((column, index) => {
      const other = b.columns[index];
      return (
        column.datatype === other?.datatype || (!exactly && column.isNumeric && other?.isNumeric)
      );
    })
  );
}

export function shareData(primary: Engine, secondary: Engine): boolean {
  if (!primary.hasObject || !secondary.hasObject || secondary === primary.shared.owner)
    return false;
  if (primary.model.is("crosstab") || secondary.model.is("crosstab")) return false;
  if (primary === secondary || !haveSameColumns(primary.model, secondary.model, true)) return false;
  stopSharing(secondary);
  secondary.useRows(primary.shared);
  rowsChanged(secondary);
  return true;
}
