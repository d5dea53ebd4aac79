import type { ColumnDefinition, ControlDefinition } from "@pb2ts/parser/datawindow/definition";
import { DatabaseError } from "@pb2ts/runtime-sql";
import { Engine } from "../engine/engine.js";
import { aggregateOver, textOutcome } from "../expressions/evaluation.js";
import { type Formula, type Value, valueText } from "../expressions/values.js";
import { Column, type Item } from "../model/column.js";
import {
  generatedIn,
  headingInDesign,
  headingOf,
  returnToDesign,
  setHeading,
  VALUE,
  valueColumns,
} from "../model/crosstab-design.js";
import { datatypeOf, typeName } from "../model/datatypes.js";
import type { Model } from "../model/model.js";
import { Row } from "../rows/row.js";
import { CrosstabLayout } from "./crosstab-layout.js";
import { splitExpressions } from "./expression-lists.js";
import { compareSets, divideRows, intersections, positionsOf, type RowSet } from "./row-sets.js";

type SourceRows = readonly (readonly unknown[])[];

const listIn = (model: Model, name: string) =>
  splitExpressions(model.section("crosstab").text(name));

/** A DataWindow with the SELECT's own columns, in which the crosstab's expressions are evaluated. */
function sourceOf(dw: Engine, rows: SourceRows): Engine {
  const names = listIn(dw.model, "sourcenames");
  const width = rows[0]?.length ?? names.length;
  if (width < names.length) {
    throw new DatabaseError(
      `Select Error: The crosstab names ${names.length} source columns, and the result has ${width}.`,
    );
  }
  const columns = names.map((name, at) => {
    const datatype =
      datatypeOf(rows.map((row) => row[at] ?? null)) ?? dw.model.column(name)?.datatype;
    return { name, type: typeName(datatype ?? "double") };
  });
  const source = new Engine({ kind: "child", face: dw.owner.face }, dw.services);
  source.load({ columns, table: { arguments: dw.model.arguments } });
  source.arguments = dw.arguments;
  // SQLite lets one column have values of several datatypes, which then are all text.
  const itemOf = (column: Column, value: unknown) =>
    column.store(value) ?? (value === null ? null : String(value as Item));
  source.buffers.primary.replace(
    rows.map(
      (row) =>
        new Row(source.model.columns.map((column) => itemOf(column, row[column.index] ?? null))),
    ),
  );
  return source;
}

function compiled(source: Engine, text: string): Formula {
  const outcome = textOutcome(source, text);
  if (typeof outcome === "string")
    throw new DatabaseError(`The crosstab's expression ${text} is not valid. ${outcome}`);
  return outcome;
}

/** Adds a column that Modify's Crosstab.Rows or Crosstab.Values calls for, shown like its neighbour. */
function addColumn(model: Model, wanted: string, neighbour: Column | undefined): Column {
  let name = wanted.toLowerCase().replace(/[^\p{L}\p{N}_]+/gu, "_");
  while (model.named(name)) name += "_";
  const column = new Column({ name, type: "number" }, model.columns.length, model);
  const pattern = neighbour && model.controlOf(neighbour);
  model.columns.push(column);
  if (pattern) {
    const [x, width] = [pattern.number("x") + pattern.number("width"), pattern.number("width")];
    for (const control of model.controls)
      if (control.number("x") >= x) control.set("x", control.number("x") + width);
    model.controls.push(
      model.newControl({
        ...(pattern.attributes as ControlDefinition),
        name,
        id: column.index + 1,
        x,
      }),
    );
  }
  model.redefined();
  return column;
}

/** The design has the datatypes of the day when it was saved. One that no longer fits is replaced. */
function fitted(model: Model, column: Column, values: readonly Value[]): Column {
  const datatype = values.some((value) => column.store(value) === undefined) && datatypeOf(values);
  if (!datatype) return column;
  const retyped = new Column(
    { ...(column.part.attributes as ColumnDefinition), type: typeName(datatype) },
    column.index,
    model,
  );
  model.columns[column.index] = retyped;
  model.redefined();
  return retyped;
}

/** The column for each row expression: the one with its name, or else the next that is free. */
function labelColumns(
  model: Model,
  expressions: readonly string[],
  values: readonly Column[],
): Column[] {
  const free = model.columns.filter((column) => !values.includes(column));
  const last = free.at(-1);
  const take = (index: number) => (index < 0 ? undefined : free.splice(index, 1)[0]);
  const named = expressions.map((text) =>
    take(free.findIndex(({ name }) => name === text.toLowerCase())),
  );
  return expressions.map((text, at) => named[at] ?? take(0) ?? addColumn(model, text, last));
}

/** In a static crosstab: the columns that there already are for each heading. */
function fixedColumns(
  model: Model,
  existing: readonly Column[],
  headings: readonly string[][],
): Column[][] {
  const [levels, count] = [listIn(model, "columns").length, listIn(model, "values").length];
  const byHeading = new Map<string, Column[]>();
  existing.forEach((column, at) => {
    if (!column.part.has(VALUE)) {
      column.part.set(VALUE, (at % count) + 1);
      setHeading(column, headingInDesign(model, column, levels));
    }
    const key = JSON.stringify(headingOf(column, levels));
    byHeading.set(key, [...(byHeading.get(key) ?? []), column]);
  });
  return headings.map((heading) => byHeading.get(JSON.stringify(heading)) ?? []);
}

function dynamicColumns(
  model: Model,
  existing: readonly Column[],
  headings: readonly string[][],
  results: readonly Value[][],
): Column[][] {
  const designed = results.map((values, at) => {
    const column = fitted(model, existing[at] ?? addColumn(model, "val", existing.at(-1)), values);
    column.part.set(VALUE, at + 1);
    return column;
  });
  const levels = listIn(model, "columns").map((name) => name.toLowerCase());
  return new CrosstabLayout(model, levels, designed, headings).generate();
}

function isStatic(model: Model): boolean {
  const { datawindow } = model;
  // Static mode keeps the columns of the last retrieval, so it needs one.
  return (
    !datawindow.flag("crosstab.dynamic") ||
    (datawindow.flag("crosstab.staticmode") && generatedIn(model).length > 0)
  );
}

/** Replaces a crosstab's rows, and the columns of a dynamic one, by those that the SELECT's rows give. Returns the row count. */
export function pivot(dw: Engine, sourceRows: SourceRows): number {
  const { model, buffers } = dw;
  const fixed = isStatic(model);
  dw.shared.clear();
  if (!fixed) returnToDesign(model);
  if (sourceRows.length === 0) return 0;

  const source = sourceOf(dw, sourceRows);
  const [labels, values] = [listIn(model, "rows"), listIn(model, "values")];
  const divide = (texts: readonly string[]) =>
    divideRows(
      source,
      sourceRows.keys(),
      texts.map((text) => compiled(source, text)),
    ).toSorted(compareSets);
  const [down, across] = [divide(labels), divide(listIn(model, "columns"))];
  const positions = positionsOf(across);
  const cellsIn = (set: RowSet) =>
    Array.from(intersections(set, positions), ([position, indexes]) => ({
      position,
      results: values.map((text) => aggregateOver(source, text, indexes) ?? null),
    }));
  for (const text of values) compiled(source, text);
  const cells = down.map(cellsIn);

  const existing = valueColumns(model, labels.length);
  const leading = labelColumns(model, labels, existing).map((column, at) =>
    fitted(
      model,
      column,
      down.map(({ key }) => key[at] ?? null),
    ),
  );
  const headings = across.map(({ key }) => key.map(valueText));
  const results = values.map((_, at) => cells.flat().map((cell) => cell.results[at] ?? null));
  const columns = fixed
    ? fixedColumns(model, existing, headings)
    : dynamicColumns(model, existing, headings, results);
  model.redefined();
  const rows = down.map(({ key }, row) => {
    const items: Item[] = model.columns.map(() => null);
    const put = (column: Column | undefined, value: Value | undefined) => {
      if (column)
        items[column.index] =
          column.store(value) ??
          (column.datatype === "string" && value !== null ? valueText(value ?? null) : null);
    };
    leading.forEach((column, at) => put(column, key[at]));
    for (const cell of cells[row] ?? [])
      cell.results.forEach((value, at) => put(columns[cell.position]?.[at], value));
    return new Row(items);
  });
  buffers.primary.replace(rows);
  return rows.length;
}

/** The headings of the value columns, one level after the other. */
export function crosstabHeadings(model: Model): string {
  const levels = listIn(model, "columns");
  const headings = generatedIn(model).map((column) => headingOf(column, levels.length));
  return levels.flatMap((_, level) => headings.map((heading) => heading[level])).join("\t");
}
