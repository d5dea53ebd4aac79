export { confine, type Confinement } from "./confinement.js";
export { nativePath, settingPath } from "./paths.js";
export { changeablePath, readablePath, shippedPath } from "./shipped-files.js";
export { isOpen as isFileOpen } from "./locks.js";
