import {
  BORDERS,
  type Cell,
  type Control,
  type Engine,
  isEditable,
  isOnAt,
  type PlacedBand,
  propertyAt,
  reportOf,
  type Spot,
  typedCriterion,
} from "@pb2ts/runtime-datawindow/control";
import { cssColor, type TextItem } from "@pb2ts/runtime-graphics";
import { cursorOf } from "../../objects/looks.js";
import { flag, type ViewContext } from "../../objects/view-content.js";
import type { CellLook, CellView } from "../../protocol/datawindow.js";
import type { Box } from "../../protocol/looks.js";
import { backgroundOf, type Palette } from "./palette.js";
import { hasList, isDisplayOnly } from "./parts.js";

const BORDER_LOOKS: Readonly<Record<number, CellLook["border"]>> = {
  [BORDERS.shadow]: "shadow",
  [BORDERS.box]: "box",
  [BORDERS.resize]: "box",
  [BORDERS.underline]: "underline",
  [BORDERS.lowered]: "lowered",
  [BORDERS.raised]: "raised",
};

/** The grey that older painters wrote out stands for the system's. */
const USUAL_FACES: ReadonlySet<unknown> = new Set(["button-face", "#c0c0c0"]);

const NO_GRID_LINES = 1;

const tenths = (length: number) => Math.round(length * 10) / 10;

export function boxIn({ x, y, width, height }: Box, outer = { x: 0, y: 0 }): Box {
  return {
    x: tenths(x - outer.x),
    y: tenths(y - outer.y),
    width: tenths(width),
    height: tenths(height),
  };
}

const writtenIn = ({ items }: Cell) => items.find((item): item is TextItem => item.kind === "text");

/** What the page cannot set as plain text stays as the layout drew it. */
function kindOf(cell: Cell, control: Control): CellView["kind"] {
  if (cell.choices) return control.editStyle === "checkbox" ? "checkbox" : "radio";
  if (
    !cell.text ||
    writtenIn(cell)?.angle ||
    (cell.text.align === "justify" && cell.control !== "column")
  )
    return "drawing";
  if (cell.control === "button" || cell.control === "groupbox") return cell.control;
  return cell.control !== "column" ? "text" : hasList(control) ? "list" : "field";
}

function lookOf({ text, background, control, items }: Cell): CellLook {
  const written =
    control === "button" ? items.find((item): item is TextItem => item.kind === "text") : undefined;
  const [face] = control === "button" ? items : [];
  const fill = face?.kind === "box" && !USUAL_FACES.has(face.fill) ? face.fill : background;
  return {
    font: text?.font,
    color: text && cssColor(text.color),
    background: fill && backgroundOf(fill),
    align: written?.align ?? text?.align,
  };
}

/** A bevel was there to mark a field. A check box needs none, nor does a cell between grid lines. */
function borderOf(dw: Engine, cell: Cell, control: Control): CellLook["border"] {
  const border =
    BORDER_LOOKS[cell.border] ?? (control.styleFlag("useasborder") ? "lowered" : undefined);
  const isRuled =
    reportOf(dw).design.gridEdges !== undefined &&
    dw.model.datawindow.number("grid.lines") !== NO_GRID_LINES;
  const isBevel = border === "lowered" || border === "raised";
  return isBevel &&
    (control.editStyle === "checkbox" ||
      (isRuled && /^(?:detail|header)$/.test(control.text("band"))))
    ? undefined
    : border;
}

/** What a control's cells have in common, found once for a view. */
class ControlCells {
  readonly #hasTooltip: boolean;
  readonly #hasPointer: boolean;
  /** Known once and for all, unless an expression protects some rows. */
  #enabled: boolean | undefined;
  #last: { readonly cell: Cell; readonly look: string } | undefined;

  constructor(
    private readonly setting: CellSetting,
    private readonly control: Control,
  ) {
    this.#hasTooltip = control.value("tooltip.enabled") !== undefined;
    this.#hasPointer = control.text("pointer") !== "";
  }

  view(band: PlacedBand, cell: Cell): CellView {
    const [{ dw, palette, context, isLive }, { control }] = [this.setting, this];
    const spot = { band: band.band, control, row: cell.row };
    const kind = kindOf(cell, control);
    const [isDrawn, isButton] = [kind === "drawing", kind === "button"];
    return {
      name: cell.name,
      kind,
      box: boxIn(cell),
      row: cell.row === band.row ? undefined : cell.row,
      drawing: isDrawn ? palette.drawing(cell.items) : undefined,
      look: isDrawn ? undefined : this.#look(cell),
      text: isDrawn || cell.choices ? undefined : this.#text(cell),
      marks: cell.choices?.map(({ label, checked, box }) => ({
        label,
        checked,
        box: boxIn(box, cell),
      })),
      marksLast: flag(cell.choices && control.styleFlag("lefttext")),
      picture: isButton ? context.picture(propertyAt(dw, spot, "filename")) : undefined,
      action: isButton && control.flag("defaultpicture") ? control.number("action") : undefined,
      enabled: flag(isLive && (isButton ? isOnAt(dw, spot, "enabled") : this.#isEditable(spot))),
      arrow: flag(isLive && kind === "list" && control.styleFlag("useasborder")),
      tooltip: this.#hasTooltip ? tooltipAt(dw, spot) : undefined,
      pointer: this.#hasPointer ? cursorOf(propertyAt(dw, spot, "pointer"), context) : undefined,
    };
  }

  #isEditable(spot: Spot): boolean {
    if (this.#enabled !== undefined) return this.#enabled;
    const enabled = isEditable(this.setting.dw, spot) && !isDisplayOnly(this.control);
    if (!this.control.text("protect").includes("\t")) this.#enabled = enabled;
    return enabled;
  }

  #text(cell: Cell): string | undefined {
    const { dw, isQuery } = this.setting;
    const column = isQuery ? dw.model.named(cell.name)?.column : undefined;
    const criterion = column && typedCriterion(dw, column, dw.buffers.primary.at(cell.row - 1));
    return (
      criterion ??
      writtenIn(cell)
        ?.lines.map(({ text }) => text)
        .join("\n")
    );
  }

  #look(cell: Cell): string {
    const last = this.#last;
    if (last && looksAlike(last.cell, cell)) return last.look;
    const { dw, palette } = this.setting;
    const look = palette.look({ ...lookOf(cell), border: borderOf(dw, cell, this.control) });
    this.#last = { cell, look };
    return look;
  }
}

function looksAlike(a: Cell, b: Cell): boolean {
  return (
    a.control !== "button" &&
    a.text?.font === b.text?.font &&
    a.text?.color === b.text?.color &&
    a.text?.align === b.text?.align &&
    a.background === b.background &&
    a.border === b.border
  );
}

function tooltipAt(dw: Engine, spot: Spot): string | undefined {
  if (!isOnAt(dw, spot, "tooltip.enabled")) return undefined;
  const lines = ["tooltip.title", "tooltip.tip"].map((name) => propertyAt(dw, spot, name));
  return lines.filter(Boolean).join("\n") || undefined;
}

export interface CellSetting {
  readonly dw: Engine;
  readonly palette: Palette;
  readonly context: ViewContext;
  /** Whether the user can act on the cells: not in a list, nor on paper. */
  readonly isLive: boolean;
  readonly isQuery: boolean;
}

/** Gives a function that describes the cells of one view. */
export function cellViewer(
  setting: CellSetting,
): (band: PlacedBand, cell: Cell) => CellView | undefined {
  const known = new Map<string, ControlCells | undefined>();
  return (band, cell) => {
    if (!known.has(cell.name)) {
      const control = setting.dw.model.named(cell.name)?.control;
      known.set(cell.name, control && new ControlCells(setting, control));
    }
    return known.get(cell.name)?.view(band, cell);
  };
}
