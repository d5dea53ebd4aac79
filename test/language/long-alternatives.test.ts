import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { pb2ts, runSnippet, scratchFolder } from "../support/index.js";

const chain = (term: (n: number) => string) =>
  Array.from({ length: 25 }, (_, n) => term(n)).join(" or ");

test("many alternatives become a list that type-checks and gives the same answers", async () => {
  const script = `any a[]
long n, i, ll_null
string s
SetNull(ll_null)
a = {-3, 22, ll_null}
for i = 1 to 3
  n = a[i]
  s = String(n)
  if ${chain((n) => `n = ${n - 3}`)} then MessageBox("number", n + 1)
  if ${chain((n) => `s = "${n}"`)} then MessageBox("text", Len(s))
  if ${chain((n) => `i = ${n + 3}`)} then MessageBox("last", i)
next`;
  const cwd = scratchFolder({ "pb/main.pbs": script });
  expect(await pb2ts(["convert", "pb", "-o", "out"], { cwd })).toMatchObject({ status: 0 });
  const text = readFileSync(path.join(cwd, "out", "src", "pb", "main.ts"), "utf8");
  expect(text.match(/\.includes\(/g)).toHaveLength(3);
  expect(await runSnippet(script)).toEqual(["number: -2", "text: 2", "last: 3"]);
});
