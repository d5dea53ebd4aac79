import { declarationsOf, type ObjectDeclarations, type ProjectIndex } from "@pb2ts/analyzer";
import { emitDataWindow, type EmittedModule, emitObject } from "@pb2ts/emitter";
import { formatModule, type Formatter, type Mapping, mapOrigins } from "@pb2ts/emitter/project";
import {
  diagnose,
  type Diagnostic,
  namespaceOf,
  parsePowerScript,
  type SourceObject,
} from "@pb2ts/parser";
import { cliDiagnostics } from "../diagnostics.js";
import { digest } from "../digest.js";
import { type FileName, fileNamesIn } from "../named-files/file-names.js";
import { type FoundSql, wholeStatements } from "../sql/statements.js";
import { abandonScripts } from "./abandon-scripts.js";

/** A PowerScript object's tree. A DataWindow has none here: it is parsed when it is emitted. */
export type ParsedObject = ReturnType<typeof parsePowerScript> | undefined;

/** One object's TypeScript, with all that was found on the way. It is plain data. */
export interface CompiledModule extends Omit<EmittedModule, "origins"> {
  /** Whether it was read with no syntax error. */
  readonly parsed: boolean;
  /** From `text` to the PowerScript, in the order of `text`. */
  readonly mappings: readonly Mapping[];
  readonly fileNames: readonly FileName[];
  readonly sql: readonly FoundSql[];
  /** The keys of the project's facts that it was made from, and a digest of what they were. */
  readonly reliance: { readonly keys: readonly string[]; readonly digest: string };
  /** A digest of the text before formatting. */
  readonly emitted: string;
}

export interface CompileOptions {
  readonly format: boolean;
  readonly formatter?: Formatter | undefined;
  readonly simplify?: boolean;
  /** An earlier result. Formatting is skipped when it would come out the same. */
  readonly previous?: Pick<CompiledModule, "emitted" | "text">;
  /** Writes every script as one statement that throws this message. */
  readonly abandon?: string;
}

/** Milliseconds spent in each step, added to as the steps run. */
export type StepTimes = Partial<
  Record<"parse" | "declare" | "survey" | "emit" | "format" | "map", number>
>;

export function parseObject(
  source: SourceObject,
  defines: readonly string[] = [],
  times: StepTimes = {},
): ParsedObject {
  if (source.kind !== "script" && namespaceOf(source.kind) !== "class") return undefined;
  const start = performance.now();
  const parsed = parsePowerScript(
    source.text,
    source.kind === "script" ? "script" : "object",
    defines,
  );
  lap(times, "parse", start);
  return parsed;
}

export function declareObject(
  source: SourceObject,
  parsed: ParsedObject,
  times: StepTimes = {},
): ObjectDeclarations {
  const start = performance.now();
  const declarations = declarationsOf(source, parsed?.unit);
  lap(times, "declare", start);
  return declarations;
}

/** Converts one object. The result depends on nothing but its text, the index and the options. */
export async function compileObject(
  source: SourceObject,
  parsed: ParsedObject,
  index: ProjectIndex,
  { format, formatter, simplify, previous, abandon }: CompileOptions,
  times: StepTimes = {},
): Promise<CompiledModule> {
  let start = performance.now();
  index.facts.takeReliance();
  const { origins, ...module } = parsed
    ? emitObject(source, abandon ? abandonScripts(parsed.unit, abandon) : parsed.unit, index, {
        simplify,
      })
    : emitDataWindow(source, index);
  const keys = index.facts.takeReliance();
  const reliance = { keys, digest: digest(index.facts.describe(keys)) };
  const diagnostics: Diagnostic[] = [...(parsed?.diagnostics ?? []), ...module.diagnostics];
  const emitted = digest(module.text);
  start = lap(times, "emit", start);

  let text = module.text;
  try {
    if (format)
      text = previous?.emitted === emitted ? previous.text : await formatModule(text, formatter);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const message = `Prettier could not format the module: ${error.message.split("\n")[0]}`;
    diagnostics.push(diagnose(cliDiagnostics.notFormatted, message));
  }
  start = lap(times, "format", start);

  const mappings = mapOrigins({ text: module.text, origins }, text);
  lap(times, "map", start);
  return {
    ...module,
    text,
    mappings,
    reliance,
    sql: wholeStatements(source, parsed?.unit),
    fileNames: fileNamesIn(source, parsed?.unit.comments ?? []),
    diagnostics: diagnostics.sort((a, b) => (a.span?.start ?? -1) - (b.span?.start ?? -1)),
    parsed: !diagnostics.some(isSyntaxError),
    // An unformatted text must not be taken for a formatted one next time.
    emitted: text === module.text ? "" : emitted,
  };
}

function isSyntaxError({ code, severity }: Diagnostic): boolean {
  return severity === "error" && code.startsWith("PB2");
}

function lap(times: StepTimes, step: keyof StepTimes, start: number): number {
  const now = performance.now();
  times[step] = (times[step] ?? 0) + now - start;
  return now;
}
