import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { manifestOf, runtimePackages } from "../scripts/build/layout.js";
import { root } from "./support/index.js";

/** A package may import those before it in its chain. */
const chains = [
  ["parser", "analyzer", "emitter", "cli"],
  [...runtimePackages, "web-client", "web-server"],
];

/** Create, Modify and SetFilter take DataWindow syntax at run time, SyntaxFromSQL writes it, and SQL is translated then. */
const crossings: Record<string, string[]> = {
  "runtime-sql": [
    "@pb2ts/parser/sql",
    "@pb2ts/parser/datawindow",
    "@pb2ts/parser/datawindow/definition",
  ],
  "runtime-datawindow": ["@pb2ts/parser/datawindow", "@pb2ts/parser/datawindow/definition"],
};

const folderOf = (name: string) => path.join(root, "packages", name);

function entryPoints(name: string): string[] {
  const entries = Object.keys(manifestOf(folderOf(name)).exports ?? {});
  return entries.map((entry) => path.posix.join("@pb2ts", name, entry));
}

function importsOf(name: string): { file: string; specifier: string }[] {
  const source = path.join(folderOf(name), "src");
  return readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.tsx?$/.test(file) && !file.endsWith(".test.ts"))
    .flatMap((file) => {
      // Template literals hold the text of generated modules, and comments hold examples.
      const text = readFileSync(path.join(source, file), "utf8");
      const code = text.replace(
        /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\.|(?!\1).)*\1|`(?:\\[^]|[^`])*`/g,
        (token) => (token.startsWith('"') ? token : ""),
      );
      return [...code.matchAll(/\b(?:from |import |import\()"([^"]+)"/g)].map(
        ([, specifier = ""]) => ({
          file: path.join(source, file),
          specifier,
        }),
      );
    });
}

test("every package is in a chain", () => {
  expect(readdirSync(path.join(root, "packages")).sort()).toEqual(chains.flat().sort());
});

test.for(chains.flatMap((chain) => chain.map((name, n) => ({ name, before: chain.slice(0, n) }))))(
  "$name imports one way, through entry points",
  ({ name, before }) => {
    const allowed = [...before.flatMap(entryPoints), ...(crossings[name] ?? [])];
    const imports = importsOf(name);
    const wrong = imports.filter(({ file, specifier }) =>
      specifier.startsWith(".")
        ? !path.resolve(file, "..", specifier).startsWith(folderOf(name) + path.sep)
        : specifier.startsWith("@pb2ts/") && !allowed.includes(specifier),
    );
    expect(imports.length).toBeGreaterThan(0);
    expect(wrong).toEqual([]);
  },
);

test("an installed pb2ts has the libraries that the runtime loads on first use", () => {
  const librariesOf = (folder: string) => {
    const { dependencies, optionalDependencies } = manifestOf(folder);
    return Object.entries({ ...dependencies, ...optionalDependencies }).filter(
      ([library]) => !library.startsWith("@pb2ts/"),
    );
  };
  const needed = runtimePackages.flatMap((name) => librariesOf(folderOf(name)));
  expect(Object.fromEntries(librariesOf(root))).toMatchObject(Object.fromEntries(needed));
});
