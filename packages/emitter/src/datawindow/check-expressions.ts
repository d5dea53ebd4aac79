import { diagnose, type Diagnostic } from "@pb2ts/parser";
import {
  type DataWindowDefinition,
  dataWindowDiagnostics,
  expressionsIn,
  parseExpression,
  parseSortCriteria,
} from "@pb2ts/parser/datawindow";
import { absentDataObject, type ProjectIndex } from "@pb2ts/analyzer";

/** A definition has no positions, so an expression is found again by how it starts. */
function offsetOf(expression: string, source: string): number {
  const start = /^[^"'~\r\n]*/.exec(expression)?.[0] ?? "";
  return Math.max(source.indexOf(start), 0);
}

/** A warning for each expression of a DataWindow object that cannot be parsed. */
export function checkExpressions(definition: DataWindowDefinition, source: string): Diagnostic[] {
  return expressionsIn(definition).flatMap(({ owner, property, text }) => {
    // A validation message or a text that is no expression is shown as it stands.
    if (property === "validationmsg" || property === "text") return [];
    const { fault } = (property === "sort" ? parseSortCriteria : parseExpression)(text);
    if (!fault) return [];
    const start = offsetOf(text, source);
    const message = `The expression for ${property} of ${owner} is not valid. ${fault.message}`;
    return [diagnose(dataWindowDiagnostics.dataWindowExpression, message, { start, end: start })];
  });
}

/** A warning for each nested report and drop-down whose DataWindow object no input defines. */
export function checkNestedObjects(
  { controls = [] }: DataWindowDefinition,
  source: string,
  index: ProjectIndex,
): Diagnostic[] {
  const names = new Set(controls.map((each) => each.dataobject ?? each["dddw.name"]));
  return [...names].flatMap((name) => {
    if (typeof name !== "string") return [];
    const start = Math.max(source.indexOf(name), 0);
    return absentDataObject(index, name, { start, end: start + name.length });
  });
}
