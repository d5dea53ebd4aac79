import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { type OutputFile, writeFiles } from "./write-files.js";

let scratch: string;
let out: string;

beforeEach(() => {
  scratch = mkdtempSync(path.join(tmpdir(), "pb2ts-"));
  out = path.join(scratch, "out");
  mkdirSync(out);
});

afterEach(() => {
  rmSync(scratch, { recursive: true });
});

function convert(
  files: Record<string, string>,
  force = false,
  policy: OutputFile["policy"] = "merged",
) {
  const list = Object.entries(files).map(([path, text]) => ({ path, text, policy }));
  const { merged, findings } = writeFiles(out, list, { force });
  return { merged, codes: findings.map((finding) => finding.code) };
}

const read = (file: string) => readFileSync(path.join(out, file), "utf8");
const edit = (file: string, text: string) => writeFileSync(path.join(out, file), text);
const clean = { merged: [], codes: [] };

test("replaces and deletes its own unedited files, whatever git did to their line ends", () => {
  convert({ "a.ts": "1\n", "lib/b.ts": "1\n" });
  edit("a.ts", "1\r\n");
  expect(convert({ "a.ts": "2\n" })).toEqual(clean);
  expect(read("a.ts")).toBe("2\n");
  expect(readdirSync(out).sort()).toEqual([".pb2ts", "a.ts"]);
});

test("writes nothing into a folder where it would replace someone else's file", () => {
  edit("b.ts", "mine");
  expect(() => convert({ "a.ts": "1", "b.ts": "1" })).toThrow(/did not write: b\.ts/);
  expect(readdirSync(out)).toEqual(["b.ts"]);
  convert({ "b.ts": "1" }, true);
  expect(read("b.ts")).toBe("1");
});

test("keeps edits, and merges them with each later conversion", () => {
  convert({ "a.ts": "a\nb\nc\nd\ne\n" });
  edit("a.ts", "A\nb\nc\nd\ne\n");
  expect(convert({ "a.ts": "a\nb\nc\nd\ne\n" })).toEqual(clean);
  expect(convert({ "a.ts": "a\nb\nC\nd\ne\n" })).toEqual({ merged: ["a.ts"], codes: [] });
  convert({ "a.ts": "a\nb\nC\nd\nE\n" });
  expect(read("a.ts")).toBe("A\nb\nC\nd\nE\n");
});

test("marks a conflict, and reports it until it is resolved", () => {
  convert({ "a.ts": "a\nb\nc\n" });
  edit("a.ts", "a\nmine\nc\n");
  const marked = "a\n<<<<<<< edited\nmine\n=======\ntheirs\n>>>>>>> converted\nc\n";
  for (const text of ["a\ntheirs\nc\n", "a\ntheirs\nc\n", "a\ntheirs\nc\nd\n"]) {
    expect(convert({ "a.ts": text }).codes).toEqual(["PB5010"]);
    expect(read("a.ts")).toBe(marked);
  }
  edit("a.ts", "a\nboth\nc\n");
  expect(convert({ "a.ts": "a\ntheirs\nc\nd\n" }).codes).toEqual([]);
  expect(read("a.ts")).toBe("a\nboth\nc\nd\n");
});

test("keeps an edited file that it cannot merge or no longer generates, until forced", () => {
  convert({ "a.js": "1", "b.js": "1" }, false, "replaced");
  edit("a.js", "mine");
  edit("b.js", "mine");
  expect(convert({ "a.js": "2" }, false, "replaced").codes).toEqual(["PB5012", "PB5011"]);
  expect([read("a.js"), read("b.js")]).toEqual(["mine", "mine"]);
  expect(convert({ "a.js": "2" }, true, "replaced")).toEqual(clean);
  expect([read("a.js"), readdirSync(out).includes("b.js")]).toEqual(["2", false]);
});

test("never touches a created file again, even when forced", () => {
  convert({ "supplied.ts": "1" }, false, "created");
  edit("supplied.ts", "mine");
  convert({ "supplied.ts": "2" }, true, "created");
  convert({}, true);
  expect(read("supplied.ts")).toBe("mine");
});

test("merges against a manifest that release 0.1.0 left in the middle of a run", () => {
  convert({ "a.ts": "a\nb\nc\n" });
  const manifest = read(".pb2ts/manifest.json");
  edit(".pb2ts/manifest.json", manifest.replace(/(\w{32})/, `$1 ${"0".repeat(32)}`));
  edit(".pb2ts-writing", "half");
  edit("a.ts", "A\nb\nc\n");
  expect(convert({ "a.ts": "a\nb\nC\n" })).toEqual({ merged: ["a.ts"], codes: [] });
  expect([read("a.ts"), readdirSync(out).length]).toEqual(["A\nb\nC\n", 2]);
});

test("copies bytes as they are, and knows them again", () => {
  const write = (...bytes: number[]) =>
    writeFiles(out, [{ path: "a.bmp", text: Buffer.from(bytes), policy: "replaced" }], {}).findings;
  expect([...write(0xff, 13, 10), ...write(0xfe, 13, 10)]).toEqual([]);
  expect([...readFileSync(path.join(out, "a.bmp"))]).toEqual([0xfe, 13, 10]);
  writeFileSync(path.join(out, "a.bmp"), Buffer.of(0xfd, 13, 10));
  expect(write(0xff)).toMatchObject([{ code: "PB5011" }]);
});

test.for(["../a.ts", "/a.ts", "src/../../a.ts", "..\\a.ts", "c:a.ts", "src/nul.ts"])(
  "refuses the path %s",
  (file) => {
    expect(() => convert({ [file]: "1" })).toThrow(/not a safe path/);
    expect(readdirSync(scratch, { recursive: true })).toEqual(["out"]);
  },
);

test("follows no link out of the folder", () => {
  mkdirSync(path.join(scratch, "elsewhere"));
  symlinkSync(path.join(scratch, "elsewhere"), path.join(out, "src"), "junction");
  expect(() => convert({ "src/lib/a.ts": "1" }, true)).toThrow(/leads out of/);
  expect(readdirSync(path.join(scratch, "elsewhere"))).toEqual([]);
});

test("deletes nothing outside the folder on a damaged manifest's word", () => {
  convert({ "a.ts": "1" });
  writeFileSync(path.join(scratch, "a.ts"), "1");
  edit(".pb2ts/manifest.json", read(".pb2ts/manifest.json").replace("a.ts", "../a.ts"));
  expect(() => convert({})).toThrow(/damaged/);
  convert({}, true);
  expect(readdirSync(scratch)).toContain("a.ts");
});
