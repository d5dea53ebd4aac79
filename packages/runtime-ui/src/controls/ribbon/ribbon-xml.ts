import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { decodeDocument, readablePath } from "@pb2ts/runtime-system";
import { RibbonMenuItem } from "../../generated/RibbonMenuItem.js";
import { itemTypes, type MenuEntry } from "./menu-entries.js";
import { RibbonComboBoxItem } from "./ribbon-combo-box.js";
import { kinds, type KindName, type RibbonItem, type RibbonItems } from "./ribbon-items.js";
import { contentsOf } from "./ribbon-menus.js";

interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: Element[];
}

/** Replaces a bar's items with those of a document. One that is not a ribbon changes nothing. */
export function importRibbon(items: RibbonItems, xml: string): number {
  const root = parse(xml);
  if (root?.name !== "RibbonBar") return -1;
  for (const { handle } of items.all()) items.delete(handle);
  addItems(items, root, []);
  return 1;
}

export function importRibbonFile(items: RibbonItems, path: string): number {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(readablePath(path));
  } catch {
    return -1;
  }
  return importRibbon(items, decodeDocument(bytes));
}

function parse(xml: string): Element | undefined {
  const { SaxesParser } = createRequire(import.meta.url)("saxes") as typeof import("saxes");
  const parser = new SaxesParser();
  const document: Element = { name: "", attributes: {}, children: [] };
  const open = [document];
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name, attributes, children: [] };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  try {
    parser.write(xml).close();
  } catch {
    return undefined;
  }
  return document.children[0];
}

function addItems(items: RibbonItems, container: Element, parent: number[]): void {
  for (const element of container.children) {
    // Elements such as Categories only gather items.
    if (!Object.hasOwn(kinds, element.name)) {
      addItems(items, element, parent);
      continue;
    }
    const kind = element.name as KindName;
    const item: RibbonItem = withAttributes(new kinds[kind].type(), element);
    readContents(item, element);
    addItems(items, element, [items.insert(kind, "last", [...parent, item]) ?? -1]);
  }
}

function readContents(item: RibbonItem, { children }: Element): void {
  for (const child of children) {
    if (child.name === "Item" && item instanceof RibbonComboBoxItem) {
      item.addItem(child.attributes.Text ?? "", Number(child.attributes.PictureIndex ?? 0));
    } else if (child.name === "ApplicationMenu") {
      readContents(item, child);
    } else if (child.name === "Menu" || child.name === "Master") {
      contentsOf(item).entries = entriesIn(child, itemTypes.normal);
    } else if (child.name === "Recent") {
      contentsOf(item).recent = entriesIn(child, itemTypes.recent);
      contentsOf(item).recentTitle = child.attributes.Title ?? "";
    }
  }
}

function entriesIn({ children }: Element, usualType: number): MenuEntry[] {
  return children.map((element) => {
    const item = withAttributes(new RibbonMenuItem(), element);
    item.itemType =
      element.name === "Separator"
        ? itemTypes.separator
        : Number(element.attributes.Type ?? usualType);
    return { item, children: entriesIn(element, usualType) };
  });
}

/** An attribute sets the property of its name, in that property's datatype. */
function withAttributes<Item extends object>(item: Item, { attributes }: Element): Item {
  for (const [name, text] of Object.entries(attributes)) {
    const key = name.charAt(0).toLowerCase() + name.slice(1);
    const type = typeof Reflect.get(item, key);
    if (type === "string") Reflect.set(item, key, text);
    if (type === "number") Reflect.set(item, key, Number(text) || 0);
    if (type === "boolean") Reflect.set(item, key, text.toLowerCase() === "true");
  }
  return item;
}
