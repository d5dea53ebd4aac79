// What a test means by a column and a row.
import {
  currentControl,
  engineKey,
  focusSpot,
  isEditable,
  isOnAt,
  listedChoices,
  pickChoice,
  type Spot,
} from "@pb2ts/runtime-datawindow/control";
import { ImpossibleInputError } from "../../objects/user-input.js";
import type { Part } from "../../protocol/input.js";
import { columnListOf } from "./column-list.js";
import type { DataWindow } from "./datawindow.js";
import { hasList, isDisplayOnly, partOf, spotOn, takesText } from "./parts.js";

/** A column or other control by its name, in a row. Both default to the current ones. */
export type Target = [name?: string, row?: number];

function refuse(control: DataWindow, reason: string): never {
  throw new ImpossibleInputError(`In ${control.className()}, ${reason}.`);
}

function spotOf(control: DataWindow, ...[name, row]: Target): Spot {
  const dw = control[engineKey];
  const found = name === undefined ? currentControl(dw) : dw.model.named(name)?.control;
  const spot = spotOn(found, row ?? dw.view.currentRow);
  if (name !== undefined && !found) refuse(control, `there is no control ${name}`);
  const needsRow = row !== undefined || found?.text("band") === "detail";
  if (needsRow && !dw.buffers.primary.at(spot.row - 1))
    refuse(control, `there is no row ${spot.row}`);
  if (found && !isOnAt(dw, spot, "visible")) refuse(control, `${found.name} is hidden`);
  return spot;
}

export const aim = (control: DataWindow, ...target: Target): Part =>
  partOf(spotOf(control, ...target));

/** In a column with a list, the text picks the entry that shows it, and is accepted at once. */
export function aimText(control: DataWindow, text: string, ...target: Target): boolean {
  const dw = control[engineKey];
  const spot = spotOf(control, ...target);
  const field = spot.control;
  if (!field || !isEditable(dw, spot) || isDisplayOnly(field))
    refuse(control, `${field?.name ?? "the current row"} cannot be edited`);
  if (!focusSpot(dw, spot)) return false;
  if (!hasList(field) && takesText(field)) return true;
  const list = columnListOf(dw);
  if (hasList(field)) list.open();
  const index = listedChoices(dw).findIndex(({ display }) => display === text);
  if (index >= 0 && list.isOpen) list.pick(index);
  else if (index >= 0) pickChoice(dw, index);
  list.close();
  if (index < 0 && !takesText(field)) refuse(control, `${field.name} has no choice ${text}`);
  return index < 0;
}
