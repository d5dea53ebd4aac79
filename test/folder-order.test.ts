import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { root } from "./support/index.js";

/** The tests' own folder, and what `npm run generate` writes, stand outside every order. */
const UNORDERED = new Set(["testing", "generated"]);

/**
 * A package gives its folders an order in `folderOrder` of its package.json. A folder imports only
 * those before it, even for types. The files directly in `src` come last.
 */
const packages = readdirSync(path.join(root, "packages")).flatMap((name) => {
  const folder = path.join(root, "packages", name);
  const { folderOrder } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8")) as {
    folderOrder?: string[];
  };
  return folderOrder ? { name, source: path.join(folder, "src"), order: folderOrder } : [];
});

function folderOf(file: string): string | undefined {
  const [first, ...rest] = file.split(path.sep);
  return rest.length > 0 ? first : undefined;
}

function sourcesIn(source: string): Map<string, string> {
  const files = readdirSync(source, { recursive: true, encoding: "utf8" }).filter(
    (file) => /(?<!\.test)\.tsx?$/.test(file) && !UNORDERED.has(folderOf(file) ?? ""),
  );
  return new Map(files.map((file) => [file, readFileSync(path.join(source, file), "utf8")]));
}

function breaches(sources: ReadonlyMap<string, string>, order: readonly string[]): string[] {
  const rank = (file: string) => order.indexOf(folderOf(file) ?? "") + 1 || order.length + 1;
  return [...sources].flatMap(([file, text]) => {
    const folder = folderOf(file);
    if (folder && !order.includes(folder)) return `${folder} has no place in the order`;
    return Array.from(
      text.matchAll(/\b(?:from |import |import\()"(\.[^"]+)"/g),
      ([, specifier = ""]) => path.join(file, "..", specifier),
    )
      .filter((target) => !UNORDERED.has(folderOf(target) ?? "") && rank(target) > rank(file))
      .map((target) => `${file} imports ${target}`);
  });
}

test.for(packages)("the folders of $name import one way", ({ source, order }) => {
  expect(breaches(sourcesIn(source), order)).toEqual([]);
});

test("the check finds an upward import, and a folder with no place", () => {
  const sources = new Map([
    [path.join("low", "a.ts"), 'import type { B } from "../high/b.js";'],
    [path.join("high", "b.ts"), 'import { a } from "../low/a.js";'],
    [path.join("stray", "c.ts"), ""],
  ]);
  expect(breaches(sources, ["low", "high"])).toEqual([
    `${path.join("low", "a.ts")} imports ${path.join("high", "b.js")}`,
    "stray has no place in the order",
  ]);
});

test("the DataWindow's modules keep no state by object", () => {
  const sources = sourcesIn(path.join(root, "packages", "runtime-datawindow", "src"));
  const keeping = [...sources].filter(([, text]) =>
    /^(?:export )?(?:const|let) [^=]+=\s+new Weak(?:Map|Set)/m.test(text),
  );
  expect(keeping.map(([file]) => file)).toEqual([]);
});
