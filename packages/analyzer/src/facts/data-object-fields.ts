import type { SourceObject } from "@pb2ts/parser";
import { type ColumnDatatype, columnTypeOf, parseDataWindow } from "@pb2ts/parser/datawindow";
import type { ProjectFacts } from "./project-facts.js";
import { type Survey, SurveyBuilder } from "./survey.js";

/**
 * What a name in a DataWindow object stands for: a column of some datatype, or something else. A
 * column's control with a name of its own is both that datatype and an `alias`.
 */
export type FieldKind = ColumnDatatype | "compute" | "alias" | "argument" | "control";

/** The `processing` of a crosstab, whose columns depend on its data. */
const crosstab = 4;

const fieldsKey = (dataObject: string) => `fields ${dataObject}`;
const everyDataObject = "dataobjects";

export function surveyDataWindow({ name, text }: SourceObject): Survey {
  const survey = new SurveyBuilder();
  const { definition } = parseDataWindow(text);
  if (!definition || definition.datawindow?.processing === crosstab) return survey.finish();
  const key = name.toLowerCase();
  const add = (field: unknown, kind: FieldKind) => {
    if (typeof field === "string") survey.list(fieldsKey(key), `${kind} ${field.toLowerCase()}`);
  };
  const { columns = [], controls = [], table } = definition;
  const kinds = columns.map(({ type }) => columnTypeOf(type)?.datatype ?? "compute");
  survey.list(everyDataObject, key);
  add("datawindow", "control");
  columns.forEach((column, position) => add(column.name, kinds[position] ?? "compute"));
  for (const argument of table?.arguments ?? []) add(argument.name, "argument");
  for (const { control, name: field, id } of controls) {
    const shown = control === "column" ? kinds[Number(id) - 1] : undefined;
    add(field, shown ?? (control === "compute" ? "compute" : "control"));
    const isAlias =
      shown &&
      !columns.some(
        (each) => each.name.toLowerCase() === (typeof field === "string" && field.toLowerCase()),
      );
    if (isAlias) add(field, "alias");
  }
  return survey.finish();
}

/** The names in a DataWindow object, in lower case. There are none if they cannot be known. */
export function fieldsOf(facts: ProjectFacts, dataObject: string): [string, FieldKind][] {
  return facts.list(fieldsKey(dataObject)).map((entry) => {
    const space = entry.indexOf(" ");
    return [entry.slice(space + 1), entry.slice(0, space) as FieldKind];
  });
}

/** The DataWindow objects whose names can be known. */
export function allDataObjects(facts: ProjectFacts): readonly string[] {
  return facts.list(everyDataObject);
}

const numbers: readonly FieldKind[] = ["integer", "long", "ulong", "real", "double", "decimal"];

/** The datatypes of the columns that each function reads. */
export const getters = new Map<string, readonly FieldKind[]>([
  ["GetItemString", ["string"]],
  ["GetItemNumber", numbers],
  ["GetItemDecimal", numbers],
  ["GetItemDate", ["date"]],
  ["GetItemDateTime", ["datetime"]],
  ["GetItemTime", ["time"]],
]);
