import { cssFont } from "@pb2ts/runtime-graphics/drawing";
import type { DataWindowView } from "@pb2ts/runtime-ui/protocol";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { classes, frame, type RendererProps, spokenName } from "../parts/frame.js";
import { useSession } from "../session/context.js";
import { bandIdOf, Bands } from "./bands.js";
import { isCurrent } from "./cell.js";
import { ColumnList } from "./column-list.js";
import { useGridColumns } from "./grid-columns.js";
import { ScrollBar, useScroller, useWheel } from "./scrolling.js";
import "./datawindow.css";

/** As the program reckons them, in pixels. */
const [TITLE_HEIGHT, BAR] = [24, 10];

/** With Windows' numbers for them. */
const LEAVING_KEYS: Readonly<Record<string, number>> = {
  PageUp: 33,
  PageDown: 34,
  "Control+End": 35,
  "Control+Home": 36,
  ArrowUp: 38,
  ArrowDown: 40,
};

export function DataWindow(props: RendererProps<DataWindowView>): JSX.Element {
  const { id, view } = props;
  const { rows, role, title, current, down, across, box, refreshEvery, disabled } = view;
  const session = useSession();
  const scroller = useScroller(id, false);
  const left = scroller.asked.across ?? across.position;
  const grid = useGridColumns(id, view, left);
  const bands = Object.values(rows.bands);
  const rowHeight = bands.find(({ band }) => band === "detail")?.box.height ?? 0;
  const onWheel = useWheel(
    scroller,
    view,
    role === "document" ? 32 : Math.min(Math.max(rowHeight, 33), 100),
  );
  useEffect(() => {
    if (!refreshEvery || disabled) return undefined;
    const timer = setInterval(
      () =>
        session.busy.peek() ||
        session.send({ kind: "command", target: id, name: "refresh", args: [] }),
      refreshEvery,
    );
    return () => clearInterval(timer);
  }, [refreshEvery, disabled]);

  // These keys leave the item, which the browser would not do from inside an edit box.
  const onKeyDown = (event: KeyboardEvent) => {
    const key = LEAVING_KEYS[`${event.ctrlKey ? "Control+" : ""}${event.key}`];
    if (!key || event.shiftKey || event.altKey || event.isComposing) return;
    event.preventDefault();
    session.send({ kind: "key", key, ctrl: event.ctrlKey || undefined });
  };

  const cell = bands.flatMap((band) =>
    band.cells.filter((each) => isCurrent(band, each, current)),
  )[0];
  const font = rows.looks[cell?.look ?? ""]?.font;
  const bodyId = bandIdOf(id, "body");
  const isGrid = role === "grid" || role === "treegrid";
  const bar = { scroller, controls: bodyId };
  const hasBar = (scroll: typeof down) => scroll.bar && scroll.maximum > 0;
  return (
    <div
      {...frame(props, classes("pb-dw", isGrid && "pb-dw-grid", view.grid && "pb-dw-ruled"))}
      onWheel={disabled ? undefined : onWheel}
    >
      {title !== undefined && <div class="pb-dw-title">{title}</div>}
      <div class="pb-dw-client" style={{ background: rows.background }}>
        <div
          id={bodyId}
          class="pb-dw-body"
          role={role}
          aria-label={view.label ?? (title || spokenName(view.name))}
          aria-rowcount={role === "grid" ? view.rowCount + 1 : undefined}
          aria-activedescendant={
            isGrid && !cell && current && rows.bands[current.part]?.cells.length
              ? bandIdOf(id, current.part)
              : undefined
          }
          aria-disabled={disabled}
          data-focus={cell ? undefined : id}
          tabIndex={disabled ? -1 : 0}
          onMouseDown={grid.onMouseDown}
          onKeyDown={onKeyDown}
        >
          <Bands id={id} rows={rows} left={left} view={view} />
        </div>
        {!disabled && grid.handles}
        <ScrollBar
          {...bar}
          view={down}
          isVertical
          length={
            box.height - 2 - (title === undefined ? 0 : TITLE_HEIGHT) - (hasBar(across) ? BAR : 0)
          }
        />
        <ScrollBar
          {...bar}
          view={across}
          isVertical={false}
          length={box.width - 2 - (hasBar(down) ? BAR : 0)}
        />
      </div>
      {cell && current?.list && (
        <ColumnList
          id={id}
          list={current.list}
          label={view.labels[cell.name]}
          width={cell.box.width * rows.scale}
          font={font && cssFont(font)}
        />
      )}
    </div>
  );
}
