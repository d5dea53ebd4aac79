import {
  assign,
  copy,
  isValid,
  RuntimeError,
  type Integer,
  type Long,
  type Maybe,
  type PbClass,
  type PowerObject,
  type Ref,
} from "@pb2ts/runtime-core";
import { RibbonCategoryItem } from "../../generated/RibbonCategoryItem.js";
import { RibbonCheckBoxItem } from "../../generated/RibbonCheckBoxItem.js";
import { RibbonGroupItem } from "../../generated/RibbonGroupItem.js";
import { RibbonPanelItem } from "../../generated/RibbonPanelItem.js";
import {
  RibbonApplicationButtonItem,
  RibbonLargeButtonItem,
  RibbonSmallButtonItem,
  RibbonTabButtonItem,
} from "./ribbon-buttons.js";
import { RibbonComboBoxItem } from "./ribbon-combo-box.js";

export interface RibbonItem extends PowerObject {
  itemHandle: Long | null;
  tag: string | null;
  enabled: boolean | null;
  visible: boolean | null;
  text?: string | null;
  clicked?: string | null;
}

interface Kind {
  readonly type: PbClass<RibbonItem>;
  /** The kinds that can hold it. With none, it sits on the bar itself. */
  readonly within: readonly string[];
  /** The properties that an Insert function takes in place of a whole item. */
  readonly fields: readonly string[];
}

const button = ["text", "pictureName", "clicked"];

/** By the names that a ribbon's XML gives them. */
export const kinds = {
  ApplicationButton: { type: RibbonApplicationButtonItem, within: [], fields: [] },
  Category: { type: RibbonCategoryItem, within: [], fields: ["text"] },
  TabButton: { type: RibbonTabButtonItem, within: [], fields: button },
  Panel: { type: RibbonPanelItem, within: ["Category"], fields: ["text", "pictureName"] },
  Group: { type: RibbonGroupItem, within: ["Panel"], fields: [] },
  LargeButton: { type: RibbonLargeButtonItem, within: ["Panel"], fields: button },
  SmallButton: { type: RibbonSmallButtonItem, within: ["Panel", "Group"], fields: button },
  CheckBox: { type: RibbonCheckBoxItem, within: ["Panel", "Group"], fields: ["text", "clicked"] },
  ComboBox: { type: RibbonComboBoxItem, within: ["Panel", "Group"], fields: ["selectionChanged"] },
} satisfies Record<string, Kind>;

export type KindName = keyof typeof kinds;

export interface RibbonNode {
  readonly handle: number;
  readonly kind: KindName;
  readonly item: RibbonItem;
  readonly parent: RibbonNode | undefined;
  /** The list that it is in. */
  readonly siblings: RibbonNode[];
  readonly children: RibbonNode[];
}

/** Handles come first: the parent's, then the one to follow. Texts or a whole item come after. */
export type InsertArguments = (Long | string | RibbonItem | null)[];
export type SetArguments =
  [item: Maybe<PowerObject>] | [handle: Long | null, item: Maybe<PowerObject>];

/** The items of a RibbonBar. Scripts only ever hold copies of them. */
export class RibbonItems {
  readonly #nodes = new Map<number, RibbonNode>();
  readonly #onBar = new Map<KindName, RibbonNode[]>();
  #lastHandle = 0;

  all(): RibbonNode[] {
    return [...this.#nodes.values()];
  }

  node(handle: number): RibbonNode | undefined {
    return this.#nodes.get(handle);
  }

  /** The categories, the tab buttons or the application button. */
  onBar(kind: KindName): RibbonNode[] {
    const nodes = this.#onBar.get(kind) ?? [];
    this.#onBar.set(kind, nodes);
    return nodes;
  }

  insert(kind: KindName, where: "first" | "last" | "after", args: InsertArguments): Long | null {
    if (args.includes(null)) return null;
    const { type, within, fields }: Kind = kinds[kind];
    const handles = args.filter((each) => typeof each === "number");
    const parent = within.length > 0 ? this.node(handles.shift() ?? 0) : undefined;
    if (within.length > 0 && !within.includes(parent?.kind ?? "")) return -1;
    const siblings = parent?.children ?? this.onBar(kind);
    const index =
      where === "after"
        ? siblings.findIndex(({ handle }) => handle === handles[0]) + 1
        : where === "last"
          ? siblings.length
          : 0;
    if (where === "after" && index === 0) return -1;
    const item = copy(args.find((each) => typeof each === "object")) ?? new type();
    const texts = args.filter((each) => typeof each === "string");
    Object.assign(item, Object.fromEntries(texts.map((text, at) => [fields[at], text])));
    const node = { handle: ++this.#lastHandle, kind, item, parent, siblings, children: [] };
    item.itemHandle = node.handle;
    this.#nodes.set(node.handle, node);
    siblings.splice(index, 0, node);
    return node.handle;
  }

  /** With no kind, an item of any kind. */
  delete(handle: Long | null, kind?: KindName): Integer | null {
    if (handle === null) return null;
    const node = this.node(handle);
    if (!node || (kind && node.kind !== kind)) return -1;
    for (const child of node.children.slice()) this.delete(child.handle);
    node.siblings.splice(node.siblings.indexOf(node), 1);
    this.#nodes.delete(handle);
    return 1;
  }

  get(handle: Long | null, into: RibbonItem): Integer | null {
    return handle === null ? null : readItem(this.node(handle), into);
  }

  /** With no handle, the item's own says which to replace. */
  set(args: SetArguments): Integer | null {
    const item = args.length === 1 ? args[0] : args[1];
    const handle: unknown =
      args.length === 1 ? isValid(item) && Reflect.get(item, "itemHandle") : args[0];
    if (handle === null || item === null) return null;
    const node = this.node(Number(handle));
    if (!node || !(item instanceof kinds[node.kind].type)) return -1;
    assign(node.item, item);
    node.item.itemHandle = node.handle;
    return 1;
  }
}

export function readItem(node: RibbonNode | undefined, into: RibbonItem): Integer {
  if (!node || !(into instanceof kinds[node.kind].type)) return -1;
  assign<RibbonItem>(into, node.item);
  return 1;
}

/** For the functions that give an item of any kind. */
export function readAnyItem(
  node: RibbonNode | undefined,
  variable: Ref<Maybe<PowerObject>>,
): Integer {
  if (!node) return -1;
  try {
    variable.value = copy(node.item);
    return 1;
  } catch (error) {
    // The variable is of another kind of item.
    if (error instanceof RuntimeError) return -1;
    throw error;
  }
}
