import { isValid } from "@pb2ts/runtime-core";
import { maskOf } from "../controls/picture-list.js";
import { hasSubmenu, openMenusOf, type Tracking } from "../menus/menu-tracking.js";
import type { Menu } from "../menus/menu.js";
import { shownItemsOf } from "../menus/window-menus.js";
import { liveIn } from "../objects/containers.js";
import { plainText } from "../objects/looks.js";
import { flag } from "../objects/view-content.js";
import type { MenuItemView, OpenMenuView, ToolView } from "../protocol/index.js";
import { isDropDown } from "../windows/toolbars.js";
import type { Scene } from "./scene.js";

/** Toolbar bitmaps are painted on the grey of classic buttons, which Windows replaces. */
const toolPicture = { mask: maskOf(0xc0c0c0), iconSize: 16 };

export function menuItemViews(menu: Menu, scene: Scene): MenuItemView[] {
  return shownItemsOf(menu).map((item) => {
    const [text = "", shortcut] = (item.text ?? "").split("\t");
    return {
      id: scene.idOf(item),
      name: item.className(),
      text: text.trim(),
      shortcut,
      picture: scene.picture(item.menuImage, toolPicture),
      checked: flag(item.checked),
      disabled: flag(!item.enabled),
      bold: flag(item.default),
      submenu: flag(hasSubmenu(item)),
    };
  });
}

export function openMenuViews(menus: Tracking, scene: Scene): OpenMenuView[] {
  const views = openMenusOf(menus).map((menu, level): OpenMenuView => {
    const highlighted = menus.path[level];
    return {
      owner: scene.idOf(menu),
      label: plainText(menu.text).replace(/\t.*/, "") || menu.className(),
      items: menuItemViews(menu, scene),
      highlighted: highlighted && scene.idOf(highlighted),
      at: level === 0 ? menus.at : undefined,
    };
  });
  return views.slice(menus.bar ? 1 : 0);
}

/** The button of a cascade is that of its current item. */
export function toolView(tool: Menu, starts: boolean, scene: Scene): ToolView {
  const cascade = isDropDown(tool) ? tool : undefined;
  const current = cascade && isValid(cascade.currentItem) ? cascade.currentItem : undefined;
  const item =
    current ?? (cascade && liveIn(cascade.item).find((each) => each.toolbarItemName)) ?? tool;
  const [text = "", tip = text] = (item.toolbarItemText ?? "").split(/,(.*)/s);
  const name = (item.toolbarItemDown && item.toolbarItemDownName) || item.toolbarItemName;
  return {
    id: scene.idOf(item),
    name: item.className(),
    text,
    tip: tip || plainText(item.text).replace(/\t.*/, ""),
    picture: scene.picture(name, toolPicture),
    down: flag(item.toolbarItemDown),
    disabled: flag(!item.enabled || !tool.enabled),
    spaced: flag(starts || tool.toolbarItemSpace),
    cascade: cascade && scene.idOf(cascade),
  };
}
