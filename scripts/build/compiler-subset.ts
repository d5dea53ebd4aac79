import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { manifestOf, root } from "./layout.js";

/** The subset is cut by the layout of this version's file. Any other is slower to load, and works. */
const knownVersion = "0.29.1";

/**
 * ts-morph's `ts`, as a module that exports only what the emitter takes from it. Bundling can then
 * drop the type checker and the language services, which would take a third of a short run to load.
 */
export function compilerSubset(): string {
  const folder = path.join(root, "node_modules", "@ts-morph", "common");
  if (manifestOf(folder).version !== knownVersion) {
    console.warn(
      `warning: Only @ts-morph/common ${knownVersion} is cut down. This one is bundled whole.`,
    );
    return 'export { ts } from "ts-morph";';
  }
  const file = path.join(folder, "dist", "typescript.js");
  const text = readFileSync(file, "utf8");
  const at = (mark: string): number => {
    const position = text.indexOf(mark);
    if (position < 0) throw new Error(`${file} no longer has "${mark}".`);
    return position;
  };
  // The file is flat. Its list of exports comes first, and the services come after the compiler.
  const helpers = text.slice(at("var __defProp"), at("// src/typescript/typescript.ts"));
  const compiler = text.slice(at("// src/compiler/corePublic.ts"), at("// src/jsTyping/"));
  // Of the services, this gives nodes their `text`, `getStart` and the like.
  const nodes = text.slice(at("// src/services/services.ts"), at("// src/services/transform.ts"));
  return `${helpers}${compiler}${nodes}\nexport const ts = { ${usedNames().join(", ")} };`;
}

function usedNames(): string[] {
  const emitter = path.join(root, "packages", "emitter", "dist");
  const names = readdirSync(emitter, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js"))
    .map((file) => readFileSync(path.join(emitter, file), "utf8"))
    .filter((text) => text.includes('from "ts-morph"'))
    .flatMap((text) => [...text.matchAll(/(?<![\w.])ts\.(\w+)|\{([\w\s,]+)\} = ts;/g)])
    .flatMap(([, member, destructured]) => (member ?? destructured)?.match(/\w+/g) ?? []);
  return [...new Set<string>(names)].sort();
}
