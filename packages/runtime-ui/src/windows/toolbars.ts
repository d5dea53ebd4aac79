import { isValid, type Maybe, type ToolbarAlignment } from "@pb2ts/runtime-core";
import { runningApplication } from "../application/system-errors.js";
import type { MenuCascade } from "../generated/MenuCascade.js";
import type { Menu } from "../menus/menu.js";
import { allItemsOf, menuBarOf } from "../menus/window-menus.js";
import { liveIn } from "../objects/containers.js";
import { hiddenState } from "../objects/hidden-state.js";
import type { Side } from "../protocol/index.js";
import { stateOf } from "./window-state.js";
import type { Window } from "./window.js";

export interface Toolbar {
  visible: boolean;
  alignment: ToolbarAlignment;
  title: string;
  dockRow: number;
  offset: number;
  floating: { x: number; y: number; width: number; height: number };
}

const toolbarsOf = hiddenState((_window: Window) => new Map<number, Toolbar>());

/** A window has a toolbar for each bar index that a button of its menu names. */
export function toolbarOf(window: Window, index: number): Toolbar | undefined {
  const items = allItemsOf(window.menuID);
  if (!items.some((item) => item.toolbarItemName && item.toolbarItemBarIndex === index))
    return undefined;
  const toolbars = toolbarsOf(window);
  const toolbar = toolbars.get(index) ?? {
    visible: true,
    alignment: window.toolbarAlignment ?? "alignattop!",
    title: "",
    dockRow: 1,
    offset: 0,
    floating: {
      x: window.toolbarX ?? 0,
      y: window.toolbarY ?? 0,
      width: window.toolbarWidth ?? 0,
      height: window.toolbarHeight ?? 0,
    },
  };
  toolbars.set(index, toolbar);
  return toolbar;
}

export interface ShownToolbar {
  readonly side: Side;
  /** In pixels, and close to Windows', since frames' controls were painted to clear it. */
  readonly thickness: number;
  readonly showsText: boolean;
  /** The items of one bar after those of another. Each bar's first one is in `starts`. */
  readonly items: readonly Menu[];
  readonly starts: readonly Menu[];
}

const sides: Partial<Record<ToolbarAlignment, Side>> = {
  "alignatbottom!": "bottom",
  "alignatleft!": "left",
  "alignatright!": "right",
};

/**
 * The toolbars that a window shows, its active sheet's among them. Those of one side share a row,
 * and one that floats is at the top.
 */
export function shownToolbarsOf(window: Window): ShownToolbar[] {
  if (!menuBarOf(window)) return [];
  const rows = new Map<Side, Menu[][]>();
  for (const owner of [window, stateOf(window)?.activeSheet]) {
    if (!owner?.toolbarVisible) continue;
    const tools = toolsOf(owner.menuID);
    for (const index of new Set(
      tools.map((item) => item.toolbarItemBarIndex ?? 0).sort((a, b) => a - b),
    )) {
      const { visible = true, alignment = owner.toolbarAlignment } =
        toolbarsOf(owner).get(index) ?? {};
      const items = tools.filter((item) => item.toolbarItemBarIndex === index);
      items.sort((a, b) => (a.toolbarItemOrder ?? 0) - (b.toolbarItemOrder ?? 0));
      const side = sides[alignment ?? "alignattop!"] ?? "top";
      if (visible && index > 0) rows.set(side, [...(rows.get(side) ?? []), items]);
    }
  }
  const showsText = runningApplication()?.toolbarText === true;
  return Array.from(rows, ([side, bars]) => ({
    side,
    thickness: !showsText ? 30 : side === "top" || side === "bottom" ? 46 : 72,
    showsText,
    items: bars.flat(),
    starts: bars.flatMap((bar) => bar.slice(0, 1)),
  }));
}

/** A cascade that drops down is one button, whatever its own picture. */
export function isDropDown(item: Menu): item is MenuCascade {
  return "dropDown" in item && item.dropDown === true && item.typeOf() === "menucascade!";
}

/** Every input asks how much room toolbars take, and menus have hundreds of items. */
let knownTools: WeakMap<Menu, Menu[]> | undefined;

export function forgetTools(): void {
  knownTools = undefined;
}

function toolsOf(menu: Maybe<Menu>): Menu[] {
  if (!isValid(menu)) return [];
  const tools = knownTools?.get(menu) ?? toolsUnder(menu);
  (knownTools ??= new WeakMap()).set(menu, tools);
  return tools.filter((item) => isValid(item));
}

function toolsUnder(menu: Maybe<Menu>): Menu[] {
  return (isValid(menu) ? liveIn(menu.item) : []).flatMap((item) => {
    const inside = toolsUnder(item);
    if (isDropDown(item) && inside.length > 0) return item.toolbarItemVisible ? [item] : [];
    return item.toolbarItemName && item.toolbarItemVisible ? [item, ...inside] : inside;
  });
}
