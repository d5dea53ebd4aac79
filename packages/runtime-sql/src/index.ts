export * from "./generated/index.js";
export { registerDriver } from "./connecting/destination.js";
export type { DatabaseRule } from "./connecting/rules.js";
export { DatabaseError } from "./drivers/driver.js";
export type * from "./drivers/driver.js";
export { describeSql, executePrepared, prepareSql } from "./dynamic/staging-area.js";
export type { DynamicInputs } from "./dynamic/staging-area.js";
export { commit, connect, disconnect, rollback } from "./statements/connection.js";
export { Cursor } from "./statements/cursor.js";
export { Procedure } from "./statements/procedure.js";
export {
  callRemote,
  type RemoteParameter,
  type RemoteProcedure,
} from "./statements/remote-procedure.js";
export type { FetchDirection } from "./statements/row-window.js";
export { executeImmediate, executeSql, selectBlob } from "./statements/single-statements.js";
export { selectRow, updateBlob } from "./statements/single-statements.js";
export type { SqlRow } from "./statements/sql-row.js";
export { sql, withIndicator, type SqlText } from "./statements/sql-text.js";
export { definePipeline, type PipelineObject } from "./pipeline/registry.js";
