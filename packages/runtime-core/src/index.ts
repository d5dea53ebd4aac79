export * from "./settings.js";
export * from "./values/index.js";
export * from "./operators/index.js";
export * from "./formats/index.js";
export * from "./objects/index.js";
export * from "./generated/index.js";
export * from "./launch/index.js";
