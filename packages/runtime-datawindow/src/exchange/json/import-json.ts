import type { DWBuffer, Ref } from "@pb2ts/runtime-core";
import { type JsonItem, parseJson } from "@pb2ts/runtime-system";
import { rowsChanged } from "../../editing/focus.js";
import { childEngineOf } from "../../engine/children.js";
import type { Engine } from "../../engine/engine.js";
import { Row } from "../../rows/row.js";
import { columnsByPosition } from "../import-rows.js";
import { boundsIn, type Range, rangeOf } from "../ranges.js";
import { BUFFERS, IDENTITY, ROW_LISTS, supportsJson } from "./json-items.js";
import { byKey, type Mapping, RowReader, Warnings } from "./json-rows.js";

export type ImportJsonArgument = Ref<string> | DWBuffer | number | undefined;

const JsonError = {
  general: -1,
  noRows: -2,
  invalidArgument: -3,
  invalid: -4,
  format: -5,
  style: -6,
};

const isObject = (item: JsonItem | undefined) => item?.type === "jsonobjectitem!";
const isRowList = (item: JsonItem) =>
  item.type === "jsonarrayitem!" && item.children.every(isObject);

interface Import {
  readonly dw: Engine;
  readonly root: JsonItem;
  readonly buffer: DWBuffer | undefined;
  readonly range: Range;
  readonly warnings: Warnings;
}

/** What the three methods have in common: the checks, and the report in the `error` argument. */
function importing(
  dw: Engine,
  json: string,
  options: readonly ImportJsonArgument[],
  read: (request: Import) => number,
): number | null {
  if (!dw.hasObject) return null;
  const error = options.find((option) => typeof option === "object");
  if (error) error.value = "";
  if (!supportsJson(dw)) return JsonError.style;
  if (dw.model.datawindow.flag("querymode")) return JsonError.general;
  // The buffer comes first, or else after the variable for errors.
  const range = rangeOf(boundsIn(options.slice(typeof options[0] === "string" ? 1 : 2)));
  if (!range || range.firstColumn >= dw.model.columns.length) return JsonError.invalidArgument;
  const root = parseJson(json);
  if (typeof root === "string") {
    if (error) error.value = root;
    return JsonError.invalid;
  }
  const warnings = new Warnings();
  const result = read({
    dw,
    root,
    buffer: options.find((option) => typeof option === "string"),
    range,
    warnings,
  });
  if (error) error.value = warnings.toString();
  return result;
}

/** Appends the rows that the range covers and `read` makes, and counts them. */
function append(
  { dw, buffer = "primary!", range }: Pick<Import, "dw" | "buffer" | "range">,
  objects: readonly JsonItem[],
  read: (object: JsonItem, number: number) => Row | undefined,
): number {
  const list = dw.buffers.of(buffer);
  const before = list.length;
  objects.slice(range.firstRow, range.rowsEnd).forEach((object, at) => {
    const row = read(object, range.firstRow + at + 1);
    if (row) list.push(row);
  });
  const count = list.length - before;
  if (buffer === "primary!") rowsChanged(dw, before, count);
  return count;
}

/** A drop-down's rows are replaced, since appending them again would list each choice twice. */
function fillDropDowns({ dw, warnings }: Import, lists: readonly JsonItem[]): void {
  for (const { key, children } of lists) {
    const child = childEngineOf(dw, dw.model.named(key)?.control);
    if (!child) continue;
    const reader = new RowReader(child.model, byKey(child.model), warnings);
    child.shared.clear();
    child.buffers.primary.replace(
      children.flatMap((object, at) => reader.plain(object, at + 1) ?? []),
    );
    child.buffers.resetUpdate();
    rowsChanged(child);
  }
}

function importStandard(request: Import, mapping: Mapping): number {
  const { dw, root, buffer, range, warnings } = request;
  const data = root.member("dataobject");
  if (!data || !isObject(data) || root.member("identity")?.text !== IDENTITY)
    return JsonError.format;
  const lists = (buffer ? [buffer] : BUFFERS).flatMap((each) => {
    const list = data.member(ROW_LISTS[each]);
    return list && list.type !== "jsonnullitem!" ? { buffer: each, list } : [];
  });
  const dropDowns = buffer ? [] : (data.member("dwchilds")?.children ?? []);
  const wellFormed = lists.every(
    ({ list }) => isRowList(list) && list.children.every((row) => isObject(row.member("columns"))),
  );
  if (!wellFormed || !dropDowns.every(isRowList)) return JsonError.format;
  const hasRows = lists.some(({ list }) => list.children.length > range.firstRow);
  if (!hasRows && dropDowns.length === 0) return JsonError.noRows;

  fillDropDowns(request, dropDowns);
  const reader = new RowReader(dw.model, mapping, warnings);
  const read = (object: JsonItem, number: number) => reader.standard(object, number);
  return lists.reduce(
    (sum, each) => sum + append({ dw, range, buffer: each.buffer }, each.list.children, read),
    0,
  );
}

function importDocument(request: Import, mapping: Mapping): number {
  const { dw, root, range, warnings } = request;
  if (isObject(root)) return importStandard(request, mapping);
  if (!isRowList(root)) return JsonError.format;
  if (root.children.length <= range.firstRow) return JsonError.noRows;
  const reader = new RowReader(dw.model, mapping, warnings);
  return append(request, root.children, (object, number) => reader.plain(object, number));
}

/** By the order of a row's members, or with mapping method 1 by the indexes in `meta-columns`. */
function byPosition({ dw, root, range }: Import): Mapping {
  const columns = columnsByPosition(dw.model.columns, range);
  if (root.member("mapping-method")?.text !== "1") return (_, position) => columns[position];
  const described = root.member("dataobject")?.member("meta-columns")?.children ?? [];
  const indexes = new Map(
    described.map((each) => [each.member("name")?.text, Number(each.member("index")?.text)]),
  );
  return (key) => columns[indexes.get(key) ?? -1];
}

export function importJson(
  dw: Engine,
  json: string,
  ...options: ImportJsonArgument[]
): number | null {
  return importing(dw, json, options, (request) =>
    request.root.member("mapping-method")?.text === "2"
      ? JsonError.format
      : importDocument(request, byPosition(request)),
  );
}

export function importJsonByKey(
  dw: Engine,
  json: string,
  ...options: ImportJsonArgument[]
): number | null {
  return importing(dw, json, options, (request) => importDocument(request, byKey(dw.model)));
}

export function importRowFromJson(
  dw: Engine,
  json: string,
  before: number,
  ...options: ImportJsonArgument[]
): number | null {
  return importing(dw, json, options, ({ root, buffer = "primary!", warnings }) => {
    if (!isObject(root) || root.children.some(({ isContainer }) => isContainer))
      return JsonError.format;
    const read = new RowReader(dw.model, byKey(dw.model), warnings).plain(root, 1);
    if (!read) return JsonError.general;
    const list = dw.buffers.of(buffer);
    const index = before < 1 || before > list.length ? list.length : before - 1;
    list.insert(index, new Row(read.values));
    if (buffer === "primary!") rowsChanged(dw, index, 1);
    return 1;
  });
}
