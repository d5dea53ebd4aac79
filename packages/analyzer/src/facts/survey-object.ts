import type { SourceObject, SourceUnit } from "@pb2ts/parser";
import { bindObject } from "../binding/objects.js";
import type { ProjectIndex } from "../project/project-index.js";
import { surveyDataWindow } from "./data-object-fields.js";
import { surveyDataObjects } from "./data-objects.js";
import { type Survey, SurveyBuilder } from "./survey.js";

/** What one object adds to the project's facts. A DataWindow or a query has no `unit`. */
export function surveyObject(
  source: SourceObject,
  unit: SourceUnit | undefined,
  index: ProjectIndex,
): Survey {
  if (source.kind === "datawindow") return surveyDataWindow(source);
  const survey = new SurveyBuilder();
  if (unit) surveyDataObjects(bindObject(source, unit, index), survey);
  return survey.finish();
}
