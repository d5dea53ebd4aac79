import { cssFont } from "@pb2ts/runtime-graphics/drawing";
import type { DropDownView, ListBoxView } from "@pb2ts/runtime-ui/protocol";
import { ChevronDown } from "lucide-static";
import type { JSX } from "preact";
import { Field } from "../parts/field.js";
import { boxStyle, classes, px, widget, type RendererProps } from "../parts/frame.js";
import { Icon, Picture } from "../parts/icon.js";
import { itemId, listItems } from "../parts/list-items.js";
import { Popup } from "../parts/popup.js";
import { Rows } from "../parts/rows.js";
import { arrowStyle } from "./edits.js";

export function ListBox(props: RendererProps<ListBoxView>): JSX.Element {
  const { id, view } = props;
  const { items, current, multiple, tabStops } = view;
  const shown = current > items.first && current <= items.first + items.rows.length;
  return (
    <Rows
      {...widget(props, "pb-list")}
      role="listbox"
      aria-multiselectable={multiple}
      aria-activedescendant={shown ? itemId(id, current) : undefined}
      target={id}
      rows={items}
      row={listItems(id, items.total, current, tabStops)}
    />
  );
}

export function DropDown(props: RendererProps<DropDownView>): JSX.Element {
  const { id, view } = props;
  const { field, list, fixed, picture, disabled, box, font, layer } = view;
  const attributes = widget(
    props,
    classes("pb-edit pb-dropdown", !fixed && "pb-with-arrow", picture && "pb-with-picture"),
  );
  const selected = list?.items.rows.findIndex((item) => item.selected) ?? -1;
  const rows = (name: string, style: object) =>
    list && (
      <Rows
        id={itemId(id, 0)}
        class={name}
        style={{ font: font && cssFont(font), ...style }}
        role="listbox"
        aria-label={attributes["aria-label"]}
        tabIndex={-1}
        data-for={id}
        target={id}
        rows={list.items}
        row={listItems(id, list.items.total)}
      />
    );
  return (
    <>
      <Field
        {...attributes}
        id={id}
        field={field}
        disabled={disabled}
        role="combobox"
        aria-expanded={list !== undefined}
        aria-controls={list && itemId(id, 0)}
        aria-activedescendant={
          list && selected >= 0 ? itemId(id, list.items.first + selected + 1) : undefined
        }
      />
      {picture && (
        <div class="pb-leading" style={{ ...boxStyle({ ...box, width: 22 }), zIndex: layer }}>
          <Picture picture={picture} />
        </div>
      )}
      {fixed ? (
        rows("pb-control pb-list pb-border-box", {
          ...boxStyle({ ...box, y: box.y + box.height + 1, height: list?.height ?? 0 }),
          zIndex: layer,
        })
      ) : (
        <div class="pb-arrows" style={arrowStyle(view)} data-for={disabled ? undefined : id}>
          <span data-part="arrow">
            <Icon svg={ChevronDown} />
          </span>
        </div>
      )}
      {list && !fixed && (
        <Popup class="pb-popup" anchor={`[data-view="${id}"]`}>
          {rows("pb-list pb-dropped", { height: px(list.height), minWidth: px(box.width - 2) })}
        </Popup>
      )}
    </>
  );
}
