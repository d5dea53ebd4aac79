import path from "node:path";
import { analyzerDiagnostics } from "@pb2ts/analyzer";
import type { SourceObject } from "@pb2ts/parser";
import type { Finding } from "../pipeline/finding.js";
import { withoutPasswords } from "./passwords.js";
import { groups } from "./groups.js";
import { causeKey } from "./report.js";
import { counted, printable, shownPath } from "./terminal.js";

const shownWidth = 160;

/**
 * Findings as `file:line:column: severity CODE: message`, each over its source line. The uses of
 * one absent name, and other findings that say the same of one subject, stand under the first.
 */
export function findingsText(
  findings: readonly Finding[],
  sources: readonly Pick<SourceObject, "file" | "text">[],
): string {
  const texts = new Map(withoutPasswords(sources, findings).map(({ file, text }) => [file, text]));
  const entries = groups(findings, entryKey);
  let lines: { file?: string; list: string[] } = { list: [] };
  const output = entries.flatMap(([first, ...others]) => {
    const { file, line, severity, code } = first;
    if (file !== lines.file) lines = { file, list: texts.get(file ?? "")?.split("\n") ?? [] };
    const message = first.message.replaceAll(` ${process.cwd()}${path.sep}`, " ");
    const sourceLine = line === undefined ? undefined : lines.list[line - 1];
    return [
      `${placeOf(first)}: ${severity} ${code}: ${message}`,
      ...(sourceLine ? excerpt(sourceLine, first) : []),
      ...(others.length > 0 ? [otherPlaces(others)] : []),
    ];
  });
  return printable(output.map((line) => `${line}\n`).join(""));
}

function entryKey(finding: Finding): unknown {
  if (finding.subject === undefined) return finding;
  // An absent class is also the subject of each descendant and of each member that it may have.
  const isAbsentType = finding.code === analyzerDiagnostics.unknownType.code;
  return `${causeKey(finding)} ${isAbsentType ? "" : finding.message.toLowerCase()}`;
}

function placeOf({ file, line, column = 1 }: Finding): string {
  if (file === undefined) return "pb2ts";
  return line === undefined ? shownPath(file) : `${shownPath(file)}:${line}:${column}`;
}

function excerpt(
  text: string,
  { line, column = 1, endLine, endColumn = column }: Finding,
): string[] {
  const from = column > shownWidth - 40 ? column - 40 : 0;
  const shown = text.slice(from, from + shownWidth);
  const indent = shown.slice(0, column - 1 - from).replace(/[^\t]/g, " ");
  const width = Math.min(
    endLine === line ? endColumn - column : Infinity,
    shown.length - indent.length,
  );
  return [`    ${shown}`, `    ${indent}${"^".repeat(Math.max(1, width))}`];
}

function otherPlaces(others: readonly Finding[]): string {
  const places = others.slice(0, 3).map(placeOf).join(", ");
  return `    and ${counted(others.length, "more place")}: ${places}${others.length > 3 ? ", ..." : ""}`;
}
