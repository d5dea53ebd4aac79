import type { PbArray } from "@pb2ts/runtime-core";
import { controlFont, type Lettered } from "../../objects/looks.js";
import { flag, type ViewContext } from "../../objects/view-content.js";
import type { ListItemView } from "../../protocol/index.js";
import { pictureAt } from "../picture-list.js";
import type { ListItem } from "./item-list.js";

/** A list box of either kind, with or without pictures. */
interface Listing extends Lettered {
  readonly pictureName?: PbArray<string | null>;
  readonly pictureMaskColor?: number | null;
  readonly pictureHeight?: number | null;
}

export function itemHeightOf(control: Listing): number {
  const picture = control.pictureName ? control.pictureHeight || 16 : 0;
  return Math.max(Math.ceil(controlFont(control).lineHeight), picture) + 3;
}

export function itemView(
  control: Listing,
  item: ListItem | undefined,
  context: ViewContext,
): ListItemView {
  const { pictureName, pictureMaskColor } = control;
  return {
    text: item?.text ?? "",
    picture: item && pictureName && pictureAt(context, pictureName, item.picture, pictureMaskColor),
    selected: flag(item?.selected),
  };
}
