// A crosstab's generated columns and controls are real ones, and say in properties of their own what
// they were made from. So a crosstab can be rebuilt after Syntax or GetFullState has carried it.
import type { Column } from "./column.js";
import type { Control } from "./control.js";
import type { Model } from "./model.js";
import type { Part } from "./part.js";

/** Set on a column or control that the next retrieval removes. */
export const COPY = "crosstab.copy";
/** On a column: the number of its value expression, from 1. */
export const VALUE = "crosstab.value";
/** On a column: the values that it stands under, outermost first. */
const HEADING = "crosstab.heading.";
const DESIGNED = "crosstab.designed.";

export const headingOf = ({ part }: Column, levels: number): string[] =>
  Array.from({ length: levels }, (_, level) => part.text(`${HEADING}${level + 1}`).slice(1));

export function setHeading({ part }: Column, heading: readonly string[]): void {
  // The mark keeps a heading such as "007" or "yes" a text, and an empty one from being dropped.
  heading.forEach((text, level) => part.set(`${HEADING}${level + 1}`, `@${text}`));
}

/** Changes a designed control's property until the next retrieval. */
export function override(part: Part, property: string, value: string | number): void {
  if (String(value) === part.text(property)) return;
  if (!part.flag(COPY)) part.set(DESIGNED + property, part.value(property) ?? "");
  part.set(property, value);
}

function restore(part: Part): void {
  for (const [name, value] of Object.entries(part.attributes)) {
    if (!name.startsWith(DESIGNED)) continue;
    part.set(name.slice(DESIGNED.length), value);
    part.set(name, undefined);
  }
}

/** Takes out what the last retrieval generated. The copies of columns always come last. */
export function returnToDesign(model: Model): void {
  const designed = <T>(list: T[], partOf: (each: T) => Part) =>
    list.splice(0, list.length, ...list.filter((each) => !partOf(each).flag(COPY)));
  designed(model.controls, (control) => control);
  designed(model.columns, (column) => column.part);
  model.controls.forEach(restore);
  model.redefined();
}

/** The columns that hold values, as against those that label the rows. */
export function valueColumns(model: Model, rowLabels: number): Column[] {
  const marked = model.columns.filter(
    (column) => column.part.has(VALUE) || model.controlOf(column)?.flag("crosstab.repeat"),
  );
  return marked.length > 0 ? marked : model.columns.slice(rowLabels);
}

/** Whether a control starts within another's width. */
export function startsWithin(control: Control, other: Control): boolean {
  // The painter does not always align a heading with its column exactly.
  const offset = control.number("x") + 8 - other.number("x");
  return offset >= 0 && offset < other.number("width");
}

/** A static crosstab's heading for a column, read from the header bands below the first. */
export function headingInDesign(model: Model, column: Column, levels: number): string[] {
  const control = model.controlOf(column);
  return Array.from({ length: levels }, (_, level) => {
    const texts = model.controls.filter(
      (each) => each.kind === "text" && each.text("band") === `header[${level + 2}]`,
    );
    return texts.findLast((text) => control && startsWithin(control, text))?.text("text") ?? "";
  });
}

/** The columns that the last retrieval filled with values. */
export const generatedIn = (model: Model): Column[] =>
  model.columns.filter(({ part }) => part.has(VALUE));
