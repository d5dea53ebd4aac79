import { fireEventId, type KeyCode } from "@pb2ts/runtime-core";
import {
  ImpossibleInputError,
  type Aiming,
  type AimingText,
  type InputBehavior,
  type Mouse,
} from "../../objects/user-input.js";
import { followItemDrag } from "./item-dragging.js";
import { toggledState } from "./item-looks.js";
import type { TreeDisplay } from "./tree-display.js";
import type { TreeView } from "./tree-view.js";
import type { Tree, TreeNode } from "./tree.js";

/** The labels from level 1 down to an item. The items above it are expanded on the way. */
type Path = [label: string, ...deeper: string[]];

export type TreeInput = InputBehavior & Aiming<Path> & AimingText;

export function treeInput(control: TreeView, tree: Tree, display: TreeDisplay): TreeInput {
  const nodeAt = (part: string | undefined) => {
    const node = tree.node(Number.parseInt(part ?? ""));
    return node && isShown(node) ? node : undefined;
  };
  const toggle = (node: TreeNode) => (node.expanded ? tree.collapse(node) : tree.expand(node));
  const select = (node: TreeNode | undefined) => {
    const previous = tree.current;
    if (!node?.parent || !tree.select(node) || !control.singleExpand) return;
    if (previous && !isWithin(node, previous)) tree.collapse(previous);
    tree.expand(node);
  };

  const mouse = (event: Mouse) => {
    const { action, button, part } = event;
    const node = nodeAt(part);
    const handle = node?.handle ?? 0;
    tree.pointedAt = handle;
    if (!control.disableDragDrop) followItemDrag(control, "tvn", event, node?.handle);
    if (action !== "down" && action !== "double") return;
    if (button === "right") {
      fireEventId(control, action === "down" ? "pbm_tvnrclicked" : "pbm_tvnrdoubleclicked", handle);
    } else if (button !== "left") return;
    else if (node && part?.endsWith(" button")) toggle(node);
    else if (action === "down" || part?.endsWith(" state")) {
      fireEventId(control, "pbm_tvnclicked", handle);
      if (node && control.checkBoxes && part?.endsWith(" state"))
        node.item.statePictureIndex = toggledState(node.item);
      else select(tree.node(handle));
    } else if (fireEventId(control, "pbm_tvndoubleclicked", handle) !== 1 && node) toggle(node);
  };

  const press = (key: KeyCode) => {
    const [node, rows] = [tree.current, display.rows()];
    const index = display.scrolling.destination(key, node ? rows.indexOf(node) : -1);
    if (index !== undefined) select(rows[index]);
    else if (!node) return false;
    else if (key === "keyrightarrow!" && node.expanded) select(node.children[0]);
    else if (key === "keyleftarrow!" && !node.expanded) select(node.parent);
    else if (key === "keyrightarrow!" || key === "keyadd!") tree.expand(node);
    else if (key === "keyleftarrow!" || key === "keysubtract!") tree.collapse(node);
    else if (key === "keymultiply!") tree.expandAll(node);
    else if (key === "keydelete!" && control.canDeleteItems) tree.delete(node);
    else if (key === "keyspacebar!" && control.checkBoxes)
      node.item.statePictureIndex = toggledState(node.item);
    else return false;
    return true;
  };

  return display.editing.around({
    keyEventId: "pbm_tvnkeydown",
    ownDrags: true,
    ...display.scrolling.behavior,
    mouse,
    press,
    currentPart: () => tree.current && String(tree.current.handle),
    character(text: string) {
      const rows = display.rows();
      const after = tree.current ? rows.indexOf(tree.current) + 1 : 0;
      const starts = ({ item }: TreeNode) =>
        item.label?.toLowerCase().startsWith(text.toLowerCase());
      select([...rows.slice(after), ...rows].find(starts));
    },
    aim: (...path: Path) => String(nodeOnPath(control, tree, path).handle),
  });
}

function nodeOnPath(control: TreeView, tree: Tree, path: Path): TreeNode {
  return path.reduce((above, label) => {
    const open = above === tree.root || tree.expand(above);
    const node = open ? above.children.find(({ item }) => item.label === label) : undefined;
    if (!node) throw new ImpossibleInputError(`${control.className()} has no item ${label} there.`);
    return node;
  }, tree.root);
}

function isShown({ parent }: TreeNode): boolean {
  return !parent?.parent || (parent.expanded && isShown(parent));
}

function isWithin(node: TreeNode | undefined, top: TreeNode): boolean {
  return node !== undefined && (node === top || isWithin(node.parent, top));
}
