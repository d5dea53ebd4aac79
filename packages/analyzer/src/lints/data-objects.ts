import { diagnose, type Diagnostic, type Span } from "@pb2ts/parser";
import type { BoundObject } from "../bound/objects.js";
import { classesOf, constantText, forEachAssignment, scriptsOf } from "../bound/walk.js";
import { isDataObjectProperty } from "../facts/data-objects.js";
import type { ProjectIndex } from "../project/project-index.js";
import { lintDiagnostics } from "./diagnostics.js";

/** A warning if no input defines a DataWindow object of that name. A file's name is not judged. */
export function absentDataObject(index: ProjectIndex, given: string, at?: Span): Diagnostic[] {
  const name = given.trim();
  if (name === "" || name.includes(".") || index.object(name, "datawindow")) return [];
  const message = `No input defines the DataWindow object ${name}.`;
  return [diagnose(lintDiagnostics.absentDataObject, message, at, name.toLowerCase())];
}

/** The DataObjects that the painter and the scripts name. */
export function absentDataObjects(object: BoundObject, index: ProjectIndex): Diagnostic[] {
  const named = classesOf(object).flatMap(({ settings }) =>
    settings.filter(({ variable }) => isDataObjectProperty(variable)).map(({ value }) => value),
  );
  for (const { script } of scriptsOf(object)) {
    forEachAssignment(script, ({ target, value, span }) => {
      if (target.kind === "field" && isDataObjectProperty(target.variable)) {
        named.push({ span, ...value });
      }
    });
  }
  return named.flatMap((value) => absentDataObject(index, constantText(value) ?? "", value.span));
}
