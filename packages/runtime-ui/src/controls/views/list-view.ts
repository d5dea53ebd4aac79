import {
  assign,
  copy,
  fireEventId,
  type Alignment,
  type grSortType,
  type Integer,
  type Long,
  type Ref,
} from "@pb2ts/runtime-core";
import { ListViewBase } from "../../generated/ListView.base.js";
import { ListViewItem } from "../../generated/ListViewItem.js";
import { unitsDown } from "../../objects/looks.js";
import { userInput } from "../../objects/user-input.js";
import { viewContent, type Content, type ViewContext } from "../../objects/view-content.js";
import type { ListViewView } from "../../protocol/index.js";
import { addPicture, deletePicture, deletePictures, setOverlay } from "../picture-list.js";
import { ListDisplay } from "./list-display.js";
import { listInput, type ListInput } from "./list-input.js";
import { newListItem, rowsOf, setLabels, type ListRow } from "./list-rows.js";

/** A label and a picture index, or a whole item. */
type NewItem = [item: string | ListViewItem | null, picture?: Long | null];
type Column = [label: string | null, alignment: Alignment | null, width: Long | null];

export class ListView extends ListViewBase {
  readonly #display = new ListDisplay(this);

  override [userInput](): ListInput {
    return listInput(this, this.#display);
  }

  override [viewContent](context: ViewContext): Content<ListViewView> {
    return this.#display.view(context);
  }

  override addItem(...item: NewItem): Integer | null {
    return this.insertItem(rowsOf(this).rows.length + 1, ...item);
  }

  override insertItem(index: Long | null, ...[item, picture = 0]: NewItem): Integer | null {
    if (index === null || item === null || picture === null) return null;
    return rowsOf(this).insert(index, typeof item === "string" ? newListItem(item, picture) : item);
  }

  override deleteItem(index: Long | null): Integer | null {
    return this.#onRow(index, 1, (row) => rowsOf(this).delete(row));
  }

  override deleteItems(): Integer {
    fireEventId(this, "pbm_lvndeleteallitems");
    rowsOf(this).rows = [];
    return 1;
  }

  override getItem(
    index: Long | null,
    ...rest: [ListViewItem] | [column: Long | null, into: ListViewItem | Ref<string>]
  ): Integer | null {
    const [column, into] = rest.length === 1 ? [1, rest[0]] : rest;
    return this.#onRow(index, column, (row, at) => {
      const label = row.labels[at - 1] ?? "";
      if (into instanceof ListViewItem) {
        assign(into, row.item);
        into.label = label;
      } else {
        into.value = label;
      }
    });
  }

  override setItem(
    index: Long | null,
    ...rest: [ListViewItem] | [column: Long | null, given: ListViewItem | string | null]
  ): Integer | null {
    const [column, given] = rest.length === 1 ? [1, rest[0]] : rest;
    if (given === null) return null;
    return this.#onRow(index, column, (row, at) => {
      if (typeof given === "string") return setLabels(row, at, given);
      if (at > 1) return setLabels(row, at, given.label);
      const state = { selected: given.selected === true, hasFocus: given.hasFocus === true };
      return rowsOf(this).change(row, state, () => {
        row.item = copy(given);
        setLabels(row, 1, given.label);
      });
    });
  }

  /** Finds the next item by its label, or by its state. Items count as one below another. */
  override findItem(
    after: Long | null,
    sought: string | null,
    ...flags: (boolean | null)[]
  ): Integer | null {
    if (after === null || sought === null || flags.includes(null)) return null;
    const list = rowsOf(this);
    if (flags.length === 2) {
      const [partial, wrap] = flags;
      const text = sought.toLowerCase();
      return list.find(after, wrap === true, ({ labels: [label = ""] }) =>
        partial ? label.toLowerCase().startsWith(text) : label.toLowerCase() === text,
      );
    }
    const inState = ({ item }: ListRow) =>
      [item.hasFocus, item.selected, item.cutHighlighted, item.dropHighlighted].every(
        (has, index) => has || !flags[index],
      );
    if (sought !== "directionup!" && sought !== "directionleft!")
      return list.find(after, false, inState);
    return list.rows.slice(0, Math.max(after - 1, 0)).findLastIndex(inState) + 1 || -1;
  }

  override selectedIndex(): Integer {
    return rowsOf(this).find(0, false, ({ item }) => item.selected === true);
  }

  override totalItems(): Integer {
    return rowsOf(this).rows.length;
  }

  override totalSelected(): Integer {
    return rowsOf(this).rows.filter(({ item }) => item.selected).length;
  }

  override sort(order: grSortType | null, column: Long | null = 1): Integer | null {
    if (order === null || column === null) return null;
    if (!this.#hasColumn(column)) return -1;
    rowsOf(this).sort(order, column);
    return 1;
  }

  override editLabel(index: Long | null): Integer | null {
    return this.#onRow(index, 1, () => this.#display.editing.begin(index ?? 0));
  }

  override addColumn(...column: Column): Integer | null {
    return this.insertColumn(this.totalColumns() + 1, ...column);
  }

  override insertColumn(index: Long | null, ...[label, alignment, width]: Column): Integer | null {
    if (index === null || label === null || alignment === null || width === null) return null;
    if (index < 1) return -1;
    const { columns, rows } = rowsOf(this);
    const at = Math.min(index - 1, columns.length);
    if (at < columns.length) for (const { labels } of rows) labels.splice(Math.max(at, 1), 0, "");
    columns.splice(at, 0, { label, alignment, width });
    return at + 1;
  }

  override setColumn(index: Long | null, ...[label, alignment, width]: Column): Integer | null {
    if (index === null || label === null || alignment === null || width === null) return null;
    const { columns } = rowsOf(this);
    if (!columns[index - 1]) return -1;
    columns[index - 1] = { label, alignment, width };
    return 1;
  }

  override getColumn(
    index: Long | null,
    label: Ref<string>,
    alignment: Ref<Alignment>,
    width: Ref<Integer>,
  ): Integer | null {
    if (index === null) return null;
    const column = rowsOf(this).columns[index - 1];
    if (!column) return -1;
    ({ label: label.value, alignment: alignment.value, width: width.value } = column);
    return 1;
  }

  /** The items keep their own labels when the first column goes. */
  override deleteColumn(index: Long | null): Integer | null {
    if (index === null) return null;
    const { columns, rows } = rowsOf(this);
    if (!columns[index - 1]) return -1;
    columns.splice(index - 1, 1);
    for (const { labels } of rows) labels.splice(Math.max(index - 1, 1), 1);
    return 1;
  }

  override deleteColumns(): Integer {
    while (this.totalColumns() > 0) this.deleteColumn(this.totalColumns());
    return 1;
  }

  override totalColumns(): Integer {
    return rowsOf(this).columns.length;
  }

  /**
   * Icons are always arranged.
   * @constant
   */
  override arrange(): Integer {
    return 1;
  }

  override getOrigin(x: Ref<Integer>, y: Ref<Integer>): Integer {
    x.value = 0;
    y.value = unitsDown(this.#display.scrolling.top * this.#display.rowHeight);
    return 1;
  }

  override setOverlayPicture(overlay: Long | null, picture: Long | null): Integer | null {
    return setOverlay(this, overlay, picture);
  }

  override addLargePicture(name: string | null): Integer | null {
    return addPicture(this.largePictureName, name);
  }

  override deleteLargePicture(index: Long | null): Integer | null {
    return deletePicture(this.largePictureName, index);
  }

  override deleteLargePictures(): Integer {
    return deletePictures(this.largePictureName);
  }

  override addSmallPicture(name: string | null): Integer | null {
    return addPicture(this.smallPictureName, name);
  }

  override deleteSmallPicture(index: Long | null): Integer | null {
    return deletePicture(this.smallPictureName, index);
  }

  override deleteSmallPictures(): Integer {
    return deletePictures(this.smallPictureName);
  }

  override addStatePicture(name: string | null): Integer | null {
    return addPicture(this.statePictureName, name);
  }

  override deleteStatePicture(index: Long | null): Integer | null {
    return deletePicture(this.statePictureName, index);
  }

  override deleteStatePictures(): Integer {
    return deletePictures(this.statePictureName);
  }

  #hasColumn(column: number): boolean {
    return column >= 1 && column <= Math.max(this.totalColumns(), 1);
  }

  #onRow(
    index: Long | null,
    column: Long | null,
    action: (row: ListRow, column: number) => boolean | void,
  ): Integer | null {
    if (index === null || column === null) return null;
    const row = rowsOf(this).rows[index - 1];
    return row && this.#hasColumn(column) && action(row, column) !== false ? 1 : -1;
  }
}
