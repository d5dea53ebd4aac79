import { fireEventId, type Integer, type Long, type Maybe, type Ref } from "@pb2ts/runtime-core";
import { keyDown } from "../../desktop/keyboard.js";
import { ListBoxBase } from "../../generated/ListBox.base.js";
import { boxOf, controlFont } from "../../objects/looks.js";
import { userInput, type Aiming, type InputBehavior } from "../../objects/user-input.js";
import { flag, viewContent, type Content, type ViewContext } from "../../objects/view-content.js";
import type { ListBoxView } from "../../protocol/index.js";
import { RowScrolling } from "../row-scrolling.js";
import type { StaticText } from "../static-controls.js";
import { listDirectory, selectedDirectoryEntry } from "./directory-list.js";
import { listOf } from "./item-list.js";
import { itemHeightOf, itemView } from "./list-items-view.js";

export class ListBox extends ListBoxBase {
  readonly #scrolling = new RowScrolling(() => ({
    total: this.totalItems(),
    height: boxOf(this).height - 2,
    rowHeight: itemHeightOf(this),
  }));
  /** The item that the keys act on, and the one from which Shift extends the selection. */
  #current = 0;
  #anchor = 0;

  get #multiple(): boolean {
    return this.multiSelect === true || this.extendedSelect === true;
  }

  get #currentIndex(): number {
    return this.#multiple ? this.#current : Math.max(this.selectedIndex(), 0);
  }

  override [userInput](): InputBehavior & Aiming<[item: string | number]> {
    const list = listOf(this);
    const moveTo = (index: number) => {
      if (this.multiSelect && !this.extendedSelect)
        this.#scrolling.reveal((this.#current = index) - 1);
      else if (index !== this.#currentIndex) this.#pick(index, false);
    };
    return {
      ...this.#scrolling.behavior,
      aim: (item) => String(list.pointAt(item).index),
      currentPart: () => String(this.#currentIndex),
      character: (text) => moveTo(list.find(text, this.#currentIndex) ?? 0),
      mouse: ({ action, button, part }) => {
        const index = Number(part);
        if (button !== "left" || !list.items[index - 1]) return;
        if (action === "double") fireEventId(this, "pbm_lbndblclk", index);
        else if (action === "down")
          this.#pick(index, this.extendedSelect ? keyDown("keycontrol!") : this.#multiple);
      },
      press: (key) => {
        const toggles = key === "keyspacebar!" && this.#multiple;
        const index = this.#scrolling.destination(key, this.#currentIndex - 1);
        if (toggles) this.#pick(this.#current || 1, true);
        else if (index !== undefined) moveTo(index + 1);
        return toggles || index !== undefined;
      },
    };
  }

  #pick(index: number, toggle: boolean): void {
    const list = listOf(this);
    const item = list.items[index - 1];
    if (!item) return;
    if (this.extendedSelect && keyDown("keyshift!") && this.#anchor > 0) {
      const [low, high] = [Math.min(index, this.#anchor), Math.max(index, this.#anchor)];
      for (const [at, each] of list.items.entries()) each.selected = at + 1 >= low && at < high;
    } else {
      if (toggle) item.selected = !item.selected;
      else list.selectOnly(index);
      this.#anchor = index;
    }
    this.#current = index;
    this.#scrolling.reveal(index - 1);
    fireEventId(this, "pbm_lbnselchange", index);
  }

  override [viewContent](context: ViewContext): Content<ListBoxView> {
    const { items } = listOf(this);
    // A tab stop is counted in characters of average width.
    const character = controlFont(this).size / 2;
    const stops = [...this.tabStop].flatMap((stop) => (stop ? [Math.round(stop * character)] : []));
    return {
      kind: "listbox",
      items: this.#scrolling.view((index) => itemView(this, items[index], context)),
      current: this.#currentIndex,
      multiple: flag(this.#multiple),
      tabStops: stops.length > 0 ? stops : undefined,
    };
  }

  override addItem(item: string | null): Integer | null {
    return listOf(this).add(item);
  }

  override deleteItem(index: Long | null): Integer | null {
    return listOf(this).delete(index);
  }

  override findItem(text: string | null, after: Long | null): Integer | null {
    return listOf(this).find(text, after);
  }

  override insertItem(item: string | null, index: Long | null): Integer | null {
    return listOf(this).insert(item, index);
  }

  override itemText(index: Long | null): string | null {
    return listOf(this).textAt(index);
  }

  override totalItems(): Integer {
    return listOf(this).items.length;
  }

  override dirList(
    pattern: string | null,
    attributes: Long | null,
    label?: Maybe<StaticText>,
  ): boolean | null {
    return listDirectory(listOf(this), pattern, attributes, label);
  }

  override dirSelect(selection: Ref<string>): boolean {
    return selectedDirectoryEntry(listOf(this), selection);
  }

  override reset(): Integer {
    listOf(this).clear();
    this.#scrolling.top = this.#current = this.#anchor = 0;
    return 1;
  }

  /** Selects by number, or by the start of the text. It has no effect with multiple selection. */
  override selectItem(item: Long | string | null, after?: Long | null): Integer | null {
    if (item === null || after === null) return null;
    if (this.#multiple) return -1;
    const index = listOf(this).select(item, after);
    this.#scrolling.reveal(index - 1);
    return index;
  }

  override selectedIndex(): Integer {
    return listOf(this).selectedIndex;
  }

  override selectedItem(): string {
    return listOf(this).selectedText;
  }

  /** Selects or deselects one item, or all of them with index 0. */
  override setState(index: Long | null, selected: boolean | null): Integer | null {
    if (index === null || selected === null) return null;
    const { items } = listOf(this);
    if (!this.#multiple || index < 0 || index > items.length) return -1;
    for (const item of index === 0 ? items : items.slice(index - 1, index))
      item.selected = selected;
    return 1;
  }

  override state(index: Long | null): Integer | null {
    if (index === null) return null;
    const item = listOf(this).items[index - 1];
    return item ? Number(item.selected) : -1;
  }

  override totalSelected(): Integer {
    return listOf(this).items.filter((item) => item.selected).length;
  }

  override setTop(index: Long | null): Integer | null {
    if (index === null) return null;
    if (!listOf(this).items[index - 1]) return -1;
    this.#scrolling.top = index - 1;
    return 1;
  }

  override top(): Integer {
    return this.#scrolling.top + 1;
  }
}
