import type { CallExpression } from "@pb2ts/parser/datawindow";
import type { Engine } from "../engine/engine.js";
import type { Row } from "../rows/row.js";
import { ExpressionFault, type Scope } from "./scope.js";
import { compileArguments } from "./signatures.js";
import { type Formula, publicValue, type Value, valueText, type ValueType } from "./values.js";

type Code = (dw: Engine, row: Row, index: number, ...args: never[]) => Value;

/** The functions that look at the DataWindow: the parameters, the result and the code of each. */
const FUNCTIONS: Readonly<Record<string, readonly [string, ValueType, Code]>> = {
  currentrow: ["", "number", (dw) => dw.view.currentRow],
  describe: ["s", "string", (dw, _row, _index, list: string) => dw.services.describe(dw, list)],
  getrow: ["", "number", (_dw, _row, index) => index + 1],
  gettext: ["", "string", (dw) => dw.services.getText(dw)],
  gettheme: ["", "string", (dw) => dw.desktop.theme()],
  isexpanded: [
    "nn",
    "boolean",
    (dw, _row, _index, row: number, level: number) => dw.services.isNodeExpanded(dw, row, level),
  ],
  isrowmodified: ["", "boolean", (_dw, row) => row.isModified],
  isrownew: ["", "boolean", (_dw, row) => row.isNew],
  isselected: ["", "boolean", (dw, row) => dw.view.isSelected(row)],
  page: ["", "number", (dw, _row, index) => dw.services.pages.numberOf(dw, index)],
  pageabs: ["", "number", (dw, _row, index) => dw.services.pages.absoluteOf(dw, index)],
  pageacross: ["", "number", (dw) => dw.services.pages.acrossOf(dw)],
  pagecount: ["", "number", (dw, _row, index) => dw.services.pages.countOf(dw, index)],
  pagecountacross: ["", "number", (dw) => dw.services.pages.countAcrossOf(dw)],
  rowcount: ["", "number", (dw) => dw.rowCount],
  rowheight: ["", "number", (dw, row, index) => dw.services.pages.rowHeight(dw, row, index)],
};

const SEES_FOCUS = new Set(["currentrow", "describe", "gettext", "isselected"]);

function compileLookUpDisplay(call: CallExpression, scope: Scope): Formula {
  const [argument] = call.arguments;
  if (!argument || call.arguments.length > 1)
    throw new ExpressionFault("LookUpDisplay takes one column.");
  const { dw } = scope;
  const formula = scope.compile(argument);
  const { column, control } = (argument.kind === "name" && dw.model.named(argument.name)) || {};
  scope.uses.volatile = true;
  return {
    type: "string",
    run(row, index) {
      const value = formula.run(row, index);
      return column
        ? dw.services.displayValue(dw, column, control, value)
        : valueText(publicValue(formula, value));
    },
  };
}

/** Undefined when the name is not that of such a function. */
export function compileRowFunction(call: CallExpression, scope: Scope): Formula | undefined {
  if (call.name === "lookupdisplay") return compileLookUpDisplay(call, scope);
  const definition = Object.hasOwn(FUNCTIONS, call.name) ? FUNCTIONS[call.name] : undefined;
  if (!definition) return undefined;
  const [signature, type, plain] = definition;
  const code: Code = SEES_FOCUS.has(call.name)
    ? (dw, ...rest) => (dw.view.focusReads++, plain(dw, ...rest))
    : plain;
  const { dw } = scope;
  const args = compileArguments(call, signature, scope);
  scope.uses.volatile ||= call.name !== "getrow" && call.name !== "rowcount";
  if (args.length === 0) return { type, run: (row, index) => code(dw, row, index) };
  return {
    type,
    run(row, index) {
      const values = args.map(({ run }) => run(row, index));
      return values.includes(null) ? null : code(dw, row, index, ...(values as never[]));
    },
  };
}
