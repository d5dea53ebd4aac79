import { originAt, type ProjectFile, type TscError, typeCheck } from "@pb2ts/emitter/project";
import { diagnose, type Diagnostic, type SourceObject } from "@pb2ts/parser";
import { cliDiagnostics } from "../diagnostics.js";
import { digest } from "../digest.js";
import { carriedFolder } from "../installation.js";
import type { CompiledModule } from "./compile-object.js";
import { type Finding, locate } from "./finding.js";
import type { ObjectCompiler } from "./object-compiler.js";
import { suppliedPath } from "./supplied.js";

interface KeyedModule {
  readonly source: SourceObject;
  readonly module: CompiledModule;
  readonly key: string;
}

export interface TypeErrors {
  /** By the path of the module. */
  readonly byModule: ReadonlyMap<string, readonly Finding[]>;
  readonly elsewhere: readonly Finding[];
  /** False when a syntax error kept tsc from checking any types. */
  readonly complete: boolean;
}

/** What tsc found in each file, under the key that the file had. */
type CheckedFiles = Record<string, { key: string; errors: TscError[] }>;

/**
 * Type-checks the generated code. A module's exported types follow from the declarations, which its
 * key covers, so tsc checks again only the modules whose key has changed.
 */
export async function findTypeErrors(
  modules: readonly KeyedModule[],
  projectModules: readonly ProjectFile[],
  { cache, failed }: ObjectCompiler,
): Promise<TypeErrors> {
  // The user's supplied.ts may import anything; `npm run check` in the project is what checks it.
  // Tests import Vitest, which is there only after `npm install`.
  const sources = projectModules.filter(({ path }) => path.startsWith("src/"));
  const shared = [...sources, { path: suppliedPath, text: "export {};\n" }];
  const sharedKey = digest(...shared.map((file) => file.text), ...modules.map(({ key }) => key));
  const files = [
    ...modules.map(({ module, key }) => ({
      file: module,
      path: module.path,
      key: `${key} ${module.emitted}`,
    })),
    ...shared.map((file) => ({ file, path: file.path, key: sharedKey })),
  ];
  const earlier = (failed ? undefined : cache.get<CheckedFiles>("type errors", "")) ?? {};
  const unchanged = files.filter((file) => earlier[file.path]?.key === file.key);
  const errors = unchanged.flatMap((file) => earlier[file.path]?.errors ?? []);

  if (unchanged.length < files.length) {
    const skip = new Set(unchanged.map((file) => file.path));
    const result = await typeCheck(
      files.map(({ file }) => file),
      { runtimeFolder: carriedFolder, skip },
    );
    for (const error of result.errors) if (!skip.has(error.path ?? "")) errors.push(error);
    const checked: CheckedFiles = {};
    for (const { path, key } of files) checked[path] = { key, errors: [] };
    for (const error of errors) checked[error.path ?? ""]?.errors.push(error);
    const complete = result.exact && !failed && errors.every((error) => checked[error.path ?? ""]);
    if (complete) cache.set("type errors", "", checked);
  }

  return placeTypeErrors(errors, modules);
}

/** Puts the errors in generated modules on their PowerScript. */
export function placeTypeErrors(
  errors: readonly TscError[],
  modules: readonly Omit<KeyedModule, "key">[],
): TypeErrors {
  const byPath = new Map(modules.map((each) => [each.module.path, each]));
  const byModule = new Map(modules.map(({ module }) => [module.path, [] as Finding[]]));
  const elsewhere: Finding[] = [];
  for (const error of errors) {
    const { source, module } = byPath.get(error.path ?? "") ?? {};
    if (source && module) {
      byModule.get(module.path)?.push(locate(typeErrorAt(error, source, module), source));
    } else {
      elsewhere.push(diagnose(cliDiagnostics.typeError, describe(error), undefined, error.code));
    }
  }
  return { byModule, elsewhere, complete: true };
}

/** A tsc error on the PowerScript line that its statement came from. */
export function typeErrorAt(
  error: TscError,
  source: SourceObject,
  module: Pick<CompiledModule, "mappings">,
): Diagnostic {
  const start = originAt(module.mappings, error.line, error.column);
  const lineEnd = source.text.indexOf("\n", start);
  const span =
    start === undefined ? undefined : { start, end: lineEnd < 0 ? source.text.length : lineEnd };
  return diagnose(cliDiagnostics.typeError, describe(error), span, error.code);
}

function describe({ code, message, path, line, column }: TscError): string {
  const [first, ...details] = message.split("\n");
  const place = path === undefined ? "" : ` (${path}:${line}:${column})`;
  return [`${code}: ${first}${place}`, ...details].join("\n");
}
