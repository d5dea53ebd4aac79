import { flag, type Content, type ViewContext } from "../../objects/view-content.js";
import { viewIdOf } from "../../objects/view-ids.js";
import type { RibbonItemView, RibbonView } from "../../protocol/index.js";
import type { RibbonBar } from "./ribbon-bar.js";
import type { RibbonLargeButtonItem } from "./ribbon-buttons.js";
import { RibbonComboBoxItem } from "./ribbon-combo-box.js";
import { hasMenu, menuOf } from "./ribbon-drop-downs.js";
import type { KindName, RibbonItem, RibbonItems, RibbonNode } from "./ribbon-items.js";

/** Each kind of item has some of a button's properties. */
export type AnyRibbonItem = RibbonItem & Partial<Omit<RibbonLargeButtonItem, keyof RibbonItem>>;

const viewKinds: Partial<Record<KindName, RibbonItemView["kind"]>> = {
  LargeButton: "large",
  CheckBox: "check",
  ComboBox: "combo",
  Group: "group",
};

const visible = (nodes: readonly RibbonNode[]) => nodes.filter(({ item }) => item.visible);

export function isUsable({ item, parent }: RibbonNode): boolean {
  return item.enabled === true && item.visible === true && (!parent || isUsable(parent));
}

/** Whether a click on an item's face runs its own event, where it also has a menu. */
export function isSplit(node: RibbonNode): boolean {
  const { defaultCommand, clicked }: AnyRibbonItem = node.item;
  return hasMenu(node) && defaultCommand === true && Boolean(clicked);
}

/** What of a RibbonBar shows. */
export class RibbonDisplay {
  activeHandle = 0;
  minimized = false;
  /** The item that the keys act on. */
  cursor: RibbonNode | undefined;

  constructor(
    private readonly bar: RibbonBar,
    readonly items: RibbonItems,
  ) {}

  get active(): RibbonNode | undefined {
    return this.items.node(this.activeHandle) ?? this.items.onBar("Category")[0];
  }

  get #panels(): RibbonNode[] {
    return this.minimized ? [] : visible(this.active?.children ?? []);
  }

  #onBar(kind: KindName): RibbonNode[] {
    return this.bar.hideTabHeader ? [] : visible(this.items.onBar(kind));
  }

  /** The items that can be clicked now, in reading order. */
  stops(): RibbonNode[] {
    const leaves = (node: RibbonNode): RibbonNode[] =>
      node.kind === "Panel" || node.kind === "Group" ? node.children.flatMap(leaves) : [node];
    const header = (["ApplicationButton", "Category", "TabButton"] as const).flatMap((kind) =>
      this.#onBar(kind),
    );
    return [...header, ...this.#panels.flatMap(leaves)].filter(isUsable);
  }

  view(context: ViewContext): Content<RibbonView> {
    const itemView = (node: RibbonNode): RibbonItemView => {
      const { handle, kind } = node;
      const item: AnyRibbonItem = node.item;
      const box = node.item instanceof RibbonComboBoxItem ? node.item : undefined;
      const holds = kind === "Panel" || kind === "Group";
      const tip = [item.powerTipText, item.powerTipDescription].filter(Boolean).join("\n");
      return {
        handle,
        kind: viewKinds[kind] ?? "small",
        text: (kind === "Panel" && this.bar.hidePanelText ? "" : box ? box.label : item.text) ?? "",
        value: box?.text ?? undefined,
        tag: item.tag || undefined,
        tip: tip || undefined,
        picture: holds
          ? undefined
          : context.picture(item.pictureName, { iconSize: kind === "LargeButton" ? 32 : 16 }),
        checked: flag(item.checked || node === this.active),
        disabled: flag(!isUsable(node)),
        menu: hasMenu(node) ? viewIdOf(menuOf(node)) : undefined,
        split: flag(isSplit(node)),
        items: holds ? visible(node.children).map(itemView) : undefined,
      };
    };
    return {
      kind: "ribbon",
      application: this.#onBar("ApplicationButton").map(itemView)[0],
      categories: this.#onBar("Category").map(itemView),
      buttons: this.#onBar("TabButton").map(itemView),
      panels: this.#panels.map(itemView),
      cursor: this.cursor?.handle,
      backColor: undefined,
      font: undefined,
    };
  }
}
