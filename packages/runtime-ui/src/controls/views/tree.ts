import { copy, fireEventId, type grSortType } from "@pb2ts/runtime-core";
import { TreeViewItem } from "../../generated/TreeViewItem.js";
import { compareItems, sortedIndex } from "../item-order.js";
import type { TreeView } from "./tree-view.js";

export interface TreeNode {
  readonly handle: number;
  readonly level: number;
  readonly parent: TreeNode | undefined;
  readonly children: TreeNode[];
  item: TreeViewItem;
  expanded: boolean;
  expandedOnce: boolean;
}

/** Where a new item goes among its siblings: a handle means after that item. */
export type TreePlace = "first" | "last" | "sorted" | number;

/** The items of a TreeView, and the events that changing them fires. */
export class Tree {
  /** Handle 0, which holds the items of level 1. */
  readonly root = newNode(0, undefined, new TreeViewItem());
  readonly #levelPictures = new Map<number, Partial<TreeViewItem>>();
  current: TreeNode | undefined;
  dropHighlighted: TreeNode | undefined;
  /** The handle of the item that the pointer was last over. */
  pointedAt = -1;
  readonly #nodes = new Map<number, TreeNode>();
  #lastHandle = 0;

  constructor(private readonly control: TreeView) {}

  node(handle: number): TreeNode | undefined {
    return this.#nodes.get(handle);
  }

  nodeOrRoot(handle: number): TreeNode | undefined {
    return handle === 0 ? this.root : this.node(handle);
  }

  setLevelPictures(level: number, pictures: Partial<TreeViewItem>): void {
    this.#levelPictures.set(level, pictures);
    for (const node of this.#nodes.values())
      if (node.level === level) Object.assign(node.item, pictures);
  }

  insert(parentHandle: number, place: TreePlace, item: TreeViewItem): number {
    const parent = this.nodeOrRoot(parentHandle);
    if (!parent) return -1;
    const node = newNode(++this.#lastHandle, parent, copy(item));
    Object.assign(node.item, this.#levelPictures.get(node.level));
    node.expanded = item.expanded === true;
    node.expandedOnce = node.expanded || item.expandedOnce === true;
    // The Sort event reads the item, so it must be known before it has a place.
    this.#nodes.set(node.handle, node);
    parent.children.splice(this.#indexFor(node, parent.children, place), 0, node);
    if (item.selected) this.select(node);
    return node.handle;
  }

  #indexFor(node: TreeNode, siblings: readonly TreeNode[], place: TreePlace): number {
    const painted = this.control.sortType ?? "unsorted!";
    const order = painted === "unsorted!" && place === "sorted" ? "ascending!" : painted;
    if (order !== "unsorted!")
      return sortedIndex(siblings, (other) => this.#compare(node, other, order) < 0);
    if (place === "first" || place === 0) return 0;
    if (place === "last") return siblings.length;
    return siblings.findLastIndex(({ handle }) => handle === place) + 1 || siblings.length;
  }

  #compare(a: TreeNode, b: TreeNode, order: grSortType): number {
    if (order === "userdefinedsort!")
      return fireEventId(this.control, "pbm_tvnsort", a.handle, b.handle) ?? 0;
    return (
      compareItems(a.item.label ?? "", b.item.label ?? "") * (order === "descending!" ? -1 : 1)
    );
  }

  sort(parent: TreeNode, order: grSortType, deep: boolean): void {
    if (order !== "unsorted!") parent.children.sort((a, b) => this.#compare(a, b, order));
    if (deep) for (const child of parent.children) this.sort(child, order, true);
  }

  /** Deletes an item and all under it. A selection among them passes to a neighbour. */
  delete(node: TreeNode): void {
    const heir = siblingOf(node, 1) ?? siblingOf(node, -1) ?? node.parent;
    const hadCurrent = this.current !== undefined;
    this.#forget(node);
    const index = node.parent?.children.indexOf(node) ?? -1;
    if (index >= 0) node.parent?.children.splice(index, 1);
    if (node.parent?.children.length === 0) node.parent.expanded = false;
    if (hadCurrent && !this.current && heir && this.node(heir.handle)) this.select(heir);
  }

  #forget(node: TreeNode): void {
    for (const child of node.children.splice(0)) this.#forget(child);
    if (node === this.root) return;
    fireEventId(this.control, "pbm_tvndeleteitem", node.handle);
    this.#nodes.delete(node.handle);
    if (this.current === node) this.current = undefined;
    if (this.dropHighlighted === node) this.dropHighlighted = undefined;
  }

  expand(node: TreeNode): boolean {
    if (node.expanded) return true;
    if (!node.item.children && node.children.length === 0) return false;
    if (!node.expandedOnce) fireEventId(this.control, "pbm_tvnitempopulate", node.handle);
    if (fireEventId(this.control, "pbm_tvnitemexpanding", node.handle) === 1) return false;
    node.expandedOnce = true;
    node.expanded = node.children.length > 0;
    fireEventId(this.control, "pbm_tvnitemexpanded", node.handle);
    return true;
  }

  expandAll(node: TreeNode): void {
    if (node === this.root || this.expand(node))
      for (const child of node.children.slice()) this.expandAll(child);
  }

  collapse(node: TreeNode): boolean {
    if (!node.expanded) return true;
    if (fireEventId(this.control, "pbm_tvnitemcollapsing", node.handle) === 1) return false;
    node.expanded = false;
    fireEventId(this.control, "pbm_tvnitemcollapsed", node.handle);
    return true;
  }

  /** Selects an item, or none, and expands what hides it. */
  select(node: TreeNode | undefined): boolean {
    if (node === this.current) return true;
    const handles = [this.current?.handle ?? 0, node?.handle ?? 0];
    if (fireEventId(this.control, "pbm_tvnselchanging", ...handles) === 1) return false;
    for (let above = node?.parent; above?.parent; above = above.parent) {
      above.expanded = above.expandedOnce = true;
    }
    this.current = node;
    fireEventId(this.control, "pbm_tvnselchanged", ...handles);
    return true;
  }
}

function newNode(handle: number, parent: TreeNode | undefined, item: TreeViewItem): TreeNode {
  const level = parent ? parent.level + 1 : 0;
  return { handle, level, parent, children: [], item, expanded: false, expandedOnce: false };
}

export function siblingOf(node: TreeNode, step: 1 | -1): TreeNode | undefined {
  const siblings = node.parent?.children ?? [];
  return siblings[siblings.indexOf(node) + step];
}

export function nextVisible(node: TreeNode): TreeNode | undefined {
  if (node.expanded && node.children[0]) return node.children[0];
  for (let above: TreeNode | undefined = node; above; above = above.parent) {
    const next = siblingOf(above, 1);
    if (next) return next;
  }
  return undefined;
}

export function previousVisible(node: TreeNode): TreeNode | undefined {
  const lastUnder = (top: TreeNode): TreeNode => {
    const last = top.expanded ? top.children.at(-1) : undefined;
    return last ? lastUnder(last) : top;
  };
  const previous = siblingOf(node, -1);
  return previous ? lastUnder(previous) : node.parent;
}
