import { readFileSync } from "node:fs";
import path from "node:path";
import { build, type BuildOptions, type Metafile, type Plugin } from "esbuild";
import { carriedFolder, dist, manifestOf, root, runtimePackages, slashes } from "./layout.js";
import { libraryBundles } from "./library-bundles.js";

const cli = path.join(root, "packages", "cli", "dist");

/** Builds the command's bundles. They are CommonJS, since V8 caches the code of scripts only. */
export function buildBundles(): Promise<Metafile[]> {
  const runtimeEntry = runtimePackages.map(
    (name) => `export * as "@pb2ts/${name}" from "@pb2ts/${name}";`,
  );
  return Promise.all([
    bundle("launch.cjs", { entryPoints: [path.join(cli, "launch", "launch.js")] }),
    bundle("worker.cjs", { entryPoints: [path.join(cli, "launch", "launch-worker.js")] }),
    bundle("command-line.cjs", {
      entryPoints: [path.join(cli, "command-line.js")],
      plugins: [withoutCommands, widthsOnFirstUse],
    }),
    bundle("pb2ts.cjs", {
      entryPoints: [path.join(cli, "launch", "main-bundle.js")],
      plugins: [useSeparateBundles],
    }),
    bundle("runtime.cjs", {
      stdin: { contents: runtimeEntry.join("\n"), resolveDir: dist },
      plugins: [carriedModuleUrls],
    }),
    ...Object.values(libraryBundles).map(({ file, options }) =>
      bundle(file, { ...options, minify: true }),
    ),
  ]);
}

async function bundle(file: string, options: BuildOptions): Promise<Metafile> {
  const { dependencies, optionalDependencies } = manifestOf(root);
  const { metafile } = await build({
    absWorkingDir: root,
    outfile: path.join(dist, file),
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20.19",
    mainFields: ["module", "main"],
    // A cached script cannot use import(), so lazy imports become require calls.
    supported: { "dynamic-import": false },
    external: Object.keys({ ...dependencies, ...optionalDependencies }),
    define: { "import.meta.url": "__bundleUrl" },
    banner: {
      js: `"use strict"; const __bundleUrl = require("node:url").pathToFileURL(__filename).href;`,
    },
    legalComments: "none",
    // Every command reads its bundles whole. Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 500,
    logLevel: "error",
    ...options,
    metafile: true,
  });
  return metafile;
}

const withoutCommands: Plugin = {
  name: "without-commands",
  setup(context) {
    context.onResolve({ filter: /main-bundle/ }, () => ({ path: "./pb2ts.cjs", external: true }));
  },
};

/** string-width compiles its patterns for emoji as it loads, and only help text needs it. */
const widthsOnFirstUse: Plugin = {
  name: "widths-on-first-use",
  setup(context) {
    const namespace = "first-use";
    context.onResolve({ filter: /^string-width$/ }, ({ kind, resolveDir }) =>
      kind === "import-statement"
        ? { path: "string-width", namespace, pluginData: resolveDir }
        : undefined,
    );
    context.onLoad({ filter: /./, namespace }, ({ pluginData }) => ({
      contents: 'export default (...args) => require("string-width").default(...args);',
      resolveDir: String(pluginData),
    }));
  },
};

const useSeparateBundles: Plugin = {
  name: "separate-bundles",
  setup(context) {
    context.onResolve({ filter: /ts-morph|prettier/ }, (wanted) => {
      const file = libraryBundles[wanted.path]?.file;
      return file === undefined ? undefined : { path: `./${file}`, external: true };
    });
  },
};

/** The runtime finds its worker files and libraries from where its carried copy lies. */
const carriedModuleUrls: Plugin = {
  name: "carried-module-urls",
  setup(context) {
    context.onLoad({ filter: /\.js$/ }, (module) => {
      if (!module.path.startsWith(carriedFolder)) return undefined;
      const own = JSON.stringify(slashes(path.relative(dist, module.path)));
      const text = readFileSync(module.path, "utf8");
      return { contents: text.replaceAll("import.meta.url", `new URL(${own}, import.meta.url)`) };
    });
  },
};
