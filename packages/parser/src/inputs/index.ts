export { conflictFindings } from "../source/conflict-marks.js";
export { decodeFile } from "../source/encodings.js";
export { Disk, identityOf as fileIdentity, readBytes, reasonOf, typeOf } from "./disk.js";
export { inputsAround } from "./inputs-around.js";
export { readInputs } from "./read-inputs.js";
export type * from "./types.js";
export type { EntryKind } from "../source/object-kinds.js";
