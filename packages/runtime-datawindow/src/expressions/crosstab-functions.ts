import type { CallExpression } from "@pb2ts/parser/datawindow";
import type { Engine } from "../engine/engine.js";
import type { Column } from "../model/column.js";
import { generatedIn, headingOf, VALUE } from "../model/crosstab-design.js";
import { decimalOf } from "./arithmetic.js";
import type { Scope } from "./scope.js";
import { compileArguments } from "./signatures.js";
import { average, extreme, type Sample, sum } from "./statistics.js";
import { doubleOf, type Formula, type Value } from "./values.js";

const STATISTICS: Readonly<Record<string, (sample: Sample) => Value>> = {
  avg: average,
  count: ({ values }) => values.length,
  max: (sample) => extreme(sample, 1),
  min: (sample) => extreme(sample, -1),
  sum,
};

function cellsOf(dw: Engine, [value, column, group]: readonly Value[]): readonly Column[] {
  if (typeof value !== "number") return [];
  // As in `CrosstabSum(1, 2, "@year")`, the cells may be those under one heading.
  const within = typeof column === "number" && typeof group === "string";
  return generatedIn(dw.model).filter(
    (cell) =>
      cell.part.number(VALUE) === value &&
      (!within || headingOf(cell, column - 1).at(-1) === group),
  );
}

/** CrosstabSum and its kin, which go across a row; undefined for another name. */
export function compileCrosstabFunction(call: CallExpression, scope: Scope): Formula | undefined {
  const [, name = "", suffix] =
    /^crosstab(avg|max|min|sum|count(?!dec))(dec)?$/.exec(call.name) ?? [];
  const statistic = STATISTICS[name];
  if (!statistic) return undefined;
  const args = compileArguments(call, "nNS", scope);
  const exact = suffix !== undefined;
  scope.uses.volatile = true;
  return {
    type: exact ? "decimal" : "number",
    run(row, index) {
      const cells = cellsOf(
        scope.dw,
        args.map(({ run }) => run(row, index)),
      );
      const items = cells
        .map((cell) => cell.load(row.values[cell.index] ?? null))
        .filter((item) => item !== null);
      return statistic({
        values: items.map<Value>(exact ? decimalOf : doubleOf),
        exact,
        places: undefined,
      });
    },
  };
}
