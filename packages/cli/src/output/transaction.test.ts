import * as fs from "node:fs";
import { hostname, tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { writeFiles } from "./write-files.js";

/** Changes to the disk that may still succeed. A kill stops all later ones too; a fault, only one. */
const disk = vi.hoisted(() => ({ left: Infinity, killed: true }));

vi.mock("node:fs", async (original) => {
  const real = await original<typeof fs>();
  const changing = ["copyFile", "link", "mkdir", "rename", "rmdir", "rm", "writeFile"].map(
    (name) => `${name}Sync`,
  );
  const guarded = changing.map((name) => [
    name,
    (...args: unknown[]): unknown => {
      if (disk.left-- > 0)
        return Reflect.apply(Reflect.get(real, name) as () => unknown, real, args);
      if (disk.left === -1 && name === "writeFileSync") real.writeFileSync(String(args[0]), "hal");
      if (!disk.killed) disk.left = Infinity;
      throw Object.assign(new Error("stopped"), { code: "ENOSPC", syscall: "write" });
    },
  ]);
  return { ...real, ...Object.fromEntries(guarded) };
});

const scratch = fs.mkdtempSync(path.join(tmpdir(), "pb2ts-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

type Texts = Record<string, string>;
const lines = (letters: string) => `${letters.split("").join("\n")}\n`;
const first = { "plain.ts": "1", "merged.ts": "abcde", "clash.ts": "abc", "old/gone.ts": "1" };
const second = { "plain.ts": "2", "merged.ts": "abcdE", "clash.ts": "aXc", "new/come.ts": "2" };

function convert(out: string, texts: Texts) {
  const files = Object.entries(texts).map(([path, text]) => ({ path, text: lines(text) }));
  return writeFiles(
    out,
    files.map((file) => ({ ...file, policy: "merged" })),
    {},
  );
}

function editedProject(): string {
  const out = fs.mkdtempSync(path.join(scratch, "out"));
  convert(out, first);
  fs.writeFileSync(path.join(out, "merged.ts"), lines("Abcde"));
  fs.writeFileSync(path.join(out, "clash.ts"), lines("aBc"));
  return out;
}

function contents(out: string): Texts {
  const files = fs.readdirSync(out, { recursive: true, encoding: "utf8" });
  const isFile = (file: string) => fs.statSync(path.join(out, file)).isFile();
  const read = (file: string) => fs.readFileSync(path.join(out, file), "utf8");
  return Object.fromEntries(files.filter(isFile).map((file) => [file, read(file)]));
}

/** The error, or nothing if the run needed no more than that many changes. */
function stopAfter(changes: number, killed: boolean, run: () => void): unknown {
  Object.assign(disk, { left: changes, killed });
  try {
    run();
    return disk.left < 0 || disk.left === Infinity ? "survived" : undefined;
  } catch (error) {
    return error;
  } finally {
    disk.left = Infinity;
  }
}

const before = contents(editedProject());
const finished = editedProject();
convert(finished, second);
const after = contents(finished);
const manifest = path.join(".pb2ts", "manifest.json");

test("a run that is killed at any write is undone by the next, even if that is killed too", () => {
  let changes = 0;
  for (; ; changes++) {
    const out = editedProject();
    if (!stopAfter(changes, true, () => convert(out, second))) break;
    const tookEffect = contents(out)[manifest] === after[manifest];
    for (let more = 0; stopAfter(more, true, () => convert(out, tookEffect ? second : first));)
      more++;
    expect(contents(out), `killed after ${changes}`).toEqual(tookEffect ? after : before);
  }
  expect(changes).toBeGreaterThan(30);
});

test("an edit that is made after the kill survives, and the abandoned code does not", () => {
  for (let changes = 0; ; changes++) {
    const out = editedProject();
    if (!stopAfter(changes, true, () => convert(out, second))) break;
    const file = path.join(out, "merged.ts");
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("c", "C"));
    convert(out, first);
    expect(fs.readFileSync(file, "utf8"), `killed after ${changes}`).toBe(lines("AbCde"));
  }
});

test("a write that fails names its file, and leaves the folder as it was", () => {
  const messages = new Set<string>();
  for (let changes = 0; ; changes++) {
    const out = editedProject();
    const error = stopAfter(changes, false, () => convert(out, second));
    if (!error) break;
    const found = contents(out);
    expect(found, `failed at ${changes}`).toEqual(
      found[manifest] === after[manifest] ? after : before,
    );
    if (error instanceof Error) messages.add(error.message.replace(out + path.sep, ""));
  }
  expect(messages).toContain("Cannot write merged.ts: the disk is full.");
  expect([...messages].filter((each) => !each.startsWith("Cannot "))).toEqual([]);
});

test("a run that is still writing is left alone", () => {
  const out = editedProject();
  stopAfter(5, true, () => convert(out, second));
  fs.writeFileSync(path.join(out, ".pb2ts/pending/owner"), `${process.ppid} ${hostname()}`);
  expect(() => convert(out, first)).toThrow(/Another pb2ts/);
});
