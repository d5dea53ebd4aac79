import { engineKey, objectFor, propertyAt, type Spot } from "@pb2ts/runtime-datawindow/control";
import type { DataWindow } from "./datawindow.js";

type Action = (control: DataWindow) => number | null;

function toggling(property: string): Action {
  return (control) => {
    control.modify(
      `DataWindow.${property}=${control.describe(`DataWindow.${property}`) === "yes" ? "no" : "yes"}`,
    );
    return 0;
  };
}

function inserting(before: Action): Action {
  return (control) => {
    const row = control.insertRow(before(control));
    control.scrollToRow(row);
    return row;
  };
}

/** By the number in a button's Action property. Sort and Filter ask first, where there is a screen. */
const ACTIONS: Readonly<Record<number, Action>> = {
  1: (control) => control.retrieve(),
  2: (control) => control.retrieve(),
  4: (control) => control.scrollNextPage(),
  5: (control) => control.scrollPriorPage(),
  6: (control) => control.scrollToRow(1),
  7: (control) => control.scrollToRow(control.rowCount()),
  3: (control) => control.dbCancel(),
  8: (control) => (control.setSort(null) === -1 ? 0 : control.sort()),
  9: (control) =>
    control.setFilter(null) === -1 ? 0 : control.filter() === 1 ? control.filteredCount() : -1,
  10: (control) => control.deleteRow(0),
  11: inserting(() => 0),
  12: inserting((control) => control.getRow()),
  13: (control) => control.update(),
  14: (control) => control.saveAs(),
  15: (control) => control.print(),
  16: toggling("Print.Preview"),
  17: toggling("Print.Preview.Rulers"),
  18: toggling("QueryMode"),
  19: toggling("QuerySort"),
  20: toggling("QueryClear"),
};

/** Runs a button's action between its ButtonClicking and ButtonClicked events. */
export function pressButton(control: DataWindow, spot: Spot): void {
  const dw = control[engineKey];
  if (/^(?:no|false|0)$/i.test(propertyAt(dw, spot, "enabled"))) return;
  const [object, silent] = [
    objectFor(dw, spot.control?.name),
    spot.control?.flag("suppresseventprocessing"),
  ];
  if (!silent && dw.fire("pbm_dwnbuttonclicking", spot.row, object) === 1) return;
  const result = ACTIONS[Number(propertyAt(dw, spot, "action"))]?.(control) ?? 0;
  if (!silent) dw.fire("pbm_dwnbuttonclicked", spot.row, result, object);
}
