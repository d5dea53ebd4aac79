import { type FactTable, solveSurveys, type Survey } from "@pb2ts/analyzer";
import { modulePath } from "@pb2ts/emitter";
import { diagnose, type Diagnostic, type SourceObject } from "@pb2ts/parser";
import { cliDiagnostics } from "../diagnostics.js";
import { digest } from "../digest.js";
import { userCacheFolder } from "../installation.js";
import { ProjectCache } from "./cache.js";
import {
  type CompiledModule,
  declareObject,
  parseObject,
  type StepTimes,
} from "./compile-object.js";
import { outputStyleOf } from "./output-style.js";
import { packModule } from "./packed-module.js";
import { identityOf, type Project } from "./project.js";
import {
  type CompileTask,
  type DeclareTask,
  forgetIndex,
  openIndex,
  type SharedIndex,
  shareJson,
  type SurveyTask,
  type Task,
  type TaskValue,
} from "./tasks.js";
import { WorkerPool } from "./worker-pool.js";

export type Stage = "index" | "convert" | "type-check";
export type ProgressListener = (stage: Stage, done: number, total: number) => void;

export interface CompilerOptions {
  readonly onProgress?: ProgressListener;
  /** In place of the built worker module. */
  readonly workerFile?: string;
}

/** The survey of each object as it last was, by identity. One slot holds them all. */
export type KeptSurveys = Record<string, { readonly key: string; readonly survey: Survey }>;
export const surveysSlot = "surveys";

/** A project this small converts in less time than its cache would take to keep. */
const uncachedText = 50_000;

/** From this size on, the modules are kept packed, which takes a twentieth more time. */
const largeText = 20_000_000;

/** Takes a project's objects through the cache and the workers. Close it when done. */
export class ObjectCompiler {
  readonly cache: ProjectCache;
  /** Summed over all threads. */
  readonly times: StepTimes = {};
  /** The names of the objects that were converted rather than found in the cache. */
  readonly compiled: string[] = [];
  readonly #project: Project;
  readonly #options: CompilerOptions;
  readonly #defines: readonly string[];
  readonly #pool: WorkerPool;
  readonly #isLarge: boolean;
  readonly #keys = new Map<SourceObject, string>();
  readonly #failures = new Map<SourceObject, Error>();

  constructor(project: Project, options: CompilerOptions = {}) {
    const { cache = true, cacheDir, jobs } = project.settings;
    const size = project.objects.reduce((sum, source) => sum + source.text.length, 0);
    const root = cacheDir ?? (size < uncachedText ? undefined : userCacheFolder());
    this.cache = new ProjectCache(cache ? root : undefined, project.identity);
    this.#isLarge = size > largeText;
    this.#project = project;
    this.#options = options;
    this.#defines = project.settings.define ?? [];
    this.#pool = new WorkerPool({ jobs, isLarge: this.#isLarge, workerFile: options.workerFile });
  }

  /** The project's declarations, and the facts that its scripts show. */
  async index(): Promise<SharedIndex> {
    const declarations = await this.#declare();
    const style = JSON.stringify(outputStyleOf(this.#project));
    const index = shareJson(`[[${declarations.join(",")}],${style}]`);
    const table = await this.#survey(index);
    return { ...index, facts: table && shareJson(JSON.stringify(table)) };
  }

  /** With one survey missing, no claim could be ruled out, so then there are no facts. */
  async #survey(index: SharedIndex): Promise<FactTable | undefined> {
    const { objects } = this.#project;
    const earlier = this.cache.get<KeptSurveys>(surveysSlot, "") ?? {};
    const kept: KeptSurveys = {};
    const tasks: SurveyTask[] = [];
    // A DataWindow's survey depends on its text alone.
    const keyOf = (source: SourceObject) =>
      `${this.keyOf(source)} ${source.kind === "datawindow" ? "" : index.key}`;
    for (const source of objects.filter((each) => !this.#failures.has(each))) {
      const known = earlier[identityOf(source)];
      const key = this.keyOf(source);
      if (known?.key === keyOf(source)) kept[identityOf(source)] = known;
      else tasks.push({ kind: "survey", source, defines: this.#defines, key, index });
    }
    await this.#run("index", tasks, ({ source }, survey) => {
      kept[identityOf(source)] = { key: keyOf(source), survey };
    });
    if (tasks.length > 0) this.cache.set(surveysSlot, "", kept);
    return this.failed ? undefined : solveSurveys(Object.values(kept).map(({ survey }) => survey));
  }

  /** The declarations of each object, as JSON text, in the project's order. */
  async #declare(): Promise<string[]> {
    const { objects } = this.#project;
    const found = new Map<SourceObject, string>();
    const tasks: DeclareTask[] = [];
    const slot = (source: SourceObject) => `declarations ${identityOf(source)}`;
    for (const source of objects) {
      const key = this.keyOf(source);
      const cached = this.cache.get<string>(slot(source), key);
      if (cached === undefined)
        tasks.push({ kind: "declare", source, defines: this.#defines, key });
      else found.set(source, cached);
    }
    await this.#run("index", tasks, ({ source, key }, json) => {
      found.set(source, json);
      this.cache.set(slot(source), key, json);
    });
    return objects.map((source) => found.get(source) ?? emptyDeclarations(source));
  }

  /** The module of each of these objects, in order. */
  async compile(
    index: SharedIndex,
    format: boolean,
    objects = this.#project.objects,
  ): Promise<CompiledModule[]> {
    const { settings } = this.#project;
    const found = new Map<SourceObject, CompiledModule>();
    const toKeep = (module: CompiledModule) => (this.#isLarge ? packModule(module) : module);
    const tasks: CompileTask[] = [];
    const form = format ? (settings.formatter ?? "oxfmt") : "unformatted";
    const slot = (source: SourceObject) => `${form} ${identityOf(source)}`;
    for (const source of objects.filter((each) => !this.#failures.has(each))) {
      const cached = this.cache.latest<CompiledModule>(slot(source));
      if (cached?.key === this.#inputsKey(source, index) && stillHolds(cached.value, index)) {
        found.set(source, toKeep(cached.value));
        continue;
      }
      // Earlier texts would all be in memory at once, so a large project formats again.
      const previous =
        cached && !this.#isLarge
          ? { emitted: cached.value.emitted, text: cached.value.text }
          : undefined;
      const options = {
        format,
        formatter: settings.formatter,
        simplify: settings.simplify,
        previous,
      };
      const key = this.keyOf(source);
      tasks.push({ kind: "compile", source, defines: this.#defines, key, index, options });
    }
    await this.#run("convert", tasks, ({ source }, module) => {
      found.set(source, toKeep(module));
      this.compiled.push(source.name);
      this.cache.set(slot(source), this.#inputsKey(source, index), module);
    });

    const retries = tasks.flatMap((task) => {
      const abandon = this.#failure(task.source)?.message;
      return abandon ? [{ ...task, options: { ...task.options, abandon } }] : [];
    });
    await this.#pool.run(retries, ({ source }, outcome) => {
      if (!(outcome instanceof Error)) found.set(source, outcome.value);
    });
    return objects.map((source) => {
      const module = found.get(source) ?? emptyModule(modulePath(openIndex(index), source));
      const failure = this.#failure(source);
      return failure ? { ...module, diagnostics: [failure, ...module.diagnostics] } : module;
    });
  }

  /** A digest of all that pb2ts reads of an object. */
  keyOf(source: SourceObject): string {
    const { name, kind, library, comment = "", text } = source;
    const key =
      this.#keys.get(source) ?? digest(name, kind, library, comment, text, ...this.#defines);
    this.#keys.set(source, key);
    return key;
  }

  /** All that an object's module depends on, besides the version of pb2ts. */
  moduleKey(source: SourceObject, index: SharedIndex, { reliance }: CompiledModule): string {
    return `${this.#inputsKey(source, index)} ${reliance.digest}`;
  }

  #inputsKey(source: SourceObject, index: SharedIndex): string {
    return `${this.keyOf(source)} ${index.key} ${this.#project.settings.simplify ?? true}`;
  }

  get failed(): boolean {
    return this.#failures.size > 0;
  }

  close(): Promise<void> {
    forgetIndex();
    return this.#pool.close();
  }

  async #run<T extends Task>(
    stage: Stage,
    tasks: readonly T[],
    keep: (task: T, value: TaskValue<T>) => void,
  ): Promise<void> {
    const total = this.#project.objects.length;
    let done = total - tasks.length;
    this.#options.onProgress?.(stage, done, total);
    await this.#pool.run(tasks, (task, outcome) => {
      if (outcome instanceof Error) this.#failures.set(task.source, outcome);
      else {
        keep(task, outcome.value);
        for (const step of Object.keys(outcome.times) as (keyof StepTimes)[]) {
          this.times[step] = (this.times[step] ?? 0) + (outcome.times[step] ?? 0);
        }
      }
      this.#options.onProgress?.(stage, ++done, total);
    });
  }

  #failure(source: SourceObject): Diagnostic | undefined {
    const error = this.#failures.get(source);
    if (!error) return undefined;
    const reason = (process.env.PB2TS_DEBUG ? error.stack : undefined) ?? error.message;
    return diagnose(cliDiagnostics.objectFailed, `pb2ts failed on ${source.name}: ${reason}`);
  }
}

function emptyModule(path: string): CompiledModule {
  return {
    path,
    text: "// pb2ts failed on this object. See pb2ts-report.json.\nexport {};\n",
    diagnostics: [],
    builtinCalls: [],
    dependencies: [],
    fileNames: [],
    sql: [],
    scripts: [],
    parsed: false,
    mappings: [],
    reliance: { keys: [], digest: "" },
    emitted: "",
  };
}

/** Whether the facts that a module was made from are as they were. */
function stillHolds({ reliance }: CompiledModule, index: SharedIndex): boolean {
  return digest(openIndex(index).facts.describe(reliance.keys)) === reliance.digest;
}

/** An object that could not even be parsed still has a name and a module. */
function emptyDeclarations(source: SourceObject): string {
  const empty = { ...source, text: "" };
  return JSON.stringify(declareObject(empty, parseObject(empty)));
}
