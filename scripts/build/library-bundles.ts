import type { BuildOptions } from "esbuild";
import { compilerSubset } from "./compiler-subset.js";
import { root } from "./layout.js";

/** Large libraries have bundles of their own, which only the commands that need them read. */
export const libraryBundles: Record<string, { file: string; options: BuildOptions }> = {
  "ts-morph": {
    file: "ts-morph.cjs",
    options: { stdin: { contents: compilerSubset(), resolveDir: root } },
  },
  "prettier/standalone": {
    file: "prettier.cjs",
    options: { entryPoints: ["prettier/standalone"] },
  },
  "prettier/plugins/estree": {
    file: "prettier-estree.cjs",
    options: { entryPoints: ["prettier/plugins/estree"] },
  },
  "prettier/plugins/typescript": {
    file: "prettier-typescript.cjs",
    options: { entryPoints: ["prettier/plugins/typescript"] },
  },
};
