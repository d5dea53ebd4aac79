import type {
  ItemView,
  ListViewItemView,
  ListViewView,
  TreeViewView,
  ViewId,
} from "@pb2ts/runtime-ui/protocol";
import { useSignal } from "@preact/signals";
import { Check, ChevronDown, ChevronRight } from "lucide-static";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { followDrag } from "../input/mouse.js";
import { Field } from "../parts/field.js";
import { classes, px, widget, type RendererProps } from "../parts/frame.js";
import { Icon, Picture } from "../parts/icon.js";
import { itemId } from "../parts/list-items.js";
import { Rows } from "../parts/rows.js";
import { useSession } from "../session/context.js";
import "./item-views.css";

/** A click on the current item edits its label, if no second click follows in this many milliseconds. */
const doubleClickTime = 500;

function useItems(
  props: RendererProps<TreeViewView | ListViewView>,
  name: string,
  shown: readonly ItemView[],
) {
  const { id, view } = props;
  const session = useSession();
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  const onCurrent = useRef(false);
  useEffect(() => () => clearTimeout(timer.current), []);
  return {
    ...widget(props, `pb-list pb-items ${name}`, { "--pb-picture": px(view.pictureSize) }),
    target: id,
    "aria-activedescendant": shown.some(({ number }) => number === view.current)
      ? itemId(id, view.current ?? 0)
      : undefined,
    onMouseDown({ target, currentTarget }: MouseEvent) {
      clearTimeout(timer.current);
      const again = target instanceof Element && target.matches(".pb-current .pb-label");
      onCurrent.current = again && currentTarget === document.activeElement;
    },
    onKeyDown: () => clearTimeout(timer.current),
    onClick({ detail, ctrlKey, shiftKey }: MouseEvent) {
      if (!view.editable || !onCurrent.current || detail !== 1 || ctrlKey || shiftKey) return;
      const edit = () =>
        session.focus.peek() === id &&
        session.send({ kind: "command", target: id, name: "edit", args: [] });
      timer.current = setTimeout(edit, doubleClickTime);
    },
  };
}

function itemAttributes(
  owner: ViewId,
  item: ItemView,
  current: number | undefined,
  name?: string | false,
) {
  return {
    id: itemId(owner, item.number),
    class: classes(
      "pb-item",
      name,
      item.number === current && "pb-current",
      item.dropTarget && "pb-drop-target",
      item.cut && "pb-cut",
    ),
    "aria-selected": item.selected === true,
    "data-part": item.number,
  };
}

function Face({ owner, item }: { owner: ViewId; item: ItemView }): JSX.Element {
  const { number, label, picture, overlay, state, checked, editor } = item;
  return (
    <>
      {checked !== undefined && (
        <span class="pb-mark" data-part={`${number} state`}>
          {checked && <Icon svg={Check} />}
        </span>
      )}
      <Picture picture={state} />
      {picture && (
        <span class="pb-item-picture">
          <Picture picture={picture} />
          <Picture picture={overlay} />
        </span>
      )}
      {editor ? (
        <Field
          id={owner}
          part="label"
          field={editor}
          class="pb-label-editor"
          aria-label={`New name for ${label}`}
        />
      ) : (
        <span class="pb-label">{label}</span>
      )}
    </>
  );
}

export function TreeView(props: RendererProps<TreeViewView>): JSX.Element {
  const { id, view } = props;
  return (
    <Rows
      {...useItems(props, "pb-tree", view.items.rows)}
      role="tree"
      rows={view.items}
      row={(item) => (
        <div
          key={item.number}
          {...itemAttributes(id, item, view.current, item.bold && "pb-bold")}
          style={{ paddingInlineStart: px(2 + (item.level - 1) * view.indent) }}
          role="treeitem"
          aria-level={item.level}
          aria-expanded={item.expanded}
          aria-checked={item.checked}
        >
          {view.buttons && (
            <span
              class="pb-expander"
              data-part={item.expanded === undefined ? undefined : `${item.number} button`}
            >
              {item.expanded !== undefined && (
                <Icon svg={item.expanded ? ChevronDown : ChevronRight} />
              )}
            </span>
          )}
          <Face owner={id} item={item} />
        </div>
      )}
    />
  );
}

export function ListView(props: RendererProps<ListViewView>): JSX.Element {
  const { id, view } = props;
  const { items, style, itemWidth, current } = view;
  const session = useSession();
  /** The column whose edge is being dragged. */
  const sizing = useSignal<{ index: number; width: number } | undefined>(undefined);
  const columns = view.columns.map((column, index) => ({
    label: column.label,
    width: index === sizing.value?.index ? sizing.value.width : column.width,
    textAlign: column.alignment,
  }));
  const size = (event: MouseEvent, index: number, start: number) =>
    followDrag(event, (across, _down, finished) => {
      const width = Math.max(start + (view.rightToLeft ? -across : across), 8);
      sizing.value = finished ? undefined : { index, width };
      if (finished)
        session.send({ kind: "command", target: id, name: "size", args: [index + 1, width] });
    });
  const table = columns.length > 0;
  const cellStyle = (index: number) => {
    const { width = 0, textAlign } = columns[index] ?? {};
    return { width: px(width), textAlign, display: width > 0 ? undefined : "none" };
  };
  const tableRow = (item: ListViewItemView) => (
    <div
      key={item.number}
      {...itemAttributes(id, item, current)}
      role="row"
      aria-rowindex={item.number + 1}
    >
      <div role="gridcell" style={cellStyle(0)}>
        <Face owner={id} item={item} />
      </div>
      {item.cells?.map((text, index) => (
        <div role="gridcell" style={cellStyle(index + 1)}>
          {text}
        </div>
      ))}
    </div>
  );
  const iconRow = (row: readonly ListViewItemView[], line: number) => (
    <div key={line} class="pb-icons" role="none">
      {row.map((item) => (
        <div
          {...itemAttributes(id, item, current)}
          style={{ width: itemWidth && px(itemWidth) }}
          role="option"
          aria-checked={item.checked}
        >
          <Face owner={id} item={item} />
        </div>
      ))}
    </div>
  );
  return (
    <Rows
      {...useItems(
        props,
        classes(`pb-${style}`, view.gridLines && "pb-grid-lines"),
        items.rows.flat(),
      )}
      role={table ? "grid" : "listbox"}
      aria-multiselectable={view.multiple}
      aria-rowcount={table ? items.total + 1 : undefined}
      rows={items}
      row={(row, line) => (table ? row.map(tableRow) : iconRow(row, line))}
      header={
        table &&
        view.header && (
          <div class="pb-headings" role="row" aria-rowindex={1}>
            {columns.map(({ label, width }, index) => (
              <div role="columnheader" style={cellStyle(index)} data-part={`column ${index + 1}`}>
                {label}
                <span data-own-mouse onMouseDown={(event) => size(event, index, width)} />
              </div>
            ))}
          </div>
        )
      }
    />
  );
}
