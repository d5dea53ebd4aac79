import { cpSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { node, pb2ts, root, scratchFolder, writeInto } from "./support/index.js";

const sample = path.join(root, "fixtures", "sample");

test("the sample runs", async () => {
  const stdout = readFileSync(path.join(sample, "expected.txt"), "utf8");
  expect(await pb2ts(["run", sample])).toEqual({ status: 0, stdout, stderr: "" });
});

test("the sample converts with no diagnostic, and its own tests drive its window", async () => {
  const cwd = scratchFolder();
  const out = path.join(cwd, "orders");
  const converted = await pb2ts(["convert", sample, "--out", out]);
  expect([converted.status, converted.stderr]).toEqual([0, ""]);
  expect(converted.stdout).toContain("17 objects: 17 parsed, 17 converted, 17 type-checked.");

  // In place of npm install, which .ci/try-install does.
  writeInto(out, { "node_modules/.keep": "" });
  symlinkSync(path.join(out, "runtime"), path.join(out, "node_modules", "@pb2ts"), "junction");
  symlinkSync(path.join(root, "node_modules"), path.join(cwd, "node_modules"), "junction");
  cpSync(path.join(sample, "test"), path.join(out, "test"), { recursive: true });

  const vitest = path.join(root, "node_modules", "vitest", "vitest.mjs");
  const tested = await node([vitest, "run", "orders.test", "--reporter", "json"], { cwd: out });
  expect(JSON.parse(tested.stdout), tested.stdout + tested.stderr).toMatchObject({
    numPassedTests: 6,
    success: true,
  });
});
