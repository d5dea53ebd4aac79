import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { copyPackages } from "./installed-packages.js";

function copied(manifests: Record<string, object>): Record<string, unknown> {
  const top = mkdtempSync(path.join(tmpdir(), "pb2ts-packages-"));
  onTestFinished(() => rmSync(top, { recursive: true }));
  for (const [steps, manifest] of Object.entries(manifests)) {
    const folder = path.join(top, "project", steps.replaceAll(">", "/node_modules/"));
    mkdirSync(folder, { recursive: true });
    writeFileSync(path.join(folder, "package.json"), JSON.stringify(manifest));
  }
  const out = path.join(top, "out");
  copyPackages(path.join(top, "project"), out);
  const files = readdirSync(out, { recursive: true, encoding: "utf8" });
  return Object.fromEntries(
    files
      .filter((file) => file.endsWith(".json"))
      .map((file) => [
        path.dirname(file).replace(/.?node_modules./g, ">"),
        (JSON.parse(readFileSync(path.join(out, file), "utf8")) as { version?: number }).version,
      ]),
  );
}

test("each package gets the version that it had, and tools stay behind", () => {
  const result = copied({
    "": { dependencies: { a: "", b: "" }, devDependencies: { tool: "" } },
    ">a": { version: 1, dependencies: { b: "" }, optionalDependencies: { absent: "" } },
    ">a>b": { version: 2, dependencies: { a: "", c: "" } },
    ">b": { version: 1 },
    ">c": { version: 1 },
    ">tool": { version: 1 },
  });
  expect(result).toEqual({ ">a": 1, ">a>b": 2, ">b": 1, ">c": 1 });
});

test("a package that is not installed is named", () => {
  expect(() => copied({ "": { dependencies: { absent: "" } } })).toThrow("absent is not installed");
});
