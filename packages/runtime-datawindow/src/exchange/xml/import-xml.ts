import { appendFileSync } from "node:fs";
import { attemptFileOperation, nativePath } from "@pb2ts/runtime-system";
import type { Engine } from "../../engine/engine.js";
import { isElement, parseXml, textOf, type XmlElement } from "../../formats/xml-tree.js";
import type { Column } from "../../model/column.js";
import { columnsByPosition, type Fields, ImportError, importRows } from "../import-rows.js";
import type { Range } from "../ranges.js";
import { hasDetail, startsDetail, storedTemplate, templateOfOwnExport } from "./templates.js";

/** An element that is empty but for white space has the empty value. */
function fieldOf(source: XmlElement): string | null {
  if (/^(?:true|1)$/.test(source.attributes["xsi:nil"] ?? "")) return null;
  const text = textOf(source);
  return text.trim() === "" ? "" : text;
}

/** With no template, the texts of all elements fill the columns in turn, whatever their names. */
function defaultRecords(root: XmlElement, width: number): Fields[] {
  const records: (string | null)[][] = [];
  const visit = (source: XmlElement) => {
    if (/^\w+:schema$/.test(source.name)) return;
    const isEmpty =
      source !== root && source.children.every(({ kind }) => kind === "text" || kind === "cdata");
    if (isEmpty || textOf(source).trim() !== "") {
      if ((records.at(-1)?.length ?? width) === width) records.push([]);
      records.at(-1)?.push(fieldOf(source));
    }
    for (const child of source.children) if (isElement(child)) visit(child);
  };
  visit(root);
  return records;
}

/** What a template says of the elements that have one name at one place. */
interface Place {
  readonly text: Column | undefined;
  readonly attributes: ReadonlyMap<string, Column>;
  readonly children: ReadonlyMap<string, Place>;
  readonly startsDetail: boolean;
  /** The columns that the template names before this element: a repeat of it keeps their values. */
  readonly earlier: readonly Column[];
  readonly hasColumns: boolean;
}

/** Only columns from the Detail Start element on count, if there is one, and each only once. */
function placesOf(dw: Engine, root: XmlElement): Place {
  const mapped = new Set<Column>();
  let counts = !hasDetail(root);
  const claim = (name: string) => {
    const column = counts ? dw.model.named(name)?.column : undefined;
    return column && !mapped.has(column) && mapped.add(column) ? column : undefined;
  };
  const visit = (template: XmlElement): Place => {
    counts ||= startsDetail(template);
    const earlier = [...mapped];
    const attributes = new Map<string, Column>();
    for (const [name, value] of Object.entries(template.attributes)) {
      const column = claim(value);
      if (column) attributes.set(name, column);
    }
    const text = claim(textOf(template));
    const children = new Map<string, Place>();
    for (const child of template.children.filter(isElement)) {
      if (!children.has(child.name)) children.set(child.name, visit(child));
    }
    return {
      text,
      attributes,
      children,
      startsDetail: startsDetail(template),
      earlier,
      hasColumns: mapped.size > earlier.length,
    };
  };
  return visit(root);
}

/** A row starts at each Detail Start element, or without one wherever an element comes again. */
function templateRecords(dw: Engine, template: XmlElement, root: XmlElement): Fields[] {
  const marked = hasDetail(template);
  const records: (string | null | undefined)[][] = [];
  const put = (column: Column | undefined, text: string | null | undefined) => {
    if (!column || text === undefined) return;
    if (records.length === 0 && !marked) records.push([]);
    const record = records.at(-1);
    if (record) record[column.index] ??= text;
  };
  const visit = (source: XmlElement, place: Place, repeated: boolean) => {
    if (marked ? place.startsDetail : repeated && place.hasColumns) {
      const last = records.at(-1);
      records.push([]);
      for (const column of place.earlier) put(column, last?.[column.index]);
    }
    for (const [name, column] of place.attributes) put(column, source.attributes[name]);
    if (place.text) put(place.text, fieldOf(source));
    const met = new Set<Place>();
    for (const child of source.children.filter(isElement)) {
      const inner = place.children.get(child.name);
      if (!inner) continue;
      visit(child, inner, met.has(inner));
      met.add(inner);
    }
  };
  visit(root, placesOf(dw, template), false);
  return records;
}

/** A count or an error code, and for the trace what went wrong. */
function importDocument(dw: Engine, text: string, range: Range): [result: number, fault?: string] {
  const document = parseXml(text);
  if (typeof document === "string") return [ImportError.malformedXml, document];
  const name = dw.model.section("import.xml").text("usetemplate");
  const template = name ? storedTemplate(dw, name)?.root : undefined;
  if (name && !template) return [ImportError.wrongTemplate, `There is no template ${name}.`];
  if (template && (template.name !== document.root.name || !placesOf(dw, template).hasColumns)) {
    return [
      ImportError.wrongTemplate,
      `Template ${name} does not match the document or the columns.`,
    ];
  }
  const columns = dw.model.columns.filter(({ datatype }) => datatype !== "blob");
  const ownExport = template ? undefined : templateOfOwnExport(dw, document.root);
  const all = template
    ? templateRecords(dw, template, document.root)
    : ownExport
      ? templateRecords(dw, ownExport, document.root).map((fields) =>
          columns.map(({ index }) => fields[index]),
        )
      : defaultRecords(document.root, columns.length);
  const targets = template
    ? dw.model.columns.map((column) => (column.index < range.firstColumn ? undefined : column))
    : columnsByPosition(columns, range);
  const emptyIsNull = targets.map(
    (column) => column && dw.model.controlOf(column)?.styleFlag("nilisnull"),
  );
  const records = all
    .slice(range.firstRow, range.rowsEnd)
    .map((fields) => fields.map((field, at) => (field === "" && emptyIsNull[at] ? null : field)));
  if (records.length === 0) return [ImportError.noRows, "There are no rows in the range."];
  const result = importRows(dw, records, targets);
  return result < 0 ? [result, "An item did not pass validation."] : [result];
}

export function importXml(dw: Engine, text: string, range: Range): number {
  const [result, fault] = importDocument(dw, text, range);
  const settings = dw.model.section("import.xml");
  if (settings.flag("trace")) {
    const line = `${new Date().toISOString()} ${dw.dataObject}: ${fault ?? `${result} rows imported.`}\r\n`;
    attemptFileOperation(undefined, () =>
      appendFileSync(nativePath(settings.text("tracefile") || "pbxmltrc.log"), line),
    );
  }
  return result;
}
