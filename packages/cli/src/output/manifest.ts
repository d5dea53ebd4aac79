import { jsonText } from "@pb2ts/emitter/project";
import * as v from "valibot";
import { UsageError } from "../usage-error.js";
import type { OutputFolder } from "./output-folder.js";
import { isSafePath } from "./safe-paths.js";

export const manifestPath = ".pb2ts/manifest.json";

/** Where the last generated text of a file is kept, to merge against. Git stores it only once. */
export function basePath(file: string): string {
  return `.pb2ts/base/${file}.base`;
}

/**
 * The digests of what pb2ts generated, by path. A path has one, but release 0.1.0 left two after an
 * interrupted run: the file may then hold the old text or the new.
 */
export type Manifest = ReadonlyMap<string, readonly string[]>;

const manifestSchema = v.object({
  formatVersion: v.literal(1),
  files: v.record(v.pipe(v.string(), v.check(isSafePath)), v.string()),
});

export function readManifest(folder: OutputFolder, force: boolean, file = manifestPath): Manifest {
  const text = folder.read(file);
  if (text === undefined) return new Map();
  try {
    const { files } = v.parse(manifestSchema, JSON.parse(text));
    return new Map(Object.entries(files).map(([each, digests]) => [each, digests.split(" ")]));
  } catch {
    if (force) return new Map();
    throw new UsageError(
      `${folder.pathOf(file)} is damaged, or from a newer pb2ts. ` +
        "Restore it, or use --force, which discards edits to the converted files.",
    );
  }
}

export function manifestText(manifest: Manifest): string {
  const files = [...manifest.keys()].sort().map((each) => [each, manifest.get(each)?.join(" ")]);
  return jsonText({ formatVersion: 1, files: Object.fromEntries(files) });
}
