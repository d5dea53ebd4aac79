import {
  bandItem,
  type Control,
  currentColumn,
  type Engine,
  engineKey,
  getText,
  horizontalScroll,
  showsSheets,
  topOf,
  viewOf,
} from "@pb2ts/runtime-datawindow/control";
import type { DisplayList } from "@pb2ts/runtime-graphics";
import { cursorOf, pixelsAcross, pixelsDown, unitsAcross, unitsDown } from "../../objects/looks.js";
import { type Content, flag, type ViewContext } from "../../objects/view-content.js";
import type { BandView, CurrentCellView, DataWindowView } from "../../protocol/datawindow.js";
import { getFocus } from "../../windows/focus.js";
import { listensToKeys } from "../edits/typing.js";
import { withSelection } from "./bands-view.js";
import { columnListOf } from "./column-list.js";
import type { DataWindow } from "./datawindow.js";
import { textLayoutOf, usersEditor } from "./edit-box.js";
import { NOTHING, Painter } from "./painter.js";
import { currentSpot, editedControl, isDisplayOnly, partOf } from "./parts.js";

/** In pixels. The page draws them as tall. */
export const TITLE_HEIGHT = 24;
const BAR = 10;

export const viewWidthOf = ({ width, vScrollBar }: DataWindow): number =>
  (width ?? 0) - unitsAcross(vScrollBar ? BAR : 0);

/** The height that is left for the bands, in PowerBuilder units. */
export function viewHeightOf(control: DataWindow): number {
  const hasBar =
    control.hScrollBar &&
    !showsSheets(control[engineKey]) &&
    horizontalScroll(control[engineKey]).maximum > 0;
  return (
    (control.height ?? 0) - unitsDown((control.titleBar ? TITLE_HEIGHT : 0) + (hasBar ? BAR : 0))
  );
}

function calendarOf(dw: Engine, control: Control): string | undefined {
  const column = currentColumn(dw);
  if (
    !control.styleFlag("ddcalendar") ||
    isDisplayOnly(control) ||
    !column?.datatype.startsWith("date")
  )
    return undefined;
  return String(column.toStored(column.parse(getText(dw)) ?? null) ?? "").slice(0, 10);
}

function currentView(control: DataWindow, context: ViewContext): CurrentCellView | undefined {
  const dw = control[engineKey];
  // Text that was typed stays in view when the focus has gone, as it has not been accepted.
  if (getFocus() !== control && dw.view.typedText === undefined) return undefined;
  const [spot, edited] = [currentSpot(dw), editedControl(dw)];
  const everyKey =
    listensToKeys(control, "pbm_dwnkey", "pbm_dwnchanging") || columnListOf(dw).isOpen;
  const field = usersEditor(dw)?.view(everyKey);
  return {
    part: partOf(
      edited || spot.control?.kind === "button" ? spot : { ...spot, control: undefined },
    ),
    field,
    wraps: flag(field?.multiline && edited && textLayoutOf(dw, edited, spot.row)?.wraps),
    spins: flag(field && edited?.styleFlag("spin")),
    calendar: edited && calendarOf(dw, edited),
    required: flag(edited?.styleFlag("required")),
    list: columnListOf(dw).view(context),
  };
}

/** In milliseconds. */
const SHORTEST_INTERVAL = 250;

function refreshInterval({ model }: Engine): number | undefined {
  const interval = model.datawindow.number("timer_interval");
  const showsTime =
    interval > 0 &&
    model.controls.some((each) => /\b(?:now|today)\s*\(/i.test(each.text("expression")));
  return showsTime ? Math.max(interval, SHORTEST_INTERVAL) : undefined;
}

export function dataWindowView(control: DataWindow, context: ViewContext): Content<DataWindowView> {
  const dw = control[engineKey];
  const { rowIndicator: mark, currentRow, selectedNode } = dw.view;
  const laid = dw.hasObject ? dw.stateOf(Painter).laid(control, context) : NOTHING;
  const isSelected = ({ band, row, node }: BandView) =>
    band === "detail"
      ? dw.view.isSelected(dw.buffers.primary.at(row - 1))
      : node !== undefined && selectedNode?.row === row && selectedNode.level === node.level;
  const pointer = cursorOf(dw.model.datawindow.text("pointer"), context);
  return {
    kind: "datawindow",
    ...laid,
    rows: withSelection(laid.rows, isSelected),
    ...(pointer && { pointer }),
    title: control.titleBar ? (control.title ?? "") : undefined,
    rowCount: dw.rowCount,
    currentRow,
    current: currentView(control, context),
    indicator: mark && {
      outline: mark.look === "focusrect!",
      x: pixelsAcross(mark.x),
      y: pixelsDown(mark.y),
      picture: /^(?:focusrect|hand)!$/.test(mark.look) ? undefined : context.picture(mark.look),
    },
    refreshEvery: refreshInterval(dw),
  };
}

/** What is in view, for a picture of the window on paper. */
export function drawingInView(dw: Engine): DisplayList {
  // Printing has just asked for the view, with no addresses for its pictures.
  dw.stateOf(Painter).invalidate();
  if (!dw.hasObject) return [];
  const { scale, bands } = viewOf(dw).viewport(topOf(dw));
  return [
    { kind: "group", x: -horizontalScroll(dw).position, y: 0, scale, items: bands.map(bandItem) },
  ];
}
