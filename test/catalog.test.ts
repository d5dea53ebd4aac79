import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { catalog as built } from "../packages/analyzer/src/catalog/catalog.js";
import type { RuntimePackage } from "../packages/analyzer/src/catalog/catalog-types.js";
import { typeCheck } from "../packages/emitter/src/project/type-check.js";
import { loadCatalogFiles, runtimePackages } from "../scripts/generate/catalog-files.js";
import { checkNames } from "../scripts/generate/check-names.js";
import { coveragePage } from "../scripts/generate/coverage-page.js";
import { camelCase } from "../scripts/generate/names.js";
import { readCatalog } from "../scripts/generate/read-catalog.js";
import { RuntimeScan, scanRuntime, scanSources } from "../scripts/generate/scan-runtime.js";
import { writeSignatures } from "../scripts/generate/write-signatures.js";

describe("the catalog", () => {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const scan = scanRuntime(root);
  const { catalog, warnings } = readCatalog(loadCatalogFiles(root), scan.stateOf);

  test("has no line that is left out", () => {
    expect(warnings).toEqual([]);
  });

  test("reaches the analyzer unchanged", () => {
    expect(built).toEqual(catalog);
  });

  test("spells every name as the runtime does", () => {
    expect(checkNames(catalog, scan)).toEqual([]);
  });

  test("declares every event ID that an event has", () => {
    const declared = new Set(catalog.eventIds.map(({ id }) => id));
    const used = catalog.classes.flatMap((type) => type.events.flatMap(({ id }) => id ?? []));
    expect([...new Set(used)].filter((id) => !declared.has(id))).toEqual([]);
  });

  test.each(runtimePackages)("gives the states that runtime-%s has when it runs", async (home) => {
    const runtime: Record<string, Function> = await import(
      pathToFileURL(join(root, `packages/runtime-${home}/dist/index.js`)).href
    );
    const stub = /^[\w ]+\(\.\.\.args\) \{[^{]*return callMissing\("/;
    const disagrees = (code: Function | undefined, state: string) =>
      code === undefined || stub.test(code.toString()) !== (state === "missing");
    const functions = catalog.functions
      .filter((each) => each.package === home && disagrees(runtime[each.tsName], each.state))
      .map((each) => each.name);
    const methods = catalog.classes
      .filter((type) => type.package === home)
      .flatMap((type) =>
        type.functions
          .filter((each) => disagrees(runtime[type.tsName]?.prototype[each.tsName], each.state))
          .map((each) => `${type.name}.${each.name}`),
      );
    expect([...new Set([...functions, ...methods])]).toEqual([]);
  });
});

describe("the generator", () => {
  function generate(text: string, source = "") {
    const home: RuntimePackage = "core";
    const scan = new RuntimeScan(new Map([[home, scanSources(new Map([["written.ts", source]]))]]));
    const file = { package: home, topic: "sample", text: `${text}\nclass PowerObject\nend` };
    return { scan, reading: readCatalog([file], scan.stateOf) };
  }

  test("lowers leading capitals", () => {
    expect(["SQLCode", "RGB", "DBParm", "X", "LenA"].map(camelCase)).toEqual([
      "sqlCode",
      "rgb",
      "dbParm",
      "x",
      "lenA",
    ]);
  });

  test("reports a line that it cannot use, and keeps the others", () => {
    const { reading } = generate(
      "function Mystery Odd()\nfunction long Yield() purr\nfunction long Yield()",
    );
    expect(reading.warnings).toEqual([
      'core/sample.pbcat:1: unknown type "mystery"',
      'core/sample.pbcat:2: unexpected "purr"',
    ]);
    expect(reading.catalog.functions.map((each) => each.tsName)).toEqual(["yield_"]);
  });

  const thing = `
    group Drawing
      function integer Draw()
    end
    class Thing from PowerObject
      use Drawing
      function integer Mix()
      function integer Tabled()
      function integer Absent()
    end`;

  test("takes states from classes, mixins and method tables", () => {
    const { reading } = generate(
      thing,
      `export function mixing(Base) { return class extends Base { mix() { this.n++; } }; }
      /** @methodsOf Other Thing */
      export const table = { tabled: (dw) => dw.n } satisfies object;
      export class Thing extends mixing(ThingBase) { /** @headless */ draw() { this.n++; } }`,
    );
    const states = reading.catalog.classes.at(-1)?.functions.map((each) => each.state);
    expect(states).toEqual(["headless", "implemented", "implemented", "missing"]);
    expect(coveragePage(reading)).toContain("| Thing | 2 | 1 | 0 | 1 |  | Absent |");
  });

  test.for([
    ["stub", "draw() { return -1; }"],
    ["stub", "draw(a, b) { if (a === null || b === null) return null; return CODES.failed; }"],
    ["stub", "draw(a, out) { out.value = 0; return unlessNull(a, FAILED); }"],
    ["stub", "/** @headless */ draw(a) { return isValid(a) && this.visible ? 1 : -1; }"],
    ["stub", "/** @stub */ draw(a) { return this.check(a); }"],
    ["headless", "/** @headless */ draw(a) { return this.store(a) ? 1 : -1; }"],
    ["implemented", "/** @constant */ draw() { return 1; }"],
    ["implemented", "draw(a) { return a > 0 ? 1 : -1; }"],
    ["implemented", "draw(a) { return unlessNull(a, a); }"],
    ["implemented", "draw() { return settings.code; }"],
    ["implemented", "draw() { return count; }"],
  ])("counts as %s: %s", ([state, method]) => {
    const { reading } = generate(
      thing,
      `const FAILED = -1, CODES = { failed: -2 }, settings = { code: 1 };
      let count = 0;
      const unlessNull = (given, answer) => (given === null ? null : answer);
      export class Thing extends ThingBase { ${method} }`,
    );
    expect(reading.catalog.classes.at(-1)?.functions[0]?.state).toBe(state);
  });

  test("has the compiler refuse each entry of a method table that the catalog does not fit", async () => {
    const source = `type Engine = { rows: number };
      const takesNull = <M>(method: M): M => method;
      /** @methodsOf Thing */
      export const table = {
        sound: (dw: Engine, row: number, times = 1): number => dw.rows + row * times,
        wrongType: (dw: Engine, row: string): number => dw.rows + row.length,
        dropsOne: (dw: Engine, row: number): number => dw.rows + row,
        wrongResult: (dw: Engine): string => String(dw.rows),
        refusesNull: takesNull((dw: Engine, row: number): number => dw.rows + row),
      };`;
    const { reading, scan } = generate(
      `class Thing from PowerObject
        function long Sound(long row, long times?)
        function long WrongType(long row)
        function long DropsOne(long row, long times?)
        function long WrongResult()
        function long RefusesNull(long row)
      end`,
      source,
    );
    const signatures = writeSignatures("core", reading, scan);
    // Through the class, every call fits.
    const index = `export type Long = number; export type PowerObject = object;
      export type Thing = Record<string, (...args: unknown[]) => never>;`;
    const files = {
      "src/written.ts": source,
      "src/index.ts": index,
      "src/generated/index.ts": "export {};",
      "src/generated/signatures.ts": signatures,
    };
    const { errors } = await typeCheck(
      Object.entries(files).map(([path, text]) => ({ path, text })),
      { runtimeFolder: "." },
    );
    const refused = errors.map(
      ({ line }) => /=> (.*?)\(/.exec(signatures.split("\n")[line - 1] ?? "")?.[1],
    );
    expect(refused).toEqual([
      "table.wrongType",
      "table.dropsOne",
      "table.wrongResult",
      "table.refusesNull",
    ]);
  });

  test("refuses a written name that differs only in case", () => {
    const { reading, scan } = generate(
      `function long LastPos()${thing}`,
      "export function lastpos() {} export class Thing extends ThingBase { Draw() {} }",
    );
    expect(checkNames(reading.catalog, scan)).toEqual([
      "runtime-core: lastpos must be spelt lastPos",
      "runtime-core, Thing: Draw must be spelt draw",
    ]);
  });

  test("has the compiler check each argument count, with and without nulls", () => {
    const { reading, scan } = generate(
      "function long Pos(string a, long b?)",
      "export function pos() {}",
    );
    expect(writeSignatures("core", reading, scan).match(/\(\(.*=>/g)).toEqual([
      "((a: string | null): Long | null =>",
      "((a: string): Long =>",
      "((a: string | null, b: Long | null): Long | null =>",
      "((a: string, b: Long): Long =>",
    ]);
  });
});
