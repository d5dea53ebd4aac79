import { boxOf, controlFont, pixelsAcross } from "../../objects/looks.js";
import { flag, type Content, type ViewContext } from "../../objects/view-content.js";
import type { TreeItemView, TreeViewView } from "../../protocol/index.js";
import { RowScrolling } from "../row-scrolling.js";
import { itemLooks } from "./item-looks.js";
import { LabelEditing } from "./label-editing.js";
import type { TreeView } from "./tree-view.js";
import type { Tree, TreeNode } from "./tree.js";

/** What of a TreeView is in view. */
export class TreeDisplay {
  readonly editing: LabelEditing;
  readonly scrolling = new RowScrolling(() => ({
    total: this.rows().length,
    height: boxOf(this.control).height - 2,
    rowHeight: Math.max(Math.ceil(controlFont(this.control).lineHeight), this.#pictureSize) + 4,
  }));
  /** The selection that was last brought into view. */
  #revealed: TreeNode | undefined;

  constructor(
    private readonly control: TreeView,
    private readonly tree: Tree,
  ) {
    this.editing = new LabelEditing(control, "tvn", {
      current: () => tree.current?.handle,
      read: (handle) => tree.node(handle)?.item.label ?? "",
      write(handle, label) {
        const node = tree.node(handle);
        if (node) node.item.label = label;
      },
    });
  }

  get #pictureSize(): number {
    return this.control.pictureHeight || 16;
  }

  /** The items that no collapsed item hides, from the top. */
  rows(): TreeNode[] {
    const rows: TreeNode[] = [];
    const add = (node: TreeNode): void => {
      rows.push(node);
      if (node.expanded) node.children.forEach(add);
    };
    this.tree.root.children.forEach(add);
    return rows;
  }

  get firstVisible(): TreeNode | undefined {
    this.#revealSelection();
    return this.rows()[this.scrolling.top];
  }

  /** Expands what hides an item, and scrolls it as near to the top as it can go. */
  scrollTo(node: TreeNode): void {
    for (let above = node.parent; above?.parent; above = above.parent) this.tree.expand(above);
    this.#revealed = this.tree.current;
    this.scrolling.top = this.rows().indexOf(node);
  }

  /** Scripts select items while they fill a tree, so this is left until it matters. */
  #revealSelection(): void {
    const { current } = this.tree;
    if (current && current !== this.#revealed) this.scrolling.reveal(this.rows().indexOf(current));
    this.#revealed = current;
  }

  view(context: ViewContext): Content<TreeViewView> {
    const { control, tree } = this;
    const pictures = {
      names: control.pictureName,
      mask: control.pictureMaskColor,
      size: this.#pictureSize,
    };
    const itemView = (node: TreeNode): TreeItemView => {
      const { item, handle } = node;
      const selected = node === tree.current;
      const picture = selected ? item.selectedPictureIndex || item.pictureIndex : item.pictureIndex;
      const holds = node.children.length > 0 || (item.children && !node.expandedOnce);
      return {
        number: handle,
        label: item.label ?? "",
        level: node.level,
        ...itemLooks(control, item, picture, pictures, context),
        expanded: holds ? node.expanded : undefined,
        bold: flag(item.bold),
        selected: flag(selected),
        dropTarget: flag(node === tree.dropHighlighted),
        editor: this.editing.fieldOf(handle),
      };
    };
    this.#revealSelection();
    const rows = this.rows();
    return {
      kind: "treeview",
      items: this.scrolling.view((index) => itemView(rows[index] ?? tree.root)),
      current: tree.current?.handle,
      editable: flag(control.editLabels),
      pictureSize: pictures.size,
      indent: Math.max(pixelsAcross(control.indent), 18),
      buttons: control.hasButtons === true,
      ...(control.layoutRTL && { rightToLeft: true }),
    };
  }
}
