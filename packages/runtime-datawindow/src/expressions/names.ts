import type { Expression, NameExpression } from "@pb2ts/parser/datawindow";
import { toDecimal } from "@pb2ts/runtime-core";
import type { Column } from "../model/column.js";
import { fieldOutcome } from "./evaluation.js";
import { addDependencies, expecting, ExpressionFault, type Scope } from "./scope.js";
import {
  constantFormula,
  doubleOf,
  type Formula,
  runAsDouble,
  type Value,
  valueText,
  type ValueType,
} from "./values.js";

function columnFormula({ datatype, isNumeric, size, index }: Column, scope: Scope): Formula {
  scope.uses.columns.add(index);
  const run: Formula["run"] = (row) => row.values[index] ?? null;
  if (datatype === "decimal") return { type: datatype, places: size, column: index, run };
  return { type: isNumeric ? "number" : (datatype as ValueType), column: index, run };
}

function argumentType(name: string, { dw }: Scope): string | undefined {
  return dw.model.arguments.find((argument) => argument.name.toLowerCase() === name)?.type;
}

/** The values of an array argument that stands in the list after IN; undefined for anything else. */
export function listArgument(item: Expression, scope: Scope): (() => readonly Value[]) | undefined {
  const { dw } = scope;
  if (item.kind !== "name" || dw.model.named(item.name)?.column) return undefined;
  if (!argumentType(item.name, scope)?.endsWith("list")) return undefined;
  return () => {
    const values = dw.arguments.get(item.name);
    return Array.isArray(values) ? values : [];
  };
}

function argumentFormula(name: string, scope: Scope): Formula | undefined {
  // Anywhere but after IN, an array argument reads as its values with commas between them.
  const list = listArgument({ kind: "name", name }, scope);
  if (list) return { type: "string", run: () => list().map(valueText).join(", ") };
  const type = /^(?:number|decimal|string|datetime|date|time)(?!\w)/.exec(
    argumentType(name, scope) ?? "",
  )?.[0];
  if (!type) return undefined;
  return {
    type: type as ValueType,
    run() {
      const value = (scope.dw.arguments.get(name) ?? null) as Value;
      if (type === "number") return doubleOf(value);
      return type === "decimal" && typeof value === "number" ? toDecimal(value) : value;
    },
  };
}

function formulaNamed(name: string, scope: Scope): Formula {
  const { column, control } = scope.dw.model.named(name) ?? {};
  if (column) return columnFormula(column, scope);
  // A computed field that shows an argument is often named after it.
  const argument = argumentFormula(name, scope);
  if (argument) return argument;
  if (control?.kind === "compute") {
    const outcome = fieldOutcome(scope.dw, control);
    if (typeof outcome === "string") throw new ExpressionFault(`${name} is not valid. ${outcome}`);
    addDependencies(scope.uses, outcome.uses);
    return outcome;
  }
  if (name === "true" || name === "false") return constantFormula("boolean", name === "true");
  throw new ExpressionFault(`There is no column, computed field or argument named ${name}.`);
}

/** A name. With an offset, as in `amount[-1]`, it is read in another row, and is null beyond the ends. */
export function compileName({ name, offset }: NameExpression, scope: Scope): Formula {
  const formula = formulaNamed(name, scope);
  if (!offset) return formula;
  scope.uses.otherRows = true;
  const distance = runAsDouble(expecting("number", scope.compile(offset)));
  return {
    type: formula.type,
    places: formula.places,
    run(row, index) {
      const steps = Math.trunc(distance(row, index) ?? NaN);
      if (steps === 0) return formula.run(row, index);
      const other = index >= 0 && index + steps >= 0 && scope.dw.buffers.primary.at(index + steps);
      return other ? formula.run(other, index + steps) : null;
    },
  };
}
