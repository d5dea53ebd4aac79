import { defaultOf, editStyleOf, isControlKind } from "./definition/defaults.js";
import { quote } from "./definition/quoting.js";
import type { Attributes, AttributeValue, ControlDefinition } from "./definition/types.js";
import { attributeText } from "./definition/write-syntax.js";
import { Refusal } from "./run-parser.js";
import type { SyntaxAttribute, SyntaxItem, SyntaxList } from "./syntax-tree.js";

/** Properties that hold text even when it looks like a number or like `yes`. */
const TEXTUAL =
  /(?:^|\.)(?:name|dbname|text|tag|format|mask|initial|expression|title|tip|on|off|other|label|values|validation|validationmsg|retrieve|procedure|sort|filter)$/;

/** An item in DataWindow syntax, with white space and quotes in one style. */
export function itemSyntax(item: SyntaxItem): string {
  switch (item.kind) {
    case "word":
      return item.text;
    case "string":
      return quote(item.text);
    case "attribute":
      return `${item.name}=${itemSyntax(item.value)}`;
    case "list":
      return `${item.name ?? ""}(${item.items.map(itemSyntax).join(", ")})`;
  }
}

function textsIn(item: SyntaxItem): string[] {
  if (item.kind === "attribute") throw new Refusal(`Unexpected ${item.name}=.`, item.start);
  if (item.kind !== "list") return [item.text];
  // The type of a retrieval argument may have a size, as in decimal(2).
  return item.name ? [itemSyntax(item)] : item.items.flatMap(textsIn);
}

function listValue(name: string, list: SyntaxList): AttributeValue {
  // In a string for Modify, the name follows that of its control.
  if (/(?:^|\.)(?:by|nest_arguments)$/.test(name)) return textsIn(list);
  if (name === "type") return itemSyntax(list).toLowerCase();
  if (name === "template" || name === "level") return [readAttributes(name, list.items)];
  if (name !== "arguments") return { syntax: itemSyntax(list) };
  return list.items.map((item) => {
    const [argument, type = ""] = textsIn(item);
    if (!argument || !/^\w+(?:\(\d+\))?$/.test(type)) {
      throw new Refusal("An argument needs a name and a type.", item.start);
    }
    return { name: argument, type: type.toLowerCase() };
  });
}

/** The value of `name=value`, as a definition holds it. */
export function attributeValue({ name, value }: SyntaxAttribute): AttributeValue {
  const key = name.toLowerCase();
  if (value.kind === "list") return listValue(key, value);
  const { text } = value;
  if (text.length > 15 || TEXTUAL.test(key)) return text;
  if (String(Number(text)) === text && Number.isFinite(Number(text))) return Number(text);
  return /^(?:yes|no)$/i.test(text) && key !== "dddw.displaycolumn" && key !== "dddw.datacolumn"
    ? text.toLowerCase() === "yes"
    : text;
}

/** The attributes of a section, without those that have their default for that kind. */
export function readAttributes(kind: string, items: readonly SyntaxItem[]): Attributes {
  const values = new Map<string, AttributeValue>();
  for (const item of items) {
    if (item.kind !== "attribute") throw new Refusal("Expected name=value.", item.start);
    const name = item.name.toLowerCase();
    const value = attributeValue(item);
    const earlier = values.get(name);
    if (
      (name === "template" || name === "level") &&
      Array.isArray(earlier) &&
      Array.isArray(value)
    ) {
      earlier.push(...value);
    } else if (typeof value !== "object" && attributeText(value) === defaultOf(kind, name)) {
      values.delete(name);
    } else {
      values.set(name, value);
    }
  }
  return Object.fromEntries(values);
}

/** Reads a control such as `text(...)`; undefined for any other section. */
export function readControl(section: SyntaxList): ControlDefinition | undefined {
  const control = section.name?.toLowerCase() ?? "";
  if (!isControlKind(control)) return undefined;
  const { name, control: _, ...attributes } = readAttributes(control, section.items);
  const style = section.items
    .map((item) => (item.kind === "attribute" ? editStyleOf(item.name.toLowerCase()) : undefined))
    .findLast((found) => found !== undefined && found !== "edit");
  return {
    control,
    ...(name !== undefined && { name }),
    ...(control === "column" && style && { "edit.style": style }),
    ...attributes,
  };
}
