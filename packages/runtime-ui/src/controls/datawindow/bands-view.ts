import {
  type Cell,
  type Engine,
  inQueryMode,
  showsSheets,
  topOf,
  viewOf,
} from "@pb2ts/runtime-datawindow/control";
import type { ViewContext } from "../../objects/view-content.js";
import type { BandsView, BandView } from "../../protocol/datawindow.js";
import { boxIn, cellViewer } from "./cell-view.js";
import { backgroundOf, Palette } from "./palette.js";

export interface BandsSetting {
  /** The stretch across that is sent, in pixels on the screen. */
  readonly left: number;
  readonly right: number;

  readonly isList?: boolean;
}

/** The bands in view, with only the cells that the user could see. */
export function bandsView(
  dw: Engine,
  context: ViewContext,
  { left, right, isList }: BandsSetting,
): BandsView {
  const viewport = viewOf(dw).viewport(topOf(dw));
  const { scale } = viewport;
  const palette = new Palette(context);
  const cellView = cellViewer({
    dw,
    palette,
    context,
    isLive: !isList && !showsSheets(dw),
    isQuery: inQueryMode(dw),
  });

  const bands: Record<string, BandView> = {};
  for (const placed of viewport.bands) {
    const { band, row, x } = placed;
    const shows = (cell: Cell) =>
      (x + cell.x) * scale < right &&
      (x + cell.x + cell.width) * scale >= left &&
      (cell.control === "line" || (cell.width >= 1 && cell.height >= 1));
    // On paper a band may come again for the same row, on the next sheet.
    let key = `${row}/${band}`;
    while (key in bands) key += "~";
    bands[key] = {
      band,
      row,
      box: boxIn(placed),
      drawing: palette.drawing(placed.items),
      cells: placed.cells
        .filter(shows)
        .map((cell) => cellView(placed, cell))
        .filter((cell) => cell !== undefined),

      node: placed.node && { ...placed.node, box: boxIn(placed.node.box) },
    };
  }
  const { looks, drawings } = palette;
  return {
    scale,
    background: backgroundOf(viewport.background),
    order: Object.keys(bands),
    bands,
    looks,
    drawings,
  };
}

/** The same bands, with some marked as selected. The others stay the very same objects. */
export function withSelection(view: BandsView, isSelected: (band: BandView) => boolean): BandsView {
  const selected = Object.entries(view.bands).filter(([, band]) => isSelected(band));
  if (selected.length === 0) return view;
  const marked = selected.map(([key, band]) => [key, { ...band, selected: true }] as const);
  return { ...view, bands: { ...view.bands, ...Object.fromEntries(marked) } };
}
