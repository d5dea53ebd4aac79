// The part of the package that needs nothing of Node.js, so that the page can use it too.
export * from "./colors.js";
export * from "./display-list.js";
export * from "./font.js";
export * from "./geometry.js";
export * from "./svg.js";
export * from "./units.js";
