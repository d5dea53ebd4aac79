import {
  checkedDataObject,
  type ClassSymbol,
  hasOwnClass,
  Inference,
  isCalledByName,
  isPublic,
  type ProjectIndex,
  type Routine,
} from "@pb2ts/analyzer";
import { callRuntime, newContext } from "../module/context.js";
import { Imports } from "../module/imports.js";
import { className } from "../types/annotations.js";
import {
  arrayLiteral,
  arrow,
  factory,
  objectLiteral,
  property,
  statementOf,
  stringLiteral,
} from "../typescript/build.js";
import { commentAbove } from "../typescript/comments.js";
import { printModule } from "../typescript/print.js";

const classesOf = (index: ProjectIndex) =>
  index.objects.flatMap(({ declarations, classes }) =>
    declarations.kind === "function" ? [] : classes,
  );

/** The methods that a class first declares, and that may be looked up by name. */
function namedMethods(index: ProjectIndex, symbol: ClassSymbol): Routine[] {
  const { events, functions } = symbol.members();
  const dynamic = [...functions].flatMap(([key, overloads]) =>
    isCalledByName(index.facts, key) ? overloads : [],
  );
  return [...events.values(), ...dynamic].filter(({ overrides }) => !overrides);
}

/** `src/lookups.ts`, which lets the type checker and a rename see what scripts name in strings. */
export function lookupsModule(index: ProjectIndex): string {
  const imports = new Imports("./index.js", (name) => index.exports(name));
  const context = newContext(imports);
  const entries = classesOf(index)
    .filter(hasOwnClass)
    .flatMap((symbol) => {
      const methods = namedMethods(index, symbol).map((routine) => {
        const prototype = property(className(context, symbol), "prototype");
        const { tsName } = routine;
        const method = isPublic(routine)
          ? property(prototype, tsName)
          : factory.createElementAccessExpression(prototype, stringLiteral(tsName));
        return [tsName, method] as const;
      });
      return methods.length > 0
        ? [arrayLiteral([className(context, symbol), objectLiteral(methods)])]
        : [];
    });
  const table = statementOf(
    callRuntime(context, "methodsByName", [arrow([], arrayLiteral(entries))]),
  );
  commentAbove(table, [
    null,
    " TriggerEvent, PostEvent and DYNAMIC find a method by the name before the colon. When you rename",
    " one, leave that name as it is, and the look-ups will follow.",
  ]);
  const { on } = new Inference(index, index.style.simplify ?? true);
  const checksColumns = on && classesOf(index).some((each) => checkedDataObject(index, each));
  const { text } = printModule([...imports.declarations(), table]);
  return checksColumns ? `${columnImports}${text}${columnChecks}` : text;
}

const columnImports = `import type * as pb from "@pb2ts/runtime-core";
import type * as ui from "@pb2ts/runtime-ui";
`;

function signature(name: string, parameters: string, result: string, item?: string): string {
  const column = `column: pb.ColumnName<F, C${item ? `, ${item}` : ""}>`;
  const value = name === "setItem" ? ", V extends pb.Any" : "";
  return `${name}<F, const C extends Column${value}>(this: Receiver<F>, ${parameters.replace("column", column)}): ${result} | null;`;
}

const getter = (name: string, result: string, item = result) =>
  signature(`getItem${name}`, "row: Row, column, ...source: Source", result, item);

const columnChecks = `
// What post(control) gives has the methods alone, and its columns are not checked.
type Receiver<F> = Pick<ui.DataWindow, "rowCount"> & pb.HasColumns<F>;
type Row = number | null;
type Column = string | number | null;
type Source = [buffer?: pb.DWBuffer | null, original?: boolean | null];

// A control whose type names its DataWindow object's rows takes only the names of their columns.
declare module "@pb2ts/runtime-ui" {
  interface DataWindow {
    ${[
      getter("String", "string"),
      getter("Number", "number", "number | pb.Decimal"),
      getter("Decimal", "pb.Decimal", "number | pb.Decimal"),
      getter("Date", "pb.PbDate"),
      getter("DateTime", "pb.PbDateTime"),
      getter("Time", "pb.PbTime"),
      signature("setItem", "row: Row, column, value: pb.ItemFor<F, C, V>", "number"),
      signature("getItemStatus", "row: Row, column, buffer: pb.DWBuffer | null", "pb.DWItemStatus"),
      signature(
        "setItemStatus",
        "row: Row, column, buffer: pb.DWBuffer | null, status: pb.DWItemStatus | null",
        "number",
      ),
      signature("setColumn", "column", "number"),
    ].join("\n")}
  }
}
`;
