import { statSync } from "node:fs";
import { hostname } from "node:os";
import * as v from "valibot";
import { UsageError } from "../usage-error.js";
import { manifestText, readManifest } from "./manifest.js";
import type { OutputFolder } from "./output-folder.js";
import { assertInside, isSafePath } from "./safe-paths.js";

// A run first puts all that it will write into the pending folder, with a second name for each file
// that it will replace. Then it writes the journal, moves the files into place, and moves the
// manifest last. So a journal whose manifest is still pending tells of a run that must be undone.

export const pendingFolder = ".pb2ts/pending";
export const pending = {
  owner: `${pendingFolder}/owner`,
  journal: `${pendingFolder}/journal.json`,
  manifest: `${pendingFolder}/manifest`,
  next: (entry: number) => `${pendingFolder}/${entry}.new`,
  earlier: (entry: number) => `${pendingFolder}/${entry}.old`,
};

const safePath = v.pipe(v.string(), v.check(isSafePath));

const entrySchema = v.object({
  path: safePath,
  /** The digests of its content. There is none when there is no file. */
  before: v.optional(v.string()),
  after: v.optional(v.string()),
  /** What the manifest is to say of it. */
  generated: v.optional(v.string()),
  /** For the text to merge against: the file whose base it is. */
  baseOf: v.optional(v.string()),
});

const journalSchema = v.object({
  formatVersion: v.literal(1),
  manifestFile: safePath,
  entries: v.array(entrySchema),
});

export type Entry = v.InferOutput<typeof entrySchema>;
export type Journal = v.InferOutput<typeof journalSchema>;

export function ownerText(): string {
  return `${process.pid} ${hostname()}`;
}

/** Undoes a run that did not finish, and says whether there was one. It may itself be stopped. */
export function rollBack(folder: OutputFolder, force: boolean): boolean {
  if (!folder.has(pendingFolder)) return false;
  assertInside(folder.root, [pending.journal]);
  refuseIfRunning(folder);
  const journal = folder.has(pending.manifest) ? readJournal(folder, force) : undefined;
  if (journal) undo(folder, journal, force);
  discardPending(folder);
  return journal !== undefined;
}

export function discardPending(folder: OutputFolder): void {
  // First, since a journal with some of its files gone would mislead.
  folder.remove(pending.journal);
  folder.remove(pendingFolder);
}

function undo(folder: OutputFolder, { manifestFile, entries }: Journal, force: boolean): void {
  assertInside(folder.root, [manifestFile, ...entries.map(({ path }) => path)]);
  // A file that was edited after the run had written it cannot go back, so its base goes forward.
  const kept = entries.filter((entry, n) => !entry.baseOf && isEditedSince(folder, entry, n));
  const keptPaths = new Set(kept.map(({ path }) => path));
  for (const [n, { path, before, after, baseOf }] of [...entries.entries()].reverse()) {
    if (keptPaths.has(baseOf ?? path)) {
      if (folder.has(pending.next(n))) folder.move(pending.next(n), path);
    } else if (after === undefined) {
      if (folder.has(pending.earlier(n)) && !folder.has(path))
        folder.move(pending.earlier(n), path);
    } else if (!folder.has(pending.next(n))) {
      if (before === undefined) folder.remove(path);
      else if (folder.has(pending.earlier(n))) folder.move(pending.earlier(n), path);
    }
  }
  if (kept.length === 0) return;
  const manifest = new Map(readManifest(folder, force, manifestFile));
  for (const { path, generated } of kept) if (generated) manifest.set(path, [generated]);
  const amended = `${pending.manifest}.amended`;
  folder.remove(amended);
  folder.create(amended, manifestText(manifest), manifestFile);
  folder.move(amended, manifestFile);
}

function isEditedSince(folder: OutputFolder, { path, before, after }: Entry, n: number): boolean {
  const isWritten = after !== undefined && !folder.has(pending.next(n));
  const isUndone = before !== undefined && !folder.has(pending.earlier(n));
  return isWritten && !isUndone && ![undefined, before, after].includes(folder.digestOf(path));
}

function readJournal(folder: OutputFolder, force: boolean): Journal | undefined {
  const text = folder.read(pending.journal);
  if (text === undefined) return undefined;
  try {
    return v.parse(journalSchema, JSON.parse(text));
  } catch {
    if (force) return undefined;
    throw new UsageError(
      `${folder.pathOf(pending.journal)} is damaged, or from a newer pb2ts, so a run that was ` +
        "interrupted cannot be undone. Restore the folder, or use --force, which discards edits.",
    );
  }
}

/** After this, the owner's process ID is taken to have gone to another program. */
const longestRunMilliseconds = 10 * 60_000;

function refuseIfRunning(folder: OutputFolder): void {
  const [id, host] = folder.read(pending.owner)?.split(" ") ?? [];
  if (host !== hostname() || !(Number(id) > 0) || Number(id) === process.pid) return;
  if (Date.now() - statSync(folder.pathOf(pending.owner)).mtimeMs > longestRunMilliseconds) return;
  try {
    process.kill(Number(id), 0);
  } catch {
    return;
  }
  throw new UsageError(
    `Another pb2ts (process ${id}) is writing to ${folder.root}. ` +
      `Wait for it. If there is none, delete ${folder.pathOf(pending.owner)}.`,
  );
}
