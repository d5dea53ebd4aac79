import { existsSync } from "node:fs";
import path from "node:path";
import { isKnownEncoding } from "@pb2ts/parser";
import * as v from "valibot";
import { UsageError } from "../usage-error.js";
import { ConfigFile } from "./config-file.js";
import { type Settings, settingsSchema } from "./schema.js";

export const configFileName = "pb2ts.config.json";

export interface SettingsSources {
  /** A configuration file to use in place of the nearest one. */
  readonly config?: string;
  /** Where to start looking for one. Default: the first input. */
  readonly near?: string;
}

/** The configuration file's settings under those of the flags, with every path made absolute. */
export function loadSettings(flags: object, sources: SettingsSources = {}): Settings {
  const given = validate(withoutUndefined(flags), process.cwd(), (keys, problem) => {
    const flag = keys.findLast((key) => !/^\d+$/.test(key)) ?? "";
    return `--${flag.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}: ${problem}`;
  });
  const near = sources.near ?? given.inputs?.[0];
  const file = sources.config ?? (near && nearestConfig(near)) ?? nearestConfig(".");
  const stored = file ? readConfig(file) : {};
  return { ...stored, ...given, runtime: { ...stored.runtime, ...given.runtime } };
}

export function nearestConfig(start: string): string | undefined {
  for (let folder = path.resolve(start); ; folder = path.dirname(folder)) {
    const file = path.join(folder, configFileName);
    if (existsSync(file)) return file;
    if (folder === path.dirname(folder)) return undefined;
  }
}

function readConfig(file: string): Settings {
  const config = new ConfigFile(file);
  const describe = (keys: string[], problem: string) =>
    [config.placeOf(keys), ...(keys.length > 0 ? [keys.join(".")] : []), problem].join(": ");
  const settings = validate(config.value, path.dirname(path.resolve(file)), describe);
  if (settings.sourceEncoding === undefined || isKnownEncoding(settings.sourceEncoding)) {
    return settings;
  }
  const problem = "This names no encoding. Try gbk, big5 or windows-1251";
  throw new UsageError(describe(["sourceEncoding"], problem));
}

function validate(
  json: unknown,
  folder: string,
  describe: (keys: string[], problem: string) => string,
): Settings {
  const result = v.safeParse(settingsSchema, json);
  if (!result.success) {
    const problems = result.issues.map((issue) =>
      describe(
        issue.path?.map((step) => String(step.key)) ?? [],
        issue.expected === "never" ? "There is no such setting" : issue.message,
      ),
    );
    throw new UsageError(problems.join("\n"));
  }
  const settings = result.output;
  // One file serves a team on Windows and its CI on Linux.
  const resolve = (file: string) =>
    path.resolve(
      folder,
      existsSync(path.resolve(folder, file)) ? file : file.replaceAll("\\", "/"),
    );
  return withoutUndefined({
    ...settings,
    sourceEncoding: settings.sourceEncoding?.toString().replace(/^(?:cp)?65001$/i, "utf-8"),
    inputs: settings.inputs?.map(resolve),
    fileFolders: settings.fileFolders?.map(resolve),
    out: settings.out && resolve(settings.out),
    supplied: settings.supplied && resolve(settings.supplied),
    baseline: settings.baseline && resolve(settings.baseline),
    cacheDir: settings.cacheDir && resolve(settings.cacheDir),
  });
}

function withoutUndefined<Data extends object>(settings: Data): Data {
  return JSON.parse(JSON.stringify(settings, (_, value: unknown) => numberAsText(value))) as Data;
}

/** JSON would turn the NaN of `--jobs many` into null, which makes a puzzling message. */
function numberAsText(value: unknown): unknown {
  return Number.isNaN(value) ? "not a number" : value;
}
