import type { Integer, Long, Maybe, PowerObject, Ref } from "@pb2ts/runtime-core";
import { RibbonBarBase } from "../../generated/RibbonBar.base.js";
import { unitsDown } from "../../objects/looks.js";
import { userInput } from "../../objects/user-input.js";
import { viewContent, type Content, type ViewContext } from "../../objects/view-content.js";
import type { RibbonView } from "../../protocol/index.js";
import { readMenu, type RibbonApplicationButtonItem } from "./ribbon-buttons.js";
import { RibbonDisplay } from "./ribbon-display.js";
import { ribbonInput, type RibbonInput } from "./ribbon-input.js";
import {
  readAnyItem,
  readItem,
  RibbonItems,
  type InsertArguments,
  type RibbonItem,
  type RibbonNode,
  type SetArguments,
} from "./ribbon-items.js";
import type { RibbonApplicationMenu, RibbonMenu } from "./ribbon-menus.js";
import { importRibbon, importRibbonFile } from "./ribbon-xml.js";

type AnyItem = Ref<Maybe<PowerObject>>;

/** In pixels. */
const headerHeight = 30;
const panelsHeight = 93;

export class RibbonBar extends RibbonBarBase {
  readonly #items = new RibbonItems();
  readonly #display = new RibbonDisplay(this, this.#items);

  get #categories(): RibbonNode[] {
    return this.#items.onBar("Category");
  }

  override [userInput](): RibbonInput {
    return ribbonInput(this, this.#display);
  }

  override [viewContent](context: ViewContext): Content<RibbonView> {
    return this.#display.view(context);
  }

  override getActiveCategory(into: RibbonItem): Integer {
    return readItem(this.#display.active, into);
  }

  override setActiveCategory(handle: Long | null): Integer | null {
    return this.setActiveCategoryByIndex(this.getCategoryIndex(handle));
  }

  override setActiveCategoryByIndex(index: Long | null): Integer | null {
    if (index === null) return null;
    const category = this.#categories[index - 1];
    if (!category) return -1;
    const previous = this.getCategoryIndex(this.#display.active?.handle ?? 0);
    if (index === previous) return 1;
    if (this.onCategorySelectionChanging(previous, index) === 1) return -1;
    this.#display.activeHandle = category.handle;
    this.onCategorySelectionChanged(previous, index);
    return 1;
  }

  override getCategoryByIndex(index: Long | null, into: RibbonItem): Integer | null {
    return index === null ? null : readItem(this.#categories[index - 1], into);
  }

  override getCategoryCount(): Long {
    return this.#categories.length;
  }

  override getCategoryIndex(handle: Long | null): Long | null {
    return handle === null
      ? null
      : this.#categories.findIndex((each) => each.handle === handle) + 1 || -1;
  }

  override getTabButtonByIndex(index: Long | null, into: RibbonItem): Integer | null {
    return index === null ? null : readItem(this.#items.onBar("TabButton")[index - 1], into);
  }

  override getTabButtonCount(): Long {
    return this.#items.onBar("TabButton").length;
  }

  override getApplicationButton(into: RibbonApplicationButtonItem): Integer {
    return readItem(this.#items.onBar("ApplicationButton")[0], into);
  }

  override setApplicationButton(item: RibbonApplicationButtonItem): Integer {
    const [present] = this.#items.onBar("ApplicationButton");
    if (present) this.#items.set([present.handle, item]);
    else this.#items.insert("ApplicationButton", "last", [item]);
    return 1;
  }

  override removeApplicationButton(): Integer {
    return this.#items.delete(this.#items.onBar("ApplicationButton")[0]?.handle ?? 0) ?? -1;
  }

  override getItem(handle: Long | null, into: AnyItem): Integer | null {
    return handle === null ? null : readAnyItem(this.#items.node(handle), into);
  }

  override getItemByTag(tag: string | null, into: AnyItem): Integer | null {
    return tag === null
      ? null
      : readAnyItem(
          this.#items.all().find(({ item }) => item.tag === tag),
          into,
        );
  }

  override getItemParent(handle: Long | null, into: AnyItem): Integer | null {
    return handle === null ? null : readAnyItem(this.#items.node(handle)?.parent, into);
  }

  override getChildItemByIndex(
    handle: Long | null,
    index: Long | null,
    into: AnyItem,
  ): Integer | null {
    if (handle === null || index === null) return null;
    return readAnyItem(this.#items.node(handle)?.children[index - 1], into);
  }

  override getChildItemCount(handle: Long | null): Long | null {
    return handle === null ? null : (this.#items.node(handle)?.children.length ?? -1);
  }

  override getMenuByButtonHandle(
    handle: Long | null,
    into: RibbonMenu | RibbonApplicationMenu,
  ): Integer | null {
    if (handle === null) return null;
    const node = this.#items.node(handle);
    return node ? readMenu(node.item, into) : -1;
  }

  override setItem(...args: SetArguments): Integer | null {
    return this.#items.set(args);
  }

  override deleteItem(handle: Long | null): Integer | null {
    return this.#items.delete(handle);
  }

  override importXML(xml: string | null): Integer | null {
    return xml === null ? null : importRibbon(this.#items, xml);
  }

  override importFromXMLFile(path: string | null): Integer | null {
    return path === null ? null : importRibbonFile(this.#items, path);
  }

  override isMinimized(): boolean {
    return this.#display.minimized;
  }

  override setMinimized(minimized: boolean | null): Integer | null {
    if (minimized === null) return null;
    if (minimized === this.#display.minimized) return 1;
    this.#display.minimized = minimized;
    if (this.autosizeHeight) this.height = this.getBestHeight();
    const index = this.getCategoryIndex(this.#display.active?.handle ?? 0);
    if (minimized) this.onCategoryCollapsed(index);
    else this.onCategoryExpanded(index);
    return 1;
  }

  override getBestHeight(): Integer {
    const panels = this.#display.minimized ? 0 : panelsHeight;
    return unitsDown((this.hideTabHeader ? 0 : headerHeight) + panels);
  }

  override insertCategory(...args: InsertArguments): Long | null {
    return this.#items.insert("Category", "after", args);
  }

  override insertCategoryFirst(...args: InsertArguments): Long | null {
    return this.#items.insert("Category", "first", args);
  }

  override insertCategoryLast(...args: InsertArguments): Long | null {
    return this.#items.insert("Category", "last", args);
  }

  override getCategory(handle: Long | null, into: RibbonItem): Integer | null {
    return this.#items.get(handle, into);
  }

  override setCategory(...args: SetArguments): Integer | null {
    return this.#items.set(args);
  }

  override deleteCategory(handle: Long | null): Integer | null {
    return this.#items.delete(handle, "Category");
  }

  override insertPanel(...args: InsertArguments): Long | null {
    return this.#items.insert("Panel", "after", args);
  }

  override insertPanelFirst(...args: InsertArguments): Long | null {
    return this.#items.insert("Panel", "first", args);
  }

  override insertPanelLast(...args: InsertArguments): Long | null {
    return this.#items.insert("Panel", "last", args);
  }

  override getPanel(handle: Long | null, into: RibbonItem): Integer | null {
    return this.#items.get(handle, into);
  }

  override setPanel(...args: SetArguments): Integer | null {
    return this.#items.set(args);
  }

  override deletePanel(handle: Long | null): Integer | null {
    return this.#items.delete(handle, "Panel");
  }

  override insertGroup(...args: InsertArguments): Long | null {
    return this.#items.insert("Group", "after", args);
  }

  override insertGroupFirst(...args: InsertArguments): Long | null {
    return this.#items.insert("Group", "first", args);
  }

  override insertGroupLast(...args: InsertArguments): Long | null {
    return this.#items.insert("Group", "last", args);
  }

  override getGroup(handle: Long | null, into: RibbonItem): Integer | null {
    return this.#items.get(handle, into);
  }

  override setGroup(...args: SetArguments): Integer | null {
    return this.#items.set(args);
  }

  override deleteGroup(handle: Long | null): Integer | null {
    return this.#items.delete(handle, "Group");
  }

  override insertLargeButton(...args: InsertArguments): Long | null {
    return this.#items.insert("LargeButton", "after", args);
  }

  override insertLargeButtonFirst(...args: InsertArguments): Long | null {
    return this.#items.insert("LargeButton", "first", args);
  }

  override insertLargeButtonLast(...args: InsertArguments): Long | null {
    return this.#items.insert("LargeButton", "last", args);
  }

  override getLargeButton(handle: Long | null, into: RibbonItem): Integer | null {
    return this.#items.get(handle, into);
  }

  override setLargeButton(...args: SetArguments): Integer | null {
    return this.#items.set(args);
  }

  override deleteLargeButton(handle: Long | null): Integer | null {
    return this.#items.delete(handle, "LargeButton");
  }

  override insertSmallButton(...args: InsertArguments): Long | null {
    return this.#items.insert("SmallButton", "after", args);
  }

  override insertSmallButtonFirst(...args: InsertArguments): Long | null {
    return this.#items.insert("SmallButton", "first", args);
  }

  override insertSmallButtonLast(...args: InsertArguments): Long | null {
    return this.#items.insert("SmallButton", "last", args);
  }

  override getSmallButton(handle: Long | null, into: RibbonItem): Integer | null {
    return this.#items.get(handle, into);
  }

  override setSmallButton(...args: SetArguments): Integer | null {
    return this.#items.set(args);
  }

  override deleteSmallButton(handle: Long | null): Integer | null {
    return this.#items.delete(handle, "SmallButton");
  }

  override insertCheckBox(...args: InsertArguments): Long | null {
    return this.#items.insert("CheckBox", "after", args);
  }

  override insertCheckBoxFirst(...args: InsertArguments): Long | null {
    return this.#items.insert("CheckBox", "first", args);
  }

  override insertCheckBoxLast(...args: InsertArguments): Long | null {
    return this.#items.insert("CheckBox", "last", args);
  }

  override getCheckBox(handle: Long | null, into: RibbonItem): Integer | null {
    return this.#items.get(handle, into);
  }

  override setCheckBox(...args: SetArguments): Integer | null {
    return this.#items.set(args);
  }

  override deleteCheckBox(handle: Long | null): Integer | null {
    return this.#items.delete(handle, "CheckBox");
  }

  override insertComboBox(...args: InsertArguments): Long | null {
    return this.#items.insert("ComboBox", "after", args);
  }

  override insertComboBoxFirst(...args: InsertArguments): Long | null {
    return this.#items.insert("ComboBox", "first", args);
  }

  override insertComboBoxLast(...args: InsertArguments): Long | null {
    return this.#items.insert("ComboBox", "last", args);
  }

  override getComboBox(handle: Long | null, into: RibbonItem): Integer | null {
    return this.#items.get(handle, into);
  }

  override setComboBox(...args: SetArguments): Integer | null {
    return this.#items.set(args);
  }

  override deleteComboBox(handle: Long | null): Integer | null {
    return this.#items.delete(handle, "ComboBox");
  }

  override insertTabButton(...args: InsertArguments): Long | null {
    return this.#items.insert("TabButton", "after", args);
  }

  override insertTabButtonFirst(...args: InsertArguments): Long | null {
    return this.#items.insert("TabButton", "first", args);
  }

  override insertTabButtonLast(...args: InsertArguments): Long | null {
    return this.#items.insert("TabButton", "last", args);
  }

  override getTabButton(handle: Long | null, into: RibbonItem): Integer | null {
    return this.#items.get(handle, into);
  }

  override setTabButton(...args: SetArguments): Integer | null {
    return this.#items.set(args);
  }

  override deleteTabButton(handle: Long | null): Integer | null {
    return this.#items.delete(handle, "TabButton");
  }
}
