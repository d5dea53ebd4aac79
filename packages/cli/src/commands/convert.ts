import path from "node:path";
import { hasEdits, typeErrorsOnDisk } from "../output/edited-project.js";
import { isReport, outputFiles, projectFolder } from "../output/project-files.js";
import { writeUndisturbed, type WriteResult } from "../output/write-files.js";
import { type Conversion, withTypeErrors } from "../pipeline/convert-project.js";
import { hasErrors } from "../pipeline/finding.js";
import { startOf } from "../pipeline/project.js";
import { findingsText } from "../report/finding-text.js";
import { htmlReportPath } from "../report/html/html-report.js";
import { summaryText } from "../report/summary-text.js";
import { counted, shellArgument, shownPath } from "../report/terminal.js";
import { Timings } from "../report/timings.js";
import { UsageError } from "../usage-error.js";
import { convertTargets, printFindings } from "./convert-targets.js";
import { type SettingFlags, settingsFromFlags } from "./flags.js";
import { followTeam } from "../output/team-changes.js";
import { rollBack } from "../output/journal.js";
import { OutputFolder } from "../output/output-folder.js";

export interface ConvertFlags extends SettingFlags {
  readonly force?: boolean;
  readonly timings?: boolean;
  readonly watch?: boolean;
}

export async function convert(flags: ConvertFlags): Promise<number> {
  if (!flags.watch) return convertOnce(flags);
  const { watch } = await import("../watch/watch.js");
  const files = flags.config === undefined ? [] : [flags.config];
  return watch({ run: () => convertOnce(flags), settings: () => settingsFromFlags(flags), files });
}

async function convertOnce(flags: ConvertFlags): Promise<number> {
  const settings = settingsFromFlags(flags);
  const { out } = settings;
  if (!out) throw new UsageError("Name the folder to write to, with --out.");
  // What an interrupted run left must not be taken for the team's changes.
  rollBack(new OutputFolder(out), flags.force ?? false);
  const timings = flags.timings ? new Timings() : undefined;
  // Edits can break the types or mend them, so a project that has any is checked as it is on disk.
  const onDisk = settings.typeCheck !== false && hasEdits(out, settings);
  let conversions = await convertTargets(
    onDisk ? { ...settings, typeCheck: false } : settings,
    timings,
  );
  timings?.enter("write");
  let files = outputFiles(conversions);
  for (const conversion of flags.force ? [] : conversions) {
    const prefix = conversions.length > 1 ? `${conversion.project.name}/` : "";
    files = await followTeam(out, prefix, conversion, files);
  }
  const written = await writeUndisturbed(out, files, { force: flags.force });
  if (onDisk) {
    timings?.enter("type-check");
    conversions = await checkOnDisk(conversions, out);
  }

  printFindings(conversions);
  process.stderr.write(findingsText(written.findings, []));
  process.stdout.write(summaryText(conversions) + nextSteps(conversions, written, out));
  if (timings) process.stdout.write(timings.text(conversions.map((each) => each.stepTimes)));
  const failed = [written, ...conversions].some(({ findings }) => hasErrors(findings));
  return failed ? 1 : 0;
}

async function checkOnDisk(unchecked: readonly Conversion[], out: string): Promise<Conversion[]> {
  const conversions: Conversion[] = [];
  for (const conversion of unchecked) {
    const folder = projectFolder(out, conversion.project, unchecked.length);
    conversions.push(withTypeErrors(conversion, await typeErrorsOnDisk(conversion, folder)));
  }
  await writeUndisturbed(out, outputFiles(conversions).filter(isReport), { additive: true });
  return conversions;
}

function nextSteps(conversions: readonly Conversion[], written: WriteResult, out: string): string {
  const lines: string[] = [];
  if (written.merged.length > 0) {
    lines.push(`Merged your edits in ${counted(written.merged.length, "file")}.`);
  }
  const blocked = written.findings.filter((finding) => finding.severity === "error");
  if (blocked.length > 0) {
    lines.push("Resolve these first:", ...blocked.map(({ file }) => `  ${shownPath(file ?? out)}`));
  }
  lines.push(`Report: ${shownPath(path.join(out, htmlReportPath))}`);
  for (const { project } of blocked.length > 0 ? [] : conversions) {
    const folder = projectFolder(out, project, conversions.length);
    const then = startOf(project) ? "npm start" : "npm run check";
    lines.push(`Next: cd ${shellArgument(folder)}, then npm install, then ${then}`);
  }
  return `${lines.join("\n")}\n`;
}
