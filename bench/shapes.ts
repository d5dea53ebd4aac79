// npx tsx bench/shapes.ts [name...]
// Converts scripts of long, regular shapes at two sizes, to find a stage that is worse than linear.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { command, row, timeNode } from "./measure.js";

const each = (count: number, write: (n: number) => string, between = "\n") =>
  Array.from({ length: count }, (_, n) => write(n)).join(between);

const shapes: Record<string, (count: number) => string> = {
  or: (count) => `if ${each(count, (n) => `n = ${n}`, " or ")} then m = 1`,
  and: (count) => `if ${each(count, (n) => `n <> ${n}`, " and ")} then m = 1`,
  strings: (count) => `if ${each(count, (n) => `s = "a${n}"`, " or ")} then m = 1`,
  elseif: (count) => `if ${each(count, (n) => `n = ${n} then\nm = ${n}`, "\nelseif ")}\nend if`,
  cases: (count) => `choose case s\n${each(count, (n) => `case "a${n}"\nm = ${n}`)}\nend choose`,
  ranges: (count) =>
    `choose case n\n${each(count, (n) => `case ${n}0 to ${n}5\nm = ${n}`)}\nend choose`,
  ifs: (count) => each(count, (n) => `if n = ${n} then n = m + ${n}`),
  returns: (count) => each(count, (n) => `if s = "a${n}" then return`),
  loops: (count) => each(count, (n) => `for m = 1 to ${n}\nn += m\nnext`),
  joins: (count) => `s = ${each(count, (n) => `s + "${n}"`, " + ")}`,
  gotos: (count) => each(count, (n) => `l${n}:\nn++\nif n = m then goto l${(n * 7) % count}`),
};

const sizes = [100, 400];
const scratch = mkdtempSync(path.join(tmpdir(), "pb2ts-bench-"));

function check(script: string): number {
  // Values that no analysis can know, and that may be null.
  const variables =
    "any a\nlong n, m\nstring s\na = Message.PowerObjectParm\nn = a\nm = a\ns = a\n";
  writeFileSync(path.join(scratch, "main.pbs"), `${variables}${script}\nMessageBox(s, n + m)\n`);
  return timeNode([command, "check", "main.pbs"], scratch, path.join(scratch, "cache")).seconds;
}

try {
  check("");
  const empty = check("");
  const wanted = process.argv.slice(2);
  for (const [name, write] of Object.entries(shapes)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    for (const size of sizes)
      row(`${name}, ${size} times`, check(write(size)), ["no script", empty]);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
