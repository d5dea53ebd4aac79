/** A data pipeline object, and where it stood among the PowerBuilder libraries. */
export interface PipelineObject {
  readonly name: string;
  readonly library?: string | undefined;
  readonly comment?: string | undefined;
  /** As the Data Pipeline painter wrote it, since scripts edit it as text. */
  readonly syntax: string;
}

/** By lower-case name. */
export const pipelineObjects = new Map<string, PipelineObject>();

/** Makes a pipeline object known by its name, for a Pipeline's DataObject property. */
export function definePipeline(
  entry: Omit<PipelineObject, "syntax">,
  syntax: string,
): PipelineObject {
  // A template literal loses the carriage returns that the painter wrote.
  const object = { ...entry, syntax: syntax.replace(/\r?\n/g, "\r\n") };
  pipelineObjects.set(entry.name.toLowerCase(), object);
  return object;
}
