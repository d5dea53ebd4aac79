export * from "./format.js";
export { jsonText, type ProjectFile } from "./project-file.js";
export { scaffoldFiles, type ScaffoldOptions, settingsModule } from "./scaffold.js";
export { type Mapping, mapOrigins, originAt, sourceMapText } from "./source-map.js";
export { statementLines } from "./statement-lines.js";
export { runTsc, type TscError, typeCheck, type TypeCheckOptions } from "./type-check.js";
export { libraryMember, suppliedModule, suppliedNames, type SuppliedNames } from "./supplied.js";
export { onInterrupt, withScratchFolder } from "./scratch-folder.js";
