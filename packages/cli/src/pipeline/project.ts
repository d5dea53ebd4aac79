import { statSync } from "node:fs";
import path from "node:path";
import {
  type LeftOutObject,
  namespaceOf,
  parserDiagnostics,
  readInputs,
  type SourceObject,
  type Target,
} from "@pb2ts/parser";
import { isInside } from "../output/safe-paths.js";
import { findingsText } from "../report/finding-text.js";
import type { RuntimeSettings } from "../settings/runtime-settings.js";
import type { Settings } from "../settings/schema.js";
import { UsageError } from "../usage-error.js";
import { type Finding, hasErrors } from "./finding.js";

/** One target's objects, with the settings to convert them under. It is plain data. */
export interface Project {
  /** Safe as a folder's name, and unique among the targets. */
  readonly name: string;
  /** The application object that the target's file names. */
  readonly application?: string;
  /** The folder that holds all the inputs. Stored paths are relative to it. */
  readonly root: string;
  /** Where the pictures and other files that the sources name are looked for, in order. */
  readonly fileFolders: readonly string[];
  /** Tells this project's cache from others'. */
  readonly identity: string;
  readonly objects: readonly SourceObject[];
  /** The objects that were found and cannot be converted at all. */
  readonly leftOut: readonly LeftOutObject[];
  /** What is absent, damaged, shadowed or left out. */
  readonly findings: readonly Finding[];
  readonly settings: Settings;
  /** The converted program's settings, with the defaults filled in. */
  readonly runtime: RuntimeSettings;
}

/** Reads the inputs that the settings name. One that cannot be used is a UsageError. */
export function readTargets({ inputs, sourceEncoding, target }: Settings) {
  if (!inputs?.length) {
    throw new UsageError("Name an input: a workspace, target, library, folder, object or script.");
  }
  const read = readInputs(inputs, { encoding: sourceEncoding, target });
  if (read.targets.length === 0 || hasErrors(read.findings)) throw unusable(read.findings);
  return read;
}

export function unusable(findings: readonly Finding[]): UsageError {
  return new UsageError("The input cannot be used.", findingsText(findings, []));
}

/** The projects to convert or run. Of several applications in a folder, one must be chosen. */
export function loadProjects(settings: Settings): Project[] {
  const projects = readProjects(settings);
  for (const project of projects) {
    const mixed = project.findings.find(
      ({ code }) => code === parserDiagnostics.severalApplications.code,
    );
    // A script starts no application, and may use any of their objects.
    if (mixed && startOf(project)?.kind !== "script") throw new UsageError(mixed.message);
  }
  return projects;
}

/** The projects as they are, for an editor, which cannot ask. */
export function readProjects(settings: Settings): Project[] {
  const { targets, findings } = readTargets(settings);
  return targets.map((target, n) =>
    projectOf(
      { ...target, findings: [...(n === 0 ? findings : []), ...target.findings] },
      settings,
    ),
  );
}

/** For the commands that work on one target only. */
export function loadProject(settings: Settings): Project {
  const projects = loadProjects(settings);
  const [project, other] = projects;
  if (project && !other) return project;
  const names = projects.map(({ name }) => name).join(", ");
  throw new UsageError(`The workspace has several targets (${names}). Choose one with --target.`);
}

export function projectOf(target: Omit<Target, "libraries">, settings: Settings): Project {
  const { name, application, objects, findings, stringModel, folders = [] } = target;
  const inputs = settings.inputs ?? [];
  const root = commonFolder(inputs);
  const [own = root, ...others] = folders;
  return {
    name,
    application,
    root,
    fileFolders: [
      ...new Set([own, ...inputs.map(folderOf), ...others, ...(settings.fileFolders ?? [])]),
    ],
    identity: JSON.stringify([inputs, name]),
    objects: applicationFirst(objects, application),
    leftOut: target.leftOut ?? [],
    findings,
    settings,
    runtime: { locale: "en-US", ansiCodePage: 1252, stringModel, ...settings.runtime },
  };
}

/** Libraries may hold other applications, whose global variables must not hide the target's. */
function applicationFirst(objects: readonly SourceObject[], application: string | undefined) {
  const applications = objects.filter(({ kind }) => kind === "application");
  const own = applications.find(({ name }) => name.toLowerCase() === application?.toLowerCase());
  return own && own !== applications[0]
    ? [own, ...objects.filter((each) => each !== own)]
    : objects;
}

/** The project with an object, such as an editor's buffer, in place of its namesake or else first. */
export function withObject(project: Project, source: SourceObject): Project {
  const namesake = project.objects.find((each) => sameObject(each, source));
  const objects = namesake
    ? project.objects.map((each) =>
        each === namesake ? { ...source, library: each.library } : each,
      )
    : [source, ...project.objects];
  return { ...project, objects };
}

export function sameObject(a: SourceObject, b: SourceObject): boolean {
  return identityOf(a) === identityOf(b);
}

export function identityOf({ kind, name }: Pick<SourceObject, "kind" | "name">): string {
  return `${namespaceOf(kind)}  ${name.toLowerCase()}`;
}

/** What the program may start with: the scripts, or else the applications. */
export function startCandidates({ objects, application }: Project): SourceObject[] {
  const scripts = objects.filter(({ kind }) => kind === "script");
  if (scripts.length > 0) return scripts;
  const applications = objects.filter(({ kind }) => kind === "application");
  const named = applications.filter(
    ({ name }) => name.toLowerCase() === application?.toLowerCase(),
  );
  return named.length > 0 ? named : applications;
}

export function startOf(project: Project) {
  const [first] = startCandidates(project);
  return (
    first &&
    ({ kind: first.kind === "script" ? "script" : "application", name: first.name } as const)
  );
}

function commonFolder(inputs: readonly string[]): string {
  const [first = process.cwd()] = inputs;
  let folder = folderOf(first);
  while (!inputs.every((input) => isInside(folder, input)) && folder !== path.dirname(folder)) {
    folder = path.dirname(folder);
  }
  return folder;
}

function folderOf(input: string): string {
  return statSync(input, { throwIfNoEntry: false })?.isDirectory() ? input : path.dirname(input);
}
