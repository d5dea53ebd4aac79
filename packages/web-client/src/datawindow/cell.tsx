import { cssFont } from "@pb2ts/runtime-graphics/drawing";
import type {
  BandsView,
  BandView,
  Box,
  CellLook,
  CellView,
  CurrentCellView,
  Part,
  ViewId,
} from "@pb2ts/runtime-ui/protocol";
import { CalendarDays, Check, ChevronDown, ChevronUp, Minus } from "lucide-static";
import type { JSX } from "preact";
import { nodeOf } from "../parts/drawing.js";

import { Field } from "../parts/field.js";
import { boxStyle, classes, type Style } from "../parts/frame.js";
import { Icon, Picture } from "../parts/icon.js";
import { useSession } from "../session/context.js";
import { actions } from "./button-actions.js";

export const listIdOf = (control: ViewId): string => `pb-${control}-0`;

/** The part of a cell, or of a band that has no name. */
export const partOf = (band: BandView, cell?: CellView): Part =>
  cell ? `${cell.row ?? band.row}/${band.band}/${cell.name}` : `${band.row}/${band.band}`;

/** A header, a footer and the like come once, whichever row is current. */
export function isCurrent(
  band: BandView,
  cell: CellView,
  current: CurrentCellView | undefined,
): boolean {
  const repeats = band.band === "detail" || band.band.includes(".");
  return repeats
    ? current?.part === partOf(band, cell)
    : current?.part.endsWith(`/${band.band}/${cell.name}`) === true;
}

export interface CellProps {
  readonly id: ViewId;
  readonly rows: BandsView;
  readonly band: BandView;
  readonly cell: CellView;
  readonly layer: number;
  /** Absent in a drop-down's list, whose cells are only seen. */
  readonly labels: Readonly<Record<string, string>> | undefined;
  readonly inGrid: boolean;
  /** Present when this is the current cell. */
  readonly current: CurrentCellView | undefined;
}

/** A drawing in the coordinates of a band, inside an element that is at `box`. */
export function Drawing({
  rows,
  name,
  box,
}: {
  rows: BandsView;
  name: string | undefined;
  box?: Box;
}): JSX.Element | null {
  const elements = name === undefined ? undefined : rows.drawings[name];
  if (!elements) return null;
  return (
    <svg class="pb-dw-drawing" role="none">
      <g transform={box && `translate(${-box.x} ${-box.y})`}>{elements.map(nodeOf)}</g>
    </svg>
  );
}

function styleOf({ font, color, background, align }: CellLook, { box, pointer }: CellView): Style {
  const decoration = [font?.underline && "underline", font?.strikeThrough && "line-through"]
    .filter(Boolean)
    .join(" ");
  return {
    ...boxStyle(box),
    font: font && cssFont(font),
    textDecoration: decoration || undefined,
    color,
    background,
    textAlign: align,
    cursor: pointer,
  };
}

export function Cell(props: CellProps): JSX.Element {
  const { rows, band, cell, layer, labels, inGrid, current } = props;
  const look = rows.looks[cell.look ?? ""] ?? {};
  const isOneLine = cell.box.height < (look.font?.lineHeight ?? 0) * 1.9;
  const hasArrows =
    cell.arrow ||
    (current && (cell.kind === "list" || current.spins || current.calendar !== undefined));
  const isHeading =
    band.band.startsWith("header") && !band.band.includes(".") && cell.kind === "text";
  return (
    <div
      class={classes(
        "pb-dw-cell",
        `pb-dw-${cell.kind === "drawing" ? "drawn" : cell.kind}`,
        look.border && `pb-dw-${look.border}-border`,
        look.align && `pb-dw-${look.align}`,
        isOneLine && "pb-dw-line",
        cell.enabled && "pb-dw-enabled",
        current && "pb-dw-current",
        hasArrows && "pb-dw-arrowed",
      )}
      style={{ ...styleOf(look, cell), zIndex: layer }}
      role={inGrid ? (isHeading ? "columnheader" : "gridcell") : undefined}
      title={cell.tooltip}
      data-part={labels && partOf(band, cell)}
    >
      <Content {...props} />
      {hasArrows && <Arrows {...props} />}
    </div>
  );
}

/** The one element that has the field's name and role. */
function Content({ id, rows, band, cell, labels, inGrid, current }: CellProps): JSX.Element {
  const { name, kind, text, enabled, marks = [] } = cell;
  const part = current?.part ?? partOf(band, cell);
  const named = labels && {
    "data-pb": name,
    "data-row": band.band === "detail" ? (cell.row ?? band.row) : undefined,
  };
  const own = {
    ...named,
    class: "pb-dw-content",
    ...(current && { "data-focus": id, tabIndex: -1 }),
  };
  const label = { "aria-label": labels?.[name], "aria-required": current?.required };
  const list = kind === "list" && {
    role: "combobox" as const,
    "aria-expanded": current?.list !== undefined,
    "aria-controls": current?.list && listIdOf(id),
    "aria-activedescendant": activeEntryOf(id, current),
  };
  if (current?.field) {
    return (
      <Field
        {...named}
        {...label}
        {...list}
        class="pb-dw-input"
        id={id}
        part={part}
        field={current.field}
        wrap={current.field.multiline && !current.wraps ? "off" : undefined}
      />
    );
  }
  if (kind === "drawing")
    return (
      <div {...own}>
        <Drawing rows={rows} name={cell.drawing} box={cell.box} />
      </div>
    );
  if (kind === "groupbox")
    return (
      <fieldset {...named} class="pb-groupbox">
        <legend>
          <span>{text}</span>
        </legend>
      </fieldset>
    );
  if (kind === "button") {
    const [action, icon] = actions[cell.action ?? 0] ?? [];
    return (
      <button
        {...own}
        class="pb-button"
        type="button"
        tabIndex={-1}
        disabled={!enabled}
        aria-label={text ? undefined : (cell.tooltip ?? action ?? name)}
        title={text ? undefined : (cell.tooltip ?? action)}
      >
        {icon ? <Icon svg={icon} /> : <Picture picture={cell.picture} />}
        {text && <span>{text}</span>}
      </button>
    );
  }
  if (kind !== "checkbox" && kind !== "radio") {
    // In a grid, a cell is known by its heading until it is entered.
    const role =
      labels &&
      kind !== "text" &&
      (current || !inGrid) &&
      ((enabled && list) || { role: "textbox" as const, "aria-readonly": !enabled });
    return (
      <div {...own} {...(role && { ...label, ...role })}>
        {text}
      </div>
    );
  }
  const choices = marks.map(({ label: caption, checked, box }, index) => (
    <div
      {...(kind === "checkbox"
        ? { ...own, "aria-label": caption.trim() ? undefined : (labels?.[name] ?? name) }
        : { "data-part": labels && `${part}/${index}` })}
      class={classes(
        "pb-choice",
        cell.marksLast && "pb-text-first",
        !caption.trim() && "pb-dw-bare",
      )}
      style={boxStyle(box)}
      role={kind}
      aria-checked={checked}
      aria-readonly={kind === "checkbox" && !enabled ? true : undefined}
    >
      <span class="pb-mark">
        {kind === "checkbox" && checked && <Icon svg={checked === "mixed" ? Minus : Check} />}
      </span>
      {caption.trim() && <span>{caption}</span>}
    </div>
  ));
  return kind === "checkbox" ? (
    <>{choices}</>
  ) : (
    <div {...own} {...label} role="radiogroup" aria-readonly={!enabled}>
      {choices}
    </div>
  );
}

function activeEntryOf(id: ViewId, current: CurrentCellView | undefined): string | undefined {
  const list = current?.list;
  if (!list) return undefined;
  const at = list.kind === "items" ? list.items.rows.findIndex(({ selected }) => selected) : -1;
  const number =
    list.kind === "items"
      ? at >= 0 && list.items.first + at + 1
      : Object.values(list.rows.bands).find(({ selected }) => selected)?.row;
  return number ? `pb-${id}-${number}` : undefined;
}

function Arrows({ id, band, cell, current }: CellProps): JSX.Element {
  const session = useSession();
  const arrow = (piece: string, svg: string) => (
    <span data-part={`${partOf(band, cell)}/${piece}`}>
      <Icon svg={svg} />
    </span>
  );
  if (cell.kind === "list") return <div class="pb-arrows">{arrow("arrow", ChevronDown)}</div>;
  if (current?.spins)
    return (
      <div class="pb-arrows">
        {arrow("up", ChevronUp)}
        {arrow("down", ChevronDown)}
      </div>
    );
  // The browser's own calendar drops from an input that is not seen.
  return (
    <div class="pb-arrows" data-own-mouse>
      <span
        onClick={({ currentTarget }) =>
          currentTarget.parentElement?.querySelector("input")?.showPicker()
        }
      >
        <Icon svg={CalendarDays} />
      </span>
      <input
        type="date"
        class="pb-dw-calendar"
        tabIndex={-1}
        aria-hidden="true"
        value={current?.calendar}
        onChange={({ currentTarget }) =>
          session.send({ kind: "command", target: id, name: "date", args: [currentTarget.value] })
        }
      />
    </div>
  );
}
