import {
  arrayOf,
  childrenOf,
  findClass,
  findGlobalVariable,
  isValid,
  type Integer,
  type Long,
  type Maybe,
  type PbArray,
} from "@pb2ts/runtime-core";
import { cornerOf } from "../desktop/pointer.js";
import { MenuBase } from "../generated/Menu.base.js";
import { currentHost } from "../host/current-host.js";
import { pixelsAcross, pixelsDown } from "../objects/looks.js";
import { watch } from "../objects/watched-properties.js";
import { activeWindow } from "../windows/focus.js";
import { forgetTools } from "../windows/toolbars.js";
import { topLevelOf } from "../windows/window-state.js";
import type { Window } from "../windows/window.js";
import { windowShowing } from "./window-menus.js";

export class Menu extends MenuBase {
  static {
    // Scripts that change an Item array hide and show the menu to make that count.
    for (const key of ["visible", "toolbarItemName", "toolbarItemVisible"] as const)
      watch(this, key, forgetTools, { always: true });
  }

  #items: PbArray<Maybe<Menu>> | undefined;
  #window: Maybe<Window>;

  constructor() {
    super();
    becomeGlobalInstance(this);
  }

  override get item(): PbArray<Maybe<Menu>> {
    return (this.#items ??= arrayOf(
      Menu,
      childrenOf(this).filter((child) => child instanceof Menu),
    ));
  }

  override get parentWindow(): Maybe<Window> {
    return (
      this.#window ?? (this.parent instanceof Menu ? this.parent.parentWindow : windowShowing(this))
    );
  }

  override set parentWindow(window: Maybe<Window>) {
    this.#window = window;
  }

  override check(): Integer {
    this.checked = true;
    return 1;
  }

  override uncheck(): Integer {
    this.checked = false;
    return 1;
  }

  override enable(): Integer {
    this.enabled = true;
    return 1;
  }

  override disable(): Integer {
    this.enabled = false;
    return 1;
  }

  /** Shows the items at a place in the active window, and runs the one that the user chooses. */
  override popMenu(x: Long | null, y: Long | null): Integer | null {
    if (x === null || y === null) return null;
    if (!this.visible) return -1;
    if (!isValid(this.parentWindow)) this.#window = activeWindow();
    const active = activeWindow();
    const corner = cornerOf(active && topLevelOf(active));
    const at = { x: corner.x + pixelsAcross(x), y: corner.y + pixelsDown(y) };
    const chosen = currentHost().chooseMenuItem(this, at);
    if (chosen) runMenuItem(chosen);
    return 1;
  }
}

/** A new menu is assigned to the global variable of its class, and of each of its ancestors. */
function becomeGlobalInstance(menu: Menu): void {
  let level: object = Object.getPrototypeOf(menu);
  for (; level instanceof Menu; level = Object.getPrototypeOf(level)) {
    const name = level.className();
    const variable = findClass(name) === level.constructor ? findGlobalVariable(name) : undefined;
    if (variable) variable.value = menu;
  }
}

/** What happens when a person chooses a menu item. */
export function runMenuItem(item: Menu): void {
  item.onSelected();
  item.onClicked();
}
