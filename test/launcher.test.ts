import { readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { node, pb2ts, root, scratchFolder, writeInto } from "./support/index.js";

const sources = {
  "shop/n_risky.sru": `forward
global type n_risky from nonvisualobject
end type
end forward

global type n_risky from nonvisualobject
end type

forward prototypes
public function string of_Where ()
end prototypes

public function string of_Where ();n_risky lnv_none
string ls_where
try
	lnv_none.of_where()
catch (RuntimeError e)
	ls_where = e.ObjectName + "." + e.RoutineName + ":" + String(e.Line)
end try
PopulateError(1, "here")
return ls_where + " " + error.Object + "." + error.ObjectEvent + ":" + String(error.Line)
end function
`,
  "shop/main.pbs": `n_risky lnv_risky
lnv_risky = create n_risky
MessageBox("At", lnv_risky.of_where())
`,
};
const expected = "n_risky.of_where:4 n_risky.of_where:8";

const cwd = scratchFolder(sources);
const out = path.join(cwd, "out");
const tool = (file: string): string => path.join(root, "node_modules", file);
const start = async (): Promise<string> =>
  (await node(["--import", "tsx", "src/main.ts"], { cwd: out })).stdout;

beforeAll(async () => {
  expect(await pb2ts(["convert", "shop", "--out", out], { cwd })).toMatchObject({ status: 0 });
  // In place of npm install, which .ci/try-install does.
  writeInto(out, { "node_modules/.keep": "" });
  symlinkSync(path.join(out, "runtime"), path.join(out, "node_modules", "@pb2ts"), "junction");
  symlinkSync(path.join(root, "node_modules"), path.join(cwd, "node_modules"), "junction");
});

test("an error knows its script under pb2ts run", async () => {
  expect((await pb2ts(["run", "shop"], { cwd })).stdout).toBe(`At: ${expected}\n`);
});

test("and under Vitest", async () => {
  writeInto(out, {
    "test/where.test.ts": `import { create } from "@pb2ts/runtime-core";
import { expect, test } from "vitest";
import { n_risky } from "../src/project.js";
test("where", () => expect(create(n_risky).of_Where()).toBe("${expected}"));`,
  });
  const tested = await node([tool("vitest/vitest.mjs"), "run", "where.test"], { cwd: out });
  expect(tested.status, tested.stdout + tested.stderr).toBe(0);
});

test("and under npm start, also after edits, and with the PowerScript retired", async () => {
  const module = path.join(out, "src", "shop", "n_risky.ts");
  const edited = `// One\n// Two\n${readFileSync(module, "utf8")}`;
  writeFileSync(module, edited);
  expect(await start()).toBe(`At: ${expected}\n`);

  rmSync(path.join(out, "sourcemaps"), { recursive: true });
  const line = edited.split("\n").findIndex((text) => text.includes("populateError(")) + 1;
  expect(await start()).toContain(` n_risky.of_Where:${line}\n`);
});
