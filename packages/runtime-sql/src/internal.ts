// What the DataWindow and window packages build on. It is not public API.
export { dbParmSwitch } from "./connecting/db-parm.js";
export { noteDatabaseError, rehearse } from "./connecting/rehearsal.js";
export { Session } from "./connecting/session.js";
export { connectedSession, connectedTransactions, sessionOf } from "./connecting/sessions.js";
export { allRows, joinCommands, listOf, plainCommand, textParameter } from "./drivers/commands.js";
export { fireDbError, firePreview } from "./statements/status.js";
export { parseProcedureCall } from "./text/procedure-call.js";
export * from "./text/tokens.js";
export { layOut } from "./syntax-from-sql/presentation.js";
export { outerTokens, outlineOf, withoutScriptComments } from "./syntax-from-sql/select-outline.js";
export { CONVERSIONS, naturalType, type Conversion } from "./values/conversions.js";
export { toParameter } from "./values/parameters.js";
export { shownText } from "./values/shown-text.js";
export { newPipe, type Pipe, PipeFailure, type PipeProgress } from "./pipeline/pipe.js";
export { pipelineObjects } from "./pipeline/registry.js";
