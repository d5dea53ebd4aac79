import { once } from "node:events";
import { readdirSync, readFileSync, watch } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import type { Report } from "../packages/cli/src/index.js";
import { type Outcome, pb2ts, scratchFolder, userObject, writeInto } from "./support/index.js";
import { startPb2ts } from "./support/running-command.js";

const globalFunction = (name: string, body: string) => `global type ${name} from function_object
end type

global function long ${name} ();${body}
end function
`;

const picture = Buffer.from([0x42, 0x4d, 0xff, 13, 10, 0]);

const sources = {
  "shop/shop.pbt": 'appname "shop";\napplib "shop.pbl";\nLibList "shop.pbl";\n',
  "shop/shop.pbl/shop.sra": `global type shop from application
end type
global shop shop

type prototypes
function ulong GetTickCount() library "kernel32.dll"
function long Unused() library "unused.dll"
end prototypes
`,
  "shop/shop.pbl/f_tick.srf": globalFunction("f_tick", "return GetTickCount()"),
  "shop/shop.pbl/f_needs.srf": globalFunction(
    "f_needs",
    String.raw`dotnetassembly net
string s = "PICS\logo.bmp", ls_tax = "C:\Build\Acme.Tax.dll"
net.LoadWithDotNet(ls_tax)
net.LoadWithDotNetFramework(s + "\Other.dll")
s = ProfileString("absent.ini", "a", "b", "")
return IMEGetMode(0)`,
  ),
  "shop/shop.pbl/n_login.sru": userObject(
    "n_login",
    'event constructor;sqlca.logpass = "tiger" + + )\nend event',
  ),
  "shop/shop.pbl/w_lost.srw": "version https://git-lfs.github.com/spec/v1\n",
  "shop/Pics/Logo.BMP": picture,
  "shop/Pics/listed.bmp": picture,
  "shop/Pics/unnamed.bmp": picture,
  "shop/shop.pbr": "pics\\LISTED.bmp  \r\nshop.pbl(d_none)\r\n",
  "shop/acme.tax.dll": "MZ",
};

const reportIn = (cwd: string) =>
  JSON.parse(readFileSync(path.join(cwd, "out", "pb2ts-report.json"), "utf8")) as Report;

describe("the report", () => {
  const cwd = scratchFolder(sources);
  let outcome: Outcome;
  let report: Report;

  beforeAll(async () => {
    outcome = await pb2ts(["convert", "shop/shop.pbt", "-o", "out", "--no-type-check"], { cwd });
    report = reportIn(cwd);
  });

  test("lists a DLL under its callers, and assemblies as found or absent", () => {
    expect(report.dependencies).toMatchObject([
      { kind: "assembly", name: "C:\\Build\\Acme.Tax.dll", found: true, objects: ["f_needs"] },
      { kind: "assembly", name: "Other.dll", found: false },
      { kind: "dll", name: "kernel32.dll", objects: ["f_tick"] },
    ]);
  });

  test("lists the named files, and those that were found are copied", () => {
    expect(report.files).toMatchObject([
      { name: "PICS\\logo.bmp", found: true, paths: ["files/Pics/Logo.BMP"], objects: ["f_needs"] },
      { name: "absent.ini", found: false },
    ]);
    const pictures = path.join(cwd, "out", "files", "Pics");
    expect(readdirSync(pictures).sort()).toEqual(["Logo.BMP", "listed.bmp"]);
    expect(readFileSync(path.join(pictures, "Logo.BMP"))).toEqual(picture);
  });

  test("counts what is left out, and the calls to stubs", () => {
    expect(report.summary).toMatchObject({
      objects: 5,
      leftOut: 1,
      converted: 3,
      builtinCallsStub: 1,
    });
    expect(report.leftOut).toMatchObject([{ name: "w_lost", kind: "window" }]);
    expect(report.builtins).toContainEqual({ name: "IMEGetMode", state: "stub", calls: 1 });
    expect(outcome.stdout).toContain(
      "5 objects: 3 parsed, 3 converted, types not checked, 1 left out.",
    );
  });

  test("hides a password on a line that does not parse", () => {
    expect(outcome.stderr).toContain('sqlca.logpass = "*****" + + )');
    expect(outcome.stderr).not.toContain("tiger");
  });
});

test("convert judges the project as it is on disk, with its edits", async () => {
  const object = (name: string) =>
    userObject("n_rate", `public function long ${name} ();return 21\nend function`);
  const cwd = scratchFolder({
    "pb/n_rate.sru": object("of_rate"),
    "pb/f_one.srf": globalFunction("f_one", "return 1"),
  });
  const convert = (...flags: string[]) => pb2ts(["convert", "pb", "-o", "out", ...flags], { cwd });
  await convert("--no-type-check");
  const module = path.join("out", "src", "pb", "f_one.ts");
  const edited = `${readFileSync(path.join(cwd, module), "utf8")}
export const rate = (it: import("../index.js").n_rate) => it.of_rate();
`;
  writeInto(cwd, { [module]: edited, "pb/n_rate.sru": object("of_percent") });
  const broken = await convert();
  expect([broken.status, reportIn(cwd).summary.typeChecked]).toEqual([1, 1]);
  expect(broken.stdout).toContain("2 converted, 1 type-checked.");
  expect(broken.stderr).toMatch(/f_one\.ts:\d+:\d+: error PB5013: TS2339.*of_rate/);

  writeInto(cwd, { [module]: `${edited}export const = ;\n` });
  expect((await convert()).stdout).toContain("2 converted, types not checked.");
});

test.skipIf(process.platform === "win32")("Ctrl+C leaves no scratch folder", async () => {
  const [cwd, temporary] = [scratchFolder({ "main.pbs": "return\n" }), scratchFolder()];
  const watcher = watch(temporary);
  const child = startPb2ts(["convert", "main.pbs", "-o", "out"], cwd, { TMPDIR: temporary });
  await once(watcher, "change");
  watcher.close();
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(readdirSync(temporary)).toEqual([]);
});
