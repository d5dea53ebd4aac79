import { createRequire } from "node:module";
import path from "node:path";
import { distFolder } from "../installation.js";
import type { Conversion } from "../pipeline/convert-project.js";
import { shownPath } from "../report/terminal.js";
import type { Program } from "./bundle-program.js";
import { scriptMapText } from "./script-map.js";

/** The runtime's packages by name. The command knows them only as a bundle. */
type Runtime = Record<string, object | undefined> & {
  "@pb2ts/runtime-core": {
    launchBundle(bundle: object, require: (name: string) => unknown): () => unknown;
    scriptTrace(stack: string): object[];
    describePlace(place: object): string;
  };
};

/** Runs the program in this process, which saves starting another. It sets the exit status. */
export function execute(
  program: Program,
  { project, objects, supplied }: Conversion,
  args: readonly string[],
): void {
  process.argv.splice(2, Infinity, ...args);
  const launcher = createRequire(import.meta.url)(path.join(distFolder, "launch.cjs")) as {
    loadBundle(name: string, purpose: string): Runtime;
  };
  const runtime = launcher.loadBundle("runtime.cjs", "run");
  const core = runtime["@pb2ts/runtime-core"];

  // For the errors that no script can catch: a missing built-in, or a statement left unconverted.
  Error.prepareStackTrace = (error: unknown, sites) => {
    const header = error instanceof Error ? Error.prototype.toString.call(error) : "Error";
    const stack = [
      header,
      ...(sites as { toString(): string }[]).map((site) => `    at ${site.toString()}`),
    ].join("\n");
    const places =
      error instanceof Error && !process.env.PB2TS_DEBUG ? core.scriptTrace(stack) : [];
    const lines = places.map((place) => `    at ${core.describePlace(place)}`);
    return lines.length > 0 ? [header, ...lines].join("\n") : stack;
  };
  process.on("uncaughtException", (error) => {
    process.stderr.write(`${error.stack ?? String(error)}\n`);
    process.exit(1);
  });

  const requireLibrary = createRequire(supplied.file ?? path.resolve("program.js"));
  const packages = new Map(Object.entries(runtime).map(([name, all]) => [name, snapshot(all)]));
  const bundle = {
    code: program.code,
    applicationFolders: project.fileFolders,
    sourceMap: () => program.sourceMap,
    scriptMap(module: string): string | undefined {
      const object = objects.find((each) => each.module.path === `src/${module}`);
      return object && scriptMapText(object, shownPath(object.source.file));
    },
  };
  const main = core.launchBundle(bundle, (name) => packages.get(name) ?? requireLibrary(name));
  // Outside the command's promises, so that what the program throws is uncaught.
  setImmediate(main);
}

/** A bundle's exports are getters in a dictionary. Serving as a prototype makes a copy fast. */
function snapshot(exports: object | undefined): object {
  return Object.create(Object.freeze({ ...exports })) as object;
}
