import {
  type Engine,
  gridColumnPlaces,
  horizontalScroll,
  reportOf,
  showsSheets,
  topOf,
  viewOf,
} from "@pb2ts/runtime-datawindow/control";
import { boxOf } from "../../objects/looks.js";
import type { ViewContext } from "../../objects/view-content.js";
import type { DataWindowView } from "../../protocol/datawindow.js";
import { bandsView } from "./bands-view.js";
import type { DataWindow } from "./datawindow.js";
import { columnLabel } from "./labels.js";
import { backgroundOf } from "./palette.js";

/** How far beyond each side cells are sent, where a scroll bar can bring them into view. */
const MARGIN = 600;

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

type Laid = Pick<DataWindowView, "rows" | "labels" | "role" | "grid" | "down" | "across">;

/** Keeps the bands for as long as nothing that they show has changed. */
export class Painter {
  #basis: readonly unknown[] = [];
  #laid: Laid | undefined;
  /** The focus that the bands were laid out for, if one of their expressions looked at it. */
  #focus: number | undefined;
  #kind = { revision: 0, hasGraphs: false, isForInput: false };
  /** Set while expressions run, whose global functions may change the DataWindow or show a message. */
  #isPainting = false;

  constructor(private readonly dw: Engine) {}

  /** Status bars and progress bars are DataWindows too. One that takes input waits for the script's end. */
  get showsProgress(): boolean {
    return !this.#isPainting && !this.#facts.isForInput;
  }

  get #facts() {
    const { revision, controls } = this.dw.model;
    if (this.#kind.revision !== revision)
      this.#kind = {
        revision,
        hasGraphs: controls.some(({ kind }) => kind === "graph"),
        isForInput: controls.some(({ tabSequence }) => tabSequence > 0),
      };
    return this.#kind;
  }

  /** For what no revision follows: the time, and the variables that global functions read. */
  invalidate(): void {
    this.#basis = [];
  }

  laid(control: DataWindow, context: ViewContext): Laid {
    const { dw } = this;
    const { view } = dw;
    const basis = [
      dw.contentRevision,
      view.topRow,
      view.topOffset,
      view.scrollX,

      control.width,
      control.height,
      control.hScrollBar,
      control.vScrollBar,
      control.titleBar,
    ];
    // Scripts change a graph's styles with no trace in the revision.
    const isSame =
      basis.every((each, at) => each === this.#basis[at]) &&
      (this.#focus ?? view.focusRevision) === view.focusRevision &&
      !this.#facts.hasGraphs;
    if (this.#isPainting || (isSame && this.#laid)) return this.#laid ?? NOTHING;
    this.#isPainting = true;
    try {
      const reads = view.focusReads;
      this.#laid = this.#layOut(control, context);
      this.#focus = view.focusReads === reads ? undefined : view.focusRevision;
      this.#basis = basis;
      return this.#laid;
    } finally {
      this.#isPainting = false;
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

export const NOTHING: Laid = {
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
