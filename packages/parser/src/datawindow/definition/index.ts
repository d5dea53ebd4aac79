// The part of the DataWindow entry point that needs no parser, and so loads at once.
export * from "./column-types.js";
export * from "./defaults.js";
export * from "./expressions-in-properties.js";
export * from "./quoting.js";
export type * from "./types.js";
export * from "./write-syntax.js";
export * from "./sql-names.js";
export * from "./code-table.js";
