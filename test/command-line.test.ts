import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { pb2ts, root, runSnippet, scratchFolder, userObject } from "./support/index.js";

describe("wrong usage ends with status 2 and no stack trace", () => {
  const files = { "a.pbs": "", "b.pbs": "", "n_a.sru": userObject("n_a"), "empty/x.txt": "" };
  test.for([
    ["", "Name a command"],
    ["conver a.pbs", "Did you mean convert?"],
    ["check a.pbs --colour", "Unknown argument: colour"],
    ["check", "Name an input"],
    ["check absent.pbl", "absent.pbl: error"],
    ["check empty", "nothing to convert"],
    ["check a.pbs --source-encoding klingon", "--source-encoding klingon"],
    ["convert a.pbs", "--out"],
    ["convert a.pbs --out b.pbs --no-type-check", "Cannot write .*b.pbs.*a file stands where"],
    ["run n_a.sru", "nothing to run"],
    ["run a.pbs b.pbs", "several scripts"],
  ] as const)("pb2ts %s", async ([line, message]) => {
    const { status, stdout, stderr } = await pb2ts(line.split(" ").filter(Boolean), {
      cwd: scratchFolder(files),
    });
    expect(stderr).toMatch(new RegExp(message));
    expect(stderr).not.toMatch(/^\s+at /m);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  });
});

test("--help loads none of the compiler's libraries", async () => {
  const cache = scratchFolder();
  const { status, stdout } = await pb2ts(["--help"], { env: { PB2TS_CACHE_DIR: cache } });
  expect([status, stdout]).toEqual([0, expect.stringContaining("pb2ts convert")]);
  expect(readdirSync(path.join(cache, "code"))).toEqual(["command-line.cjs.other"]);
});

test("docs/settings.md has every key of the JSON schema", () => {
  const { properties } = JSON.parse(
    readFileSync(path.join(root, "dist", "pb2ts.schema.json"), "utf8"),
  );
  const page = readFileSync(path.join(root, "docs", "settings.md"), "utf8");
  const keys = Object.keys({ ...properties, ...properties.runtime.properties });
  expect(keys.filter((key) => !page.includes(`\`${key}\``))).toEqual(["$schema"]);
});

describe("run", () => {
  test("takes its settings from pb2ts.config.json, and flags over those", async () => {
    const script = `#if defined DEBUG then
MessageBox("debug", String(1.5, "0.00") + " " + String(Len(Blob("abc"))))
#end if
`;
    const config = { define: ["DEBUG"], runtime: { locale: "de-DE", stringModel: "ansi" } };
    const files = { "pb2ts.config.json": JSON.stringify(config) };
    expect(await runSnippet(script, files)).toEqual(["debug: 1,50 3"]);
    expect(await runSnippet(script, files, ["--string-model", "unicode"])).toEqual([
      "debug: 1,50 6",
    ]);
  });

  test("gives the program what follows --, and none of its own arguments", async () => {
    const script = 'MessageBox("line", "[" + CommandParm() + "]")';
    expect(await runSnippet(script)).toEqual(["line: []"]);
    expect(await runSnippet(script, {}, ["--", "--jobs", "007"])).toEqual(["line: [--jobs 007]"]);
  });

  test("goes ahead past errors, which throw when reached, and groups an absent name's uses", async () => {
    const cwd = scratchFolder({
      "main.pbs":
        'MessageBox("a", "1")\nif false then f_absent()\nf_absent()\nMessageBox("b", "2")\n',
    });
    const { status, stdout, stderr } = await pb2ts(["run", "main.pbs"], { cwd });
    expect([status, stdout]).toEqual([1, "a: 1\n"]);
    expect(stderr).toMatch(
      /^main\.pbs:2:15: error PB\d{4}: .*f_absent.*\n {4}if false then f_absent\(\)\n/,
    );
    expect(stderr).toContain("and 1 more place: main.pbs:3:1");
    expect(stderr).toContain("line 3 (main.pbs:3:1)");
  });

  test("an error names its object, script and line", async () => {
    const fails = `public function long of_fail ();long ll_zero
// The division is on line 3.
return 1 / ll_zero
end function`;
    const script = `n_a ln_a
ln_a = create n_a
try
	ln_a.of_fail()
catch (RuntimeError e)
	MessageBox(e.ObjectName, e.RoutineName + " " + String(e.Line))
end try
ln_a.of_fail()
`;
    const cwd = scratchFolder({ "main.pbs": script, "n_a.sru": userObject("n_a", fails) });
    const { status, stdout, stderr } = await pb2ts(["run", "."], { cwd });
    expect([status, stdout]).toEqual([1, "n_a: of_fail 3\n"]);
    expect(stderr).toMatch(/line 3 .*of_fail.* n_a/);
  });

  test("an error in an external function names that function", async () => {
    const declares = `type prototypes
function long Absent() library "absent.dll"
end prototypes`;
    const script = "n_a ln_a\nln_a = create n_a\nln_a.Absent()\n";
    const cwd = scratchFolder({ "main.pbs": script, "n_a.sru": userObject("n_a", declares) });
    const { stderr } = await pb2ts(["run", "."], { cwd });
    expect(stderr).toContain("at line 1 in absent of object n_a");
  });

  test("converts thousands of terms and branches", async () => {
    const terms = Array.from({ length: 3000 }, () => "ls_x").join(" + ");
    const branches = Array.from(
      { length: 3000 },
      (_, n) => `elseif ll_n = ${n + 1} then\nll_n = -${n + 1}`,
    );
    const script = `string ls_x = "x"
long ll_n
ll_n = Len(${terms})
if ll_n = 0 then
${branches.join("\n")}
end if
MessageBox("n", ll_n)`;
    expect(await runSnippet(script)).toEqual(["n: -3000"]);
  });
});

test("an absent ancestor is named once, with its descendants and their members under it", async () => {
  const uses = "public subroutine of_a ();of_inherited()\nil_inherited = 1\nend subroutine";
  const cwd = scratchFolder({
    "n_a.sru": userObject("n_a", uses, "n_absent"),
    "n_b.sru": userObject("n_b", "", "n_absent"),
  });
  const { stdout, stderr } = await pb2ts(["check", ".", "--no-type-check"], { cwd });
  expect(stderr.match(/error PB\d+/g)).toEqual(["error PB3001"]);
  expect(stderr).toContain("and 3 more places");
  expect(stdout).toContain("pb2ts explain PB3001");
});

test("check reports errors, ends with 1, and writes nothing", async () => {
  const cwd = scratchFolder({ "main.pbs": "long ll_a\nll_a = = 1\n" });
  const { status, stdout, stderr } = await pb2ts(["check", "."], { cwd });
  expect(stderr).toMatch(/^main\.pbs:2:8: error PB2/);
  expect([status, stdout.split("\n")[0]]).toEqual([
    1,
    "1 object: 0 parsed, 0 converted, 0 type-checked.",
  ]);
  expect(readdirSync(cwd)).toEqual(["main.pbs"]);
});
