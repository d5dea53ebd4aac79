import { setImmediate } from "node:timers/promises";
import { onInterrupt } from "@pb2ts/emitter/project";
import type { DiagnosticKind } from "@pb2ts/parser";
import { cliDiagnostics } from "../diagnostics.js";
import { digest } from "../digest.js";
import type { Finding } from "../pipeline/finding.js";
import { UsageError } from "../usage-error.js";
import { pending, rollBack } from "./journal.js";
import { basePath, type Manifest, manifestPath, readManifest } from "./manifest.js";
import { firstConflictLine, mergeEdits } from "./merge.js";
import { comparable, type Content, contentDigest, OutputFolder } from "./output-folder.js";
import { assertInside } from "./safe-paths.js";
import { Transaction } from "./transaction.js";

export interface OutputFile {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string;
  /** A function is called when the file's turn comes, so that not all are in memory at once. */
  readonly text: Content | (() => Content);
  /**
   * `merged`: users edit it, and their edits are merged with later conversions. `replaced`: it is
   * pb2ts's own. `created`: it is written once, and then is the user's. `theirs`: it is the user's,
   * and this is its new text.
   */
  readonly policy: "merged" | "replaced" | "created" | "theirs";
  /** For a merged file that the user has deleted or moved, or in which names change. */
  readonly rebased?: Rebased | "deleted";
}

/** Where a merged file now is, and the three texts to merge in place of those on disk. */
export interface Rebased {
  readonly path: string;
  readonly present: string;
  readonly base: string;
  readonly text: string;
}

export interface WriteResult {
  /** Paths of the files that were merged with edits and have no conflict. */
  readonly merged: readonly string[];
  readonly findings: readonly Finding[];
}

/** What to do with one path. */
interface Step {
  readonly write?: Content;
  /** Where to write it, if not at the path. */
  readonly at?: string;
  readonly remove?: true;
  /** The digest of the generated content that the file stands on afterwards, if this run sets it. */
  readonly generated?: string;
  /** That content, when it is kept to merge against. */
  readonly base?: string | undefined;
  readonly merged?: true;
  readonly foreign?: true;
  readonly finding?: Finding | undefined;
}

export interface WriteOptions {
  readonly force?: boolean;
  /** A manifest other than convert's, so that one command never deletes what another wrote. */
  readonly manifestFile?: string;
  /** Whether to keep what earlier runs wrote and this one does not. */
  readonly additive?: boolean;
}

/** Brings a folder up to date, wholly or not at all, and loses nothing that pb2ts did not write. */
export function writeFiles(
  out: string,
  files: readonly OutputFile[],
  options: WriteOptions,
): WriteResult {
  const folder = new OutputFolder(out);
  rollBack(folder, options.force ?? false);
  // Earlier releases wrote each file under this name first.
  if (folder.has(".pb2ts-writing")) folder.remove(".pb2ts-writing");
  try {
    return update(folder, files, options);
  } catch (error) {
    try {
      rollBack(folder, false);
    } catch {
      // The next run tries again, and the first failure is the one to tell.
    }
    throw error;
  }
}

/** As `writeFiles`, but Ctrl+C takes effect only when it is done. */
export async function writeUndisturbed(
  ...args: Parameters<typeof writeFiles>
): Promise<WriteResult> {
  const release = onInterrupt(() => undefined);
  try {
    return writeFiles(...args);
  } finally {
    // A signal that came meanwhile is delivered within a whole turn of the event loop.
    await setImmediate();
    await setImmediate();
    release();
  }
}

function update(
  folder: OutputFolder,
  files: readonly OutputFile[],
  { force = false, manifestFile = manifestPath, additive }: WriteOptions,
): WriteResult {
  const before = readManifest(folder, force, manifestFile);
  const wanted = new Set(files.map((file) => file.path));
  const stale = additive ? [] : [...before.keys()].filter((file) => !wanted.has(file));
  const places = files.flatMap(({ rebased }) => (typeof rebased === "object" ? rebased.path : []));
  const paths = [...wanted, ...stale, ...places];
  assertInside(folder.root, [...paths, ...paths.map(basePath), manifestFile, pending.journal]);

  const transaction = new Transaction(folder);
  const after = new Map(before);
  const [merged, foreign, findings]: [string[], string[], Finding[]] = [[], [], []];
  const take = (path: string, step: Step) => {
    if (step.remove) {
      transaction.remove(path);
      transaction.remove(basePath(path));
      after.delete(path);
    }
    if (step.write !== undefined) transaction.write(step.at ?? path, step.write, step.merged);
    if (step.base !== undefined && folder.read(basePath(path)) !== step.base) {
      transaction.writeBase(path, step.base);
    }
    if (step.generated) after.set(path, [step.generated]);
    if (step.finding) findings.push(step.finding);
    else if (step.merged) merged.push(step.at ?? path);
    if (step.foreign) foreign.push(path);
  };
  // First, since a new path may differ from a stale one only in letter case.
  for (const path of stale) take(path, planRemoval(folder, before, path, force));
  for (const file of files) take(file.path, planWrite(folder, before, file, force));
  refuseForeign(folder.root, foreign);
  transaction.commit(manifestFile, after);
  return { merged, findings };
}

function planWrite(
  folder: OutputFolder,
  manifest: Manifest,
  file: OutputFile,
  force: boolean,
): Step {
  const { path, policy } = file;
  const write = typeof file.text === "function" ? file.text() : file.text;
  if (policy === "created") return folder.has(path) ? {} : { write };
  if (policy === "theirs") return { write, merged: true };

  const content = comparable(write);
  const generated = contentDigest(content);
  const next = { generated, base: policy === "merged" ? content.toString() : undefined };
  const unchanged = manifest.get(path)?.join() === generated;
  // Edited or not, such a file stays as it is, so there is no need to read it.
  if (unchanged && policy === "replaced" && !force && folder.has(path)) return {};

  if (file.rebased === "deleted") {
    const message = "This module was deleted, so a change to its PowerScript is not carried over.";
    return unchanged
      ? {}
      : { ...next, finding: about(folder, path, cliDiagnostics.deletedModule, message) };
  }
  if (file.rebased) return planMerge(folder, file.rebased, next);

  const present = folder.content(path);
  if (present === undefined) return { write, ...next };
  const isSame =
    typeof present === "string" ? present === content : contentDigest(present) === generated;
  if (isSame && unchanged && folder.has(basePath(path))) return {};
  if (isSame && manifest.has(path)) return next;
  const known = manifest.get(path) ?? manifest.get(otherCase(manifest, path));
  if (isSame || force || known?.includes(contentDigest(present))) return { write, ...next };
  if (!known) return { foreign: true };

  const unresolved = unresolvedConflict(folder, path, present.toString());
  if (unresolved) return unresolved;
  if (known.length === 1 && known[0] === generated) return next;

  const base = next.base === undefined ? undefined : folder.read(basePath(path));
  // Text that is not UTF-8 would lose characters in a merge.
  if (base === undefined || !known.includes(digest(base)) || typeof present !== "string") {
    const message = "This file was edited and cannot be merged, so it is now out of date.";
    return { finding: about(folder, path, cliDiagnostics.editedFile, message) };
  }
  return planMerge(folder, { path, present, base, text: content.toString() }, next);
}

function planMerge(folder: OutputFolder, { path, present, base, text }: Rebased, next: Step): Step {
  const unresolved = unresolvedConflict(folder, path, present);
  if (unresolved) return unresolved;
  const write = mergeEdits(base, present, text);
  if (write === folder.read(path)) return next;
  const line = firstConflictLine(write);
  const message = "Edits conflict with the new conversion.";
  const finding = line
    ? about(folder, path, cliDiagnostics.mergeConflict, message, line)
    : undefined;
  return { write, at: path, ...next, merged: true, finding };
}

function unresolvedConflict(folder: OutputFolder, path: string, text: string): Step | undefined {
  const line = firstConflictLine(text);
  const message = "A conflict is still marked here.";
  return line
    ? { finding: about(folder, path, cliDiagnostics.mergeConflict, message, line) }
    : undefined;
}

/** On Windows, an object renamed only in letter case finds its old file under its new name. */
function otherCase(manifest: Manifest, file: string): string {
  return [...manifest.keys()].find((each) => each.toLowerCase() === file.toLowerCase()) ?? file;
}

function planRemoval(folder: OutputFolder, manifest: Manifest, path: string, force: boolean): Step {
  const present = folder.digestOf(path);
  if (present === undefined || force || manifest.get(path)?.includes(present)) {
    return { remove: true };
  }
  const message = "This file is no longer generated. It was edited, so it is kept.";
  return { finding: about(folder, path, cliDiagnostics.orphanedFile, message) };
}

function refuseForeign(out: string, foreign: readonly string[]): void {
  if (foreign.length === 0) return;
  const more = foreign.length > 5 ? ` and ${foreign.length - 5} more` : "";
  throw new UsageError(
    `${out} has files that pb2ts did not write: ${foreign.slice(0, 5).join(", ")}${more}. ` +
      "Nothing was written. Choose another folder, or use --force to replace them.",
  );
}

function about(
  folder: OutputFolder,
  file: string,
  { code, severity }: DiagnosticKind,
  message: string,
  line?: number,
): Finding {
  const position = line === undefined ? {} : { line, column: 1 };
  return { code, severity, message, file: folder.pathOf(file), ...position };
}
