import { diagnose, type Diagnostic, type Span } from "@pb2ts/parser";
import type { BoundExpression, BoundOf } from "../bound/expressions.js";
import type { BoundScript } from "../bound/objects.js";
import { asWritten, constantText, forEachExpression } from "../bound/walk.js";
import { type FieldKind, fieldsOf, getters } from "../facts/data-object-fields.js";
import { dataObjectsOf, holdsDataObject, isMadeByScript } from "../facts/data-objects.js";
import type { ProjectIndex } from "../project/project-index.js";
import { inheritsFromSystem } from "../project/symbols.js";
import { readDataWindowString } from "./datawindow-strings.js";
import { lintDiagnostics } from "./diagnostics.js";

/** A name that a script expects a DataWindow to have. */
interface Use {
  readonly object: BoundExpression;
  readonly name: string;
  readonly at: Span | undefined;
  /** The function that it is given to. */
  readonly callee?: string;
}

/** Calls and dot notation that a DataWindow is sure to refuse. */
export function dataWindowMisuses(script: BoundScript, key: string, index: ProjectIndex) {
  const found: Diagnostic[] = [];
  const uses: Use[] = [];
  forEachExpression(script, (value) => {
    if (value.kind === "call") inspectCall(value, uses, found);
    if (value.kind !== "dynamic-path") return;
    const [root, [name]] = [asWritten(value.object), value.path];
    if (root.kind !== "field" || root.variable.name !== "Object") return;
    if (typeof name === "string" && name.toLowerCase() !== "data") {
      uses.push({ object: root.object, name, at: value.span });
    }
  });
  return [...found, ...uses.flatMap((use) => misuse(use, key, index) ?? [])];
}

function inspectCall(call: BoundOf<"call">, uses: Use[], found: Diagnostic[]): void {
  const { callee, receiver: object } = call;
  if (!callee.builtin || object?.type.kind !== "class") return;
  if (!holdsDataObject(object) && !inheritsFromSystem(object.type.class, "datawindowchild")) return;
  call.arguments.forEach((argument, position) => {
    const [text, at] = [constantText(argument), argument.span ?? call.span];
    if (text === undefined) return;
    if (callee.name === "GetChild" || callee.parameters[position]?.name === "column") {
      uses.push({ object, name: text, at, callee: callee.name });
    }
    const { fault, names = [] } = readDataWindowString(callee.name, text);
    for (const name of names) uses.push({ object, name, at });
    if (fault === undefined) return;
    const message = `${callee.name} will refuse this string. ${fault}`;
    found.push(diagnose(lintDiagnostics.dataWindowString, message, at));
  });
}

function misuse({ object, name, at, callee = "" }: Use, script: string, index: ProjectIndex) {
  const key = name.trim().toLowerCase();
  const known = /^#?\d*$/.test(key) ? undefined : dataObjectsOf(index, object, script);
  if (!known?.own.every((each) => fieldsOf(index.facts, each).length > 0)) return undefined;
  const kindsIn = (dataObjects: readonly string[]) =>
    dataObjects.flatMap((each) =>
      fieldsOf(index.facts, each).flatMap(([field, kind]) => (field === key ? [kind] : [])),
    );
  const wanted = getters.get(callee);
  const fits = (kind: FieldKind) => !wanted || kind === "compute" || wanted.includes(kind);
  const kinds = kindsIn(known.own);
  if (kinds.some(fits) || kindsIn(known.others()).some(fits) || isMadeByScript(index, key)) {
    return undefined;
  }
  const where = known.own.join(" or ");
  const [right] = [...getters].find(([, list]) => kinds.some((kind) => list.includes(kind))) ?? [];
  if (right === undefined) {
    const message = `${name} is not a column${wanted ? "" : " or control"} of ${where}.`;
    return diagnose(lintDiagnostics.absentColumn, message, at, key);
  }
  const message = `${callee} cannot read ${name} of ${where}. Its datatype needs ${right}.`;
  return diagnose(lintDiagnostics.wrongItemType, message, at, key);
}
