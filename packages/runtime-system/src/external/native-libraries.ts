import { extname } from "node:path";
import { runtimeError, settings } from "@pb2ts/runtime-core";
import type { LibraryHandle } from "koffi";
import { nativePath, settingPath } from "../files/paths.js";
import { readablePath } from "../files/shipped-files.js";
import { koffi } from "./addresses.js";
import { libraryKey } from "./signature.js";

type NativeFunction = (...args: unknown[]) => number | bigint;

const libraries = new Map<string, LibraryHandle>();
const functions = new Map<string, NativeFunction>();

/** The library that the `libraries` setting puts in a DLL's place. */
export function mappedLibrary(library: string): string | undefined {
  const key = libraryKey(library);
  return Object.entries(settings.libraries ?? {}).find(([name]) => libraryKey(name) === key)?.[1];
}

/** Windows looks beside the application first, and then along its own search path. */
function locate(library: string, path: string): string {
  const hasFolder = /[\\/]/.test(path);
  if (mappedLibrary(library)) return hasFolder ? settingPath(path) : path;
  if (hasFolder) return readablePath(path);
  const file = extname(path) ? path : `${path}.dll`;
  const beside = readablePath(file);
  // A served program's own folder holds what its user uploads, which must never be loaded.
  return beside === nativePath(file) ? path : beside;
}

function load(library: string, path: string, name: string): LibraryHandle {
  try {
    const handle = libraries.get(path) ?? koffi().load(locate(library, path));
    libraries.set(path, handle);
    return handle;
  } catch (error) {
    throw runtimeError(
      14,
      `Error opening DLL library ${library} for external function ${name} (${(error as Error).message}). ` +
        'Name a library for it in the "libraries" runtime setting, or give code to supplyExternal',
    );
  }
}

export function nativeFunction(
  library: string,
  name: string,
  result: string,
  parameters: string[],
): NativeFunction {
  const path = mappedLibrary(library) ?? library.trim();
  const key = [path, name, result, ...parameters].join("\0");
  let found = functions.get(key);
  if (!found) {
    const handle = load(library, path, name);
    try {
      // PowerBuilder calls with __stdcall, which matters on 32-bit x86 alone.
      found = handle.func(
        process.platform === "win32" ? "__stdcall" : "__cdecl",
        name,
        result,
        parameters,
      );
    } catch (error) {
      throw runtimeError(
        15,
        `Error calling external function ${name}: ${(error as Error).message}`,
      );
    }
    functions.set(key, found);
  }
  return found;
}
