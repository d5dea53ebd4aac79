import { type ProjectFile, sourceMapText } from "@pb2ts/emitter/project";
import { lineAndColumn } from "@pb2ts/parser";
import type { ConvertedObject } from "../pipeline/convert-project.js";

/** The files under sourcemaps/. `nameOf` gives what an error is to call a source file. */
export function scriptMapFiles(
  objects: readonly ConvertedObject[],
  nameOf: (file: string) => string,
): ProjectFile[] {
  return objects
    .filter(({ module }) => module.mappings.length > 0)
    .map((object) => ({
      path: `${object.module.path.replace(/^src\//, "sourcemaps/")}.map`,
      text: scriptMapText(object, nameOf(object.source.file)),
    }));
}

/**
 * A module's source map, with what the runtime needs beyond lines to fill the Error object: whose
 * script each line belongs to, and enough of the module to follow later edits.
 */
export function scriptMapText({ source, module }: ConvertedObject, sourceName: string): string {
  const lineAt = (offset: number): number => lineAndColumn(source.text, offset).line;
  const map = sourceMapText(`../../${module.path}`, module.mappings, {
    name: sourceName,
    text: source.text,
  });
  const x_pb2ts = {
    formatVersion: 1,
    objectName: source.name,
    scripts: module.scripts.map(({ className = source.name, name, span }) => ({
      className,
      routineName: name.toLowerCase(),
      firstLine: lineAt(span.start),
      lastLine: lineAt(Math.max(span.start, span.end - 1)),
    })),
    lineLengths: module.text.split("\n").map((line) => line.trim().length),
  };
  return `${JSON.stringify({ ...(JSON.parse(map) as object), x_pb2ts })}\n`;
}
