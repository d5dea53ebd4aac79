import { copyStateFrom, type Integer, type Long } from "@pb2ts/runtime-core";
import { RibbonComboBoxItemBase } from "../../generated/RibbonComboBoxItem.base.js";
import { ItemList } from "../lists/item-list.js";

export const listKey = Symbol("list");

export class RibbonComboBoxItem extends RibbonComboBoxItemBase {
  #pictures = "";
  readonly [listKey] = new ItemList(this);

  [copyStateFrom](source: RibbonComboBoxItem): void {
    this.#pictures = source.#pictures;
    this[listKey].clear();
    for (const item of source[listKey].items) this[listKey].items.push({ ...item });
  }

  override addItem(item: string | null, picture?: Long | null): Integer | null {
    return picture === null ? null : this[listKey].add(item, picture);
  }

  /** With three arguments, the picture comes before the position. */
  override insertItem(
    item: string | null,
    second: Long | null,
    third?: Long | null,
  ): Integer | null {
    if (third === undefined) return this[listKey].insert(item, second);
    return second === null ? null : this[listKey].insert(item, third, second);
  }

  override deleteItem(index: Long | null): Integer | null {
    return this[listKey].delete(index);
  }

  override findItem(text: string | null, after: Long | null): Integer | null {
    return this[listKey].find(text, after);
  }

  override selectItem(item: Long | string | null, after?: Long | null): Integer | null {
    if (item === null || after === null) return null;
    const index = this[listKey].select(item, after);
    if (index > 0 || typeof item === "number") this.text = this[listKey].selectedText;
    return index;
  }

  override selectedIndex(): Integer {
    return this[listKey].selectedIndex;
  }

  override itemText(index: Long | null): string | null {
    return this[listKey].textAt(index);
  }

  override totalItems(): Integer {
    return this[listKey].items.length;
  }

  override getBoxPictureList(): string {
    return this.#pictures;
  }

  override setBoxPictureList(pictures: string | null): Integer | null {
    if (pictures === null) return null;
    this.#pictures = pictures;
    return 1;
  }
}
