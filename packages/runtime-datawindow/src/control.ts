// What @pb2ts/runtime-ui builds the DataWindow control from. It is no part of the public interface.
import "./index.js";

export { getText } from "./editing/accept-text.js";
export * from "./editing/choices.js";
export { currentColumn, currentControl } from "./editing/focus.js";
export * from "./editing/grid-columns.js";
export * from "./editing/keys.js";
export { inQueryMode, typedCriterion } from "./editing/query-mode.js";
export * from "./editing/scrolling.js";
export * from "./editing/spots.js";
export { activeNode, chooseNode, toggleNode } from "./editing/tree.js";
export { childEngineOf } from "./engine/children.js";

export { rowAt } from "./layout/design/properties.js";
export {
  BORDERS,
  type Cell,
  hitAt,
  type PlacedBand,
  reportOf,
  showsSheets,
  viewOf,
} from "./layout/index.js";
export { wraps } from "./layout/measure/shown.js";
export { printSheets } from "./printing/job.js";
export { pdfOf } from "./printing/pdf.js";
export { Engine } from "./engine/engine.js";
export { engineKey, engineOf, withMethods } from "./engine/faces.js";
export { engineServices } from "./faces/services.js";
export { controlMethods } from "./faces/method-tables.js";
export { richTextForm } from "./engine/rich-text-style.js";

export type { Column } from "./model/column.js";
export type { Control } from "./model/control.js";
export { pipeInto } from "./database/pipeline/pipe.js";
export { objectFor } from "./properties/dw-object.js";
export { type Desktop, useDesktop } from "./engine/desktop.js";
export { readCsv } from "./formats/csv.js";
export { decodeFile, readBytes } from "./formats/files.js";
export { unguardFormula } from "./formats/formula-guard.js";
export { readTabText } from "./formats/tab-text.js";
export { saveGraph } from "./exchange/save-graph.js";
export { graphPartAt, reportGraphPart } from "./graph/draw-control.js";
export { chartOf } from "./graph/graph-chart.js";
export { fillGraphs, graphNamed } from "./graph/graph-of-rows.js";
export { GraphLook } from "./graph/graph-properties.js";
export { splitExpressions } from "./presentation/expression-lists.js";
export { positionMethods } from "./methods/property-methods.js";
export { bandItem } from "./layout/draw/placed.js";
