import path from "node:path";
import { jsonText } from "@pb2ts/emitter/project";
import { seenFrom } from "../check/formats.js";
import { withSeverities } from "../check/severities.js";
import { hasErrors } from "../pipeline/finding.js";
import { previewObject } from "../pipeline/preview-object.js";
import { readSupplied } from "../pipeline/supplied.js";
import { objectFindings, previewOf } from "../preview/preview.js";
import { holderOf, projectsAround, settingsAround } from "../preview/project-around.js";
import { parseRange } from "../preview/selection.js";
import { readObject, readStandardInput } from "../preview/subject.js";
import { findingsText } from "../report/finding-text.js";
import { withoutPasswords } from "../report/passwords.js";
import { UsageError } from "../usage-error.js";
import { type SettingFlags, settingsFromFlags } from "./flags.js";
import { drawingFormatOf, writeDrawing } from "./preview-drawing.js";

export interface PreviewFlags extends SettingFlags {
  readonly file: string;
  readonly project?: string[];
  readonly stdinFilepath?: string;
  readonly script?: string;
  readonly range?: string;
  readonly format?: string;
  readonly watch?: boolean;
  /** The PDF or SVG file to draw a DataWindow object in. */
  readonly out?: string;
}

export async function preview(flags: PreviewFlags): Promise<number> {
  if (flags.range !== undefined) parseRange(flags.range);
  if (flags.out !== undefined) drawingFormatOf(flags.out);
  if (!flags.watch) return previewOnce(flags);
  if (flags.file === "-") throw new UsageError("--watch needs a file, not standard input.");
  const { watch } = await import("../watch/watch.js");
  const file = path.resolve(flags.file);
  return watch({
    run: () => previewOnce(flags),
    settings: () => settingsAround(file, settingsOf(flags, file)),
    files: [file, ...(flags.config === undefined ? [] : [flags.config])],
  });
}

function settingsOf(flags: PreviewFlags, file: string | undefined) {
  return settingsFromFlags({ ...flags, inputs: flags.project, out: undefined }, file);
}

async function previewOnce(flags: PreviewFlags): Promise<number> {
  const named = flags.file === "-" ? flags.stdinFilepath : flags.file;
  const file = named === undefined ? undefined : path.resolve(named);
  const settings = settingsOf(flags, file);
  const { source, findings: ofReading } =
    flags.file === "-" || file === undefined
      ? await readStandardInput(file ?? "-", settings)
      : readObject(file, settings);
  const project = holderOf(file, projectsAround(file, settings));
  if (flags.out !== undefined) {
    const findings = [...ofReading, ...writeDrawing(source, project, flags.out)];
    process.stderr.write(findingsText(findings, withoutPasswords([source], findings)));
    return hasErrors(findings) ? 1 : 0;
  }
  const module = await previewObject(project, source);

  const supplied = readSupplied(settings, settings.out);
  const findings = [...ofReading, ...objectFindings(source, module, supplied)];
  const result = previewOf(source, module, withSeverities(findings, settings), {
    script: flags.script,
    lines: flags.range === undefined ? undefined : parseRange(flags.range),
  });
  if (flags.format === "json") {
    const diagnostics = result.diagnostics.map((each) => seenFrom(process.cwd(), each));
    const json = { ...result, diagnostics };
    // A reader of --watch takes a line at a time.
    process.stdout.write(flags.watch ? `${JSON.stringify(json)}\n` : jsonText(json));
  } else {
    process.stdout.write(result.text);
    process.stderr.write(findingsText(result.diagnostics, withoutPasswords([source], findings)));
  }
  return hasErrors(result.diagnostics) ? 1 : 0;
}
