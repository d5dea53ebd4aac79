import { readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { runTsc } from "@pb2ts/emitter/project";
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

test("a host written against the first release still compiles and runs", async () => {
  writeInto(out, {
    "src/own-host.ts": `import { type FileRequest, type Host, type Input, type Menu, type MessageRequest,
  type PrintRequest, runScript, useHost, type WaitRequest, Window, messageBox, open } from "@pb2ts/runtime-ui";
import { type PowerObject, ref } from "@pb2ts/runtime-core";
import "./project.js";
declare const console: { log(text: string): void };

class w_own extends Window {}
const window = ref<w_own | undefined>(undefined);
const inputs: Input[] = [() => { window.value!.title = "Second"; messageBox("Own", "host"); }];

class OwnHost implements Host {
  clipboard = "";
  showMessage({ title, text, buttons }: MessageRequest): number { console.log(\`\${title} \${text} \${buttons}\`); return 1; }
  showError(text: string): void { console.log(text); }
  chooseFiles(_request: FileRequest): readonly string[] { return []; }
  chooseColor(_initial: number): number | undefined { return undefined; }
  chooseMenuItem(_menu: Menu): Menu | undefined { return undefined; }
  openExternal(_target: string): void {}
  print(_job: PrintRequest): void {}
  beep(): void {}
  now(): number { return 0; }
  pollInput(): Input | undefined { return undefined; }
  waitForInput(_request: WaitRequest): Input | "deadline" | "never" { return inputs.shift() ?? "never"; }
  propertyChanged(_object: PowerObject, property: string, value: unknown): void {
    if (property === "title") console.log(\`title \${String(value)}\`);
  }
}
useHost(new OwnHost());
runScript(() => open(window, w_own));`,
  });
  expect(await runTsc(out)).toEqual([]);
  const ran = await node(["--import", "tsx", "src/own-host.ts"], { cwd: out });
  expect(ran).toEqual({ status: 0, stdout: "title Second\nOwn host OK\n", stderr: "" });
});
