import path from "node:path";
import { pathToFileURL } from "node:url";
import { jsonText } from "@pb2ts/emitter/project";
import type { Severity } from "@pb2ts/parser";
import type { Location, Log, ReportingDescriptor, Result } from "sarif";
import { diagnosticKinds, type NamedKind } from "../explain/kinds.js";
import { buildRecord } from "../installation.js";
import { type Finding, worstFirst } from "../pipeline/finding.js";
import { counted, figure } from "../report/terminal.js";
import { repositoryFolder, seenFrom } from "./formats.js";
import type { CheckResult } from "./result.js";

const levels: Record<Severity, Result.level> = { error: "error", warning: "warning", info: "note" };

/** GitHub refuses a log with more. */
const mostResults = 25_000;

/** A SARIF 2.1.0 log. Where there are too many findings, it has the worst. */
export function sarifFormat({ findings: all, home }: CheckResult): string {
  const worst = new Set(all.toSorted(worstFirst).slice(0, mostResults));
  const findings = all.filter((finding) => worst.has(finding));
  const omission = sarifOmission(all.length);
  const folder = repositoryFolder();
  const codes = new Set(findings.map(({ code }) => code));
  const kinds = diagnosticKinds.filter(({ code }) => codes.has(code));
  const occurrences = new Map<string, number>();
  const results = findings.map((each): Result => {
    const finding = seenFrom(folder, { ...each, file: each.file ?? home });
    const occurrence = (occurrences.get(finding.fingerprint) ?? 0) + 1;
    occurrences.set(finding.fingerprint, occurrence);
    return {
      ruleId: finding.code,
      ruleIndex: kinds.findIndex(({ code }) => code === finding.code),
      level: levels[finding.severity],
      // Brackets would be read as links, and braces as placeholders.
      message: { text: finding.message.replace(/[[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") },
      locations: [locationOf(finding)],
      partialFingerprints: { "pb2ts/v1": `${finding.fingerprint}:${occurrence}` },
    };
  });
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: {
          driver: { name: "pb2ts", version: buildRecord().version, rules: kinds.map(ruleOf) },
        },
        originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(path.join(folder, "/")).href } },
        columnKind: "utf16CodeUnits",
        ...(omission && {
          invocations: [
            {
              executionSuccessful: true,
              toolExecutionNotifications: [{ level: "warning", message: { text: omission } }],
            },
          ],
        }),
        results,
      },
    ],
  };
  return jsonText(log);
}

/** What to tell the reader, if a log cannot have that many findings. */
export function sarifOmission(count: number): string | undefined {
  if (count <= mostResults) return undefined;
  const left = counted(count - mostResults, "finding");
  return `The SARIF log has the worst ${figure(mostResults)}, and leaves out ${left}.`;
}

function ruleOf({ code, name, title, severity, cause, remedy }: NamedKind): ReportingDescriptor {
  return {
    id: code,
    name: name.replace(/^./, (letter) => letter.toUpperCase()),
    shortDescription: { text: title },
    fullDescription: { text: cause },
    help: { text: remedy },
    defaultConfiguration: { level: levels[severity] },
  };
}

function locationOf(finding: Finding & { readonly file: string }): Location {
  const { file, object, line, column, endLine, endColumn } = finding;
  // On Windows, a file on another drive has no relative path.
  const artifactLocation = path.isAbsolute(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: "SRCROOT" };
  // GitHub wants one even for a finding about a whole file.
  const region = { startLine: line ?? 1, startColumn: column, endLine, endColumn };
  return {
    physicalLocation: { artifactLocation, region },
    ...(object !== undefined && { logicalLocations: [{ name: object, kind: "type" }] }),
  };
}
