import type { Engine } from "../engine/engine.js";
import type { Column, Item } from "../model/column.js";
import { Row } from "../rows/row.js";
import { currentColumn, rowsChanged } from "./focus.js";

/** Query by example, as a user types it. Each row has a cell for each column, by its index. */
export interface Criteria {
  /** The cells of a row must all hold, and so must any one row. */
  readonly rows: readonly (readonly string[])[];
  /** `Ascending` or `Descending` for the columns to sort by. */
  readonly order?: readonly string[];
  /** What `:name` stands for in the criteria of a nested report, by lower-case name. */
  readonly values?: ReadonlyMap<string, Item>;
}

/** The blank rows that query mode offers. InsertRow adds more. */
const FORM_ROWS = 10;

class QueryForm {
  /** The rows that hold the criteria. They are kept after query mode has ended. */
  rows: readonly Row[] | undefined;
  /** What was typed into their cells. Text such as `> 5` is no item of a number column. */
  readonly typed = new WeakMap<Row, string[]>();
}

export const inQueryMode = (dw: Engine): boolean => dw.model.datawindow.flag("querymode");

function showForm(dw: Engine): void {
  const blank = () =>
    new Row(
      dw.model.columns.map(() => null),
      "new!",
    );
  dw.shared.clear();
  dw.buffers.primary.replace([
    ...(dw.stateOf(QueryForm).rows ?? Array.from({ length: FORM_ROWS }, blank)),
  ]);
  rowsChanged(dw);
}

/** Turns query mode on or off. Either way, the rows that were there are gone. */
export function setQueryMode(dw: Engine, on: boolean): boolean {
  const { model } = dw;
  if (on === inQueryMode(dw)) return true;
  const unfit = ["label", "graph", "crosstab", "richtext"] as const;
  if (dw.shared.owner !== dw || unfit.some((style) => model.is(style))) return false;
  const [column, row] = [currentColumn(dw), dw.buffers.primary.at(dw.view.currentRow - 1)];
  if (column && row && dw.view.typedText !== undefined)
    takeCriterion(dw, column, row, dw.view.typedText);
  model.datawindow.set("querymode", on);
  if (on) {
    showForm(dw);
  } else {
    dw.stateOf(QueryForm).rows = [...dw.buffers.primary.all];
    dw.shared.clear();
    rowsChanged(dw);
  }
  return true;
}

export function clearQuery(dw: Engine): void {
  dw.stateOf(QueryForm).rows = undefined;
  if (inQueryMode(dw)) showForm(dw);
}

/** In query mode, keeps typed text as a criterion, with no validation and no events. */
export function takeCriterion(dw: Engine, column: Column, row: Row, text: string): boolean {
  if (!inQueryMode(dw)) return false;
  const { typed } = dw.stateOf(QueryForm);
  const cells = typed.get(row) ?? [];
  cells[column.index] = text;
  typed.set(row, cells);
  dw.buffers.overwrite(row, column.index, text === "" ? null : (column.parse(text) ?? null));
  return true;
}

/** What was typed into a cell of the query form; undefined outside query mode. */
export function typedCriterion(
  dw: Engine,
  column: Column,
  row: Row | undefined,
): string | undefined {
  const isKept = row && inQueryMode(dw) && row.values[column.index] === null;
  return isKept ? dw.stateOf(QueryForm).typed.get(row)?.[column.index] : undefined;
}

/** The criteria that were entered, by typing or with SetItem. */
export function queryCriteria(dw: Engine): Criteria | undefined {
  const { model } = dw;
  const form = inQueryMode(dw) ? dw.buffers.primary.all : dw.stateOf(QueryForm).rows;
  const rows = form?.map((row) =>
    model.columns.map((column) => {
      const item = row.values[column.index] ?? null;
      return item === null
        ? (dw.stateOf(QueryForm).typed.get(row)?.[column.index] ?? "")
        : column.text(item);
    }),
  );
  if (!rows) return undefined;
  return model.datawindow.flag("querysort") ? { order: rows[0], rows: rows.slice(1) } : { rows };
}
