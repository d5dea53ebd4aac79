export { Bridge, BridgeError, omitSupervisors, type BridgeOptions } from "./bridge.js";
export { transfer } from "./transfer.js";
