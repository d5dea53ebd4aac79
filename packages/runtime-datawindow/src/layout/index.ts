// From a DataWindow object and its rows to display lists: a viewport, or sheets of paper. Each
// folder here uses only those before it: design, sequence, measure, place, draw, view.
export { type Ruler, rulerOf } from "./design/properties.js";
export { BORDERS } from "./draw/paint.js";
export type { Cell, CellText, Choice, Hit, PlacedBand, TreeNode } from "./draw/placed.js";
export { reportOf } from "./sequence/report.js";
export { hitAt, type Top, type View, type Viewport } from "./view/view.js";
export { showsSheets, viewOf } from "./view/views.js";
