export type RuntimePackage = "core" | "blob" | "system" | "sql" | "datawindow" | "ui";

/** `headless` means that only drawing is missing. A `stub` gives a fixed answer and does nothing. */
export type BuiltinState = "implemented" | "headless" | "stub" | "missing";

export interface CatalogType {
  /** In lower case. A standard datatype has its shortest run-time name, such as `ulong`. */
  readonly name: string;
  readonly array: boolean;
}

export interface CatalogParameter {
  readonly name: string;
  readonly type: CatalogType;
  /** `instantiate` is by reference, and the function also needs the variable's declared class. */
  readonly passing: "value" | "ref" | "instantiate";
  readonly optional: boolean;
  readonly variadic: boolean;
}

export interface CatalogSignature {
  readonly parameters: readonly CatalogParameter[];
  readonly returns?: CatalogType;
}

/** One overload of a system function or of a class's function. */
export interface CatalogFunction extends CatalogSignature {
  readonly name: string;
  readonly tsName: string;
  readonly package: RuntimePackage;
  /** When the result can be null. */
  readonly nulls: "never" | "with-arguments" | "always";
  /** It changes nothing, runs no script and never throws. */
  readonly pure: boolean;
  readonly state: BuiltinState;
}

export interface CatalogEvent extends CatalogSignature {
  readonly name: string;
  readonly tsName: string;
  readonly id?: string;
}

export interface CatalogProperty {
  readonly name: string;
  readonly tsName: string;
  readonly type: CatalogType;
  readonly readonly: boolean;
  /** It never holds null: assigning one leaves it as it is. */
  readonly nonnull?: boolean;
  /** The default as the catalog spells it, when it is not the datatype's own. */
  readonly initial?: string;
}

/** A system class, with the members that it adds to its ancestor's. */
export interface CatalogClass {
  readonly name: string;
  readonly tsName: string;
  readonly package: RuntimePackage;
  /** In lower case; `structure` for a system structure. */
  readonly ancestor?: string;
  readonly autoinstantiate: boolean;
  /** Members that it does not declare are looked up at run time. */
  readonly dynamic: boolean;
  readonly properties: readonly CatalogProperty[];
  readonly functions: readonly CatalogFunction[];
  readonly events: readonly CatalogEvent[];
}

export interface CatalogEnumeration {
  readonly name: string;
  /** The name of its type in runtime-core. */
  readonly tsName: string;
  /** As the manual spells them, with no exclamation mark. */
  readonly values: readonly string[];
}

export interface CatalogEventId extends CatalogSignature {
  readonly id: string;
}

/** PowerBuilder's built-ins: signatures only. */
export interface Catalog {
  readonly functions: readonly CatalogFunction[];
  readonly classes: readonly CatalogClass[];
  readonly enumerations: readonly CatalogEnumeration[];
  readonly eventIds: readonly CatalogEventId[];
}
