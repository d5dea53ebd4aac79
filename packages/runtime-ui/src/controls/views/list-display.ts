import {
  alignmentView,
  boxOf,
  controlFont,
  pixelsAcross,
  unitsAcross,
} from "../../objects/looks.js";
import { command, type Command } from "../../objects/user-input.js";
import { flag, type Content, type ViewContext } from "../../objects/view-content.js";
import type { ListViewItemView, ListViewView } from "../../protocol/index.js";
import { RowScrolling } from "../row-scrolling.js";
import { itemLooks, type PictureSet } from "./item-looks.js";
import { LabelEditing } from "./label-editing.js";
import { rowsOf, setLabels, type ListRow } from "./list-rows.js";
import type { ListView } from "./list-view.js";

/** In pixels. */
const headerHeight = 24;
const scrollBarWidth = 14;
const widestColumn = 5000;

/** What of a ListView is in view. Icons are always arranged in rows. */
export class ListDisplay {
  readonly editing: LabelEditing;
  readonly scrolling = new RowScrolling(() => ({
    total: Math.ceil(rowsOf(this.control).rows.length / this.across),
    height: boxOf(this.control).height - 2 - (this.#hasHeader ? headerHeight : 0),
    rowHeight: this.rowHeight,
  }));
  /** The index from which Shift extends the selection. */
  anchor = 0;
  #revealed: ListRow | undefined;

  constructor(private readonly control: ListView) {
    this.editing = new LabelEditing(control, "lvn", {
      current: () => this.current || undefined,
      read: (index) => rowsOf(control).rows[index - 1]?.labels[0] ?? "",
      write(index, label) {
        const row = rowsOf(control).rows[index - 1];
        if (row) setLabels(row, 1, label);
      },
    });
  }

  /** The index of the item that the keys act on, or 0. */
  get current(): number {
    const { rows } = rowsOf(this.control);
    return (
      rows.findIndex(({ item }) => item.hasFocus) + 1 || Math.max(this.control.selectedIndex(), 0)
    );
  }

  get #style(): ListViewView["style"] {
    const { view } = this.control;
    return view === "listviewreport!"
      ? "report"
      : view === "listviewlargeicon!"
        ? "large"
        : "small";
  }

  get #hasHeader(): boolean {
    return this.#style === "report" && this.control.showHeader === true;
  }

  get #pictures(): PictureSet {
    const { control } = this;
    return this.#style === "large"
      ? {
          names: control.largePictureName,
          mask: control.largePictureMaskColor,
          size: control.largePictureHeight || 32,
        }
      : {
          names: control.smallPictureName,
          mask: control.smallPictureMaskColor,
          size: control.smallPictureHeight || 16,
        };
  }

  get #itemWidth(): number | undefined {
    if (this.#style === "large") return Math.max(this.#pictures.size + 16, 88);
    return this.control.view === "listviewsmallicon!" ? 160 : undefined;
  }

  /** How many items a row has. */
  get across(): number {
    const room = boxOf(this.control).width - scrollBarWidth;
    return Math.max(Math.floor(room / (this.#itemWidth ?? Infinity)), 1);
  }

  get rowHeight(): number {
    const [line, { size }] = [Math.ceil(controlFont(this.control).lineHeight), this.#pictures];
    return this.#style === "large" ? size + 2 * line + 14 : Math.max(line, size) + 4;
  }

  get commands(): Record<string, Command> {
    const size = command(["number", "number"], (index, pixels) => {
      const { columns } = rowsOf(this.control);
      const width = unitsAcross(Math.min(Math.max(pixels, 8), widestColumn));
      const column = columns[index - 1];
      if (column) columns[index - 1] = { ...column, width };
    });
    return { ...this.scrolling.commands, size };
  }

  view(context: ViewContext): Content<ListViewView> {
    const { control, across, current } = this;
    const { rows, columns } = rowsOf(control);
    const [style, pictures] = [this.#style, this.#pictures];
    if (rows[current - 1] !== this.#revealed)
      this.scrolling.reveal(Math.floor((current - 1) / across));
    this.#revealed = rows[current - 1];
    const shown = style === "report" ? columns : [];
    const itemView = ({ item, labels }: ListRow, number: number): ListViewItemView => ({
      number,
      label: labels[0] ?? "",
      // Scripts keep data in columns of no width.
      cells: shown.slice(1).map(({ width }, at) => (width > 0 ? (labels[at + 1] ?? "") : "")),
      ...itemLooks(control, item, item.pictureIndex, pictures, context),
      selected: flag(item.selected),
      dropTarget: flag(item.dropHighlighted),
      editor: this.editing.fieldOf(number),
    });
    return {
      kind: "listview",
      style,
      items: this.scrolling.view((line) =>
        rows
          .slice(line * across, (line + 1) * across)
          .map((row, at) => itemView(row, line * across + at + 1)),
      ),
      itemWidth: this.#itemWidth,
      columns: shown.map(({ label, width, alignment }) => ({
        label,
        width: pixelsAcross(width),
        alignment: alignmentView(alignment),
      })),
      header: flag(this.#hasHeader),
      gridLines: flag(control.gridLines),
      multiple: flag(control.extendedSelect),
      current: current || undefined,
      editable: flag(control.editLabels),
      pictureSize: pictures.size,
      ...(control.layoutRTL && { rightToLeft: true }),
    };
  }
}
