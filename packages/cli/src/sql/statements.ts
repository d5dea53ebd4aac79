import type { SourceObject, Span } from "@pb2ts/parser";
import {
  isPbSelect,
  parseDataWindow,
  parsePbSelect,
  pbSelectToSql,
  sqlNameWriter,
} from "@pb2ts/parser/datawindow";
import type { DataWindowDefinition } from "@pb2ts/parser/datawindow";
import { parseObject } from "../pipeline/compile-object.js";
import type { Project } from "../pipeline/project.js";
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

export interface ObjectSql {
  readonly source: SourceObject;
  readonly statements: readonly FoundSql[];
  readonly dataWindow?: DataWindowDefinition;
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

/** The SQL of each object in turn. Only one object's tree is held at a time. */
export function* projectSql({ objects, settings }: Project): Generator<ObjectSql> {
  for (const source of objects) {
    const dataWindow =
      source.kind === "datawindow" ? parseDataWindow(source.text).definition : undefined;
    const unit = parseObject(source, settings.define)?.unit;
    if (dataWindow)
      yield { source, dataWindow, statements: dataWindowStatements(source, dataWindow) };
    else if (unit) yield { source, statements: scriptStatements(unit) };
  }
}
