// What drops from a ribbon's buttons and combo boxes is a menu like any other, made for the occasion.
import { assign, invokeEvent } from "@pb2ts/runtime-core";
import { Menu } from "../../menus/menu.js";
import { hiddenState } from "../../objects/hidden-state.js";
import { itemTypes, type MenuEntry } from "./menu-entries.js";
import type { RibbonBar } from "./ribbon-bar.js";
import { listKey, RibbonComboBoxItem } from "./ribbon-combo-box.js";
import type { RibbonNode } from "./ribbon-items.js";
import { contentsOf } from "./ribbon-menus.js";

/** It has items only once `filledMenuOf` has been called. */
export const menuOf = hiddenState((_node: RibbonNode) => new Menu());

export function hasMenu({ item }: RibbonNode): boolean {
  const { entries, recent } = contentsOf(item);
  return item instanceof RibbonComboBoxItem || entries.length + recent.length > 0;
}

function menuItem(properties: Partial<Menu>, items: readonly Menu[] = []): Menu {
  const menu = Object.assign(new Menu(), properties);
  assign(menu.item, items);
  return menu;
}

const literal = (text: string | null) => (text ?? "").replaceAll("&", "&&");

export function filledMenuOf(bar: RibbonBar, node: RibbonNode): Menu {
  const { item, handle } = node;
  const entryItem = ({ item: entry, children }: MenuEntry, ...indexes: number[]): Menu =>
    menuItem(
      {
        text:
          entry.itemType === itemTypes.separator
            ? "-"
            : [entry.text, entry.shortcut].filter(Boolean).join("\t"),
        menuImage: entry.pictureName,
        checked: entry.checked,
        enabled: entry.enabled,
        visible: entry.visible,
        onSelected: () => void invokeEvent(bar, entry.selected ?? "", handle, ...indexes),
        onClicked() {
          if (children.length === 0) invokeEvent(bar, entry.clicked ?? "", handle, ...indexes);
        },
      },
      children.map((child, at) => entryItem(child, indexes[0] ?? 0, at + 1)),
    );
  const { entries, recent, recentTitle } = contentsOf(item);
  const heading = [
    menuItem({ text: "-" }),
    menuItem({ text: literal(recentTitle), enabled: false, visible: recentTitle !== "" }),
  ];
  const items =
    item instanceof RibbonComboBoxItem
      ? choicesOf(bar, item, handle)
      : [
          ...entries.map((entry, at) => entryItem(entry, at + 1, 0)),
          ...(recent.length > 0 ? heading : []),
          ...recent.map((entry, at) => entryItem(entry, at + 1)),
        ];
  const menu = Object.assign(menuOf(node), { text: item.text || item.tag });
  assign(menu.item, items);
  return menu;
}

function choicesOf(bar: RibbonBar, box: RibbonComboBoxItem, handle: number): Menu[] {
  const pictures = box.getBoxPictureList().split(",");
  return Array.from({ length: box.totalItems() }, (_, at) =>
    menuItem({
      text: literal(box.itemText(at + 1)),
      menuImage: pictures[(box[listKey].items[at]?.picture ?? 0) - 1]?.trim() ?? "",
      checked: box.selectedIndex() === at + 1,
      onClicked() {
        box.selectItem(at + 1);
        invokeEvent(bar, box.selectionChanged ?? "", handle, at + 1);
      },
    }),
  );
}
