import { defaultsOf, writeStoredRows, writeSyntax } from "@pb2ts/parser/datawindow/definition";
import {
  firstRowInView,
  horizontalScroll,
  lastRowInView,
  scrollAcrossTo,
  scrollDownTo,
  unitsPerPixel,
  verticalScroll,
} from "../editing/scrolling.js";
import type { Engine } from "../engine/engine.js";
import { valueText } from "../expressions/values.js";
import { valueIn } from "../items/get-item.js";
import { rulerOf } from "../layout/design/properties.js";
import { reportOf } from "../layout/sequence/report.js";
import type { Model } from "../model/model.js";
import type { ComputedProperty } from "./computed-properties.js";

const yesOrNo = (truth: boolean) => (truth ? "yes" : "no");
const isYes = (text: string) => /^(?:yes|true|1)$/i.test(text);
/** What an item takes in memory, roughly, for DataWindow.Storage. */
const BYTES_AN_ITEM = 16;

const namesOfControls = ({ model }: Engine) => model.controls.map(({ name }) => name);

/** A column that is on no band is an object too, though not a visual one. */
function namesOfObjects(dw: Engine): string[] {
  const unplaced = dw.model.columns.filter((column) => !dw.model.controlOf(column));
  return [...namesOfControls(dw), ...unplaced.map(({ name }) => name)];
}

function bandsOf({ groups }: Model): string {
  const levels = groups.flatMap((_, index) => [`header.${index + 1}`, `trailer.${index + 1}`]);
  return ["header", "detail", "summary", "footer", ...levels].join("\t");
}

function syntaxOfRows({ model, buffers }: Engine): string {
  const data = buffers.primary.all.map(({ values }) =>
    model.columns.map((column) => column.toStored(values[column.index] ?? null)),
  );
  return writeStoredRows({ ...model.toDefinition(), data });
}

/** The items in DataWindow.Selected, which lists ranges such as `1/3/name/city`. */
function selectedData(dw: Engine): string {
  const { model, buffers } = dw;
  const fields = model.controls.filter(
    (control) => control.text("band") === "detail" && /^(?:column|compute)$/.test(control.kind),
  );
  const names = fields.toSorted((a, b) => a.number("x") - b.number("x")).map(({ name }) => name);
  const lines = model.datawindow
    .text("selected")
    .toLowerCase()
    .split(";")
    .flatMap((range) => {
      const [first = "", last = "", from = "", to = from] = range.split("/");
      const chosen = names.slice(Math.max(names.indexOf(from), 0), names.indexOf(to) + 1);
      const start = Math.max(Number(first) - 1, 0);
      return buffers.primary.all
        .slice(start, Number(last))
        .map((row, offset) =>
          chosen
            .map((name) =>
              valueText(valueIn(dw, model.named(name) ?? {}, row, start + offset) ?? null),
            )
            .join("\t"),
        );
    });
  return lines.join("\r\n");
}

const unitsAcross = (dw: Engine, pixels: number) => String(Math.round(pixels * unitsPerPixel(dw)));

function scrolling(scroll: (dw: Engine, units: number) => void) {
  return (dw: Engine, text: string): boolean => {
    const isNumber = !Number.isNaN(Number(text));
    if (isNumber) scroll(dw, Number(text));
    return isNumber;
  };
}

/** From left to right. */
function gridColumnNumbers(dw: Engine): string {
  const founders =
    reportOf(dw).design.gridColumns?.map(({ controls }) => controls[0]?.column) ?? [];
  return founders.flatMap((column) => (column ? column.index + 1 : [])).join("\t") || "?";
}

function templateProperties(section: string): [string, ComputedProperty][] {
  const templates = (dw: Engine) => dw.model.section(section).records("template");
  return [
    [`${section}.templatecount`, { get: (dw) => String(templates(dw).length) }],
    [`${section}.template[].name`, { get: (dw, index) => templates(dw)[index - 1]?.text("name") }],
  ];
}

/** The computed properties that the engine has of its own. */
export const reportedProperties: ReadonlyMap<string, ComputedProperty> = new Map<
  string,
  ComputedProperty
>([
  ["type", { get: () => "datawindow" }],
  ["name", { get: () => "datawindow" }],
  [
    "attributes",
    {
      get: () =>
        [...new Set([...defaultsOf("datawindow").keys(), ...reportedProperties.keys()])].join("\t"),
      bare: true,
    },
  ],
  ["bands", { get: (dw) => bandsOf(dw.model), bare: true }],
  ["objects", { get: (dw) => namesOfObjects(dw).join("\t"), bare: true }],
  ["visualobjects", { get: (dw) => namesOfControls(dw).join("\t"), bare: true }],
  ["column.count", { get: (dw) => String(dw.model.columns.length) }],
  ["nested", { get: (dw) => yesOrNo(dw.model.controls.some(({ kind }) => kind === "report")) }],
  ["firstrowonpage", { get: (dw) => String(firstRowInView(dw)) }],
  ["lastrowonpage", { get: (dw) => String(lastRowInView(dw)) }],
  ["verticalscrollmaximum", { get: (dw) => String(verticalScroll(dw).maximum) }],
  [
    "verticalscrollposition",
    {
      get: (dw) => String(verticalScroll(dw).position),
      set: scrolling((dw, units) => scrollDownTo(dw, rulerOf(dw).down(units))),
    },
  ],
  ["horizontalscrollmaximum", { get: (dw) => unitsAcross(dw, horizontalScroll(dw).maximum) }],
  [
    "horizontalscrollposition",
    {
      get: (dw) => unitsAcross(dw, horizontalScroll(dw).position),
      set: scrolling((dw, units) => scrollAcrossTo(dw, rulerOf(dw).across(units))),
    },
  ],
  ["table.gridcolumns", { get: gridColumnNumbers, bare: true }],
  ["selected.data", { get: selectedData, bare: true }],
  [
    "storage",
    {
      get: ({ buffers, model }) =>
        String(
          (buffers.primary.length + buffers.filtered.length + buffers.deleted.length) *
            model.columns.length *
            BYTES_AN_ITEM,
        ),
    },
  ],
  ["syntax", { get: (dw) => writeSyntax(dw.model.toDefinition()), bare: true }],
  ["syntax.data", { get: syntaxOfRows, bare: true }],
  [
    "syntax.modified",
    {
      get: (dw) => yesOrNo(dw.model.modified),
      set(dw, text) {
        dw.model.modified = isYes(text);
        return true;
      },
    },
  ],
  [
    "table.arguments",
    {
      get: (dw) => dw.model.arguments.map(({ name, type }) => `${name}\t${type}`).join("\n") || "?",
      bare: true,
    },
  ],
  ...templateProperties("export.xml"),
  ...templateProperties("export.xhtml"),
]);
