import { SourceMap, type SourceMapPayload } from "node:module";
import { compileFunction } from "node:vm";
import { typeScriptPlace, useApplicationFolders } from "./project-folder.js";
import { originIn, ScriptMap } from "./script-map.js";
import { traceFramesWith } from "./script-trace.js";

/** A converted project as one CommonJS script. Its maps are read only when an error asks. */
export interface Bundle {
  readonly code: string;
  /** Where the pictures, INI and other files that its scripts name are. */
  readonly applicationFolders: readonly string[];
  /** From the script to the modules, each named by a path that ends in `src/<library>/<object>.ts`. */
  readonly sourceMap: () => string;
  /** The map from `<library>/<object>.ts` to its PowerScript. Absent when the project has none. */
  readonly scriptMap?: (module: string) => string | undefined;
  /** The text of that module, when it may have been edited since it was converted. */
  readonly moduleText?: (module: string) => string | undefined;
}

/** What stacks call the script. */
const bundleName = "pb2ts-program.js";

/** Compiles a bundled project. The result runs it, and returns what its entry module exports. */
export function launchBundle(bundle: Bundle, require: (name: string) => unknown): () => unknown {
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, 50);
  useApplicationFolders(bundle.applicationFolders);
  let sourceMap: SourceMap | undefined;
  const maps = new Map<string, ScriptMap | undefined>();
  traceFramesWith((frame) => {
    if (frame.file !== bundleName) return undefined;
    sourceMap ??= new SourceMap(JSON.parse(bundle.sourceMap()) as SourceMapPayload);
    const at = originIn(sourceMap, frame);
    const module =
      at && /(?:^|[:/])src\/([^/]+\/[^/]+\.ts)$/.exec(decodeURIComponent(at.source))?.[1];
    if (!at || !module) return undefined;
    if (!bundle.scriptMap) return typeScriptPlace(module, { ...frame, ...at });
    if (!maps.has(module)) maps.set(module, ScriptMap.read(bundle.scriptMap(module) ?? ""));
    return maps.get(module)?.placeOf(at, bundle.moduleText?.(module));
  });

  const main = compileFunction(bundle.code, ["require", "module"], { filename: bundleName });
  return () => {
    const module = { exports: {} };
    main(require, module);
    return module.exports;
  };
}
