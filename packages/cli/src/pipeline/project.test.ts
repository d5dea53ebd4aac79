import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { loadProjects } from "./project.js";

const scratch = mkdtempSync(path.join(tmpdir(), "pb2ts-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function namesIn(files: readonly string[], target?: string): string {
  const folder = mkdtempSync(path.join(scratch, "in"));
  for (const file of files) {
    const { name, ext } = path.parse(file);
    const text =
      ext === ".pbt"
        ? `appname "${name}";\nLibList "${name}.pbl";`
        : `global type ${name} from x\nend type`;
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), text);
  }
  const objects = loadProjects({ inputs: [folder], target })[0]?.objects ?? [];
  return objects.map(({ library, name }) => `${library}/${name}`).join(" ");
}

const loose = ["a/a.sra", "a/w_main.srw", "b/b.sra", "b/w_main.srw", "common/n_log.sru"];
const targets = ["a.pbt", "a.pbl/a.sra", "b.pbt", "b.pbl/b.sra"];

test.for([{ files: loose }, { files: targets }])(
  "of several applications, one must be chosen",
  ({ files }) => {
    expect(() => namesIn(files)).toThrow(/several applications \(a, b\).*--target/);
  },
);

test("--target names a target, or else an application with what is in no other's folder", () => {
  expect(namesIn(targets, "b")).toBe("b/b");
  expect(namesIn(loose, "B")).toBe("b/b b/w_main common/n_log");
  expect(namesIn(["x/a.sra", "x/b.sra", "x/n_log.sru"], "b")).toBe("x/b x/n_log");
});

test("there is nothing to choose for a script, or in a target's own libraries", () => {
  expect(namesIn([...loose, "main.pbs"])).toContain("main");
  expect(namesIn(["a.pbt", "a.pbl/a.sra", "a.pbl/old.sra"])).toBe("a/a a/old");
});
