import type { SourceObject } from "../source-object.js";
import type { InputFinding } from "../source/finding.js";
import type { EntryKind } from "../source/object-kinds.js";

export interface ReadOptions {
  /** The code page of sources that do not say theirs. The default is Windows-1252. */
  readonly encoding?: string;
  /** Reads only the target with this name: that of its file, or of its application. */
  readonly target?: string;
}

export interface Inputs {
  /** One, unless an input is a workspace with several. None when there is nothing to convert. */
  readonly targets: readonly Target[];
  /** What concerns the inputs as a whole. An error here means that an input could not be used. */
  readonly findings: readonly InputFinding[];
}

/** Objects that share one namespace, and convert to one project. */
export interface Target {
  /** Safe as a folder's name, and unique among the targets. */
  readonly name: string;
  /** The application object that the target's file names. */
  readonly application?: string;
  /** In library order. */
  readonly libraries: readonly Library[];
  /** In library order, and by name within a library. Shadowed objects are left out. */
  readonly objects: readonly SourceObject[];
  /** The objects that are there but cannot be converted at all. A finding on each file says why. */
  readonly leftOut?: readonly LeftOutObject[];
  /** Where its pictures and other files may be: the target's own folder, then its libraries'. */
  readonly folders?: readonly string[];
  /** `ansi` when objects come from a library written before PowerBuilder 10. */
  readonly stringModel: "unicode" | "ansi";
  /** What is absent, damaged, shadowed or left out. The objects can be converted all the same. */
  readonly findings: readonly InputFinding[];
}

export interface Library {
  readonly name: string;
  /** The file or folder that was read, or where the library was expected. */
  readonly path: string;
  readonly form: "binary" | "exports" | "compiled" | "absent";
}

export interface LeftOutObject {
  readonly name: string;
  readonly kind: EntryKind;
  readonly library: string;
  readonly file: string;
}
