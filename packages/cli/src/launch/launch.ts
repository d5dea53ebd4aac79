import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Script } from "node:vm";
import { buildRecord, distFolder, userCacheFolder } from "../installation.js";
import { readSealed, writeSealed } from "../sealed-file.js";

const nodeRequire = createRequire(path.join(distFolder, "launch.cjs"));
const loaded = new Map<string, { exports: unknown }>();
const unsaved: (() => void)[] = [];

/**
 * Loads a bundle from dist/ through V8's code cache, which Node.js 20 does not do by itself. The
 * cache holds the functions that ran, so each `purpose` (a command's name) has its own.
 */
export function loadBundle(name: string, purpose = ""): unknown {
  const known = loaded.get(name);
  if (known) return known.exports;

  const file = path.join(distFolder, name);
  const profile = /^(convert|run|serve|preview|check|lsp|worker)$/.test(purpose)
    ? purpose
    : "other";
  const cacheFile = path.join(userCacheFolder(), "code", `${name}.${profile}`);
  // V8 checks only the length of the source, so the key has to say which source it is.
  const key = `${buildRecord().bundles[name]} ${process.version} ${process.arch} ${file}`;
  const cachedData = readSealed(cacheFile, key);
  const bytes = readFileSync(file);
  const code = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const script = new Script(
    `(function (exports, require, module, __filename, __dirname) {${code}\n})`,
    { filename: file, cachedData },
  );
  if (!cachedData || script.cachedDataRejected) {
    if (unsaved.length === 0) process.once("exit", saveCodeCaches);
    unsaved.push(() => writeSealed(cacheFile, key, script.createCachedData()));
  }

  const module = { exports: {} };
  loaded.set(name, module);
  const require = Object.assign(
    (id: string): unknown =>
      /^\.\/[\w-]+\.cjs$/.test(id) ? loadBundle(id.slice(2), purpose) : nodeRequire(id),
    nodeRequire,
  );
  const evaluate = script.runInThisContext() as (...args: unknown[]) => void;
  evaluate.call(module.exports, module.exports, require, module, file, distFolder);
  return module.exports;
}

export function saveCodeCaches(): void {
  for (const save of unsaved.splice(0)) save();
}
