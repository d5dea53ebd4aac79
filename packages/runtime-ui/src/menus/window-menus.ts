import {
  create,
  destroy,
  findClass,
  fireEventId,
  isValid,
  type Maybe,
  type Ref,
  type PbClass,
} from "@pb2ts/runtime-core";
import { startReporting } from "../host/property-reports.js";
import { liveIn } from "../objects/containers.js";
import { hiddenState } from "../objects/hidden-state.js";
import {
  confinerOf,
  inOpeningOrder,
  isResponse,
  openWindows,
  sheetsOf,
  stateOf,
  topLevelOf,
} from "../windows/window-state.js";
import type { Window } from "../windows/window.js";
import { Menu } from "./menu.js";

/** Every item under a menu, at any depth. */
export function allItemsOf(menu: Maybe<Menu>): Menu[] {
  return isValid(menu) ? liveIn(menu.item).flatMap((item) => [item, ...allItemsOf(item)]) : [];
}

/** The menu on a window's menu bar. A frame shows that of its active sheet, if that has one. */
export function menuBarOf(window: Window): Menu | undefined {
  if (confinerOf(window) || isResponse(window)) return undefined;
  const menus = [stateOf(window)?.activeSheet?.menuID, window.menuID];
  return menus.find((menu) => isValid(menu)) ?? undefined;
}

/** The items that a menu shows. One of a frame's menus ends with its sheets. */
export function shownItemsOf(menu: Menu): Menu[] {
  const items = visibleItemsOf(menu);
  const window = menu.parent instanceof Menu ? menu.parentWindow : undefined;
  const frame = isValid(window) ? topLevelOf(window) : undefined;
  const [bar, sheet] = frame ? [menuBarOf(frame), stateOf(frame)?.activeSheet] : [];
  if (!frame || !bar || !sheet || bar !== menu.parent) return items;
  const menus = visibleItemsOf(bar);
  const lister = menus[(stateOf(sheet)?.sheetListPosition ?? 0) - 1] ?? menus.at(-2);
  return lister === menu && items.length > 0 ? [...items, ...sheetItemsOf(frame)] : items;
}

function visibleItemsOf(menu: Menu): Menu[] {
  return liveIn(menu.item).filter((item) => item.visible);
}

const itemFor = hiddenState((window: Window) =>
  Object.assign(new Menu(), {
    text: "-",
    onClicked() {
      if (window.windowState === "minimized!") window.windowState = "normal!";
      window.setFocus();
    },
  }),
);

function sheetItemsOf(frame: Window): Menu[] {
  const sheets = inOpeningOrder(sheetsOf(frame)).map((sheet, index) =>
    Object.assign(itemFor(sheet), {
      text: `${index < 9 ? "&" : ""}${index + 1} ${sheet.title?.replaceAll("&", "&&") ?? ""}`,
      checked: sheet === stateOf(frame)?.activeSheet,
    }),
  );
  // The frame's own item is the separator.
  return [itemFor(frame), ...sheets];
}

/** The window whose menu has this item, which a script may have added to an Item array. */
export function windowShowing(item: Menu): Window | undefined {
  return openWindows().find(({ menuID }) => menuID === item || allItemsOf(menuID).includes(item));
}

/** Each window gets an instance of its own of the menu that it names. */
export function attachPaintedMenu(window: Window): void {
  const type = window.menuName ? findClass(window.menuName) : undefined;
  if (type?.prototype instanceof Menu) attach(window, create(type as PbClass<Menu>));
}

function attach(window: Window, menu: Menu): void {
  menu.parentWindow = window;
  window.menuID = menu;
  for (const item of allItemsOf(menu)) startReporting(item);
  window.menuName = menu.className();
}

export function detachMenu(window: Window): void {
  if (isValid(window.menuID)) destroy(window.menuID);
}

/** ChangeMenu. Like Open, it creates the menu if the variable does not hold a free one. */
export function replaceMenu(
  window: Window,
  variable: Ref<Maybe<Menu>>,
  declared: PbClass<Menu>,
): void {
  const held = isValid(variable.value) ? variable.value : undefined;
  if (held && held === window.menuID) return;
  const menu =
    held && !windowShowing(held)
      ? held
      : create((held?.constructor as PbClass<Menu> | undefined) ?? declared);
  const previous = window.menuName;
  detachMenu(window);
  attach(window, menu);
  if (!held) variable.value = menu;
  fireEventId(window, "pbm_menuchanged", previous, window.menuName);
}
