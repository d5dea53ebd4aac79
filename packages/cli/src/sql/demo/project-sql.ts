import type { SourceObject } from "@pb2ts/parser";
import { parseDataWindow } from "@pb2ts/parser/datawindow";
import type { DataWindowDefinition } from "@pb2ts/parser/datawindow";
import { parseObject } from "../../pipeline/compile-object.js";
import type { Project } from "../../pipeline/project.js";
import { scriptStatements } from "../script-statements.js";
import { dataWindowStatements } from "../statements.js";
import type { FoundSql } from "../statements.js";

export interface ObjectSql {
  readonly source: SourceObject;
  readonly statements: readonly FoundSql[];
  readonly dataWindow?: DataWindowDefinition;
}

/** The SQL of each object, whole or not, with each DataWindow's definition. */
export function projectSql({ objects, settings }: Project): ObjectSql[] {
  return objects.flatMap((source) => {
    const dataWindow =
      source.kind === "datawindow" ? parseDataWindow(source.text).definition : undefined;
    if (dataWindow)
      return { source, dataWindow, statements: dataWindowStatements(source, dataWindow) };
    const unit = parseObject(source, settings.define)?.unit;
    return unit ? { source, statements: scriptStatements(unit) } : [];
  });
}
