import { emitPbUnitTests, emitProjectModules } from "@pb2ts/emitter";
import { formatModule, type ProjectFile, settingsModule } from "@pb2ts/emitter/project";
import { diagnose, type SourceObject } from "@pb2ts/parser";
import { cliDiagnostics } from "../diagnostics.js";
import { findNamedFiles, type NamedFiles } from "../named-files/named-files.js";
import type { ProjectCache } from "./cache.js";
import type { CompiledModule, StepTimes } from "./compile-object.js";
import { type Finding, hasErrors, locate } from "./finding.js";
import { type CompilerOptions, ObjectCompiler } from "./object-compiler.js";
import { type Project, startOf } from "./project.js";
import { builtinState, readSupplied, type Supplied } from "./supplied.js";
import { openIndex, type SharedIndex } from "./tasks.js";
import { findTypeErrors, type TypeErrors } from "./type-errors.js";
import { styleFiles } from "./output-style.js";

export interface ConvertOptions extends CompilerOptions {
  readonly format: boolean;
  readonly typeCheck: boolean;
  /** A converted project whose src/supplied.ts counts, when no setting names another. */
  readonly out?: string;
}

export interface ConvertedObject {
  readonly source: SourceObject;
  /** A digest of the source, which tells whether it has changed since. */
  readonly sourceDigest: string;
  readonly module: CompiledModule;
  /** Stands for all that the module was made from. */
  readonly moduleKey: string;
  /** Everything found in it, tsc's errors and calls to missing built-ins included. */
  readonly findings: readonly Finding[];
  /** It has no error, other than tsc's. */
  readonly converted: boolean;
  /** It is converted, and tsc ran and found no error in its module. */
  readonly typeChecked: boolean;
}

export interface Conversion {
  readonly project: Project;
  readonly objects: readonly ConvertedObject[];
  /** The modules that belong to no object: index.ts, globals.ts, main.ts, the PBUnit tests. */
  readonly projectModules: readonly ProjectFile[];
  readonly supplied: Supplied;
  readonly namedFiles: NamedFiles;
  /** The findings of the inputs, then of each object, then of the project's own modules. */
  readonly findings: readonly Finding[];
  readonly typeCheckRan: boolean;
  /** The names of the objects that were converted rather than found in the cache. */
  readonly compiled: readonly string[];
  readonly stepTimes: StepTimes;
  readonly cache: ProjectCache;
}

/** Converts a project in memory. It writes nothing but the cache. */
export async function convertProject(
  project: Project,
  options: ConvertOptions,
): Promise<Conversion> {
  const supplied = readSupplied(project.settings, options.out);
  const compiler = new ObjectCompiler(project, options);
  let index: SharedIndex;
  let modules: CompiledModule[];
  let projectModules: ProjectFile[];
  try {
    index = await compiler.index();
    [modules, projectModules] = await Promise.all([
      compiler.compile(index, options.format),
      projectModulesOf(project, compiler, index, options.format),
    ]);
  } finally {
    await compiler.close();
  }

  const compiled = project.objects.flatMap((source, n) => {
    const module = modules[n];
    return module ? [{ source, module, key: compiler.moduleKey(source, index, module) }] : [];
  });
  const objects = compiled.map(({ source, module, key }): ConvertedObject => ({
    source,
    sourceDigest: compiler.keyOf(source),
    module,
    moduleKey: key,
    findings: [...module.diagnostics, ...missingBuiltins(module, supplied)]
      .map((diagnostic) => locate(diagnostic, source))
      .sort(byPosition),
    converted: !hasErrors(module.diagnostics),
    typeChecked: false,
  }));
  const namedFiles = findNamedFiles(project, modules);
  const conversion: Conversion = {
    project,
    objects,
    projectModules,
    supplied,
    namedFiles,
    findings: [
      ...project.findings,
      ...namedFiles.findings,
      ...objects.flatMap((object) => object.findings),
    ],
    typeCheckRan: false,
    compiled: compiler.compiled,
    stepTimes: compiler.times,
    cache: compiler.cache,
  };
  if (!options.typeCheck) return conversion;
  options.onProgress?.("type-check", 0, 1);
  const typeErrors = await findTypeErrors(compiled, projectModules, compiler);
  options.onProgress?.("type-check", 1, 1);
  return withTypeErrors(conversion, typeErrors);
}

/** A conversion whose types were not checked, with the result of checking them. */
export function withTypeErrors(conversion: Conversion, errors: TypeErrors): Conversion {
  const owned = new Set(conversion.objects.flatMap(({ findings }) => findings));
  const objects = conversion.objects.map((object) => {
    const own = errors.byModule.get(object.module.path) ?? [];
    return {
      ...object,
      findings: [...object.findings, ...own].sort(byPosition),
      typeChecked: object.converted && errors.complete && own.length === 0,
    };
  });
  return {
    ...conversion,
    objects,
    findings: [
      ...conversion.findings.filter((finding) => !owned.has(finding)),
      ...objects.flatMap((object) => object.findings),
      ...errors.elsewhere,
    ],
    typeCheckRan: errors.complete,
  };
}

function byPosition(a: Finding, b: Finding): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

async function projectModulesOf(
  project: Project,
  { cache }: ObjectCompiler,
  index: SharedIndex,
  format: boolean,
): Promise<ProjectFile[]> {
  const start = startOf(project);
  const slot = `project modules ${format}`;
  const key = JSON.stringify([index.key, index.facts?.key, start, project.runtime]);
  const cached = cache.get<ProjectFile[]>(slot, key);
  if (cached) return cached;

  const opened = openIndex(index);
  const files = [
    ...emitProjectModules(opened, start),
    settingsModule(project.runtime),
    ...styleFiles(opened),
    ...emitPbUnitTests(opened, start),
  ];
  const finished: ProjectFile[] = [];
  for (const { path, text } of files) {
    // If one of these has a syntax error, the type check says so.
    const formatted =
      format &&
      path.endsWith(".ts") &&
      (await formatModule(text, project.settings.formatter).catch(() => text));
    finished.push({ path, text: formatted || text });
  }
  cache.set(slot, key, finished);
  return finished;
}

export function missingBuiltins(module: Pick<CompiledModule, "builtinCalls">, supplied: Supplied) {
  return module.builtinCalls
    .filter((call) => builtinState(call, supplied) === "missing")
    .map(({ name, span }) =>
      diagnose(cliDiagnostics.missingBuiltin, `${name} is not implemented.`, span, name),
    );
}
