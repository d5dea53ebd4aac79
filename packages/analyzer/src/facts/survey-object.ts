import type { SourceObject, SourceUnit } from "@pb2ts/parser";
import { bindObject } from "../binding/objects.js";
import type { ProjectIndex } from "../project/project-index.js";
import { surveyDataWindow } from "./data-object-fields.js";
import { surveyDataObjects } from "./data-objects.js";
import { type Survey, SurveyBuilder } from "./survey.js";
import { surveyDestruction } from "./destruction.js";
import { surveyNulls } from "./nulls.js";
import { surveyReferences } from "./references.js";

/**
 * What one object adds to the project's facts. The index must have none yet. A DataWindow or a query
 * has no `unit`.
 */
export function surveyObject(
  source: SourceObject,
  unit: SourceUnit | undefined,
  index: ProjectIndex,
): Survey {
  if (source.kind === "datawindow") return surveyDataWindow(source);
  const survey = new SurveyBuilder();
  if (!unit) return survey.finish();
  const object = bindObject(source, unit, index);
  surveyDataObjects(object, survey);
  if (index.style.version >= 2) {
    surveyNulls(object, survey);
    surveyDestruction(object, survey);
    surveyReferences(object, survey);
  }
  return survey.finish();
}
