// The menus that the user has open. They are the program's state, and not the page's, so that keys
// which are typed ahead reach them.
import { isValid, type KeyCode } from "@pb2ts/runtime-core";
import type { Point } from "@pb2ts/runtime-graphics";
import { mnemonicOf, plainText } from "../objects/looks.js";
import { runMenuItem, type Menu } from "./menu.js";
import { shownItemsOf } from "./window-menus.js";

export interface Tracking {
  readonly root: Menu;
  /** The root is a menu bar, or else a pop-up menu or the menu of a toolbar button. */
  readonly bar: boolean;
  readonly at?: Point;
  /** The highlighted item of each level. */
  path: Menu[];
  /** The submenu of the last of them is open, with nothing in it highlighted. */
  expanded: boolean;
  /** Takes the chosen item, in place of running it. */
  readonly chosen?: (item: Menu) => void;
}

let tracking: Tracking | undefined;

export function trackedMenus(): Tracking | undefined {
  if (tracking && ![tracking.root, ...tracking.path].every(isValid)) tracking = undefined;
  return tracking;
}

export function startTracking(start: Omit<Tracking, "path" | "expanded">): Tracking {
  return (tracking = { ...start, path: [], expanded: !start.bar });
}

export function closeMenus(): void {
  tracking = undefined;
}

export const isSeparator = (item: Menu): boolean => item.text?.trim() === "-";
export const hasSubmenu = (item: Menu): boolean => shownItemsOf(item).length > 0;

/** The root, and each item whose submenu is open. */
export function openMenusOf({ root, path, expanded }: Tracking): Menu[] {
  return [root, ...(expanded ? path : path.slice(0, -1))];
}

/** The level of an open menu that shows the item, or -1. */
export function levelOf(menus: Tracking, item: Menu): number {
  return openMenusOf(menus).findIndex((menu) => shownItemsOf(menu).includes(item));
}

/** Selected fires as an item is highlighted, and Clicked as its submenu opens. */
export function highlight(menus: Tracking, item: Menu, expand: boolean): void {
  const level = levelOf(menus, item);
  if (level < 0 || isSeparator(item)) return;
  const [wasHighlighted, wasOpen] = [menus.path[level] === item, openMenusOf(menus).includes(item)];
  menus.path = [...menus.path.slice(0, level), item];
  menus.expanded = expand && item.enabled === true && hasSubmenu(item);
  if (!wasHighlighted) item.onSelected();
  if (menus.expanded && !wasOpen && isValid(item)) item.onClicked();
}

/** Runs an item, or opens its submenu. */
export function choose(menus: Tracking, item: Menu): void {
  if (!item.enabled || isSeparator(item)) return;
  if (hasSubmenu(item)) return highlight(menus, item, true);
  closeMenus();
  if (menus.chosen) menus.chosen(item);
  else if (menus.path.includes(item)) item.onClicked();
  else runMenuItem(item);
}

const stopsOf = (menu: Menu) => shownItemsOf(menu).filter((item) => !isSeparator(item));

/** Chooses an item as a key does, which also highlights the first item of a submenu. */
export function enter(menus: Tracking, item: Menu): void {
  choose(menus, item);
  const first = tracking === menus && menus.expanded && stopsOf(menus.path.at(-1) ?? item)[0];
  if (first) highlight(menus, first, false);
}

export function pressInMenus(menus: Tracking, key: KeyCode, letter: string | undefined): void {
  const open = openMenusOf(menus);
  const level = open.length - 1;
  const [stops, current] = [stopsOf(open[level] ?? menus.root), menus.path[level]];
  const onBar = menus.bar && level === 0;
  const after = (items: Menu[], item: Menu | undefined, step: number) =>
    items.at((item ? items.indexOf(item) + step : Math.min(step, 0)) % items.length);
  const moveTo = (item: Menu | undefined) => item && highlight(menus, item, false);
  const alongBar = (step: number) => {
    const next = menus.bar ? after(stopsOf(menus.root), menus.path[0], step) : undefined;
    if (next && !onBar && hasSubmenu(next) && next.enabled) enter(menus, next);
    else moveTo(next);
  };
  const back = () => {
    menus.path = menus.path.slice(0, level);
    menus.expanded = false;
  };
  switch (key) {
    case "keyescape!":
      return level === 0 ? closeMenus() : back();
    case "keytab!":
    case "keyf10!":
      return closeMenus();
    case "keyenter!":
    case "keyspacebar!":
      return current && enter(menus, current);
    case "keydownarrow!":
    case "keyuparrow!":
      if (onBar) return current && hasSubmenu(current) ? enter(menus, current) : undefined;
      return moveTo(after(stops, current, key === "keyuparrow!" ? -1 : 1));
    case "keyhome!":
    case "keyend!":
      return moveTo(stops.at(key === "keyhome!" ? 0 : -1));
    case "keyrightarrow!":
      return !onBar && current && hasSubmenu(current) ? enter(menus, current) : alongBar(1);
    case "keyleftarrow!":
      return level > (menus.bar ? 1 : 0) ? back() : alongBar(-1);
    default: {
      const matches = stops.filter(
        ({ text }) => (mnemonicOf(text) ?? plainText(text)[0]?.toUpperCase()) === letter,
      );
      if (letter === undefined || !matches[0]) return;
      if (matches.length === 1) return enter(menus, matches[0]);
      return moveTo(
        after(
          matches,
          matches.find((item) => item === current),
          1,
        ),
      );
    }
  }
}
