import type { ListItemView, ViewId } from "@pb2ts/runtime-ui/protocol";
import type { JSX } from "preact";
import { classes, px } from "./frame.js";
import { Picture } from "./icon.js";

/** The ID of an item's element, for `aria-activedescendant`. */
export const itemId = (list: ViewId, number: number) => `pb-${list}-${number}`;

/** Draws the items of a list for `Rows`. Each one's part is its number. */
export function listItems(list: ViewId, total: number, current = 0, tabStops?: readonly number[]) {
  const columnWidth = (index: number) =>
    tabStops &&
    px((tabStops[index] ?? (tabStops[0] ?? 0) * (index + 1)) - (tabStops[index - 1] ?? 0));
  return ({ text, picture, selected = false }: ListItemView, index: number): JSX.Element => (
    <div
      key={index}
      id={itemId(list, index + 1)}
      class={classes("pb-item", index + 1 === current && "pb-current")}
      role="option"
      aria-selected={selected}
      aria-posinset={index + 1}
      aria-setsize={total}
      data-part={index + 1}
    >
      <Picture picture={picture} />
      {(tabStops ? text.split("\t") : [text]).map((column, at) => (
        <span style={{ minWidth: columnWidth(at) }}>{column}</span>
      ))}
    </div>
  );
}
