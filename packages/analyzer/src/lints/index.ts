import type { Diagnostic, SourceUnit } from "@pb2ts/parser";
import type { BoundObject } from "../bound/objects.js";
import { scriptsOf } from "../bound/walk.js";
import { scriptKey } from "../facts/data-objects.js";
import type { ProjectIndex } from "../project/project-index.js";
import { absentDataObjects } from "./data-objects.js";
import { dataWindowMisuses } from "./datawindow-calls.js";
import { destructorsThatNeverRun } from "./destructors.js";
import { failingArguments } from "./failing-arguments.js";
import { differingCalls, differingProperties } from "./known-differences.js";
import { passwordsIn } from "./passwords.js";

/** Warnings about code that converts, but that its owners should look at. */
export function lintObject(
  object: BoundObject,
  unit: SourceUnit,
  text: string,
  index: ProjectIndex,
): Diagnostic[] {
  return [
    ...scriptsOf(object).flatMap(({ script }, position) => [
      ...destructorsThatNeverRun(script),
      ...differingProperties(script),
      ...dataWindowMisuses(script, scriptKey(object, position), index),
      ...failingArguments(script, index),
    ]),
    ...absentDataObjects(object, index),
    ...differingCalls(object.builtinCalls),
    ...passwordsIn(unit, text),
  ];
}
