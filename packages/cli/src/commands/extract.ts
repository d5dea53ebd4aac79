import path from "node:path";
import { extractLibrary } from "@pb2ts/parser";
import { distinctFileNames } from "../output/safe-paths.js";
import { type OutputFile, writeUndisturbed } from "../output/write-files.js";
import { type Finding, hasErrors } from "../pipeline/finding.js";
import { readTargets } from "../pipeline/project.js";
import { findingsText } from "../report/finding-text.js";
import { counted, shownPath } from "../report/terminal.js";
import { UsageError } from "../usage-error.js";
import { type SettingFlags, settingsFromFlags } from "./flags.js";

export async function extract(
  flags: SettingFlags & { readonly out?: string; readonly force?: boolean },
): Promise<number> {
  const settings = settingsFromFlags(flags);
  const out = path.resolve(flags.out ?? ".");
  const { targets } = readTargets(settings);
  const libraries = targets.flatMap((target) => target.libraries);
  const folderName = distinctFileNames();
  const files: OutputFile[] = [];
  const findings: Finding[] = [];
  const notes: string[] = [];
  for (const library of new Map(libraries.map((each) => [each.path, each])).values()) {
    if (library.form !== "binary") {
      notes.push(`Left out ${shownPath(library.path)}: ${reasons[library.form]}.\n`);
      continue;
    }
    const extracted = extractLibrary(library.path, { encoding: settings.sourceEncoding });
    const folder = folderName(library.name);
    findings.push(...extracted.findings);
    for (const { name, text } of extracted.files) {
      files.push({ path: `${folder}/${name}`, text, policy: "replaced" });
    }
  }
  process.stderr.write(notes.join(""));
  if (files.length === 0) {
    throw new UsageError(
      "The inputs have no binary library with source.",
      findingsText(findings, []),
    );
  }

  // Even --force leaves the inputs alone.
  const sources = new Set(targets.flatMap((target) => target.objects.map((each) => each.file)));
  const input = files.map((file) => path.join(out, file.path)).find((file) => sources.has(file));
  if (input)
    throw new UsageError(`${shownPath(input)} is one of the inputs. Choose another --out.`);

  const written = await writeUndisturbed(out, files, {
    force: flags.force,
    manifestFile: ".pb2ts/extracted.json",
    additive: true,
  });
  findings.push(...written.findings);
  process.stderr.write(findingsText(findings, []));
  process.stdout.write(`Extracted ${counted(files.length, "source")} to ${shownPath(out)}.\n`);
  return hasErrors(findings) ? 1 : 0;
}

const reasons = {
  exports: "its sources are files already. To extract a binary library of that name, give its .pbl",
  compiled: "it is compiled",
  absent: "it is absent",
};
