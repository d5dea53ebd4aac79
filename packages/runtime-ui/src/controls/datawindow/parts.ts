// A part of a DataWindow is `row/band`, `row/band/name` or `row/band/name/piece`. A bare number is
// an entry of the open list, or else a row.
import {
  activeNode,
  type Control,
  currentControl,
  type Engine,
  isEditable,
  isOnAt,
  type Spot,
} from "@pb2ts/runtime-datawindow/control";
import type { Part } from "../../protocol/input.js";

export const partOf = ({ row, band, control }: Spot, piece?: string): Part =>
  [row, band, control?.name ?? "", piece ?? ""].join("/").replace(/\/+$/, "");

const bandOf = (control: Control): string =>
  control
    .text("band")
    .toLowerCase()
    .replace(/^tree\.level\./, "header.");

export function spotOn(control: Control | undefined, row: number): Spot {
  return { band: control ? bandOf(control) : "detail", control, row };
}

const BAND =
  /^(?:detail|summary|footer|(?:back|fore)ground|header(?:\[\d+])?|(?:header|trailer)\.\d+)$/;

/** What a part names. A row or a control that is gone or hidden by now counts as the background. */
export function readPart(dw: Engine, part: Part): Spot & { readonly piece: string } {
  const [number = "", band = "detail", name = "", piece = ""] = part.split("/");
  const row = /^\d+$/.test(number) && Number(number) <= dw.rowCount ? Number(number) : 0;
  const spot = {
    band: BAND.test(band) ? band : "detail",
    control: dw.model.named(name)?.control,
    row,
  };
  const shows =
    spot.control &&
    bandOf(spot.control) === band &&
    (row > 0 || band !== "detail") &&
    isOnAt(dw, spot, "visible");
  return shows || name === "" ? { ...spot, piece } : { ...spot, control: undefined, piece: "" };
}

/** What the keys act on: a node, a button, a column, or else the current row. */
export function currentSpot(dw: Engine): Spot {
  const node = activeNode(dw);
  if (node) return { band: `header.${node.level}`, control: undefined, row: node.row };
  return spotOn(dw.view.focusedButton ?? currentControl(dw), dw.view.currentRow);
}

/** The column that the user can edit now. */
export function editedControl(dw: Engine): Control | undefined {
  const spot = currentSpot(dw);
  return isEditable(dw, spot) ? spot.control : undefined;
}

export const isDisplayOnly = (control: Control): boolean =>
  control.styleFlag("displayonly") || control.styleFlag("readonly");

export const hasList = ({ editStyle }: Control): boolean =>
  editStyle === "dddw" || editStyle === "ddlb";

/** Whether the user types in a column, as against only picking. */
export function takesText(control: Control): boolean {
  return hasList(control)
    ? control.styleFlag("allowedit")
    : !/^(?:checkbox|radiobuttons)$/.test(control.editStyle);
}
