import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { declaredNames, nameProblems, type OutputStyle, type ProjectIndex } from "@pb2ts/analyzer";
import { lookupsModule } from "@pb2ts/emitter";
import { jsonText, type ProjectFile } from "@pb2ts/emitter/project";
import * as v from "valibot";
import { manifestPath } from "../output/manifest.js";
import { UsageError } from "../usage-error.js";
import type { Project } from "./project.js";

export const recordPath = ".pb2ts/output.json";

const recordSchema = v.object({
  formatVersion: v.literal(1),
  outputVersion: v.picklist([1, 2]),
  /** By identity, the TypeScript names that are not simply those of the PowerScript. */
  names: v.optional(v.record(v.string(), v.string())),
});

/** How a converted project was last written. */
export type OutputRecord = Omit<v.InferOutput<typeof recordSchema>, "formatVersion">;

/** Undefined if nothing was converted into the project's folder yet. */
export function readOutputRecord({ settings: { out }, name }: Project): OutputRecord | undefined {
  if (out === undefined) return undefined;
  // Each of several targets has a folder of its own.
  const file = [path.join(out, name, recordPath), path.join(out, recordPath)].find(existsSync);
  if (!file) {
    // Release 0.1.0 kept no record, for this target or for any other.
    const manifest = path.join(out, manifestPath);
    const isOld = existsSync(manifest) && !readFileSync(manifest, "utf8").includes(recordPath);
    return isOld ? { outputVersion: 1 } : undefined;
  }
  try {
    return v.parse(recordSchema, JSON.parse(readFileSync(file, "utf8").trimStart()));
  } catch {
    throw new UsageError(
      `${file} is damaged, or from a newer pb2ts. Restore it, or delete it and set outputVersion.`,
    );
  }
}

/** The files that follow from the output's version and names. */
export function styleFiles(index: ProjectIndex): ProjectFile[] {
  const problems = nameProblems(index);
  if (problems.length > 0) throw new UsageError(`In the names setting: ${problems.join(" ")}`);
  const record = {
    formatVersion: 1,
    outputVersion: index.style.version,
    names: specialNames(index),
  };
  return [
    { path: recordPath, text: jsonText(record) },
    ...(record.outputVersion >= 2 ? [{ path: "src/lookups.ts", text: lookupsModule(index) }] : []),
  ];
}

export function specialNames(index: ProjectIndex): Record<string, string> {
  const special = declaredNames(index).filter(({ name, tsName }) => name !== tsName);
  return Object.fromEntries(special.map(({ paths, tsName }) => [paths[0], tsName]));
}

export function outputStyleOf(project: Project): OutputStyle {
  const { outputVersion, simplify, names } = project.settings;
  return {
    version: outputVersion ?? readOutputRecord(project)?.outputVersion ?? 2,
    simplify,
    names,
  };
}
