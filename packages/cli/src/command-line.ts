import yargs, { type Argv } from "yargs";
import { buildRecord } from "./installation.js";
import { isUsageError, UsageError } from "./usage-error.js";

/** The commands are a bundle of their own, so that --help reads none of the compiler. */
const compiler = async () => (await import("./launch/main-bundle.js")).commands;

const inputs = {
  type: "string",
  array: true,
  describe: "Workspaces, targets, libraries, folders, exported objects or .pbs scripts",
} as const;

const force = {
  type: "boolean",
  describe: "Replace files that were edited or are not pb2ts's",
} as const;

const typeCheck = { type: "boolean", describe: "Run tsc; --no-type-check skips it" } as const;

const watch = { type: "boolean", describe: "Run again whenever an input changes" } as const;

const project = list("An input that holds the objects it uses [default: found around the file]");

function text(describe: string) {
  return { type: "string", requiresArg: true, describe, coerce: last<string> } as const;
}

function number(describe: string) {
  return { type: "number", requiresArg: true, describe, coerce: last<number> } as const;
}

function format(...choices: string[]) {
  return { ...text("The form of the output [default: text]"), choices } as const;
}

function list(describe: string) {
  return { type: "string", array: true, requiresArg: true, describe } as const;
}

/** A flag that is given twice has its last value, so that a script can override a default. */
function last<Value>(given: Value | Value[]): Value | undefined {
  return Array.isArray(given) ? given.at(-1) : given;
}

const readingOptions = {
  config: text("The settings file [default: the nearest pb2ts.config.json]"),
  target: text("The one target of a workspace to use"),
  "source-encoding": text("The code page of sources that do not say theirs [default: 1252]"),
};

const convertingOptions = {
  ...readingOptions,
  define: list("A symbol for #if defined; may be repeated"),
  "string-model": text("unicode, or ansi as before PowerBuilder 10 [default: the libraries']"),
  locale: text("The program's locale [default: en-US]"),
  "ansi-code-page": number("The program's ANSI code page [default: 1252]"),
  supplied: text("A TypeScript file with your own versions of missing built-ins"),
  "file-folders": list("A further folder with pictures and other files that the sources name"),
  formatter: {
    ...text("prettier is slower, and writes the same [default: oxfmt]"),
    choices: ["oxfmt", "prettier"],
  },
  simplify: { type: "boolean", describe: "Use plain operators where they behave the same" },
  jobs: { ...number("The number of worker threads [default: one a core]"), alias: "j" },
  cache: { type: "boolean", describe: "Keep results between runs; --no-cache does not" },
  "cache-dir": text("Where to keep them"),
} as const;

const runningOptions = {
  "demo-data": { type: "boolean", describe: "Lead every CONNECT to a database of made-up rows" },
  ...convertingOptions,
} as const;

function commands(parser: Argv): Argv {
  return parser
    .command(
      "convert [inputs..]",
      "Write a formatted, type-checked TypeScript project",
      (command) =>
        command.positional("inputs", inputs).options({
          out: { ...text("The folder to write to"), alias: "o" },
          force,
          watch,
          "type-check": typeCheck,
          timings: { type: "boolean", describe: "Print each stage's time and the peak memory" },
          ...convertingOptions,
        }),
      chosen(async (flags) => exitWith((await (await compiler()).convert()).convert(flags))),
    )
    .command(
      "run [inputs..]",
      "Convert and run a script or an application; what follows -- is its command line",
      (command) => command.positional("inputs", inputs).options(runningOptions),
      chosen(async (flags) => (await (await compiler()).run()).run(flags)),
    )
    .command(
      "serve [inputs..]",
      "Convert an application and serve it to browsers; what follows -- is its command line",
      (command) =>
        command.positional("inputs", inputs).options({
          port: number("The port; 0 takes any free one [default: 8080]"),
          host: text("The address to listen on [default: 127.0.0.1]"),
          window: text("Open this window alone"),
          watch: { ...watch, describe: "Convert again and reload whenever an input changes" },
          ...runningOptions,
        }),
      chosen(async (flags) => (await (await compiler()).serve()).serve(flags)),
    )
    .command(
      "smoke [inputs..]",
      "Open each window of an application, and report which ones work",
      (command) =>
        command.positional("inputs", inputs).options({
          out: { ...text("The folder to write the report to"), alias: "o", demandOption: true },
          window: list("Try only this window; * stands for any text; may be repeated"),
          "time-limit": number("The seconds that a window may take [default: 30]"),
          pictures: { type: "boolean", describe: "Take a picture of each; --no-pictures does not" },
          ...runningOptions,
        }),
      chosen(async (flags) => exitWith((await (await compiler()).smoke()).smoke(flags))),
    )
    .command(
      "preview <file>",
      "Print one object's TypeScript, or draw a DataWindow object",
      (command) =>
        command
          .positional("file", {
            type: "string",
            demandOption: true,
            describe: "An object, library.pbl/name.sru, or - for standard input",
          })
          // Without this, yargs takes a lone - for an empty flag.
          .nargs("file", 1)
          .options({
            project,
            "stdin-filepath": text("The file that standard input stands for"),
            script: {
              ...text("Only this function or event, such as cb_ok.clicked"),
              conflicts: "range",
            },
            range: text("Only these PowerScript lines, such as 120-135"),
            format: format("text", "json"),
            out: {
              ...text("Draw a DataWindow object with its stored rows in this .pdf or .svg file"),
              conflicts: ["script", "range"],
            },
            watch,
            ...convertingOptions,
          }),
      chosen(async (flags) => exitWith((await (await compiler()).preview()).preview(flags))),
    )
    .command(
      "check [inputs..]",
      "Report all that convert would, and write nothing",
      (command) =>
        command.positional("inputs", inputs).options({
          format: format("text", "compact", "json", "sarif", "github"),
          against: text("Check this converted project: up to date, type-correct and formatted"),
          baseline: text("A file of accepted findings; only new ones are reported"),
          "update-baseline": { type: "boolean", describe: "Accept all that is found now" },
          database: text(
            "Have this database prepare each SQL statement, and run none: postgresql://host/name, sqlite:file or odbc:DSN=name",
          ),
          "max-warnings": number("Fail when there are more warnings than this"),
          "type-check": typeCheck,
          ...convertingOptions,
        }),
      chosen(async (flags) => exitWith((await (await compiler()).check()).check(flags))),
    )
    .command(
      "test-database <url>",
      "Try a database driver on your own server; it leaves nothing behind",
      (command) =>
        command.positional("url", {
          type: "string",
          demandOption: true,
          describe: "Such as sqlserver://me:pw@host/name",
        }),
      chosen(async (flags) =>
        exitWith((await (await compiler()).testDatabase()).testDatabase(flags)),
      ),
    )
    .command(
      "explain [code]",
      "Say what a diagnostic means, or list them all",
      (command) => command.positional("code", { type: "string", describe: "Such as PB3002" }),
      chosen(async (flags) => exitWith((await (await compiler()).explain()).explain(flags))),
    )
    .command(
      "lsp",
      "Serve an editor over standard input and output",
      (command) =>
        command.options({
          project,
          ...convertingOptions,
          // Editors add these to the command that they are given.
          stdio: { type: "boolean", hidden: true },
          clientProcessId: { type: "number", hidden: true },
        }),
      chosen(async (flags) => (await (await compiler()).lsp()).lsp(flags)),
    )
    .command(
      "extract [inputs..]",
      "Write the sources of libraries as UTF-8 files",
      (command) =>
        command.positional("inputs", inputs).options({
          out: { ...text("The folder to write to"), alias: "o", demandOption: true },
          force,
          ...readingOptions,
        }),
      chosen(async (flags) => exitWith((await (await compiler()).extract()).extract(flags))),
    );
}

/**
 * Leaves yargs with the work that a command has to do. When a handler returns, yargs lays out the
 * command's help in case it is needed, which takes a tenth of the time of a short `run`.
 */
class Chosen extends Error {
  constructor(readonly work: () => Promise<void>) {
    super("A command was chosen.");
  }
}

function chosen<Flags>(work: (flags: Flags) => Promise<void>): (flags: Flags) => never {
  return (flags) => {
    throw new Chosen(() => work(flags));
  };
}

async function exitWith(status: number | Promise<number>): Promise<void> {
  process.exitCode = await status;
}

/** The work that the arguments ask for. There is none after --help or --version. */
function parse(args: readonly string[]): Chosen | undefined {
  try {
    commands(yargs([...args]))
      .scriptName("pb2ts")
      .usage("Converts PowerBuilder applications to TypeScript.\n\nUsage: $0 <command> [options]")
      .example("$0 convert app.pbt --out app-ts", "")
      .example("$0 run app.pbt", "")
      .example("$0 serve app.pbt", "")
      .parserConfiguration({
        "greedy-arrays": false,
        "dot-notation": false,
        "populate--": true,
        "parse-positional-numbers": false,
      })
      .detectLocale(false)
      .version(buildRecord().version)
      .alias("help", "h")
      .wrap(Math.min(process.stdout.columns || 100, 100))
      .demandCommand(1, "Name a command.")
      .recommendCommands()
      .strict()
      .exitProcess(false)
      .fail((message, error) => {
        throw message ? new UsageError(`${message}\nSee pb2ts --help.`) : error;
      })
      .parseSync();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Chosen) return thrown;
    throw thrown;
  }
}

/** Runs the command, and sets `process.exitCode`. */
export async function runCommandLine(args: readonly string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", endOnClosedPipe);
  try {
    await parse(args)?.work();
  } catch (error) {
    // An error with a system call is the file system's: no permission, no space, not a folder.
    if (!(isUsageError(error) || (error instanceof Error && "syscall" in error))) throw error;
    const details = isUsageError(error) ? error.details : "";
    process.stderr.write(`${details}pb2ts: ${error.message}\n`);
    process.exitCode = 2;
  }
}

/** `pb2ts preview x | head` is not a failure. */
function endOnClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") throw error;
  process.exit();
}
