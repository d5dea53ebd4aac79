export * from "./assignment.js";
export * from "./blob-value.js";
export * from "./code-page.js";
export type * from "./datatypes.js";
export * from "./date-time.js";
export * from "./date.js";
export * from "./decimal.js";
export * from "./time.js";
export { systemColors } from "./system-colors.js";
