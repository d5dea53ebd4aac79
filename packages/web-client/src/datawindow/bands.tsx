import type {
  BandsView,
  BandView,
  CellView,
  DataWindowView,
  ViewId,
} from "@pb2ts/runtime-ui/protocol";
import { ChevronRight } from "lucide-static";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { boxStyle, classes, px } from "../parts/frame.js";
import { Icon, Picture } from "../parts/icon.js";
import { Cell, Drawing, isCurrent, partOf } from "./cell.js";

export const bandIdOf = (control: ViewId, part: string): string => `pb-${control}-${part}`;

export interface BandsProps {
  readonly id: ViewId;
  readonly rows: BandsView;
  /** How far it is scrolled to the right. */
  readonly left: number;
  /** Absent in a drop-down's list. */
  readonly view?: DataWindowView;
}

/** The bands stand in the order in which they are read, and lie in the order in which they were sent. */
export function Bands({ id, rows, left, view }: BandsProps): JSX.Element {
  const placed = rows.order.flatMap((key, layer) =>
    rows.bands[key] ? { key, layer, band: rows.bands[key] } : [],
  );
  return (
    <div
      class="pb-dw-bands"
      role="none"
      style={{
        transform: `translateX(${px(-left)}) scale(${rows.scale})`,
        "--pb-dw-back": rows.background,
        "--pb-dw-left": px(left / rows.scale),
      }}
    >
      {placed
        .toSorted((a, b) => a.band.box.y - b.band.box.y)
        .map(({ key, ...each }) => (
          <Band key={key} id={id} rows={rows} view={view} {...each} />
        ))}
    </div>
  );
}

const readingOrder = (a: CellView, b: CellView) =>
  Math.abs(a.box.y - b.box.y) > 8 ? a.box.y - b.box.y : a.box.x - b.box.x;

function rowAttributes(
  { id, view }: Pick<BandsProps, "id" | "view">,
  band: BandView,
  inGrid: boolean,
) {
  const isDetail = band.band === "detail";
  if (!view)
    return isDetail
      ? {
          role: "option" as const,
          id: `pb-${id}-${band.row}`,
          "aria-selected": band.selected ?? false,
          "data-part": band.row,
        }
      : { "aria-hidden": true };
  const own = { id: bandIdOf(id, partOf(band)), "data-part": partOf(band) };
  if (!inGrid || band.cells.length === 0) return own;
  const place =
    view.role === "treegrid"
      ? { "aria-expanded": band.node?.expanded, "aria-level": band.node?.level }
      : { "aria-rowindex": isDetail ? band.row + 1 : band.band === "header" ? 1 : undefined };
  return {
    ...own,
    ...place,
    role: "row" as const,
    "aria-selected": isDetail || band.node ? (band.selected ?? false) : undefined,
  };
}

function Band({
  id,
  rows,
  view,
  band,
  layer,
}: Omit<BandsProps, "left"> & { band: BandView; layer: number }): JSX.Element {
  const inGrid = view?.role === "grid" || view?.role === "treegrid";
  const current = band.cells.some((cell) => isCurrent(band, cell, view?.current))
    ? view?.current
    : undefined;
  const labels = view?.labels;
  // A look or a drawing is known by its content, so cells that stay the same need no drawing again.
  const content = useMemo(
    () => (
      <>
        <Drawing rows={rows} name={band.drawing} />
        {band.cells.toSorted(readingOrder).map((cell) => (
          <Cell
            key={cell.name}
            {...{ id, rows, band, cell, labels, inGrid }}
            layer={band.cells.indexOf(cell)}
            current={isCurrent(band, cell, current) ? current : undefined}
          />
        ))}
      </>
    ),
    [id, band.cells, band.drawing, labels, inGrid, current],
  );
  const kind = band.band.endsWith("ground")
    ? "layer"
    : band.band.replace(/\[.*/, "").replace(/\..*/, "-group");
  const indicator =
    band.band === "detail" && band.row === view?.currentRow ? view.indicator : undefined;
  return (
    <div
      {...rowAttributes({ id, ...(view && { view }) }, band, inGrid)}
      class={classes(
        "pb-dw-band",
        `pb-dw-${kind}`,
        band.selected && "pb-dw-selected",
        partOf(band) === view?.current?.part && "pb-dw-current-band",
        indicator?.outline && "pb-dw-outlined",
      )}
      style={{ ...boxStyle(band.box), zIndex: layer }}
    >
      {content}
      {band.node && (
        <span
          class="pb-dw-node"
          style={boxStyle(band.node.box)}
          data-part={`${partOf(band)}//node`}
          data-expanded={band.node.expanded}
        >
          <Icon svg={ChevronRight} />
        </span>
      )}
      {indicator && !indicator.outline && (
        <span class="pb-dw-indicator" style={{ left: px(indicator.x), top: px(indicator.y) }}>
          <Picture picture={indicator.picture} />
        </span>
      )}
    </div>
  );
}
