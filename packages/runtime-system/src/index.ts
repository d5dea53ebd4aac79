import "./context/register-services.js";

export * from "./bridge/index.js";
export { supplyAssembly } from "./dotnet/assembly.js";
export { callExternal, supplyExternal } from "./external/call-external.js";
export { callNative, supplyExtension } from "./external/call-native.js";
export type { ExternalSignature, NativeSignature, ParameterSpec } from "./external/signature.js";
export * from "./files/index.js";
export * from "./generated/index.js";
export { supplyOleClass } from "./ole/ole-object.js";
export type { SystemSettings } from "./settings.js";
export { decodeDocument, MARKS as byteOrderMarks } from "./files/byte-order-mark.js";
export { attempt as attemptFileOperation } from "./files/attempt.js";
export { saveFile } from "./files/whole-writes.js";
export { type JsonItem, parseJson } from "./json/json-tree.js";
export * from "./fonts/font-files.js";
export { asPdf } from "./pdf/as-pdf.js";
export { useWindowsDesktop, type DesktopWindow, type WindowsDesktop } from "./process/screen.js";
