import { readdirSync, statSync, truncateSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, inject, test, vi } from "vitest";
import { type Conversion, convertProject, loadProject, loadSettings } from "@pb2ts/cli";
import { root, scratchFolder, userObject, writeInto } from "./support/index.js";

vi.stubEnv("PB2TS_CACHE_DIR", path.join(inject("scratch"), "cache"));

const base = (passing: string, result: string, first = "") =>
  userObject(
    "n_base",
    `public function long of_count (${passing} long al_n);${first}return ${result}\nend function`,
  );

const sources = {
  "n_base.sru": base("", "1"),
  "n_child.sru": userObject("n_child", "", "n_base"),
  "main.pbs": "n_child ln\nlong ll_n\nln = create n_child\nln.of_count(ll_n)\n",
};

function converter(flags: object = {}) {
  const folder = scratchFolder(sources);
  const cacheDir = scratchFolder();
  const convert = (workerFile?: string) =>
    convertProject(loadProject(loadSettings({ inputs: [folder], cacheDir, ...flags })), {
      format: true,
      typeCheck: true,
      workerFile,
    });
  return { folder, cacheDir, convert };
}

const textOf = ({ objects }: Conversion, name: string) =>
  objects.find(({ source }) => source.name === name)?.module.text;

test("a changed script is converted alone, and a changed signature reaches its callers", async () => {
  const { folder, convert } = converter();
  const first = await convert();
  expect((await convert()).compiled).toEqual([]);

  writeInto(folder, { "n_base.sru": base("", "2") });
  const second = await convert();
  expect([second.compiled, second.findings]).toEqual([["n_base"], []]);
  expect(textOf(second, "n_base")).toContain("return 2");

  writeInto(folder, { "n_base.sru": base("ref", "2", "al_n = 3\n") });
  const third = await convert();
  expect(third.findings).toEqual([]);
  expect(textOf(first, "main")).not.toMatch(/\bref/);
  expect(textOf(third, "main")).toMatch(/\bref/);
});

test("a changed fact reaches just the modules that relied on it", async () => {
  const { folder, convert } = converter();
  const caller = "n_child ln\nln = create n_child\nMessageBox('', ln.of_count(1) + 1)\n";
  writeInto(folder, { "main.pbs": caller });
  expect(textOf(await convert(), "main")).not.toContain("add(");

  writeInto(folder, { "n_base.sru": base("", "Long(Message.PowerObjectParm.Dynamic of_x())") });
  const second = await convert();
  expect([second.compiled.toSorted(), second.findings]).toEqual([["main", "n_base"], []]);
  expect(textOf(second, "main")).toContain("add(");
});

test("a damaged cache is rebuilt", async () => {
  const { cacheDir, convert } = converter();
  const first = await convert();
  readdirSync(cacheDir, { recursive: true, encoding: "utf8" })
    .map((name) => path.join(cacheDir, name))
    .filter((file) => statSync(file).isFile())
    .forEach((file, n) =>
      n % 2 ? truncateSync(file, n) : writeFileSync(file, "garbage", { flag: "r+" }),
    );
  const second = await convert();
  expect(second.compiled).toHaveLength(3);
  expect(second.objects).toEqual(first.objects);
  expect((await convert()).compiled).toEqual([]);
});

test("a worker that dies fails its one object, whose users still type-check", async () => {
  const worker = JSON.stringify(pathToFileURL(path.join(root, "dist", "worker.cjs")).href);
  const folder = scratchFolder({
    "dying.mjs": `import real from ${worker};
export const finish = real.finish;
export function work(task) {
  if (task.kind !== "compile" || task.source.name !== "n_base" || task.options.abandon) return real.work(task);
  return new Promise(() => setImmediate(() => { throw new Error("the thread died"); }));
}`,
  });
  const { convert } = converter({ jobs: 1 });
  const { objects, findings } = await convert(path.join(folder, "dying.mjs"));
  expect(findings).toMatchObject([
    { code: "PB5001", object: "n_base", message: expect.stringContaining("the thread died") },
  ]);
  expect(objects.filter((each) => each.typeChecked).map(({ source }) => source.name)).toEqual([
    "main",
    "n_child",
  ]);
  expect((await convert()).findings).toEqual([]);
});
