import path from "node:path";
import { applyBaseline, readBaseline, writeBaseline } from "../check/baseline.js";
import { checkDiagnostics } from "../check/diagnostics.js";
import { compactFormat, githubFormat, jsonFormat } from "../check/formats.js";
import { inspectConverted } from "../check/inspect-converted.js";
import { inspectSources } from "../check/inspect-sources.js";
import type { CheckResult } from "../check/result.js";
import { sarifFormat, sarifOmission } from "../check/sarif.js";
import { requireKnownCodes, withSeverities } from "../check/severities.js";
import { findingsText } from "../report/finding-text.js";
import { counted, figure, shownPath } from "../report/terminal.js";
import type { Settings } from "../settings/schema.js";
import { UsageError } from "../usage-error.js";
import { type SettingFlags, settingsFromFlags } from "./flags.js";

const machineFormats = {
  compact: compactFormat,
  json: jsonFormat,
  sarif: sarifFormat,
  github: githubFormat,
};

export interface CheckFlags extends SettingFlags {
  readonly format?: string;
  readonly against?: string;
  readonly database?: string;
  readonly updateBaseline?: boolean;
}

export async function check(flags: CheckFlags): Promise<number> {
  const stored = settingsFromFlags(flags);
  // The settings' baseline is of the sources. Updating it under --against would empty it.
  const isForeign = flags.against !== undefined && flags.baseline === undefined;
  const settings = isForeign ? { ...stored, baseline: undefined } : stored;
  requireKnownCodes(settings);
  if (flags.database !== undefined && flags.against !== undefined) {
    throw new UsageError(
      "--database checks the SQL of the sources, so it does not go with --against.",
    );
  }
  const file = settings.baseline;
  if (flags.updateBaseline && file === undefined) {
    throw new UsageError("--update-baseline: Name the file with --baseline.");
  }
  let baseline = file === undefined || flags.updateBaseline ? undefined : readBaseline(file);

  const inspection =
    flags.against === undefined
      ? await inspectSources(settings, flags.database)
      : await inspectConverted(settings, path.resolve(flags.against));
  const all = withSeverities(inspection.findings, settings);
  if (file !== undefined && flags.updateBaseline) {
    writeBaseline(file, all.filter(mayBeAccepted));
    baseline = readBaseline(file);
  }

  const { fresh, accepted, fixed } = applyBaseline(all, baseline ?? new Map());
  const count = (wanted: string) => fresh.filter(({ severity }) => severity === wanted).length;
  const [errors, warnings] = [count("error"), count("warning")];
  const result: CheckResult = {
    ...inspection,
    findings: fresh,
    counts: { errors, warnings, baselined: accepted, fixed },
    passed: errors === 0 && warnings <= (settings.maxWarnings ?? Infinity),
    home: settings.inputs?.[0] ?? ".",
  };

  const format = Object.entries(machineFormats).find(([name]) => name === flags.format)?.[1];
  if (format) {
    process.stdout.write(format(result));
    const omission = format === sarifFormat && sarifOmission(fresh.length);
    if (omission) process.stderr.write(`${omission}\n`);
    process.stderr.write(verdict(result, settings));
  } else {
    process.stderr.write(findingsText(fresh, result.sources));
    process.stdout.write(result.summaryText + verdict(result, settings));
  }
  return result.passed ? 0 : 1;
}

/** An object that was accepted as out of date could change again unnoticed. */
function mayBeAccepted({ code }: { readonly code: string }): boolean {
  return code !== checkDiagnostics.conversionOutOfDate.code;
}

function verdict({ counts }: CheckResult, { baseline, maxWarnings = Infinity }: Settings): string {
  const { errors, warnings, baselined, fixed } = counts;
  const age = baseline === undefined ? "" : "new ";
  const sentences = [`${counted(errors, `${age}error`)}, ${counted(warnings, `${age}warning`)}.`];
  if (warnings > maxWarnings) sentences.push(`The limit is ${counted(maxWarnings, "warning")}.`);
  if (baseline !== undefined) {
    sentences.push(`${shownPath(baseline)} accepts ${counted(baselined, "finding")}.`);
  }
  if (fixed > 0) sentences.push(`It lists ${figure(fixed)} more, which --update-baseline drops.`);
  return `${sentences.join(" ")}\n`;
}
