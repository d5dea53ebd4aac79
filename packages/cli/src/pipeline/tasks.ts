import {
  type FactTable,
  type ObjectDeclarations,
  type OutputStyle,
  ProjectFacts,
  ProjectIndex,
  type Survey,
  surveyObject,
} from "@pb2ts/analyzer";
import type { SourceObject } from "@pb2ts/parser";
import {
  type CompiledModule,
  compileObject,
  type CompileOptions,
  declareObject,
  type ParsedObject,
  parseObject,
  type StepTimes,
} from "./compile-object.js";
import { digest } from "../digest.js";

/** JSON in memory that all threads read, and its digest. */
export interface SharedJson {
  readonly key: string;
  readonly json: Uint8Array;
}

/** The project's declarations and output style. Its `key` does not cover the facts. */
export interface SharedIndex extends SharedJson {
  readonly facts?: SharedJson | undefined;
}

interface ObjectTask {
  readonly source: SourceObject;
  /** The symbols that `#if defined` sees. */
  readonly defines: readonly string[];
  /** A digest of both. */
  readonly key: string;
}

export interface DeclareTask extends ObjectTask {
  readonly kind: "declare";
}

export interface SurveyTask extends ObjectTask {
  readonly kind: "survey";
  readonly index: SharedIndex;
}

export interface CompileTask extends ObjectTask {
  readonly kind: "compile";
  readonly index: SharedIndex;
  readonly options: CompileOptions;
}

export type Task = DeclareTask | SurveyTask | CompileTask;

/** Declarations travel as JSON text, which is how they are cached and shared too. */
export type TaskValue<T extends Task> = T extends DeclareTask
  ? string
  : T extends SurveyTask
    ? Survey
    : CompiledModule;

export interface TaskResult<T extends Task = Task> {
  readonly value: TaskValue<T>;
  readonly times: StepTimes;
}

/** Trees are some twenty times their text, so a thread keeps those of this many characters. */
const keptTextLimit = 10_000_000;

const trees = new Map<string, ParsedObject>();
let keptText = 0;
let current:
  { readonly key: string; readonly index: ProjectIndex; factsKey?: string | undefined } | undefined;

/** Does one task, on a worker or, for a small project, on the main thread. */
export async function performTask(task: Task): Promise<TaskResult> {
  const { source, defines, key } = task;
  const times: StepTimes = {};
  const parsed = trees.get(key) ?? parseObject(source, defines, times);
  if (trees.delete(key)) keptText -= source.text.length;
  if (task.kind === "compile") {
    const index = openIndex(task.index);
    return { value: await compileObject(source, parsed, index, task.options, times), times };
  }
  if (parsed && keptText + source.text.length <= keptTextLimit) {
    trees.set(key, parsed);
    keptText += source.text.length;
  }
  if (task.kind === "survey") {
    const start = performance.now();
    const value = surveyObject(source, parsed?.unit, openIndex(task.index));
    return { value, times: { ...times, survey: performance.now() - start } };
  }
  return { value: JSON.stringify(declareObject(source, parsed, times)), times };
}

export function shareJson(text: string): SharedJson {
  const json = new Uint8Array(new SharedArrayBuffer(Buffer.byteLength(text)));
  Buffer.from(json.buffer).write(text);
  return { key: digest(text), json };
}

function readJson({ json }: SharedJson): unknown {
  return JSON.parse(Buffer.from(json.buffer, json.byteOffset, json.byteLength).toString());
}

export function forgetIndex(): void {
  current = undefined;
}

export function openIndex(shared: SharedIndex): ProjectIndex {
  const { key, facts } = shared;
  if (current?.key !== key) {
    const [declarations, style] = readJson(shared) as [ObjectDeclarations[], OutputStyle];
    current = { key, index: new ProjectIndex(declarations, style) };
  }
  if (current.factsKey !== facts?.key) {
    current.factsKey = facts?.key;
    current.index.facts = new ProjectFacts(facts && (readJson(facts) as FactTable));
  }
  return current.index;
}
