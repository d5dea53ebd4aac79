import type { SourceObject, SourceUnit, Span } from "@pb2ts/parser";
import {
  isPbSelect,
  parseDataWindow,
  parsePbSelect,
  pbSelectToSql,
  sqlNameWriter,
} from "@pb2ts/parser/datawindow";
import type { DataWindowDefinition } from "@pb2ts/parser/datawindow";
import { scriptStatements } from "./script-statements.js";

/** A statement in an object's source. */
export interface FoundSql {
  readonly kind: "embedded" | "datawindow" | "dynamic";
  /** With `?` for each host variable, or `:name` for each retrieval argument. */
  readonly text: string;
  readonly span: Span;
  /** The declared datatypes of its host variables in order, or of its retrieval arguments by name. */
  readonly inputs: Readonly<Record<string, string | undefined>>;
  /** The datatypes of the variables after INTO. */
  readonly outputs: readonly (string | undefined)[];
  /** The script completes it as it runs. A `?` stands for each part that is not known. */
  readonly isPartial?: boolean;
}

function selectText(stored: string): string {
  const select = isPbSelect(stored) ? parsePbSelect(stored).value : undefined;
  try {
    return select ? pbSelectToSql(select, sqlNameWriter()) : stored;
  } catch (error) {
    // The stored form then fails as SQL, which says as much.
    if (error instanceof RangeError) return stored;
    throw error;
  }
}

export function dataWindowStatements(
  source: SourceObject,
  { table }: DataWindowDefinition,
): FoundSql[] {
  const call = table?.procedure?.replace(/^\s*\d*\s*/, "");
  const text = call
    ? /^(?:exec|execute|call)\b/i.test(call)
      ? call
      : `execute ${call}`
    : selectText(table?.retrieve ?? "");
  if (text.trim() === "") return [];
  const start = Math.max(source.text.search(call ? /\bprocedure="/ : /\bretrieve="/), 0);
  const inputs = Object.fromEntries(
    (table?.arguments ?? []).map(({ name, type }) => [
      name.trim().toLowerCase(),
      type.replace(/list$/, ""),
    ]),
  );
  return [
    {
      kind: "datawindow",
      text,
      span: { start, end: start + (call ? "procedure" : "retrieve").length },
      inputs,
      outputs: [],
    },
  ];
}

/** Reading a DataWindow's controls takes far longer than reading its table, and they hold no SQL. */
function tableOf({ text }: SourceObject): DataWindowDefinition | undefined {
  const start = text.search(/^table\(/m);
  const length = text.slice(start).search(/\n(?:data|group|text|column|compute)\(/);
  const section =
    start < 0 || length < 0 ? undefined : `release 12;\n${text.slice(start, start + length)}`;
  return (section && parseDataWindow(section).definition) || parseDataWindow(text).definition;
}

/** The statements of an object that are known whole. `unit` is its tree, if it has scripts. */
export function wholeStatements(source: SourceObject, unit: SourceUnit | undefined): FoundSql[] {
  if (unit) return scriptStatements(unit).filter(({ isPartial }) => !isPartial);
  const hasSource = source.kind === "datawindow" && /\b(?:retrieve|procedure)=/i.test(source.text);
  const definition = hasSource ? tableOf(source) : undefined;
  return definition ? dataWindowStatements(source, definition) : [];
}
