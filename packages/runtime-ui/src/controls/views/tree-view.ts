import {
  assign,
  copy,
  type grSortType,
  type Integer,
  type Long,
  type TreeNavigation,
} from "@pb2ts/runtime-core";
import { TreeViewBase } from "../../generated/TreeView.base.js";
import { TreeViewItem } from "../../generated/TreeViewItem.js";
import { userInput } from "../../objects/user-input.js";
import { viewContent, type Content, type ViewContext } from "../../objects/view-content.js";
import type { TreeViewView } from "../../protocol/index.js";
import { addPicture, deletePicture, deletePictures, setOverlay } from "../picture-list.js";
import { TreeDisplay } from "./tree-display.js";
import { treeInput, type TreeInput } from "./tree-input.js";
import {
  nextVisible,
  previousVisible,
  siblingOf,
  Tree,
  type TreeNode,
  type TreePlace,
} from "./tree.js";

/** A label and a picture index, or a whole item. */
type NewItem = [item: string | TreeViewItem | null, picture?: Long | null];

export class TreeView extends TreeViewBase {
  readonly #tree = new Tree(this);
  readonly #display = new TreeDisplay(this, this.#tree);

  override [userInput](): TreeInput {
    return treeInput(this, this.#tree, this.#display);
  }

  override [viewContent](context: ViewContext): Content<TreeViewView> {
    return this.#display.view(context);
  }

  override insertItem(parent: Long | null, after: Long | null, ...item: NewItem): Long | null {
    return after === null ? null : this.#insert(parent, after, item);
  }

  override insertItemFirst(parent: Long | null, ...item: NewItem): Long | null {
    return this.#insert(parent, "first", item);
  }

  override insertItemLast(parent: Long | null, ...item: NewItem): Long | null {
    return this.#insert(parent, "last", item);
  }

  override insertItemSort(parent: Long | null, ...item: NewItem): Long | null {
    return this.#insert(parent, "sorted", item);
  }

  /** Handle 0 deletes every item. */
  override deleteItem(handle: Long | null): Integer | null {
    return this.#onNodeOrRoot(handle, (node) => this.#tree.delete(node));
  }

  override getItem(handle: Long | null, item: TreeViewItem): Integer | null {
    return this.#onNode(handle, (node) => {
      assign(item, node.item);
      item.itemHandle = node.handle;
      item.level = node.level;
      item.children = node.item.children === true || node.children.length > 0;
      item.expanded = node.expanded;
      item.expandedOnce = node.expandedOnce;
      item.selected = item.hasFocus = node === this.#tree.current;
      item.dropHighlighted = node === this.#tree.dropHighlighted;
    });
  }

  override setItem(handle: Long | null, item: TreeViewItem): Integer | null {
    const tree = this.#tree;
    return this.#onNode(handle, (node) => {
      node.item = copy(item);
      node.expandedOnce = item.expandedOnce === true;
      node.expanded = item.expanded === true && node.children.length > 0;
      if (item.dropHighlighted) tree.dropHighlighted = node;
      else if (tree.dropHighlighted === node) tree.dropHighlighted = undefined;
      if (item.selected) tree.select(node);
    });
  }

  override findItem(navigation: TreeNavigation | null, handle: Long | null): Long | null {
    if (navigation === null || handle === null) return null;
    return this.#navigate(navigation, this.#tree.node(handle))?.handle || -1;
  }

  /** The item that the pointer was over at the control's last mouse event. */
  override getItemAtPointer(): Long {
    return this.#tree.node(this.#tree.pointedAt)?.handle ?? -1;
  }

  /** Handle 0 clears the selection. */
  override selectItem(handle: Long | null): Integer | null {
    return this.#onNodeOrRoot(handle, (node) => this.#tree.select(node.parent && node));
  }

  override expandItem(handle: Long | null): Integer | null {
    return this.#onNode(handle, (node) => this.#tree.expand(node));
  }

  override expandAll(handle: Long | null): Integer | null {
    return this.#onNodeOrRoot(handle, (node) => this.#tree.expandAll(node));
  }

  override collapseItem(handle: Long | null): Integer | null {
    return this.#onNode(handle, (node) => this.#tree.collapse(node));
  }

  override sort(handle: Long | null, order: grSortType | null): Integer | null {
    return order && this.#onNodeOrRoot(handle, (node) => this.#tree.sort(node, order, false));
  }

  /** It never sorts level 1. */
  override sortAll(handle: Long | null, order: grSortType | null): Integer | null {
    return (
      order &&
      this.#onNodeOrRoot(handle, (node) => {
        for (const top of node.parent ? [node] : node.children) this.#tree.sort(top, order, true);
      })
    );
  }

  override editLabel(handle: Long | null): Integer | null {
    return this.#onNode(handle, (node) => this.#display.editing.begin(node.handle));
  }

  override setDropHighlight(handle: Long | null): Integer | null {
    return this.#onNodeOrRoot(
      handle,
      (node) => void (this.#tree.dropHighlighted = node.parent && node),
    );
  }

  override setFirstVisible(handle: Long | null): Integer | null {
    return this.#onNode(handle, (node) => this.#display.scrollTo(node));
  }

  /** Sets the pictures of the items at a level, and of those that are inserted there later. */
  override setLevelPictures(
    level: Long | null,
    pictureIndex: Long | null,
    selectedPictureIndex: Long | null,
    statePictureIndex: Long | null,
    overlayPictureIndex: Long | null,
  ): Integer | null {
    const pictures = { pictureIndex, selectedPictureIndex, statePictureIndex, overlayPictureIndex };
    if (level === null || Object.values(pictures).includes(null)) return null;
    if (level < 1) return -1;
    this.#tree.setLevelPictures(level, pictures);
    return 1;
  }

  override setOverlayPicture(overlay: Long | null, picture: Long | null): Integer | null {
    return setOverlay(this, overlay, picture);
  }

  override addPicture(name: string | null): Integer | null {
    return addPicture(this.pictureName, name);
  }

  override deletePicture(index: Long | null): Integer | null {
    return deletePicture(this.pictureName, index);
  }

  override deletePictures(): Integer {
    return deletePictures(this.pictureName);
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

  #insert(parent: Long | null, place: TreePlace, [given, picture]: NewItem): Long | null {
    if (parent === null || given === null || picture === null) return null;
    if (typeof given !== "string") return this.#tree.insert(parent, place, given);
    const item = new TreeViewItem();
    item.label = given;
    item.pictureIndex = item.selectedPictureIndex = picture ?? 0;
    return this.#tree.insert(parent, place, item);
  }

  #navigate(navigation: TreeNavigation, node: TreeNode | undefined): TreeNode | undefined {
    const tree = this.#tree;
    switch (navigation) {
      case "roottreeitem!":
        return tree.root.children[0];
      case "firstvisibletreeitem!":
        return this.#display.firstVisible;
      case "currenttreeitem!":
        return tree.current;
      case "drophighlighttreeitem!":
        return tree.dropHighlighted;
      case "parenttreeitem!":
        return node?.parent;
      case "childtreeitem!":
        if (node?.children[0]) node.expanded = true;
        return node?.children[0];
      case "nexttreeitem!":
        return node && siblingOf(node, 1);
      case "previoustreeitem!":
        return node && siblingOf(node, -1);
      case "nextvisibletreeitem!":
        return node && nextVisible(node);
      case "previousvisibletreeitem!":
        return node && previousVisible(node);
    }
  }

  #onNode(handle: Long | null, action: (node: TreeNode) => boolean | void): Integer | null {
    return handle === 0 ? -1 : this.#onNodeOrRoot(handle, action);
  }

  #onNodeOrRoot(handle: Long | null, action: (node: TreeNode) => boolean | void): Integer | null {
    if (handle === null) return null;
    const node = this.#tree.nodeOrRoot(handle);
    return node && action(node) !== false ? 1 : -1;
  }
}
