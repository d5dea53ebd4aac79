export { emitDataWindow } from "./datawindow/index.js";
export type { EmittedModule, EmittedScript } from "./module/emitted-module.js";
export { modulePath } from "./module/module-path.js";
export { emitObject } from "./module/object-module.js";
export { emitPbUnitTests } from "./pbunit/test-files.js";
export { typeScriptSignature } from "./types/signatures.js";
export { emitProjectModules } from "./whole-project/entry-modules.js";
export { lookupsModule } from "./whole-project/lookups-module.js";
