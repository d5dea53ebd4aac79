import type { DiagnosticKind } from "../diagnostic.js";
import { normalizeLineEnds } from "./export-format.js";
import { finding, type InputFinding } from "./finding.js";

/** A line of `=` alone is a common rule in comments, so it does not count. */
const mark = /^(?:<{7}|>{7})(?: [^<>\r\n]*)?$/m;

/** The first mark that git or Subversion left of a conflict, even of one that is half resolved. */
export function conflictFindings(text: string, file: string, kind: DiagnosticKind): InputFinding[] {
  const found = text.includes("<<<<<<<") || text.includes(">>>>>>>") ? mark.exec(text) : null;
  if (!found) return [];
  const line = normalizeLineEnds(text.slice(0, found.index)).split("\n").length;
  return [{ ...finding(kind, file, "A merge conflict is still marked here."), line }];
}
