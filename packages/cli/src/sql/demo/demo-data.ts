import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { SOURCE_DIALECTS } from "@pb2ts/parser/sql";
import type { SourceDialect } from "@pb2ts/parser/sql";
import { digest } from "../../digest.js";
import { buildRecord, userCacheFolder } from "../../installation.js";
import type { Project } from "../../pipeline/project.js";
import { shownPath } from "../../report/terminal.js";
import { UsageError } from "../../usage-error.js";
import { likelyDialect } from "./dialect.js";
import { projectSql } from "./project-sql.js";
import { inferSchema } from "./infer-schema.js";
import type { ObjectSql } from "./project-sql.js";
import { demoScript } from "./script.js";

export interface DemoData {
  /** The project to convert: it names the dialect of its SQL. */
  readonly project: Project;
  /** For the program's environment. It leads every CONNECT to the made-up data. */
  readonly environment: Readonly<Record<string, string>>;
  /** For the page. */
  readonly notice: string;
  /** For standard error, with its line end. */
  readonly message: string;
}

const FORMAT_VERSION = 1;
const HEADER = /^-- pb2ts demo data, format (\d+), dialect (\w+), sources (\S+), text (\S+)\n/;
const ADVICE = `-- Made-up rows, in SQLite's SQL. Each start of --demo-data begins from this file.
-- Edit it as you like, to add a login for instance: pb2ts then leaves it alone. Delete it to have it made anew.

`;

interface DemoFile {
  readonly file: string;
  readonly text: string;
  readonly dialect: SourceDialect | undefined;
}

function dialectOf(objects: readonly ObjectSql[]): SourceDialect {
  return likelyDialect(objects.flatMap(({ statements }) => statements.map(({ text }) => text)));
}

/** The file as it is, unless it is pb2ts's own and the sources have changed since. */
function keptFile(file: string, sources: string): DemoFile | undefined {
  const text = readFileSync(file, "utf8")
    .replace(/^\ufeff/, "")
    .replaceAll("\r\n", "\n");
  const [header, version, dialect, madeFrom, madeText] = HEADER.exec(text) ?? [];
  if (Number(version) > FORMAT_VERSION)
    throw new UsageError(`${shownPath(file)} was written by a newer pb2ts.`);
  const isOutdated =
    header !== undefined && madeText === digest(text.slice(header.length)) && madeFrom !== sources;
  return isOutdated
    ? undefined
    : { file, text, dialect: SOURCE_DIALECTS.find((each) => each === dialect) };
}

function madeFile(project: Project, places: readonly string[], sources: string): DemoFile {
  const objects = projectSql(project);
  const dialect = project.runtime.sqlDialect ?? dialectOf(objects);
  const body =
    ADVICE +
    demoScript(
      inferSchema(objects, dialect),
      dialect,
      new Date(new Date().toISOString().slice(0, 10)),
    );
  const text = `-- pb2ts demo data, format ${FORMAT_VERSION}, dialect ${dialect}, sources ${sources}, text ${digest(body)}\n${body}`;
  for (const file of places) {
    try {
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, text);
      return { file, text, dialect };
    } catch {
      // The working folder may be read-only.
    }
  }
  throw new UsageError(`--demo-data: ${places.map(shownPath).join(" and ")} cannot be written.`);
}

let scratch: string | undefined;

/** The database lasts as long as the command, and one that `--watch` has made is kept. */
function databaseFrom({ file, text }: DemoFile): string {
  if (scratch === undefined) {
    const folder = (scratch = mkdtempSync(path.join(tmpdir(), "pb2ts-demo-")));
    // Windows refuses while a program still has the file open, and then its own clean-up must do.
    process.once("exit", () => {
      try {
        rmSync(folder, { recursive: true, force: true });
      } catch {}
    });
  }
  const database = path.join(scratch, `${digest(text)}.db`);
  if (existsSync(database)) return database;
  const Sqlite = createRequire(import.meta.url)("libsql") as new (file: string) => {
    exec(text: string): void;
    close(): void;
  };
  const connection = new Sqlite(database);
  try {
    connection.exec("PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY");
    runStatements(text, (statement) => connection.exec(statement), file);
  } catch (error) {
    connection.close();
    rmSync(database, { force: true });
    throw error;
  }
  connection.close();
  return database;
}

/** One at a time, so that a fault has a line. A semicolon may also end a line of a string or a trigger. */
function runStatements(text: string, run: (statement: string) => void, file: string): void {
  const pieces = text.split(/(?<=;[ \t]*\n)/);
  let [pending, line] = ["", 1];
  for (const [at, piece] of pieces.entries()) {
    pending += piece;
    try {
      run(pending);
    } catch (error) {
      const { message } = error as Error;
      if (/incomplete input|unrecognized token: "'/.test(message) && at < pieces.length - 1)
        continue;
      const blank = /^(?:\s|--.*\n)*/.exec(pending)?.[0] ?? "";
      throw new UsageError(
        `${shownPath(file)}:${line + blank.split("\n").length - 1}: ${message.slice(0, 300)}`,
      );
    }
    line += pending.split("\n").length - 1;
    pending = "";
  }
}

/** Makes a SQLite database from `<target>.demo-data.sql`, which is written first if need be. */
export function prepareDemoData(project: Project): DemoData {
  const name = `${project.name}.demo-data.sql`;
  const places = [
    path.resolve(name),
    path.join(userCacheFolder(), "demo-data", digest(project.identity), name),
  ];
  const sources = digest(
    buildRecord().id,
    project.runtime.sqlDialect ?? "",
    ...project.objects.map(({ text }) => text),
  );
  const existing = places.find((file) => existsSync(file));
  const demo = (existing && keptFile(existing, sources)) || madeFile(project, places, sources);
  const sqlDialect = project.runtime.sqlDialect ?? demo.dialect ?? dialectOf(projectSql(project));
  const rule = { driver: "sqlite", connection: databaseFrom(demo) };
  const guess = project.runtime.sqlDialect
    ? ""
    : ` The SQL is read as ${sqlDialect}; the setting sqlDialect names another.`;
  return {
    project: { ...project, runtime: { ...project.runtime, sqlDialect } },
    environment: { PB2TS_DATABASES: JSON.stringify([rule]) },
    notice: "The data is made up.",
    message: `The data is made up. To change it, edit ${shownPath(demo.file)}.${guess}\n`,
  };
}
