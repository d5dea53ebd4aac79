export * from "./diagnostic.js";
export * from "./source-object.js";
export type * from "./syntax/declarations.js";
export type * from "./syntax/expressions.js";
export type * from "./syntax/span.js";
export type * from "./syntax/sql.js";
export type * from "./syntax/statements.js";
export { parserDiagnostics } from "./diagnostics.js";
export * from "./inputs/index.js";
export { extractLibrary, type ExtractedFile } from "./library/extract.js";
export { limits } from "./limits.js";
export { parsePowerScript, type ParseResult } from "./powerscript/parse.js";
export {
  decodeSource,
  sourceFromText,
  type DecodeOptions,
  type DecodeResult,
} from "./source/decode.js";
export { isKnownEncoding } from "./source/encodings.js";
export type { InputFinding } from "./source/finding.js";
export { lineAndColumn, type LineAndColumn } from "./source/positions.js";
