import { type AttributeValue, codeTableEntry } from "@pb2ts/parser/datawindow/definition";
import type { Border, Maybe, PowerObject, Ref } from "@pb2ts/runtime-core";
import { standReports } from "../editing/insert-delete.js";
import { childEngineOf } from "../engine/children.js";
import type { Engine } from "../engine/engine.js";
import type { Column } from "../model/column.js";
import { describe, findProperty } from "../properties/describe.js";
import { createFromSyntax, modify } from "../properties/modify.js";
import { codeOf } from "./return-codes.js";

type ColumnKey = string | number;

/** In the order of their numbers in the Border property. */
const BORDERS: readonly Border[] = [
  "noborder!",
  "shadowbox!",
  "box!",
  "resizeborder!",
  "underline!",
  "lowered!",
  "raised!",
];
const BAND = /^(?:detail|header|footer|summary|background|foreground|(?:header|trailer)\.(\d+))$/;

const propertyOf = (dw: Engine, key: ColumnKey, name: string) =>
  findProperty(dw, `${typeof key === "number" ? `#${key}` : key.trim()}.${name}`);

function setProperty(dw: Engine, key: ColumnKey, name: string, value: AttributeValue): number {
  return codeOf(propertyOf(dw, key, name)?.set?.(value));
}

/** ClearValues and SetValue leave an edit mask's and a drop-down DataWindow's values alone. */
function hasOwnValues(dw: Engine, column: Column): boolean {
  return !/^(?:editmask|dddw)$/.test(dw.model.controlOf(column)?.editStyle ?? "");
}

/** @methodsOf DataStore DataWindowChild DataWindow */
export const propertyMethods = {
  describe: (dw: Engine, list: string): string => (dw.hasObject ? describe(dw, list) : ""),
  modify: (dw: Engine, text: string): string => (dw.hasObject ? modify(dw, text) : ""),

  getFormat: (dw: Engine, key: ColumnKey): string => propertyOf(dw, key, "format")?.get() ?? "",
  /** An edit mask takes the place of the format, which then stays as it is. */
  setFormat: (dw: Engine, key: ColumnKey, format: string): number =>
    propertyOf(dw, key, "edit.style")?.get() === "editmask"
      ? 1
      : setProperty(dw, key, "format", format),
  getValidate: (dw: Engine, key: ColumnKey): string =>
    propertyOf(dw, key, "validation")?.get() ?? "",
  setValidate: (dw: Engine, key: ColumnKey, rule: string): number =>
    setProperty(dw, key, "validation", rule),

  getBorderStyle: (dw: Engine, key: ColumnKey): Border | null =>
    BORDERS[Number.parseInt(propertyOf(dw, key, "border")?.get() ?? "")] ?? null,
  setBorderStyle: (dw: Engine, key: ColumnKey, border: Border): number =>
    setProperty(dw, key, "border", BORDERS.indexOf(border)),

  getValue(dw: Engine, key: ColumnKey, number: number): string {
    const column = dw.model.column(key);
    const entry = column && column.codeTable[number - 1];
    if (!entry) return "";
    return entry.single ? entry.data : `${entry.display}\t${entry.data}`;
  },

  /** A number past the last entry adds one. */
  setValue(dw: Engine, key: ColumnKey, number: number, value: string): number {
    const column = dw.model.column(key);
    if (!column || number < 1) return -1;
    if (hasOwnValues(dw, column))
      column.codeTable = column.codeTable.toSpliced(number - 1, 1, codeTableEntry(value));
    return 1;
  },

  clearValues(dw: Engine, key: ColumnKey): number {
    const column = dw.model.column(key);
    if (column && hasOwnValues(dw, column)) column.codeTable = [];
    return codeOf(column !== undefined);
  },

  getChild(dw: Engine, name: string, variable: Ref<Maybe<PowerObject>>): number {
    const child = childEngineOf(dw, dw.model.named(name)?.control);
    if (!child) return -1;
    standReports(dw);
    variable.value = child.owner.face;
    return 1;
  },
};

/**
 * The control has a SetPosition of its own besides, and calls this one.
 * @methodsOf DataStore DataWindowChild
 */
export const positionMethods = {
  /** The last of the controls is the one in front. */
  setPosition({ model }: Engine, name: string, given: string, toFront: boolean): number {
    const [control, band] = [model.named(name)?.control, given.trim().toLowerCase()];
    const match = BAND.exec(band);
    const exists =
      match !== null && (match[1] === undefined || Number(match[1]) - 1 in model.groups);
    if (!control || (band !== "" && !exists)) return -1;
    if (band !== "") control.set("band", band);
    model.controls.splice(model.controls.indexOf(control), 1);
    model.controls.splice(toFront ? model.controls.length : 0, 0, control);
    model.modified = true;
    model.changed();
    return 1;
  },
};

/** @methodsOf DataStore DataWindow */
export const creationMethods = {
  create(dw: Engine, syntax: string, errors?: Ref<string>): number {
    const message = createFromSyntax(dw, syntax);
    if (errors) errors.value = message;
    else if (message) dw.showMessage(message);
    return codeOf(message === "");
  },
};
