import { invokeEvent, type KeyCode } from "@pb2ts/runtime-core";
import { RibbonCheckBoxItem } from "../../generated/RibbonCheckBoxItem.js";
import { choose, closeMenus, startTracking } from "../../menus/menu-tracking.js";
import type { Menu } from "../../menus/menu.js";
import { shownItemsOf } from "../../menus/window-menus.js";
import { plainText } from "../../objects/looks.js";
import { ImpossibleInputError, type Aiming, type InputBehavior } from "../../objects/user-input.js";
import { activate, activeWindow } from "../../windows/focus.js";
import type { RibbonBar } from "./ribbon-bar.js";
import { isSplit, isUsable, type AnyRibbonItem, type RibbonDisplay } from "./ribbon-display.js";
import { filledMenuOf, hasMenu } from "./ribbon-drop-downs.js";
import type { RibbonNode } from "./ribbon-items.js";

/** An item's text or tag, then the texts down its menu, or the choice in a combo box. */
type RibbonPath = [item: string, ...choices: string[]];

export type RibbonInput = InputBehavior & Aiming<RibbonPath>;

/** An item's click runs the user event of the bar that the item names. */
export function ribbonInput(bar: RibbonBar, display: RibbonDisplay): RibbonInput {
  const drop = (node: RibbonNode) => startTracking({ root: filledMenuOf(bar, node), bar: false });
  const use = (node: RibbonNode, arrow: boolean) => {
    const { item, handle } = node;
    if (node.kind === "Category") {
      if (display.minimized) bar.setMinimized(false);
      bar.setActiveCategory(handle);
    } else if (hasMenu(node) && (arrow || !isSplit(node))) drop(node);
    else {
      if (item instanceof RibbonCheckBoxItem) item.checked = !item.checked;
      invokeEvent(bar, item.clicked ?? "", handle);
    }
  };
  const press = (key: KeyCode) => {
    const stops = display.stops();
    const at = stops.findIndex((node) => node === (display.cursor ?? display.active));
    const [current, window] = [stops[at], activeWindow()];
    if (key === "keydownarrow!" && current && hasMenu(current)) drop(current);
    else if (key.endsWith("arrow!"))
      display.cursor = stops.at((at + (/left|up/.test(key) ? -1 : 1)) % stops.length);
    else if (current && (key === "keyenter!" || key === "keyspacebar!")) use(current, false);
    else if (key === "keyescape!" && window) activate(window);
    else return false;
    return true;
  };
  return {
    press,
    leave: () => void (display.cursor = undefined),
    mouse({ clicked, part }) {
      const node = display.stops().find(({ handle }) => handle === Number.parseInt(part ?? ""));
      if (node && clicked) use(node, part?.endsWith(" menu") === true);
    },
    shortcut(keys) {
      const matches = ({ shortcut }: AnyRibbonItem) =>
        shortcut?.replace(/\s/g, "").toLowerCase() === keys;
      const node = display.items.all().find((each) => isUsable(each) && matches(each.item));
      if (node) use(node, false);
      return node !== undefined;
    },
    aim(name, ...choices) {
      const refuse = (text: string) =>
        new ImpossibleInputError(`${bar.className()} has no item ${text} that can be clicked.`);
      const named = (each: RibbonNode) =>
        each.kind !== "Panel" &&
        isUsable(each) &&
        (each.item.text === name || each.item.tag === name);
      const node = display.items.all().find(named);
      if (!node) throw refuse(name);
      const category = categoryOf(node);
      if (category && !display.stops().includes(node)) use(category, false);
      if (choices.length === 0) return String(node.handle);
      const menus = drop(node);
      choices.reduce((menu: Menu, text) => {
        const labelled = (each: Menu) =>
          [each.text, plainText(each.text)].some((label) => label?.split("\t")[0] === text);
        const item = shownItemsOf(menu).find((each) => each.enabled && labelled(each));
        if (!item) {
          closeMenus();
          throw refuse(choices.join(" > "));
        }
        choose(menus, item);
        return item;
      }, menus.root);
      return undefined;
    },
  };
}

function categoryOf({ parent }: RibbonNode): RibbonNode | undefined {
  return parent?.kind === "Category" ? parent : parent && categoryOf(parent);
}
