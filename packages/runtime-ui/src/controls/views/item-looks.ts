import type { PbArray } from "@pb2ts/runtime-core";
import type { ListViewItem } from "../../generated/ListViewItem.js";
import type { TreeViewItem } from "../../generated/TreeViewItem.js";
import { flag, type ViewContext } from "../../objects/view-content.js";
import type { ItemView } from "../../protocol/index.js";
import { overlayPicture, pictureAt } from "../picture-list.js";
import type { ListView } from "./list-view.js";
import type { TreeView } from "./tree-view.js";

export interface PictureSet {
  readonly names: PbArray<string | null>;
  readonly mask: number | null;
  readonly size: number;
}

/** With check boxes, state picture 1 is an empty box and 2 a checked one. */
const checked = 2;

export function toggledState({ statePictureIndex }: ListViewItem | TreeViewItem): number {
  return statePictureIndex === checked ? 1 : checked;
}

/** The parts of an item's view that a TreeView and a ListView have in common. */
export function itemLooks(
  control: TreeView | ListView,
  item: TreeViewItem | ListViewItem,
  pictureIndex: number | null,
  { names, mask, size }: PictureSet,
  context: ViewContext,
): Pick<ItemView, "picture" | "overlay" | "state" | "checked" | "cut"> {
  const { checkBoxes, statePictureName, statePictureMaskColor } = control;
  const overlay = overlayPicture(control, item.overlayPictureIndex);
  return {
    picture: pictureAt(context, names, pictureIndex, mask, size),
    overlay: pictureAt(context, names, overlay, mask, size),
    state: checkBoxes
      ? undefined
      : pictureAt(context, statePictureName, item.statePictureIndex, statePictureMaskColor),
    checked: checkBoxes ? item.statePictureIndex === checked : undefined,
    cut: flag(item.cutHighlighted),
  };
}
