import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { outlineOf } from "./outline.js";
import { jsonText, type ProjectFile } from "./project-file.js";
import { compilerOptions } from "./scaffold.js";
import { withScratchFolder } from "./scratch-folder.js";
import type { Mapping } from "./source-map.js";

/** An error from tsc. Lines and columns start at 1; an error about no one file has no path. */
export interface TscError {
  readonly path?: string;
  readonly line: number;
  readonly column: number;
  readonly code: string;
  readonly message: string;
}

export interface CheckedFile extends ProjectFile {
  /** With them, its statements can be left out while other modules are checked. */
  readonly mappings?: readonly Mapping[];
}

export interface TypeCheckOptions {
  /** The number of characters to check at once. */
  readonly batch?: number;
  /** The folder that holds the runtime packages. */
  readonly runtimeFolder: string;
  /** Paths of modules that others need the types of, but that need no checking themselves. */
  readonly skip?: ReadonlySet<string>;
}

export interface TypeCheckResult {
  readonly errors: readonly TscError[];
  /** False when a module with a syntax error had to be emptied, which gives its users errors too. */
  readonly exact: boolean;
}

/** After a syntax error tsc checks no types. This module's error shows that it did. */
const witness: ProjectFile = { path: "src/~witness.ts", text: 'export const n: number = "";\n' };

/** tsc takes some twenty times the memory of what it checks, so it gets this many characters at once. */
const usualBatch = 16_000_000;

/** Type-checks generated files in a scratch folder, with the converted project's options. */
export function typeCheck(
  files: readonly CheckedFile[],
  options: TypeCheckOptions,
): Promise<TypeCheckResult> {
  return withScratchFolder(async (folder) => {
    const write = (file: string, text: string) => writeScratch(path.join(folder, file), text);
    write(witness.path, witness.text);
    write("package.json", jsonText({ type: "module" }));
    write(
      "tsconfig.json",
      jsonText({
        compilerOptions: compilerOptions(options.runtimeFolder.replaceAll("\\", "/")),
        files: [...files, witness].map((file) => file.path).filter((file) => file.endsWith(".ts")),
      }),
    );

    const errors: TscError[] = [];
    const emptied = new Set<string>();
    let whole: ReadonlySet<CheckedFile> | undefined;
    for (const batch of batchesOf(files, options)) {
      for (const file of files.filter((each) => !emptied.has(each.path))) {
        if (whole?.has(file) === batch.has(file)) continue;
        write(file.path, batch.has(file) ? file.text : uncheckedText(file));
      }
      const unchecked = new Set(files.filter((file) => !batch.has(file)).map((file) => file.path));
      const isWitness = (error: TscError) => error.path === witness.path;
      let found = await runTsc(folder);
      if (!found.some(isWitness)) {
        for (const error of found) {
          errors.push(unchecked.has(error.path ?? "") ? { ...error, line: error.line - 1 } : error);
          if (error.path?.startsWith("src/")) emptied.add(error.path);
        }
        for (const file of emptied) write(file, "export {};");
        found = await runTsc(folder);
      }
      if (!found.some(isWitness)) throw new Error(`tsc checked no types: ${found[0]?.message}`);
      for (const error of found) if (!isWitness(error)) errors.push(error);
      whole = batch;
    }
    return { errors, exact: emptied.size === 0 };
  });
}

function batchesOf(files: readonly CheckedFile[], { skip, batch = usualBatch }: TypeCheckOptions) {
  const batches = [new Set<CheckedFile>()];
  let size = 0;
  for (const file of files.filter((each) => !skip?.has(each.path))) {
    if (size > batch) {
      batches.push(new Set());
      size = 0;
    }
    batches.at(-1)?.add(file);
    size += file.text.length;
  }
  return batches;
}

function uncheckedText({ path: file, text, mappings = [] }: CheckedFile): string {
  return file.endsWith(".ts") ? `// @ts-nocheck\n${outlineOf(text, mappings)}` : text;
}

function writeScratch(file: string, text: string): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    // The error of a full disk names no file.
    if (error instanceof Error) error.message = `Cannot write ${file}: ${error.message}`;
    throw error;
  }
}

/** Each checker works out the shared types again, so the default four cost more than they gain. */
const tscArguments = ["--project", ".", "--noEmit", "--pretty", "false", "--checkers", "2"];

/** Runs pb2ts's own copy of tsc on the tsconfig.json in a folder. */
export async function runTsc(folder: string): Promise<TscError[]> {
  const typescript = createRequire(import.meta.url).resolve("typescript/package.json");
  const child = spawn(
    process.execPath,
    [path.join(typescript, "..", "bin", "tsc"), ...tscArguments],
    { cwd: folder, stdio: ["ignore", "pipe", "pipe"], windowsHide: true },
  );
  let output = "";
  let complaints = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (output += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (complaints += text));
  const status = await new Promise((resolve, reject) => {
    child.on("error", reject).on("close", resolve);
  });
  const errors = parseTscOutput(output);
  if (status !== 0 && errors.length === 0) {
    throw new Error(`tsc failed: ${(complaints || output).trim().slice(0, 2000)}`);
  }
  return errors;
}

function parseTscOutput(output: string): TscError[] {
  const pattern = /^(?:(\S.*?)\((\d+),(\d+)\): )?error (TS\d+): (.*(?:\r?\n[ \t].*)*)/gm;
  return [...output.matchAll(pattern)].map(([, file, line, column, code = "", message = ""]) => ({
    ...(file !== undefined && { path: file.replaceAll("\\", "/") }),
    line: Number(line ?? 1),
    column: Number(column ?? 1),
    code,
    message: message.replaceAll("\r\n", "\n"),
  }));
}
