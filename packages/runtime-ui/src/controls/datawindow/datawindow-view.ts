import {
  bandItem,
  type Control,
  currentColumn,
  type Engine,
  engineKey,
  getText,
  gridColumnPlaces,
  horizontalScroll,
  reportOf,
  showsSheets,
  topOf,
  viewOf,
} from "@pb2ts/runtime-datawindow/control";
import type { DisplayList } from "@pb2ts/runtime-graphics";
import {
  boxOf,
  cursorOf,
  pixelsAcross,
  pixelsDown,
  unitsAcross,
  unitsDown,
} from "../../objects/looks.js";
import { type Content, flag, type ViewContext } from "../../objects/view-content.js";
import type { CurrentCellView, DataWindowView } from "../../protocol/datawindow.js";
import { getFocus } from "../../windows/focus.js";
import { listensToKeys } from "../edits/typing.js";
import { bandsView } from "./bands-view.js";
import { columnListOf } from "./column-list.js";
import type { DataWindow } from "./datawindow.js";
import { textLayoutOf, usersEditor } from "./edit-box.js";
import { columnLabel } from "./labels.js";
import { backgroundOf } from "./palette.js";
import { currentSpot, editedControl, isDisplayOnly, partOf } from "./parts.js";

/** In pixels. The page draws them as tall. */
export const TITLE_HEIGHT = 24;
const BAR = 10;
/** How far beyond each side cells are sent, where a scroll bar can bring them into view. */
const MARGIN = 600;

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

function roleOf(dw: Engine): DataWindowView["role"] {
  if (showsSheets(dw) || dw.model.is("graph")) return "document";
  if (dw.model.is("treeview")) return "treegrid";
  const { gridEdges, detail } = reportOf(dw).design;
  const boxes = detail.controls.filter(({ column }) => column).map((each) => each.box());
  const isOneLine =
    boxes.length > 1 &&
    boxes.every(
      ({ y, height }) => y < (boxes[0]?.y ?? 0) + height && y + height > (boxes[0]?.y ?? 0),
    );
  return gridEdges || (isOneLine && !detail.controls.some(({ kind }) => kind === "text"))
    ? "grid"
    : "group";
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

type Laid = Pick<DataWindowView, "rows" | "labels" | "role" | "grid" | "down" | "across">;

/** Keeps the bands for as long as nothing that they show has changed. */
export class Painter {
  #basis: readonly unknown[] = [];
  #laid: Laid | undefined;
  /** Set while expressions run, whose global functions may change the DataWindow or show a message. */
  isPainting = false;

  constructor(private readonly dw: Engine) {}

  /** For what no revision follows: the time, and the variables that global functions read. */
  invalidate(): void {
    this.#basis = [];
  }

  laid(control: DataWindow, context: ViewContext): Laid {
    const { dw } = this;
    const { view } = dw;
    const basis = [
      dw.revision,
      view.topRow,
      view.topOffset,
      view.scrollX,
      view.selectedNode,
      control.width,
      control.height,
      control.hScrollBar,
      control.vScrollBar,
      control.titleBar,
    ];
    // Scripts change a graph's styles with no trace in the revision.
    const isSame = basis.every((each, at) => each === this.#basis[at]) && !hasGraphs(dw);
    if (this.isPainting || (isSame && this.#laid)) return this.#laid ?? NOTHING;
    this.isPainting = true;
    try {
      this.#laid = this.#layOut(control, context);
      this.#basis = basis;
      return this.#laid;
    } finally {
      this.isPainting = false;
    }
  }

  #layOut(control: DataWindow, context: ViewContext): Laid {
    const { dw } = this;
    const across = { ...horizontalScroll(dw), bar: control.hScrollBar === true };
    const margin = across.bar ? MARGIN : 0;
    // Whole steps, so that a little scrolling changes no cells.
    const left = across.position - (margin && across.position % (margin / 2));
    const rows = bandsView(dw, context, {
      left: left - margin / 2,
      right: left + boxOf(control).width + margin,
      isSelected: (row) => dw.view.isSelected(dw.buffers.primary.at(row - 1)),
    });
    const names = new Set(
      Object.values(rows.bands).flatMap(({ cells }) => cells.map(({ name }) => name)),
    );
    const shown = dw.model.controls.filter(
      ({ kind, name }) => kind === "column" && names.has(name),
    );
    const columns = showsSheets(dw)
      ? []
      : gridColumnPlaces(dw).filter(
          ({ x }) => x * rows.scale < left + boxOf(control).width + margin,
        );
    return {
      rows,
      role: roleOf(dw),
      labels: Object.fromEntries(shown.map((each) => [each.name, columnLabel(dw, each)])),
      grid:
        columns.length > 0
          ? {
              columns,
              movable: dw.model.datawindow.flag("grid.columnmove") && !dw.model.is("crosstab"),
            }
          : undefined,
      down: { ...viewOf(dw).scroll(topOf(dw)), bar: control.vScrollBar === true },
      across,
    };
  }
}

const STILL = { position: 0, maximum: 0, bar: false };

const NOTHING: Laid = {
  rows: {
    scale: 1,
    background: backgroundOf("window"),
    order: [],
    bands: {},
    looks: {},
    drawings: {},
  },
  role: "group",
  labels: {},
  down: STILL,
  across: STILL,
};

export const hasGraphs = ({ model }: Engine): boolean =>
  model.controls.some(({ kind }) => kind === "graph");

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
  const { rowIndicator: mark, currentRow } = dw.view;
  const pointer = cursorOf(dw.model.datawindow.text("pointer"), context);
  return {
    kind: "datawindow",
    ...(dw.hasObject ? dw.stateOf(Painter).laid(control, context) : NOTHING),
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
