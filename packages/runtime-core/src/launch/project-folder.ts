import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { configure, settings } from "../settings.js";
import { ScriptMap, type ScriptPlace } from "./script-map.js";
import { type Frame, isTracing, traceFramesWith } from "./script-trace.js";

declare global {
  // A converted project is checked without Node's types.
  interface ImportMeta {
    url: string;
  }
}

/**
 * Prepares a converted project that runs from its own modules, as under `npm start` and Vitest,
 * whose stacks name the TypeScript. `projectModule` is the URL of src/project.ts. In a bundle,
 * which `launchBundle` has prepared, it does nothing.
 */
export function launchProject(projectModule: string): void {
  if (isTracing()) return;
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 50);
  const sources = path.dirname(fileURLToPath(projectModule));
  useApplicationFolders([path.join(sources, "..", "files")]);
  const maps = path.join(sources, "..", "sourcemaps");
  const modules = new Map<string, { map?: ScriptMap; text?: string }>();

  traceFramesWith((frame) => {
    const file = frame.file.startsWith("file:") ? fileURLToPath(frame.file) : frame.file;
    const module = path.relative(sources, file);
    // An object's module is in the folder of its library.
    if (!path.isAbsolute(file) || !/^(?!\.\.)[^\\/:]+[\\/][^\\/]+\.ts$/.test(module)) {
      return undefined;
    }
    let known = modules.get(module);
    if (!known) {
      const map = ScriptMap.read(textOf(path.join(maps, `${module}.map`)) ?? "");
      modules.set(module, (known = { map, text: map && textOf(file) }));
    }
    if (known.map) return known.map.placeOf(frame, known.text);
    return existsSync(maps) ? undefined : typeScriptPlace(module, frame);
  });
}

/** Says where the application's own pictures and INI files are, unless a setting has said so. */
export function useApplicationFolders(applicationFolders: readonly string[]): void {
  // The setting is runtime-system's.
  const changes: object = { applicationFolders };
  if (!("applicationFolders" in settings)) configure(changes);
}

/** Once a team has retired its PowerScript and deleted the maps, the TypeScript is the source. */
export function typeScriptPlace(module: string, { callee, line, column }: Frame): ScriptPlace {
  const objectName = path.basename(module, ".ts");
  const [routineName = "", className = objectName] = callee.split(".").reverse();
  const file = `src/${module.replaceAll("\\", "/")}`;
  return { objectName, className, routineName, line, file, fileLine: line, fileColumn: column };
}

function textOf(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}
