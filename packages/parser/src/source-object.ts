export type ObjectKind =
  | "application"
  | "datawindow"
  | "function"
  | "menu"
  | "pipeline"
  | "proxy"
  | "query"
  | "script"
  | "structure"
  | "userobject"
  | "window";

/** One object's decoded source, whatever form it had on disk. */
export interface SourceObject {
  readonly name: string;
  readonly kind: ObjectKind;
  /** The name of its library, or of the folder that stands for one, with no path or extension. */
  readonly library: string;
  /** Where diagnostics point: the file, or `library.pbl/name.sru` for a library entry. */
  readonly file: string;
  /**
   * The text with `\n` line ends, `$$HEX` runs decoded and no binary section. Export header lines
   * are left empty, so that line numbers match the file.
   */
  readonly text: string;
  /** The comment that the library keeps with the object. */
  readonly comment?: string;
}

/** Whether objects of a kind are data that the runtime reads, with no scripts. */
export function isDefinition(kind: ObjectKind): kind is "datawindow" | "pipeline" | "query" {
  return kind === "datawindow" || kind === "pipeline" || kind === "query";
}

/** A DataWindow, a pipeline, a query and a script may each have a class's name. */
export function namespaceOf(
  kind: ObjectKind,
): "class" | "datawindow" | "pipeline" | "query" | "script" {
  return isDefinition(kind) || kind === "script" ? kind : "class";
}
