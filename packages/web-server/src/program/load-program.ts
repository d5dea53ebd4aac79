import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { launchBundle } from "@pb2ts/runtime-core";
import type { Application } from "../application/application.js";

/** Compiles an application's bundle. The result runs it, and returns what it exports. */
export function loadProgram(application: Application): () => unknown {
  const { program, project, packagesFrom, fileFolders } = application;
  const code = readFileSync(program, "utf8");
  const requireRuntime = createRequire(import.meta.url);
  const requireLibrary = createRequire(path.join(packagesFrom, "package.json"));
  // A plain object is quicker to read from than a module's namespace.
  const runtime = new Map<string, object>();
  for (const [, name = ""] of code.matchAll(/require\("(@pb2ts\/[\w/-]+)"\)/g)) {
    if (runtime.has(name)) continue;
    const exports = Object.freeze({ ...(requireRuntime(name) as object) });
    runtime.set(name, Object.create(exports) as object);
  }

  const maps = path.join(project, "sourcemaps");
  const bundle = {
    code,
    applicationFolders: fileFolders,
    sourceMap: () => readFileSync(`${program}.map`, "utf8"),
    ...(existsSync(maps) && {
      scriptMap: (module: string) => textOf(path.join(maps, `${module}.map`)),
      moduleText: (module: string) => textOf(path.join(project, "src", module)),
    }),
  };
  return launchBundle(bundle, (name) => runtime.get(name) ?? requireLibrary(name));
}

function textOf(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}
