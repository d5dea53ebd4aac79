import { analyzerDiagnostics, lintDiagnostics } from "@pb2ts/analyzer";
import { type DiagnosticKind, parserDiagnostics } from "@pb2ts/parser";
import { dataWindowDiagnostics } from "@pb2ts/parser/datawindow";
import { checkDiagnostics } from "../check/diagnostics.js";
import { cliDiagnostics } from "../diagnostics.js";
import { sqlDiagnostics } from "../sql/diagnostics.js";

export interface NamedKind extends DiagnosticKind {
  /** As it is declared, such as `unknownName`. */
  readonly name: string;
  /** The name in words, such as "Unknown name". */
  readonly title: string;
}

const tables: readonly Readonly<Record<string, DiagnosticKind>>[] = [
  parserDiagnostics,
  dataWindowDiagnostics,
  analyzerDiagnostics,
  cliDiagnostics,
  checkDiagnostics,
  lintDiagnostics,
  sqlDiagnostics,
];

/** Every kind of finding, in the order of the codes. */
export const diagnosticKinds: readonly NamedKind[] = tables
  .flatMap((table) => Object.entries(table))
  .map(([name, kind]) => ({ ...kind, name, title: titleOf(name) }))
  .sort((a, b) => (a.code < b.code ? -1 : 1));

export function kindOf(code: string): NamedKind | undefined {
  return diagnosticKinds.find((kind) => kind.code === code);
}

function titleOf(name: string): string {
  return name
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/data window/, "DataWindow")
    .replace(/\bbuiltin/, "built-in")
    .replace(/\bsql\b/, "SQL")
    .replace(/^./, (letter) => letter.toUpperCase());
}
