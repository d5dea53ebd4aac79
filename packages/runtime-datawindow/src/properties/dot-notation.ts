import {
  type Any,
  type DWBuffer,
  isNumeric,
  type PathStep,
  toDouble,
  untag,
} from "@pb2ts/runtime-core";
import { standReports } from "../editing/insert-delete.js";
import type { Engine } from "../engine/engine.js";
import type { Named } from "../model/model.js";
import { reportIn } from "../presentation/reports.js";
import { AccessFault, type DataRange } from "./data-expressions.js";
import { findProperty } from "./describe.js";
import type { Property } from "./property.js";

/** What a path that starts at `Object` leads to. */
export type Destination =
  | { readonly kind: "object"; readonly dw: Engine; readonly name: string | undefined }
  /** A nested report in one row. */
  | { readonly kind: "report"; readonly dw: Engine; readonly path: readonly PathStep[] }
  | { readonly kind: "data"; readonly range: DataRange }
  | { readonly kind: "property"; readonly property: Property };

const BUFFERS = new Map<string | undefined, DWBuffer>([
  ["primary", "primary!"],
  ["filter", "filter!"],
  ["delete", "delete!"],
]);

const wordOf = (step: PathStep | undefined) =>
  typeof step === "string" ? step.toLowerCase() : undefined;

function numbersOf(step: readonly Any[]): number[] {
  return step.map((subscript) => {
    const value = untag(subscript);
    if (!isNumeric(value)) throw new AccessFault();
    return Math.trunc(toDouble(value));
  });
}

/** Reads `{.buffer}{.datasource}{.Selected | [numbers]}`; undefined when the steps are something else. */
function qualifiersIn(steps: readonly PathStep[]) {
  const buffer = BUFFERS.get(wordOf(steps[0]));
  let at = buffer ? 1 : 0;
  const source = wordOf(steps[at]);
  if (source === "current" || source === "original") at++;
  const last = steps[at];
  if (at + 1 < steps.length || (typeof last === "string" && wordOf(last) !== "selected"))
    return undefined;
  const which =
    typeof last === "object" ? numbersOf(last) : last === undefined ? "all" : "selected";
  return { buffer: buffer ?? "primary!", original: source === "original", which } as const;
}

function fieldRange(dw: Engine, fields: Named, steps: readonly PathStep[]): DataRange | undefined {
  const qualifiers = qualifiersIn(steps);
  if (!qualifiers) return undefined;
  const { buffer, original, which } = qualifiers;
  if (typeof which === "string") return { dw, buffer, original, fields, rows: which };
  const [first, last] = which;
  if (first === undefined || which.length > 2) throw new AccessFault();
  return { dw, buffer, original, fields, rows: last === undefined ? first : [first, last] };
}

/** `Data`, `Data[row]`, `Data[row, column]` and `Data[row, column, row, column]`. */
function blockRange(dw: Engine, steps: readonly PathStep[]): DataRange {
  const qualifiers = qualifiersIn(steps);
  if (!qualifiers) throw new AccessFault();
  const { which, ...source } = qualifiers;
  const { columns } = dw.model;
  if (typeof which === "string") return { dw, ...source, fields: columns, rows: which };
  const [row = 0, from = 0, lastRow = 0, to = 0] = which;
  if (which.length === 1) return { dw, ...source, fields: columns, rows: row };
  const column = columns[from - 1];
  if (column && which.length === 2) return { dw, ...source, fields: { column }, rows: row };
  if (!column || which.length !== 4 || to < from || to > columns.length) throw new AccessFault();
  return { dw, ...source, fields: columns.slice(from - 1, to), rows: [row, lastRow] };
}

/** The DataWindow in a drop-down column or a report, for `name.Object` or `name[row].Object`. */
function nestedIn(dw: Engine, { control }: Named, row: PathStep | undefined): Engine {
  standReports(dw);
  const numbered = typeof row === "object";
  const shown = dw.buffers.primary.at((numbered ? (numbersOf(row)[0] ?? 0) : 1) - 1);
  const child = control && (shown || !numbered) ? reportIn(dw, control, shown) : undefined;
  if (!child) throw new AccessFault();
  // The revision follows the shared children, but not each row's own report, which may now change.
  if (control && child !== dw.children.get(control)) dw.model.changed();
  return child;
}

/** Follows the steps after `Object`. Throws an AccessFault when they lead nowhere. */
export function follow(dw: Engine, path: readonly PathStep[]): Destination {
  const name = wordOf(path[0]);
  if (path.length === 0) return { kind: "object", dw, name };
  if (name === undefined || !dw.hasObject) throw new AccessFault();
  const steps = path.slice(1);
  if (name === "data") return { kind: "data", range: blockRange(dw, steps) };
  const named = name === "datawindow" ? {} : dw.model.named(name);
  if (!named) throw new AccessFault();
  if (steps.length === 0) return { kind: "object", dw, name };
  const range = (named.column ?? named.control?.kind === "compute") && fieldRange(dw, named, steps);
  if (range) return { kind: "data", range };
  const objectAt = typeof steps[0] === "string" ? 0 : 1;
  if (named.control?.kind === "report" && objectAt === 1 && steps.length === 1) {
    nestedIn(dw, named, steps[0]);
    return { kind: "report", dw, path };
  }
  if (wordOf(steps[objectAt]) === "object")
    return follow(nestedIn(dw, named, steps[0]), steps.slice(objectAt + 1));
  const spelt = steps.map((step) =>
    typeof step === "string" ? `.${step}` : `[${numbersOf(step).join()}]`,
  );
  const property = findProperty(dw, name + spelt.join(""));
  if (!property) throw new AccessFault();
  return { kind: "property", property };
}
