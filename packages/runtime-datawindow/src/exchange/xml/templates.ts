// An export template is an XML document whose texts name columns, controls or expressions.
import type { Engine } from "../../engine/engine.js";
import {
  element,
  isElement,
  parseXml,
  type XmlDocument,
  type XmlElement,
  type XmlNode,
} from "../../formats/xml-tree.js";
import type { Part } from "../../model/part.js";

/** The attribute that marks the Detail Start element and the group headers. */
export const BAND = "__pbband";

export const storedTemplates = (dw: Engine): readonly Part[] =>
  dw.model.section("export.xml").records("template");

export function findTemplate(dw: Engine, name: string): Part | undefined {
  return storedTemplates(dw).find((each) => each.text("name").toLowerCase() === name.toLowerCase());
}

/** Undefined when there is no such template, or it is not well formed. */
export function storedTemplate(dw: Engine, name: string): XmlDocument | undefined {
  const stored = findTemplate(dw, name);
  const template = stored && parseXml(stored.text("xml"));
  if (!stored || typeof template !== "object") return undefined;
  // The declaration inside is that of the painter's own copy; the export's encoding is beside it.
  return { ...template, encoding: stored.text("encoding") || template.encoding };
}

/** PowerBuilder's names may have characters that XML's may not. */
const tag = (name: string) =>
  name.replace(/[^\p{L}\p{N}_.-]/gu, "_").replace(/^(?![\p{L}_])/u, "_");
const reference = (name: string) => element(tag(name), [{ kind: "text", text: name }]);

/** An element for each column and report, inside one for the row, inside one for each group. */
function defaultTemplate(
  dw: Engine,
  name = tag(dw.objectName || "untitled"),
  marked = true,
): XmlDocument {
  const { model } = dw;
  const mark = (band: string): Record<string, string> => (marked ? { [BAND]: band } : {});
  const columns = model.is("composite")
    ? []
    : model.columns.filter(({ datatype }) => datatype !== "blob");
  const remaining = new Set(columns.map((column) => column.name));
  const headers = model.groups.map((group) =>
    group
      .texts("by")
      .map((by) => by.trim().toLowerCase())
      .filter((by) => remaining.delete(by)),
  );
  const reports = model.controls
    .filter(({ kind }) => kind === "report")
    .map((report) => report.name);
  const levelName = (level: number) => (level === 0 ? `${name}_row` : `${name}_group${level}`);
  const detail = element(
    levelName(headers.length),
    [...remaining, ...reports].map(reference),
    mark("detail"),
  );
  const outermost = headers.reduceRight(
    (inner, by, level) =>
      element(levelName(level), [...by.map(reference), inner], level > 0 ? mark("group") : {}),
    detail,
  );
  const root = element(name, [outermost]);
  return { encoding: "UTF-16LE", standalone: "no", nodes: [root], root };
}

/**
 * The template that reads back a default export with groups or reports, whose texts are not simply
 * the columns in order. Undefined for any other document.
 */
export function templateOfOwnExport(dw: Engine, root: XmlElement): XmlElement | undefined {
  const template = defaultTemplate(dw, root.name, false).root;
  const row = root.children.filter(isElement).find(({ name }) => name === `${root.name}_row`);
  const inner =
    dw.model.groups.length > 0
      ? [`${root.name}_group1`]
      : dw.model.controls.filter(({ kind }) => kind === "report").map(({ name }) => tag(name));
  return row?.children.some((child) => isElement(child) && inner.includes(child.name))
    ? template
    : undefined;
}

export function exportTemplate(dw: Engine): XmlDocument {
  return (
    storedTemplate(dw, dw.model.section("export.xml").text("usetemplate")) ?? defaultTemplate(dw)
  );
}

export const startsDetail = (node: XmlNode) =>
  isElement(node) && node.attributes[BAND] === "detail";

export function hasDetail(node: XmlNode): boolean {
  return startsDetail(node) || (isElement(node) && node.children.some(hasDetail));
}

/** The index of the first child that repeats, along with those after it; else the child count. */
export function repeatsFrom(parent: XmlElement, groupsIterate: boolean): number {
  const index = parent.children.findIndex(
    (child) =>
      startsDetail(child) ||
      (groupsIterate && isElement(child) && child.attributes[BAND] === "group"),
  );
  return index < 0 ? parent.children.length : index;
}
