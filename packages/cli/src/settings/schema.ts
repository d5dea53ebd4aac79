import * as v from "valibot";
import { runtimeSettingsSchema, setting } from "./runtime-settings.js";
import { smokeSettingsSchema } from "./smoke-settings.js";

const text = v.pipe(v.string(), v.nonEmpty());

/** pb2ts.config.json. The build writes this out as dist/pb2ts.schema.json. */
export const settingsSchema = v.strictObject({
  $schema: v.optional(v.string()),
  formatVersion: setting(v.literal(1), "The version of this file's format."),
  inputs: setting(
    v.array(text),
    "Workspaces, targets, libraries, folders and exported objects, in library list order.",
  ),
  out: setting(text, "The folder that convert writes the TypeScript project to."),
  target: setting(text, "The one target of a workspace to use."),
  sourceEncoding: setting(
    v.union([text, v.number()]),
    "The code page of sources that do not say theirs. Default: 1252.",
  ),
  fileFolders: setting(
    v.array(text),
    "Further folders with the pictures and other files that the sources name.",
  ),
  define: setting(v.array(text), "The symbols that #if defined sees, such as DEBUG."),
  supplied: setting(text, "A TypeScript file with your own implementations of missing built-ins."),
  simplify: setting(
    v.boolean(),
    "Whether to use plain operators where they provably behave the same. Default: true.",
  ),
  outputVersion: setting(
    v.picklist([1, 2]),
    "The shape of the output. A folder keeps the version that it has, and a new one gets 2.",
  ),
  names: setting(
    v.record(v.string(), v.string()),
    'TypeScript names of your choosing, such as { "n_cart.of_add(long)": "addItem" }.',
  ),
  formatter: setting(
    v.picklist(["oxfmt", "prettier"]),
    "What formats the output. Prettier is slower, and writes the same. Default: oxfmt.",
  ),
  typeCheck: setting(v.boolean(), "Whether convert and check run tsc. Default: true."),
  jobs: setting(
    v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(64)),
    "The number of worker threads. Default: one a core, up to 8.",
  ),
  cache: setting(v.boolean(), "Whether to keep results between runs. Default: true."),
  cacheDir: setting(text, "Where to keep them. Default: the user's cache folder."),
  severities: setting(
    v.record(v.string(), v.picklist(["error", "warning", "info", "off"])),
    'Severities for check and editors, by code, such as { "PB5004": "error" }.',
  ),
  maxWarnings: setting(
    v.pipe(v.number(), v.integer(), v.minValue(0)),
    "The number of warnings above which check fails. Default: no limit.",
  ),
  baseline: setting(text, "A file of findings that check accepts, so that only new ones fail it."),
  smoke: setting(smokeSettingsSchema, "How smoke gets to each window."),
  runtime: setting(runtimeSettingsSchema, "Settings of the converted program."),
});

export type Settings = Omit<v.InferOutput<typeof settingsSchema>, "sourceEncoding"> & {
  sourceEncoding?: string | undefined;
};
