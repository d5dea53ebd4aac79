import type { RawValue } from "../arguments.js";
import type { Marshaller } from "../memory-layout.js";
import { libraryKey } from "../signature.js";
import { desktopFunctions, drawingFunctions, soundFunctions, windowFunctions } from "./desktop.js";
import { fileFunctions } from "./files.js";
import { searchFunctions } from "./find-files.js";
import { handleFunctions } from "./handles.js";
import { machineFunctions } from "./machine.js";
import { memoryFunctions } from "./memory.js";
import { profileFunctions } from "./profiles.js";
import { shellFunctions } from "./shell.js";
import { accountFunctions, guidFunctions, randomFunctions, systemFunctions } from "./system.js";
import { textFunctions } from "./text.js";
import { timeFunctions } from "./times.js";
import { failWith } from "./errors.js";
import { Win32Call, type Win32Functions } from "./win32-call.js";

const table = (...groups: Win32Functions[]) =>
  new Map(groups.flatMap((group) => Object.entries(group)));

const LIBRARIES = new Map([
  [
    "kernel32",
    table(
      systemFunctions,
      machineFunctions,
      memoryFunctions,
      textFunctions,
      timeFunctions,
      fileFunctions,
      handleFunctions,
      searchFunctions,
      profileFunctions,
    ),
  ],
  ["advapi32", table(accountFunctions)],
  ["bcrypt", table(randomFunctions)],
  ["user32", table(desktopFunctions, windowFunctions)],
  ["gdi32", table(drawingFunctions)],
  ["winmm", table(soundFunctions)],
  ["shell32", table(shellFunctions)],
  ["ole32", table(guidFunctions)],
  ["rpcrt4", table(guidFunctions)],
]);

/** Whether it is one of the DLLs of Windows that have portable versions. */
export const isWindowsLibrary = (library: string): boolean => LIBRARIES.has(libraryKey(library));

/** The runtime's own version of a Windows function, if it has one. */
export function portableFunction(
  library: string,
  name: string,
): ((values: readonly RawValue[], marshaller: Marshaller) => number | bigint) | undefined {
  const functions = LIBRARIES.get(libraryKey(library));
  const implementation = functions?.get(name) ?? functions?.get(name.replace(/[AW]$/, ""));
  if (!implementation) return undefined;
  return (values, marshaller) => {
    try {
      const result = implementation(new Win32Call(name, values, marshaller)) ?? true;
      return typeof result === "boolean" ? Number(result) : result;
    } catch (error) {
      return failWith(error);
    }
  };
}
