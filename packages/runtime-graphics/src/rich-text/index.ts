// Formatted documents: their model, RTF and HTML, and their layout.
export * from "./flow.js";
export * from "./glyphs.js";
export { writeHtml } from "./html-writer.js";
export type { RichLine } from "./lines.js";
export { readRtf, type RtfContents } from "./rtf-reader.js";
export { writeRtf } from "./rtf-writer.js";
export { writeRtfPicture } from "./rtf-pictures.js";
