export { DataWindow as default } from "../datawindow/datawindow.js";
