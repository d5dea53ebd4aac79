import path from "node:path";
import { build, type Plugin, stop, transform } from "esbuild";
import type { Conversion } from "../pipeline/convert-project.js";
import { suppliedPath } from "../pipeline/supplied.js";

/** A converted project as one CommonJS script that requires the runtime packages. */
export interface Program {
  readonly code: string;
  readonly sourceMap: string;
}

/** The prefix of each module's path in the source map. */
const moduleNamespace = "converted";

/** Starts esbuild's process, so that it is ready by the time the conversion is. */
export function startBundler(): void {
  transform("").catch(() => undefined);
}

/** Strips the types and joins the modules, in memory. The error is esbuild's, for code it refuses. */
export async function bundleProgram(conversion: Conversion): Promise<Program | Error> {
  const files = [
    ...conversion.objects.map((object) => object.module),
    ...conversion.projectModules,
    { path: suppliedPath, text: conversion.supplied.text },
  ];
  try {
    const { outputFiles } = await build({
      entryPoints: ["./src/main.js"],
      outfile: "program.js",
      write: false,
      bundle: true,
      format: "cjs",
      platform: "node",
      target: "es2023",
      banner: { js: '"use strict";' },
      keepNames: true,
      treeShaking: false,
      sourcemap: "external",
      sourcesContent: false,
      tsconfigRaw: {},
      logLevel: "silent",
      plugins: [inMemory(new Map(files.map((file) => [file.path, file.text])))],
    });
    const output = (name: string) =>
      outputFiles.find((file) => file.path.endsWith(name))?.text ?? "";
    return { code: output(".js"), sourceMap: output(".map") };
  } catch (error) {
    if (error instanceof Error && "errors" in error) return error;
    throw error;
  } finally {
    await stop();
  }
}

function inMemory(files: ReadonlyMap<string, string>): Plugin {
  return {
    name: "converted-project",
    setup(context) {
      context.onResolve({ filter: /^[^.]/ }, () => ({ external: true }));
      context.onResolve({ filter: /^\./ }, (wanted) => {
        const file = path.posix
          .join(path.posix.dirname(wanted.importer), wanted.path)
          .replace(/\.js$/, ".ts");
        return files.has(file) ? { path: file, namespace: moduleNamespace } : undefined;
      });
      context.onLoad({ filter: /./, namespace: moduleNamespace }, (module) => ({
        contents: files.get(module.path),
        loader: module.path.endsWith(".json") ? "json" : "ts",
      }));
    },
  };
}
