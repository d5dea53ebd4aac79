export * from "./generated/index.js";
export * from "./graph/index.js";
export {
  type DataWindowObject,
  defineDataWindow,
  defineQuery,
  type RowOf,
} from "./library/definitions.js";
export type { TypedRows } from "./library/typed-rows.js";
export { previewOfDataWindow } from "./printing/preview.js";
