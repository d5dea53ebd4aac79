import type { CallExpression } from "@pb2ts/parser/datawindow";
import { PbBlob } from "@pb2ts/runtime-blob";
import {
  type Any,
  Decimal,
  findGlobalFunction,
  PbDate,
  PbDateTime,
  PbTime,
  untag,
} from "@pb2ts/runtime-core";
import { ExpressionFault, type Scope } from "./scope.js";
import { type Formula, runAsPublic, type Value } from "./values.js";

/** A script's value as an expression can hold it; undefined for an object or an array. */
export function valueFromScript(source: Any): Value | undefined {
  const value = untag(source) ?? null;
  if (typeof value === "bigint") return Decimal.from(value);
  if (typeof value !== "object" || value === null) return value;
  const isMoment =
    value instanceof PbDate || value instanceof PbTime || value instanceof PbDateTime;
  return isMoment || value instanceof Decimal || value instanceof PbBlob ? value : undefined;
}

/** A call of one of the application's global functions. */
export function compileGlobalFunction(call: CallExpression, scope: Scope): Formula {
  const implementation = findGlobalFunction(call.name);
  if (!implementation) throw new ExpressionFault(`There is no function named ${call.name}.`);
  const runs = call.arguments.map((each) => runAsPublic(scope.compile(each)));
  scope.uses.volatile = true;
  return {
    type: "any",
    run(row, index) {
      scope.dw.view.focusReads++;
      return valueFromScript(implementation(...runs.map((run) => run(row, index)))) ?? null;
    },
  };
}
