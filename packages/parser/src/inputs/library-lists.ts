import { dirname } from "node:path";
import { parserDiagnostics } from "../diagnostics.js";
import { finding, type InputFinding } from "../source/finding.js";
import { safeName, splitFileName } from "../source/object-kinds.js";
import { typeOf } from "./disk.js";
import type { Location, Locator } from "./locations.js";
import { ProjectFileReader } from "./project-files.js";

/** The libraries of a target, or of an input that stands for one. */
export interface LibraryList {
  readonly name: string;
  /** The target's file. Absent when there is none. */
  readonly file?: string;
  readonly application?: string;
  /** Whether other application objects in its libraries are left out. */
  readonly isOnlyApplication?: boolean;
  readonly libraries: readonly Location[];
  readonly findings?: readonly InputFinding[];
}

export interface ListContext {
  readonly locator: Locator;
  readonly encoding: string | undefined;
  readonly findings: InputFinding[];
}

export function listOfTarget(file: string, context: ListContext): LibraryList[] {
  const target = new ProjectFileReader(context.encoding, context.findings).target(file);
  if (!target) return [];
  const libraries = target.libraries.map((path) => context.locator.listed(dirname(file), path));
  const name = safeName(splitFileName(file).stem);
  return [{ name, file, application: target.application, libraries }];
}

export function targetsOfWorkspace(file: string, context: ListContext): string[] {
  const targets = new ProjectFileReader(context.encoding, context.findings).workspace(file) ?? [];
  return targets.flatMap((written) => {
    const candidates = context.locator.disk.candidates(dirname(file), written);
    const path = candidates.find((candidate) => typeOf(candidate) === "file");
    if (path) return path;
    const message = `The target ${written} is not on disk, so it is not converted.`;
    context.findings.push(finding(parserDiagnostics.absentTarget, file, message, written));
    return [];
  });
}

/** Whether `--target` means this one. A name of its file, with or without a path, always does. */
export function chooseTargets(lists: readonly LibraryList[], wanted: string): LibraryList[] {
  const key = wanted.toLowerCase().replaceAll("\\", "/");
  const byFile = lists.filter(({ name, file }) => {
    const path = `/${file?.toLowerCase().replaceAll("\\", "/")}`;
    return file !== undefined && (name.toLowerCase() === key || path.endsWith(`/${key}`));
  });
  return byFile.length > 0 ? byFile : lists.filter((l) => l.application?.toLowerCase() === key);
}
