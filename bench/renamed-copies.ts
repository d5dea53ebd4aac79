import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parsePowerScript, type SourceObject } from "@pb2ts/parser";

/**
 * Writes the objects out as a folder of exports, `count` times over. Every copy after the first has
 * its own names for the objects and global variables, so that it uses only itself.
 */
export function writeCopies(objects: readonly SourceObject[], folder: string, count: number): void {
  const names = new Set(objects.flatMap(globalNames).map((name) => name.toLowerCase()));
  for (let copy = 0; copy < count; copy++) {
    const suffix = copy === 0 ? "" : `_${copy}`;
    const rename = (text: string) =>
      text.replace(/[\p{L}_][\p{L}\d_$#%]*/gu, (word) =>
        names.has(word.toLowerCase()) ? word + suffix : word,
      );
    for (const { name, library, file, text } of objects) {
      const target = path.join(
        folder,
        `${library}${suffix}.pbl`,
        rename(name) + path.extname(file),
      );
      mkdirSync(path.dirname(target), { recursive: true });
      writeFileSync(target, `\uFEFF${rename(text)}`);
    }
  }
}

function globalNames({ name, kind, text }: SourceObject): string[] {
  if (kind !== "application") return [name];
  const variables = parsePowerScript(text, "object")
    .unit.globalVariables.flatMap((each) => (each.kind === "declaration" ? each.declarators : []))
    .map((declarator) => declarator.name.key);
  // SQLCA has the application's own class, so each copy needs its own.
  const own = variables.filter((each) => !/^(sqlda|sqlsa|error|message)$/.test(each));
  return [name, "sqlca", ...own];
}
