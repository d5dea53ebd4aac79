import type { AlignmentView, FieldView, PictureView, RowsView } from "./looks.js";

/** An item of a TreeView or a ListView. Its parts are its number, and `<number> state`. */
export interface ItemView {
  /** A handle or an index. */
  readonly number: number;
  readonly label: string;
  readonly picture?: PictureView | undefined;
  readonly overlay?: PictureView | undefined;
  readonly state?: PictureView | undefined;
  /** Undefined where there are no check boxes. */
  readonly checked?: boolean | undefined;
  readonly selected?: boolean | undefined;
  readonly dropTarget?: boolean | undefined;
  readonly cut?: boolean | undefined;
  /** Its label is being edited, in the part `label`. */
  readonly editor?: FieldView | undefined;
}

interface Items {
  /** The number of the item that the keys act on. */
  readonly current?: number | undefined;
  /** The command `edit` begins to edit the current item's label. */
  readonly editable?: boolean | undefined;
  readonly pictureSize: number;
}

/** It also has the part `<number> button`. */
export interface TreeItemView extends ItemView {
  readonly level: number;
  /** Undefined for an item that holds none. */
  readonly expanded?: boolean | undefined;
  readonly bold?: boolean | undefined;
}

export interface TreeViewView extends Items {
  readonly kind: "treeview";
  readonly items: RowsView<TreeItemView>;
  readonly indent: number;
  readonly buttons: boolean;
}

export interface ListViewItemView extends ItemView {
  /** The columns after the first. */
  readonly cells?: readonly string[] | undefined;
}

export interface ListViewView extends Items {
  readonly kind: "listview";
  readonly style: "large" | "small" | "report";
  /** Icons lie several to a row. */
  readonly items: RowsView<readonly ListViewItemView[]>;
  readonly itemWidth?: number | undefined;
  /** A heading's part is `column <number>`. The command `size` takes its number and a width. */
  readonly columns: readonly {
    readonly label: string;
    readonly width: number;
    readonly alignment: AlignmentView;
  }[];
  readonly header?: boolean | undefined;
  readonly gridLines?: boolean | undefined;
  readonly multiple?: boolean | undefined;
}
