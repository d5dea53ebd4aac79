// The syntax of a data pipeline, which is made of the same items as a DataWindow's.
import type { ArgumentDefinition } from "./definition/types.js";
import { interpret } from "./parse-datawindow.js";
import { attributeValue } from "./read-attributes.js";
import { Refusal } from "./run-parser.js";
import type { Parsed, SyntaxItem, SyntaxList } from "./syntax-tree.js";

const OPERATIONS = ["create", "replace", "refresh", "append", "update"] as const;

export interface PipelineColumn {
  readonly name: string;
  /** The painter's own name for its type, in lower case: `varchar`, `long`, `datetime`. */
  readonly type: string;
  /** As its database spells it. */
  readonly dbType: string;
  readonly isKey: boolean;
  readonly allowsNull: boolean;
  /** What stands in for a null: a value, `spaces`, `today`, or `exclude` to leave the column out. */
  readonly initialValue: string | undefined;
  /** SQL for the DEFAULT of a column that is created. */
  readonly defaultValue: string | undefined;
}

/** Blobs are not in the query. They are read from one table, a row at a time. */
export interface PipelineBlobs {
  readonly table: string;
  readonly keys: readonly string[];
  readonly source: readonly PipelineColumn[];
  readonly destination: readonly PipelineColumn[];
}

export interface PipelineDefinition {
  readonly operation: (typeof OPERATIONS)[number];
  /** After how many rows to commit, or else once at the end, or never. */
  readonly commit: number | "all" | "none";
  /** Infinity for no limit. */
  readonly maxErrors: number;
  readonly keyName: string;
  /** SQL, the painter's PBSELECT form, or a result set's number and a procedure's call. */
  readonly statement: string;
  readonly arguments: readonly ArgumentDefinition[];
  readonly source: readonly PipelineColumn[];
  readonly table: string;
  readonly destination: readonly PipelineColumn[];
  readonly blobs: readonly PipelineBlobs[];
}

function listsIn(items: readonly SyntaxItem[], name: string): SyntaxList[] {
  return items.flatMap((item) =>
    item.kind === "list" && item.name?.toLowerCase() === name ? item : [],
  );
}

function section(items: readonly SyntaxItem[], name: string): SyntaxList {
  const [found] = listsIn(items, name);
  if (!found)
    throw new Refusal(`A pipeline needs a ${name.toUpperCase()} section.`, items[0]?.start ?? 0);
  return found;
}

function textOf({ items }: SyntaxList, name: string): string | undefined {
  const found = items.find((item) => item.kind === "attribute" && item.name.toLowerCase() === name);
  return found?.kind === "attribute" && found.value.kind !== "list" ? found.value.text : undefined;
}

function required(list: SyntaxList, name: string): string {
  const text = textOf(list, name);
  if (!text?.trim()) throw new Refusal(`${list.name} needs a ${name}.`, list.start);
  return text;
}

function columnsIn({ items }: SyntaxList, name = "column"): PipelineColumn[] {
  return listsIn(items, name).map((column) => ({
    name: required(column, "name"),
    type: textOf(column, "type")?.toLowerCase() ?? "",
    dbType: textOf(column, "dbtype") ?? "",
    isKey: textOf(column, "key")?.toLowerCase() === "yes",
    allowsNull: textOf(column, "nulls_allowed")?.toLowerCase() !== "no",
    initialValue: textOf(column, "initial_value"),
    defaultValue: textOf(column, "default_value") || undefined,
  }));
}

function argumentsIn(retrieve: SyntaxList): readonly ArgumentDefinition[] {
  return listsIn(retrieve.items, "arguments").flatMap(
    (value) =>
      attributeValue({
        ...value,
        kind: "attribute",
        name: "arguments",
        value,
      }) as readonly ArgumentDefinition[],
  );
}

function readPipeline(items: readonly SyntaxItem[]): PipelineDefinition {
  const [head, retrieve, destination] = [
    section(items, "pipeline"),
    section(items, "retrieve"),
    section(items, "destination"),
  ];
  const type = required(head, "type").toLowerCase();
  const operation = OPERATIONS.find((each) => each === type);
  if (!operation)
    throw new Refusal(`A pipeline's type is one of ${OPERATIONS.join(", ")}.`, head.start);
  const commit = (textOf(head, "commit") ?? "100").toLowerCase();
  const errors = Number(textOf(head, "errors") ?? 100);
  return {
    operation,
    commit: Number(commit) >= 1 ? Math.trunc(Number(commit)) : commit === "none" ? "none" : "all",
    maxErrors: errors >= 1 ? errors : Infinity,
    keyName: textOf(head, "keyname") ?? "",
    statement: required(retrieve, "statement"),
    arguments: argumentsIn(retrieve),
    source: columnsIn(section(items, "source")),
    table: required(destination, "name"),
    destination: columnsIn(destination),
    blobs: listsIn(items, "blob").map((blob) => ({
      table: required(blob, "source_table"),
      keys: required(blob, "keylist")
        .split(/[,\t]/)
        .map((key) => key.trim()),
      source: columnsIn(blob, "source_column"),
      destination: columnsIn(blob, "destination_column"),
    })),
  };
}

export function parsePipeline(text: string): Parsed<PipelineDefinition> {
  // The names of the painter's database profiles have no quotes, whatever is in them.
  const profiles = /\b(?:source|destination)_connect\s*=[^,]*,/gi;
  const body = text.search(/\bsource\s*\(/i);
  const blanked = text.replace(profiles, (profile, at: number) =>
    at < body ? " ".repeat(profile.length) : profile,
  );
  return interpret(blanked, readPipeline);
}
