import type { Expression } from "@pb2ts/parser/datawindow";
import type { Engine } from "../engine/engine.js";
import type { Formula, ValueType } from "./values.js";

/** Why an expression is not valid. */
export class ExpressionFault extends Error {}

/** What a result depends on besides the order of the rows, so that an aggregate can be cached. */
export interface Dependencies {
  /** The indexes of the columns that are read. */
  readonly columns: Set<number>;
  /** Whether statuses, the selection or a global function play a part. */
  volatile: boolean;
  /** Whether other rows are read, through an offset or an aggregate. */
  otherRows: boolean;
}

/** The setting in which an expression is compiled. */
export interface Scope {
  readonly dw: Engine;
  readonly uses: Dependencies;
  /** Strings are ordered by their codes, as a filter that ends in `\s` asks. */
  readonly byCodes?: boolean;
  /** For a graph or crosstab: the indexes of the rows that aggregates cover in this evaluation. */
  readonly subset?: { indexes: readonly number[] };
  compile(expression: Expression): Formula;
}

export function addDependencies(to: Dependencies, from: Dependencies): void {
  for (const column of from.columns) to.columns.add(column);
  to.volatile ||= from.volatile;
  to.otherRows ||= from.otherRows;
}

export type Family = "number" | "string" | "boolean" | "date" | "time" | "blob" | "any";

/** Datatypes of one family can be compared with each other. */
export function familyOf(type: ValueType): Family {
  return type === "decimal" ? "number" : type === "datetime" ? "date" : type;
}

/** The formula, if its result can be of that family. */
export function expecting(family: Family, formula: Formula): Formula {
  const own = familyOf(formula.type);
  if (own === family || own === "any" || family === "any") return formula;
  throw new ExpressionFault(`Expecting a ${family} expression, not a ${own}.`);
}
