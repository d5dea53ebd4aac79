import { sqlNameParts } from "@pb2ts/parser/datawindow/definition";
import type { SyntaxItem } from "@pb2ts/parser/datawindow";
import { DatabaseError } from "@pb2ts/runtime-sql";
import type { SqlCommand } from "@pb2ts/runtime-sql";
import { joinCommands, listOf } from "@pb2ts/runtime-sql/internal";
import type { Engine } from "../engine/engine.js";
import { compileText } from "../expressions/evaluation.js";
import { publicValue } from "../expressions/values.js";
import type { Column } from "../model/column.js";
import type { Model } from "../model/model.js";
import { parsers } from "../model/parsers.js";
import type { Row } from "../rows/row.js";
import { boundItem, boundValue } from "./bound-items.js";
import { CURRENT, ORIGINAL } from "./update-table.js";

export type SqlAction = "insert" | "update" | "delete";

/** `("name", column=("source", orig, in))`, `("name", compute=("source"))` or `("name", unused)`. */
interface ArgumentSyntax {
  readonly name: string;
  readonly kind: string;
  readonly source: string;
  /** In lower case: `new` or `orig`, and `in`, `out` or `inout`. */
  readonly options: readonly string[];
}

const textOf = (item: SyntaxItem | undefined) => (item && "text" in item ? item.text : "");

function argumentSyntax(item: SyntaxItem): ArgumentSyntax | undefined {
  const [first, second] = item.kind === "list" ? item.items : [];
  const name = textOf(first);
  if (second?.kind !== "attribute") {
    const isUnused = textOf(second).toLowerCase() === "unused";
    return isUnused ? { name, kind: "unused", source: "", options: [] } : undefined;
  }
  const kind = second.name.toLowerCase();
  const [source, ...options] = (
    second.value.kind === "list" ? second.value.items : [second.value]
  ).map(textOf);
  if (!source || !/^(column|compute|expression)$/.test(kind)) return undefined;
  return { name, kind, source, options: options.map((option) => option.toLowerCase()) };
}

/** Reads a list of arguments, with or without parentheses around it; undefined if it is faulty. */
export function parseProcedureArguments(text: string): ArgumentSyntax[] | undefined {
  const items = parsers().parseSyntaxItems(text).value;
  const [only, ...more] = items ?? [];
  const isWrapped = only?.kind === "list" && more.length === 0 && !textOf(only.items[0]);
  const list = (isWrapped ? only.items : items)?.map(argumentSyntax);
  return list?.every((each) => each !== undefined) ? list : undefined;
}

export function procedureArgumentsText({ table }: Model, action: SqlAction): string {
  const value = table.value(`${action}.method.arguments`);
  return typeof value === "object" && "syntax" in value
    ? value.syntax
    : table.text(`${action}.method.arguments`);
}

export function usesProcedure({ table }: Model, action: SqlAction): boolean {
  return table.text(`${action}.method.type`).toUpperCase() === "SP";
}

/** A column by its own name, or by that in the database with or without the table. */
function sourceColumn(model: Model, source: string): Column {
  const named = (name: string) => name.toLowerCase() === source.toLowerCase();
  const column =
    model.column(source) ??
    model.columns.find(({ dbName }) => named(dbName)) ??
    model.columns.find(({ dbName }) => named(sqlNameParts(dbName).at(-1) ?? "")) ??
    model.column(sqlNameParts(source).at(-1) ?? "");
  if (column) return column;
  throw new DatabaseError(`A procedure's argument names ${source}, which is no column.`);
}

/** The stored procedure that takes the place of INSERT, UPDATE or DELETE. */
export class UpdateProcedure {
  /** By the position of its argument, the column that receives each output. */
  readonly outputs: (Column | undefined)[] = [];
  readonly #name: string;
  readonly #arguments: ((row: Row, index: number) => SqlCommand)[] = [];

  constructor(dw: Engine, action: SqlAction) {
    this.#name = dw.model.table.text(`${action}.method`).trim();
    const declared = parseProcedureArguments(procedureArgumentsText(dw.model, action));
    if (!this.#name || !declared) {
      throw new DatabaseError(`The Method or the Arguments of Table.${action} are not valid.`);
    }
    for (const { name, kind, source, options } of declared) {
      if (kind === "unused") continue;
      const column = kind === "column" ? sourceColumn(dw.model, source) : undefined;
      const formula = column ? undefined : compileText(dw, source);
      const version = options.includes("orig") ? ORIGINAL : CURRENT;
      const isOutput = options.includes("out") || options.includes("inout");
      const label = name ? `@${name.replace(/^@/, "")} = ` : "";
      this.outputs.push(isOutput ? column : undefined);
      this.#arguments.push((row, index) => {
        const value = column
          ? boundItem(column, version(row, column.index))
          : formula && boundValue(publicValue(formula, formula.run(row, index)));
        if (!value) throw new DatabaseError(`The expression of the argument ${name} is not valid.`);
        return joinCommands([label, value, isOutput ? " OUTPUT" : ""]);
      });
    }
    const lastUsed = declared.findLastIndex(({ kind }) => kind !== "unused");
    this.inOrder = lastUsed === this.#arguments.length - 1;
  }

  /** Whether no argument is left out before one that is passed. */
  readonly inOrder: boolean;

  /** `index` is the row's place in the primary buffer, or -1. */
  call(row: Row, index: number): SqlCommand {
    const values = this.#arguments.map((argument) => argument(row, index));
    return joinCommands([`EXECUTE ${this.#name} `, listOf(values)]);
  }
}
