import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { beforeAll, describe, expect, test } from "vitest";
import { runTsc } from "../packages/emitter/src/project/index.js";
import {
  filesIn,
  node,
  pb2ts,
  root,
  scratchFolder,
  userObject,
  writeInto,
} from "./support/index.js";

const prices = (rate: string, greeting: string) =>
  userObject(
    "n_prices",
    `public function long of_taxed (long al_net);return al_net * ${rate}
end function

public function string of_name ();return "prices"
end function

public function string of_greet ();return "${greeting}"
end function`,
  );

const sources = {
  "shop/main.pbs":
    "n_prices ln\nln = create n_prices\nMessageBox(ln.of_greet(), ln.of_taxed(10))\n",
  "shop/n_prices.sru": prices("21", "hello"),
};

const tool = (file: string) => createRequire(import.meta.url).resolve(file);

describe("a converted project", () => {
  let cwd: string;
  let files: Record<string, string>;

  beforeAll(async () => {
    cwd = scratchFolder(sources);
    const { status, stdout, stderr } = await pb2ts(["convert", "shop", "--out", "out"], { cwd });
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("2 objects: 2 parsed, 2 converted, 2 type-checked.");
    files = filesIn(path.join(cwd, "out"));
  });

  test("has a report", () => {
    expect(JSON.parse(files["pb2ts-report.json"] ?? "")).toMatchObject({
      formatVersion: 1,
      summary: {
        objects: 2,
        parsed: 2,
        converted: 2,
        typeChecked: 2,
        builtinCalls: 1,
        builtinCallsMissing: 0,
      },
      objects: [
        { name: "main" },
        { name: "n_prices", file: "n_prices.sru", module: "src/shop/n_prices.ts" },
      ],
      diagnostics: [],
    });
  });

  test("passes tsc and the stock Prettier before npm install, and then starts", async () => {
    const out = path.join(cwd, "out");
    expect(await runTsc(out)).toEqual([]);
    const prettier = await node([tool("prettier/bin/prettier.cjs"), "--check", "."], { cwd: out });
    expect([prettier.status, prettier.stderr]).toEqual([0, ""]);

    // In place of npm install, which .ci/try-install does.
    writeInto(out, { "node_modules/.keep": "" });
    symlinkSync(path.join(out, "runtime"), path.join(out, "node_modules", "@pb2ts"), "junction");
    symlinkSync(path.join(root, "node_modules"), path.join(cwd, "node_modules"), "junction");
    const started = await node([tool("tsx/cli"), "src/main.ts"], { cwd: out });
    expect(started).toEqual({ status: 0, stdout: "hello: 210\n", stderr: "" });
  });

  test("maps its formatted lines to the PowerScript", () => {
    const lines = files["src/shop/n_prices.ts"]?.split("\n") ?? [];
    const line = lines.findIndex((text) => text.includes('return "hello"')) + 1;
    const map = new TraceMap(files["sourcemaps/shop/n_prices.ts.map"] ?? "");
    const original = originalPositionFor(map, { line, column: 10 });
    const sourceLine = sources["shop/n_prices.sru"].split("\n")[(original.line ?? 0) - 1];
    expect(sourceLine?.slice(original.column ?? 0)).toBe('return "hello"');
  });

  test("is the same bytes from another folder, on workers, and from the cache", async () => {
    const other = scratchFolder(sources);
    for (const out of ["cold", "cached"]) {
      const flags = [
        "--jobs",
        "2",
        "--cache-dir",
        path.join(other, "cache"),
        "--out",
        path.join(other, out),
      ];
      expect((await pb2ts(["convert", path.join(other, "shop"), ...flags])).status).toBe(0);
      expect(filesIn(path.join(other, out))).toEqual(files);
    }
  });
});

test("converting again merges edits, and lists conflicts", async () => {
  const cwd = scratchFolder(sources);
  const convert = () => pb2ts(["convert", "shop", "--out", "out", "--no-type-check"], { cwd });
  const module = path.join("out", "src", "shop", "n_prices.ts");
  const text = () => readFileSync(path.join(cwd, module), "utf8");
  await convert();
  writeInto(cwd, {
    [module]: text().replace('"hello"', '"edited"'),
    "shop/n_prices.sru": prices("19", "hello"),
  });
  expect(await convert()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Merged your edits in 1 file"),
  });
  expect(text()).toMatch(/19[^]*"edited"/);

  writeInto(cwd, { "shop/n_prices.sru": prices("19", "changed") });
  const { status, stdout, stderr } = await convert();
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringContaining(module),
    expect.stringContaining("PB5010"),
  ]);
  expect(text()).toMatch(/<<<<<<< edited\n.*"edited";\n=======\n.*"changed";\n>>>>>>> converted\n/);
});

test("a supplied built-in is counted, kept and run", async () => {
  const supplied = `import { supplyBuiltin } from "@pb2ts/runtime-core";
// supplyBuiltin("TraceEnd", () => "success!");
supplyBuiltin("TraceClose", () => "filenotopenerror!");
`;
  const script =
    'if TraceClose() = FileNotOpenError! then MessageBox("supplied", "yes") else TraceEnd()\n';
  const cwd = scratchFolder({ "main.pbs": script, "out/src/supplied.ts": supplied });
  const { status, stdout, stderr } = await pb2ts(
    ["convert", "main.pbs", "--out", "out", "--force"],
    { cwd },
  );
  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining("3 calls to built-ins: 1 missing, 1 supplied."),
  ]);
  expect(stderr).toMatch(/^main\.pbs:1:\d+: warning PB5004: TraceEnd /);
  expect(readFileSync(path.join(cwd, "out/src/supplied.ts"), "utf8")).toBe(supplied);
  expect(await runTsc(path.join(cwd, "out"))).toEqual([]);
  const ran = await pb2ts(["run", "main.pbs", "--supplied", "out/src/supplied.ts"], { cwd });
  expect(ran).toEqual({ status: 0, stdout: "supplied: yes\n", stderr: "" });
});

test("the example of supplied code in the manual type-checks, runs and is counted", async () => {
  const page = readFileSync(path.join(root, "docs", "converting-again.md"), "utf8");
  const example = /```ts\n([^]*?)```/.exec(page)?.[1];
  const externals = `type prototypes
function long Doubled (long al) library "C:\\lib\\ACME.DLL" alias for "twice;ansi"
function long Twice (long al) library "half.dll"
function long Thrice (long al) library "half.dll"
end prototypes`;
  const cwd = scratchFolder({
    "pb/n_acme.sru": userObject("n_acme", externals),
    "pb/main.pbs": `n_acme ln
OLEObject lole
ln = create n_acme
lole = create OLEObject
lole.ConnectToNewObject("acme.scale")
MessageBox("twice", ln.Doubled(lole.Weigh()))
if IsNull(ln) then ln.Twice(ln.Thrice(1))`,
    "own.ts": `${example}
supplyExternal({ library: "half", name: "Twice", parameters: [] }, () => undefined);`,
  });
  const flags = ["pb", "--supplied", "own.ts"];
  expect((await pb2ts(["convert", ...flags, "--out", "out"], { cwd })).status).toBe(0);
  expect(await runTsc(path.join(cwd, "out"))).toEqual([]);
  const report = JSON.parse(readFileSync(path.join(cwd, "out", "pb2ts-report.json"), "utf8"));
  expect(report.dependencies).toMatchObject([
    { kind: "ole", supplied: true },
    { kind: "dll", supplied: true },
    { name: "half.dll", supplied: false },
  ]);
  expect((await pb2ts(["run", ...flags], { cwd })).stdout).toBe("twice: 84\n");
});

test("each target of a workspace gets a project, unless --target names one", async () => {
  const target = (library: string) =>
    `Save Format v3.0(19990112)\nLibList "${library}.pbl";\ntype "pb";\n`;
  const cwd = scratchFolder({
    "all.pbw": 'Save Format v3.0(19990112)\n@begin Targets\n 0 "one.pbt";\n 1 "two.pbt";\n@end;\n',
    "one.pbt": target("a"),
    "two.pbt": target("b"),
    "a.pbl/n_a.sru": userObject("n_a"),
    "b.pbl/n_b.sru": `$PBExportHeader$../../../n_b.sru\n${userObject("n_b")}`,
  });
  const convert = (...flags: string[]) =>
    pb2ts(["convert", "all.pbw", "--no-type-check", ...flags], { cwd });
  expect((await convert("--out", "both")).status).toBe(0);
  const report = JSON.parse(readFileSync(path.join(cwd, "both", "pb2ts-report.json"), "utf8"));
  expect(report.objects).toMatchObject([
    { module: "one/src/a/n_a.ts" },
    { module: "two/src/b/n_b.ts" },
  ]);
  expect((await convert("--out", "single", "--target", "two")).status).toBe(0);
  expect(readdirSync(path.join(cwd, "single", "src", "b"))).toEqual(["n_b.ts"]);
});
