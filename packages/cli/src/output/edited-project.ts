import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { runTsc, suppliedModule, type TscError } from "@pb2ts/emitter/project";
import { diagnose } from "@pb2ts/parser";
import { cliDiagnostics } from "../diagnostics.js";
import { digest } from "../digest.js";
import type { Conversion } from "../pipeline/convert-project.js";
import type { Finding } from "../pipeline/finding.js";
import { suppliedPath } from "../pipeline/supplied.js";
import { placeTypeErrors, type TypeErrors } from "../pipeline/type-errors.js";
import type { Settings } from "../settings/schema.js";
import { readManifest } from "./manifest.js";
import { OutputFolder } from "./output-folder.js";

/** What tsc reads of a converted project. */
const compiled = /(?:^|\/)(?:tsconfig\.json|(?:src|runtime)\/.*\.[cm]?tsx?)$/;

/** Whether tsc would read anything under `out` that pb2ts did not generate, once it is written. */
export function hasEdits(out: string, { supplied }: Settings): boolean {
  if (supplied) return true;
  const folder = new OutputFolder(out);
  const manifest = readManifest(folder, true);
  const projects = [...manifest.keys()]
    .filter((file) => path.posix.basename(file) === "tsconfig.json" && !file.includes("runtime/"))
    .map((file) => path.posix.dirname(file));
  const present = [...new Set([".", ...projects])].flatMap((each) => sourcesIn(out, each));
  return [...new Set([...manifest.keys(), ...present])].some((file) => {
    const found = compiled.test(file) ? folder.digestOf(file) : undefined;
    const isUntouched = file.endsWith(suppliedPath) && found === digest(suppliedModule.text);
    if (found === undefined) return compiled.test(file) && /(?:^|\/)src\/.*\//.test(file);
    return !isUntouched && !manifest.get(file)?.includes(found);
  });
}

function sourcesIn(out: string, project: string): string[] {
  const src = path.join(out, project, "src");
  if (!existsSync(src)) return [];
  return readdirSync(src, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(out, path.join(entry.parentPath, entry.name)))
    .map((file) => file.replaceAll("\\", "/"));
}

/** Runs tsc on the project in `root`. An error in a module that nobody edited is the source's. */
export async function typeErrorsOnDisk(conversion: Conversion, root: string): Promise<TypeErrors> {
  const folder = new OutputFolder(root);
  const errors = await runTsc(root);
  const failing = new Set(errors.map((error) => error.path));
  const unedited = conversion.objects.filter(
    ({ module }) => failing.has(module.path) && folder.read(module.path) === module.text,
  );
  const theirs = new Set(unedited.map(({ module }) => module.path));
  const inEdits = errors.filter((error) => !theirs.has(error.path ?? ""));

  const byModule = new Map(
    placeTypeErrors(
      errors.filter((error) => theirs.has(error.path ?? "")),
      unedited,
    ).byModule,
  );
  const owners = new Map(conversion.objects.map((object) => [object.module.path, object]));
  const elsewhere: Finding[] = [];
  for (const error of inEdits) {
    const [finding, owner] = [findingOf(error, folder), owners.get(error.path ?? "")];
    if (!owner) elsewhere.push(finding);
    else {
      const earlier = byModule.get(owner.module.path) ?? [];
      byModule.set(owner.module.path, [...earlier, { ...finding, object: owner.source.name }]);
    }
  }
  return { byModule, elsewhere, complete: errors.length === 0 || errors.some(isAboutTypes) };
}

function findingOf({ path: file, line, column, code, message }: TscError, folder: OutputFolder) {
  const isUninstalled =
    code === "TS2307" && /module '[^.]/.test(message) && !folder.has("node_modules");
  const kind = isUninstalled
    ? cliDiagnostics.packagesNotInstalled
    : cliDiagnostics.typeErrorInEdits;
  return {
    ...diagnose(kind, `${code}: ${message}`, undefined, code),
    ...(file !== undefined && { file: path.resolve(folder.root, file), line, column }),
  };
}

/** After an error of syntax or of configuration, tsc checks no types and reports only such errors. */
function isAboutTypes({ path: file, code }: TscError): boolean {
  return file !== undefined && !/^TS(?:[156]\d{3}|17\d{3}|2657|2754|2809|2819)$/.test(code);
}
