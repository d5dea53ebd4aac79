// What a program and its page say to each other. This folder holds types only.
export type * from "./controls.js";
export type * from "./datawindow.js";
export type * from "./graph.js";
export type * from "./input.js";
export type * from "./item-views.js";
export type * from "./looks.js";
export type * from "./messages.js";
export type * from "./other-controls.js";
export type * from "./rich-text.js";
export type * from "./screen.js";
export type * from "./windows.js";
