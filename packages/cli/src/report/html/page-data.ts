// What the report's page is given. The page and its data are written together, so this is no
// stored format. It imports nothing, since the page is compiled for a browser.

/** How far an object got. `incomplete` is sound, but calls a built-in that the runtime lacks. */
export type State = "ready" | "incomplete" | "type-errors" | "errors" | "left-out";

export type Severity = "error" | "warning" | "info";

export interface PageObject {
  readonly name: string;
  readonly kind: string;
  readonly library: string;
  /** The path of its module, or of its source if it is left out. It is unique. */
  readonly module: string;
  readonly state: State;
  readonly lines: number;
  readonly errors: number;
  readonly warnings: number;
}

/** An object, by its position in `objects`, with the first line in question or 0, and how often. */
export type Place = readonly [object: number, line: number, count: number];

export interface PageCause {
  readonly code: string;
  readonly severity: Severity;
  readonly subject?: string | undefined;
  /** Absent when its findings say different things. */
  readonly message?: string | undefined;
  readonly count: number;
  /** Whether it keeps an object from being ready. */
  readonly blocks: boolean;
  /** If so, the objects that are freed once it and the causes before it are fixed. */
  readonly freed?: number;
  readonly places: readonly Place[];
  /** The findings that belong to no object, such as an absent library. */
  readonly elsewhere: readonly string[];
}

export type DependencyKind =
  "dll" | "assembly" | "ole" | "database" | "builtin" | "stub" | "picture" | "file";

export interface PageDependency {
  readonly kind: DependencyKind;
  readonly name: string;
  readonly supplied: boolean;
  /** For what is a file: whether it is among the sources' files. */
  readonly found?: boolean | undefined;
  /** A DLL's functions. */
  readonly members: readonly string[];
  readonly places: readonly Place[];
}

export interface PageStatement extends Readonly<
  Record<"tables" | "writes" | "columns" | "procedures" | "constructs", readonly string[]>
> {
  /** Its position in `objects`. */
  readonly object: number;
  readonly line: number;
  readonly kind: "embedded" | "datawindow" | "dynamic";
  readonly text: string;
  readonly problem?: string | undefined;
}

export interface PageData {
  readonly name: string;
  readonly version: string;
  readonly typeCheckRan: boolean;
  readonly summary: Readonly<
    Record<
      | "parsed"
      | "converted"
      | "typeChecked"
      | "builtinCalls"
      | "builtinCallsMissing"
      | "builtinCallsStub",
      number
    >
  >;
  readonly objects: readonly PageObject[];
  /** Those that block come first, in the order in which to fix them. */
  readonly causes: readonly PageCause[];
  readonly dependencies: readonly PageDependency[];
  readonly sql: readonly PageStatement[];
  readonly codes: Readonly<Record<string, Readonly<Record<"title" | "cause" | "remedy", string>>>>;
}

export interface PageFinding {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly line?: number | undefined;
}

/** One object's texts. Each is stored compressed, and read only when it is shown. */
export interface ObjectDetail {
  readonly file: string;
  readonly powerScript: string;
  readonly typeScript: string;
  /** Where each statement starts in the two texts, in the order of the TypeScript. */
  readonly links: readonly (readonly [typeScriptLine: number, powerScriptLine: number])[];
  readonly scripts: readonly { readonly name: string; readonly line: number }[];
  readonly findings: readonly PageFinding[];
}
