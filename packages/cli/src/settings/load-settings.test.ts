import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { loadSettings } from "./load-settings.js";

const folder = mkdtempSync(path.join(tmpdir(), "pb2ts-"));
const input = path.join(folder, "pb");
mkdirSync(input);
afterAll(() => rmSync(folder, { recursive: true }));

function withConfig(text: string | Uint8Array, flags: object = {}) {
  writeFileSync(path.join(folder, "pb2ts.config.json"), text);
  return loadSettings({ inputs: [input], ...flags });
}

test("flags win over the nearest file, whose paths are relative to it", () => {
  const config = { out: "build\\ts", jobs: 3, runtime: { locale: "de-DE", ansiCodePage: 1250 } };
  const flags = {
    jobs: 1,
    target: undefined,
    runtime: { locale: "fr-FR", ansiCodePage: undefined },
  };
  expect(withConfig(`\uFEFF${JSON.stringify(config)}`, flags)).toEqual({
    inputs: [input],
    out: path.join(folder, "build", "ts"),
    jobs: 1,
    runtime: { locale: "fr-FR", ansiCodePage: 1250 },
  });
});

test.for([
  ['{ "output": "x" }', /pb2ts\.config\.json:1:3: output: There is no such setting/],
  ['{ "runtime": { "stringModel": "wide" } }', /runtime\.stringModel: .*"unicode"/],
  ['{ "runtime": { "locale": "en_US" } }', /runtime\.locale: Expected a language tag/],
  ['{\r\n  "jobs": 2\r\n  "out": "a"\r\n}', /json:3:3: A comma is missing/],
  ['{\n"inputs": ["a",\n 5] }', /json:3:2: inputs\.1: .*string/],
  ['{\n"out": "C:\\work" }', /json:2:8: Write each \\ of a path/],
  ['{ "out": "build\\ts" }', /json:1:10: .*control characters/],
  ["{ 'out': 'a' }", /json:1:3: .*text in "double quotes"/],
  ["", /json:1:1: The file is empty/],
  ['{\n "sourceEncoding": 12 }', /json:2:2: sourceEncoding: This names no encoding/],
  ["{\n<<<<<<< HEAD\n=======\n>>>>>>> b\n}", /json:2:1: A merge conflict/],
] as const)("names what is wrong with %s", ([text, message]) => {
  expect(() => withConfig(text)).toThrow(message);
});

test("names the flag whose value is wrong", () => {
  expect(() => withConfig("{}", { jobs: Number.NaN })).toThrow(/^--jobs: .*not a number/);
  expect(() => withConfig("{}", { runtime: { stringModel: "x" } })).toThrow(/^--string-model: /);
});

test.for(["utf8", "utf16le", "latin1"] as const)("reads a file as people write it, in %s", (as) => {
  const text = `// The team's\r\n{\r\n\u00a0 "target": "Zoë //", /* old */ "sourceEncoding": 1252,\r\n}\r\n`;
  const settings = withConfig(Buffer.from(as === "latin1" ? text : `\ufeff${text}`, as));
  expect(settings).toMatchObject({ target: "Zoë //", sourceEncoding: "1252" });
});
