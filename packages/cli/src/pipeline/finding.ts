import { type Diagnostic, lineAndColumn, type Severity, type SourceObject } from "@pb2ts/parser";

/** A diagnostic with its place worked out. Lines and columns start at 1. */
export interface Finding {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly subject?: string;
  readonly object?: string;
  /** An absolute path. An entry of a library is `library.pbl/name.sru`. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

export function locate({ span, ...diagnostic }: Diagnostic, source: SourceObject): Finding {
  const found = { ...diagnostic, object: source.name, file: source.file };
  if (!span) return found;
  const start = lineAndColumn(source.text, span.start);
  const end = lineAndColumn(source.text, span.end);
  return { ...found, ...start, endLine: end.line, endColumn: end.column };
}

export function hasErrors(findings: readonly { readonly severity: Severity }[]): boolean {
  return findings.some((finding) => finding.severity === "error");
}

const ranks = { error: 0, warning: 1, info: 2 };

export function worstFirst(a: Pick<Finding, "severity">, b: Pick<Finding, "severity">): number {
  return ranks[a.severity] - ranks[b.severity];
}
