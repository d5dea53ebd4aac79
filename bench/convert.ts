// npm run bench -- <input...> [--scale 10]
// Times the built command on any input. Each ratio compares figures from this one run.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism, cpus, tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { loadProject, loadSettings } from "@pb2ts/cli";
import { parsePowerScript, type SourceObject } from "@pb2ts/parser";
import { command, row, timeNode, watchNode } from "./measure.js";
import { writeCopies } from "./renamed-copies.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: "string" } },
});
const inputs = positionals.map((input) => path.resolve(process.env.INIT_CWD ?? ".", input));
const scratch = mkdtempSync(path.join(tmpdir(), "pb2ts-bench-"));
const inScratch = (name: string) => path.join(scratch, name);

try {
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node.js ${process.version}\n`);
  start();
  if (inputs.length > 0) {
    const { objects } = loadProject(loadSettings({ inputs }));
    parse(objects);
    await coldConvert();
    const once = await convertAgain(objects);
    if (values.scale) await scale(objects, Number(values.scale), once);
  } else console.log("\nName an input to time its conversion: npm run bench -- <input...>");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function start(): void {
  writeFileSync(inScratch("one.pbs"), 'MessageBox("a", "b")\n');
  const median = (args: string[], cache: (n: number) => string) =>
    Array.from({ length: 7 }, (_, n) => timeNode(args, scratch, inScratch(cache(n))).seconds).sort(
      (a, b) => a - b,
    )[3] ?? NaN;
  const node = median(["-e", "0"], () => "unused");
  row("node -e 0", node);
  for (const args of [["--help"], ["run", "one.pbs"]]) {
    const label = `pb2ts ${args.join(" ")}`;
    row(
      `${label}, first time`,
      median([command, ...args], (n) => `start-${n}`),
      ["node -e 0", node],
    );
    row(
      `${label}, code cached`,
      median([command, ...args], () => "start-0"),
      ["node -e 0", node],
    );
  }
}

function parse(objects: readonly SourceObject[]): void {
  const scripts = objects.filter(({ kind }) => kind !== "datawindow" && kind !== "query");
  const megabytes = scripts.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0) / 1e6;
  const started = performance.now();
  for (const { text, kind } of scripts)
    parsePowerScript(text, kind === "script" ? "script" : "object");
  const seconds = (performance.now() - started) / 1000;
  console.log();
  row(
    `parse ${megabytes.toFixed(1)} MB, one thread: ${(megabytes / seconds).toFixed(1)} MB/s`,
    seconds,
  );
}

async function convert(sources: readonly string[], name: string) {
  const args = [command, "convert", ...sources, "--out", inScratch(`${name}-out`), "--timings"];
  const { seconds, stdout, megabytes } = await watchNode(args, scratch, inScratch(`${name}-cache`));
  return {
    seconds,
    details: [
      ...(stdout.match(/^(\S+ objects?|Stages|Steps|Peak)\b.*/gm) ?? []),
      `Peak memory of all processes together: ${megabytes} MB`,
    ].join("\n  "),
  };
}

async function coldConvert(): Promise<void> {
  const { seconds, details } = await convert(inputs, "cold");
  const prettier = createRequire(import.meta.url).resolve("prettier/bin/prettier.cjs");
  const stock = timeNode([prettier, "--check", "src"], inScratch("cold-out"), scratch);
  row(
    `prettier --check (${stock.stdout.includes("All matched") ? "clean" : "NOT CLEAN"})`,
    stock.seconds,
  );
  row("convert, no cache", seconds, ["prettier", stock.seconds]);
  console.log(`  ${details}`);
}

/** On a copy, since inputs are never written to. Gives the copy's cold time. */
async function convertAgain(objects: readonly SourceObject[]): Promise<number> {
  const copy = inScratch("copy");
  writeCopies(objects, copy, 1);
  const cold = (await convert([copy], "again")).seconds;
  row("convert an exported copy, no cache", cold);

  const scriptEnd = /^end (function|event)\b/m;
  const file = readdirSync(copy, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.sr[uwfma]$/.test(name))
    .sort()
    .map((name) => path.join(copy, name))
    .find((name) => scriptEnd.test(readFileSync(name, "utf8")));
  if (!file) return cold;
  writeFileSync(file, readFileSync(file, "utf8").replace(scriptEnd, "Yield()\n$&"));
  const { seconds, details } = await convert([copy], "again");
  row("convert again, one script changed", seconds, ["cold", cold]);
  console.log(`  ${details}`);
  return cold;
}

async function scale(objects: readonly SourceObject[], count: number, once: number): Promise<void> {
  writeCopies(objects, inScratch("copies"), count);
  // As a list of libraries, since a folder of several applications would be refused.
  const libraries = readdirSync(inScratch("copies")).map((name) => `copies/${name}`);
  writeFileSync(inScratch("copies.pbt"), `LibList "${libraries.join(";")}";`);
  const { seconds, details } = await convert([inScratch("copies.pbt")], "scale");
  row(`convert ${count} renamed copies, no cache`, seconds, ["one copy", once]);
  console.log(`  ${details}`);
}
