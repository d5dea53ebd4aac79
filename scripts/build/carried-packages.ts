import { existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { build, type Metafile } from "esbuild";
import { carriedFolder, manifestOf, root, runtimePackages, slashes, write } from "./layout.js";
import { thirdPartyNotices } from "./notices.js";

const inlinedLibraries = [
  // Unbundled, it is 700 modules and takes half a second to import.
  "chevrotain",
  // The server's, so that a project that is never served need not install them.
  "@pb2ts/web-client",
  "cookie",
  "openid-client",
  "prom-client",
  "valibot",
  "ws",
];

/** Libraries in CommonJS ask for Node's own modules by `require`, which an ES module lacks. */
const requireBanner = `import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);`;

/**
 * Makes the packages that a converted project carries along: a few JavaScript files each,
 * so that a program starts quickly, beside the declarations.
 */
export async function buildCarriedPackages(): Promise<Metafile[]> {
  rmSync(carriedFolder, { recursive: true, force: true });
  const builds = await Promise.all([
    ...runtimePackages.map((name) => carry(name, () => true)),
    carry("web-server", () => true, requireBanner),
    carry("parser", (entry) => entry !== "."),
  ]);
  return builds.flat();
}

async function carry(
  name: string,
  wanted: (entry: string) => boolean,
  banner = "",
): Promise<Metafile[]> {
  const source = path.join(root, "packages", name);
  const target = path.join(carriedFolder, name);
  const manifest = manifestOf(source);
  const libraries = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  const job: Job = {
    from: path.join(source, "dist"),
    to: path.join(target, "lib"),
    external: libraries.filter((library) => !inlinedLibraries.includes(library)),
    banner,
    done: new Set(),
    builds: [],
  };
  const entries = Object.entries(manifest.exports ?? {})
    .filter(([entry]) => wanted(entry))
    .map(([entry, files]) => ({
      subpath: entry.slice(2),
      file: path.posix.relative("dist", files.default),
      output: entry.slice(2).replaceAll("/", "-") || "index",
    }));
  await bundle(job, ".", entries);

  const exports: Record<string, string | object> = {};
  for (const { subpath, file, output } of entries) {
    copyDeclarations(job, file.replace(/\.js$/, ".d.ts"));
    if (!subpath) {
      exports["."] = "./lib/index.js";
      continue;
    }
    // The converted project's `paths` option looks for the types under the entry point's name.
    const types = `./${subpath}.d.ts`;
    const declared = path.posix.relative(path.posix.dirname(subpath), `lib/${file}`);
    write(path.join(target, types), `export * from "./${declared}";\n`);
    exports[`./${subpath}`] = { types, default: `./lib/${output}.js` };
  }
  const carried = {
    ...manifest,
    private: true,
    exports,
    files: undefined,
    scripts: undefined,
    devDependencies: undefined,
    dependencies: Object.fromEntries(
      Object.entries(manifest.dependencies ?? {}).filter(([each]) => job.external.includes(each)),
    ),
  };
  write(path.join(target, "package.json"), `${JSON.stringify(carried, null, 2)}\n`);
  write(path.join(target, "LICENSE"), readFileSync(path.join(root, "LICENSE")));
  const notices = thirdPartyNotices(job.builds);
  if (notices) write(path.join(target, "THIRD-PARTY-NOTICES.txt"), notices);
  return job.builds;
}

interface Job {
  readonly from: string;
  readonly to: string;
  readonly external: string[];
  readonly banner: string;
  readonly done: Set<string>;
  readonly builds: Metafile[];
}

interface Entry {
  /** The compiled module, relative to the package's dist folder. */
  readonly file: string;
  /** The name of its bundle, with no extension. */
  readonly output: string;
}

/** Bundling renames some classes, as `_Window` or `Window2`, and ClassName would show that. */
const restoreClassNames = `
import * as everything from "./index.js";
for (const [name, value] of Object.entries(everything)) {
  if (typeof value === "function" && value.name !== name && value.name.replace(/^_|\\d+$/g, "") === name) {
    Object.defineProperty(value, "name", { value: name });
  }
}`;

/** Bundles entry points into `folder`, with what they share in chunks, and then their workers. */
async function bundle(job: Job, folder: string, entries: readonly Entry[]): Promise<void> {
  const base = path.join(job.from, folder);
  const referenced: string[] = [];
  // Each module keeps its own URL, so that the worker files it names are found beside it.
  const load = (file: string): string => {
    const text = readFileSync(file, "utf8");
    for (const [, url = ""] of text.matchAll(/URL\(\s*"(\.[^"]+)",\s*import\.meta\.url/g)) {
      referenced.push(path.relative(job.from, path.resolve(file, "..", url)));
    }
    const own = JSON.stringify(slashes(path.relative(base, file)));
    const ending = file === path.join(job.from, "index.js") ? restoreClassNames : "";
    return text.replaceAll("import.meta.url", `new URL(${own}, import.meta.url).href`) + ending;
  };
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: entries.map(({ file, output }) => ({
      in: path.join(job.from, file),
      out: output,
    })),
    outdir: path.join(job.to, folder),
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    external: job.external,
    banner: { js: job.banner },
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    logLevel: "error",
    plugins: [
      {
        name: "own-modules",
        setup(context) {
          context.onLoad({ filter: /\.js$/ }, (module) =>
            module.path.startsWith(job.from) ? { contents: load(module.path) } : undefined,
          );
        },
      },
    ],
  });
  job.builds.push(metafile);
  for (const output of Object.keys(metafile.outputs).filter((each) => each.endsWith(".map"))) {
    carrySources(job, path.join(root, output), path.dirname(path.join(root, output)));
  }
  for (const file of referenced.sort()) {
    if (job.done.has(file) || !existsSync(path.join(job.from, file))) continue;
    job.done.add(file);
    if (file.endsWith(".js")) {
      await bundle(job, path.dirname(file), [{ file, output: path.basename(file, ".js") }]);
    } else write(path.join(job.to, file), readFileSync(path.join(job.from, file)));
  }
}

/**
 * Copies the package's TypeScript that a source map names, and points the map at the copies. So an
 * editor and a debugger show the runtime as it was written.
 *
 * @param base The folder that the map's paths are now relative to.
 */
function carrySources(job: Job, mapFile: string, base: string): void {
  const map = JSON.parse(readFileSync(mapFile, "utf8")) as { sources: string[] };
  map.sources = map.sources.map((source) => {
    const file = path.resolve(base, source);
    const own = slashes(path.relative(path.dirname(job.from), file));
    if (!/^src\/(?!generated\/)/.test(own)) return slashes(path.relative(root, file));
    const copy = path.join(job.to, "..", own);
    if (!existsSync(copy)) write(copy, readFileSync(file));
    return slashes(path.relative(path.dirname(mapFile), copy));
  });
  write(mapFile, JSON.stringify(map));
}

function copyDeclarations(job: Job, file: string): void {
  if (job.done.has(file) || !existsSync(path.join(job.from, file))) return;
  job.done.add(file);
  const text = readFileSync(path.join(job.from, file), "utf8");
  // What is generated from the catalog has nothing to read but its declarations.
  if (file.startsWith("generated/")) {
    write(path.join(job.to, file), text.replace(/\/\/# sourceMappingURL=.*/, ""));
  } else {
    const map = path.join(job.to, `${file}.map`);
    write(path.join(job.to, file), text);
    write(map, readFileSync(path.join(job.from, `${file}.map`)));
    carrySources(job, map, path.dirname(path.join(job.from, file)));
  }
  for (const [, imported] of text.matchAll(/["'](\.{1,2}\/[^"']+)\.js["']/g)) {
    copyDeclarations(job, path.posix.join(file, "..", `${imported}.d.ts`));
  }
}
