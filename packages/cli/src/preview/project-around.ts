import path from "node:path";
import { inputsAround } from "@pb2ts/parser";
import { readProjects, type Project, projectOf } from "../pipeline/project.js";
import type { Settings } from "../settings/schema.js";
import { UsageError } from "../usage-error.js";

/** The settings, with the inputs that a file lies among if they name none. */
export function settingsAround(file: string | undefined, settings: Settings): Settings {
  if (settings.inputs || file === undefined) return settings;
  return { ...settings, inputs: inputsAround(file, { encoding: settings.sourceEncoding }) };
}

/** The projects that give a file its context. Inputs that nobody named may hold nothing usable. */
export function projectsAround(file: string | undefined, given: Settings): [Project, ...Project[]] {
  const settings = settingsAround(file, given);
  try {
    const [first, ...others] = settings.inputs?.length ? readProjects(settings) : [];
    if (first) return [first, ...others];
  } catch (error) {
    if (given.inputs || !(error instanceof UsageError)) throw error;
  }
  const nothing = { name: "preview", objects: [], findings: [], stringModel: "unicode" } as const;
  return [projectOf(nothing, { ...settings, inputs: [] })];
}

/** The first of a workspace's targets that has the file's library, or else the first of all. */
export function holderOf(file: string | undefined, projects: [Project, ...Project[]]): Project {
  const isBeside = (other: string) => samePath(path.dirname(other), path.dirname(file ?? ""));
  return projects.find(({ objects }) => objects.some((each) => isBeside(each.file))) ?? projects[0];
}

/** Editors on Windows do not keep the letter case of a path. */
export function samePath(a: string, b: string): boolean {
  return a === b || (process.platform === "win32" && a.toLowerCase() === b.toLowerCase());
}
