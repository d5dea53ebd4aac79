export { type Bundle, launchBundle } from "./bundle.js";
export { launchProject } from "./project-folder.js";
export type { ScriptPlace } from "./script-map.js";
export { describePlace, scriptTrace } from "./script-trace.js";
