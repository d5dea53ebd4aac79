import { columnTypeOf, type ArgumentDefinition } from "@pb2ts/parser/datawindow/definition";
import { isNumeric, PbArray, toDecimal, untag } from "@pb2ts/runtime-core";
import type { Any } from "@pb2ts/runtime-core";
import { DatabaseError } from "@pb2ts/runtime-sql";
import type { SqlCommand } from "@pb2ts/runtime-sql";
import { joinCommands, listOf, sqlTokens } from "@pb2ts/runtime-sql/internal";
import type { ArgumentValue } from "../engine/engine.js";
import { Column } from "../model/column.js";
import type { Item } from "../model/column.js";
import { boundValue } from "./bound-items.js";
import { withoutScriptComments } from "@pb2ts/runtime-sql/internal";

export type Arguments = ReadonlyMap<string, ArgumentValue>;

/** The value of one argument; undefined when it is of another type than the declared one. */
function argumentValue({ name, type }: ArgumentDefinition, given: Any): ArgumentValue | undefined {
  const scalar = type.replace(/list$/, "");
  const column = new Column({ name, type: columnTypeOf(scalar) ? scalar : "string" }, 0);
  const itemOf = (each: Any): Item | undefined => {
    const value = untag(each) ?? null;
    // A number keeps all its digits, even those that a double has no room for.
    if (!column.isNumeric || !isNumeric(value)) return column.store(value);
    return typeof value === "bigint" ? toDecimal(value) : value;
  };
  const value = untag(given);
  const isList = value instanceof PbArray || Array.isArray(value);
  if (scalar === type) return isList ? undefined : itemOf(given);
  const items = isList ? Array.from(value as Iterable<Any>, itemOf) : [itemOf(given)];
  return items.every((item) => item !== undefined) ? items : undefined;
}

/** Retrieve's arguments by their lower-case names. Those beyond the declared ones are ignored. */
export function argumentValues(
  declared: readonly ArgumentDefinition[],
  given: readonly Any[],
): Arguments {
  const entries = declared.slice(0, given.length).map((definition, index) => {
    const value = argumentValue(definition, given[index]);
    if (value !== undefined) return [definition.name.trim().toLowerCase(), value] as const;
    throw new DatabaseError(
      `Retrieve argument ${index + 1} does not match expected type, ${definition.type}.`,
    );
  });
  return new Map(entries);
}

function boundArgument(value: ArgumentValue): SqlCommand | string {
  if (!Array.isArray(value)) return boundValue(value as Item);
  return value.length === 0 ? "NULL" : listOf((value as readonly Item[]).map(boundValue));
}

/** SQL with a parameter in the place of each `:name`, and one for each element of an array. */
export function withArguments(source: string, values: Arguments): SqlCommand {
  const text = withoutScriptComments(source);
  const pieces = [];
  let from = 0;
  for (const { kind, text: written, start, end } of sqlTokens(text)) {
    if (kind !== "variable") continue;
    const value = values.get(written.slice(1).toLowerCase());
    // After a name or a number, a colon is the database's own, as in `owner:table`.
    if (value === undefined && /\w/.test(text.charAt(start - 1))) continue;
    if (value === undefined) {
      throw new DatabaseError(`Retrieve was given no value for the argument ${written}.`);
    }
    const before = text.slice(from, start);
    // Transact-SQL takes no parameter after TOP.
    const isLimit =
      typeof value === "number" && Number.isSafeInteger(value) && /\btop\s+$/i.test(before);
    pieces.push(before, isLimit ? String(value) : boundArgument(value));
    from = end;
  }
  return joinCommands([...pieces, text.slice(from)]);
}
