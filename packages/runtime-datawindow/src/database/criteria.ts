import { DatabaseError, type SqlCommand } from "@pb2ts/runtime-sql";
import {
  joinCommands,
  listOf,
  type Session,
  textParameter,
  tokenIs,
} from "@pb2ts/runtime-sql/internal";
import type { Criteria } from "../editing/query-mode.js";
import type { Column } from "../model/column.js";
import type { Model } from "../model/model.js";
import { boundItem, boundValue } from "./bound-items.js";
import { outerTokens } from "@pb2ts/runtime-sql/internal";
import { nameWriter } from "./sql-names.js";

const CELL =
  /^(?:(and|or)\s+)?(<>|!=|<=|>=|[=<>]|(?:not\s+)?(?:like\s|in\s*(?=\())|is\s+(?:not\s+)?null$)?\s*(.*)$/is;
const LIST_ITEM = /\s*('(?:[^']|'')*'|[^,]+)\s*(?:,|$)/g;

const bare = (text: string) =>
  /^'.*'$/s.test(text) ? text.slice(1, -1).replaceAll("''", "'") : text;

function operand(
  column: Column,
  operator: string,
  text: string,
  values: Criteria["values"],
): SqlCommand | string {
  if (operator.endsWith("NULL")) return "";
  const named = text.startsWith(":") ? values?.get(text.slice(1).toLowerCase()) : undefined;
  if (named !== undefined) return boundValue(named);
  if (operator.endsWith("LIKE")) return textParameter(bare(text));
  const value = (each: string) => {
    const item = column.parse(bare(each.trim()));
    if (item !== undefined) return boundItem(column, item);
    throw new DatabaseError(`The criterion for ${column.name} holds no value of its type.`);
  };
  if (!operator.endsWith("IN")) return value(text);
  const items = text.replace(/^\(|\)$/g, "").matchAll(LIST_ITEM);
  return joinCommands(["( ", listOf(Array.from(items, ([, each = ""]) => value(each))), " )"]);
}

/** One row's cells, and the word that joins it to the rows above. */
function rowCondition(
  model: Model,
  cells: readonly string[],
  nameOf: (column: Column) => string,
  values: Criteria["values"],
) {
  const tests = model.columns.flatMap((column) => {
    const cell = cells[column.index]?.trim();
    if (!cell) return [];
    const [, logic, written = "=", rest = ""] = CELL.exec(cell) ?? [];
    const operator = written.trim().replace(/\s+/g, " ").toUpperCase();
    const test = joinCommands([
      `${nameOf(column)} ${operator} `,
      operand(column, operator, rest, values),
    ]);
    return { logic: logic?.toUpperCase(), test };
  });
  const pieces = tests.flatMap(({ logic = "AND", test }, at) => [at > 0 ? ` ${logic} ` : "", test]);
  return tests[0] ? { logic: tests[0].logic ?? "OR", test: joinCommands(pieces) } : [];
}

/** A SELECT cut at its WHERE and ORDER BY, which are left out with their keywords. */
function clausesOf(select: string) {
  const tokens = outerTokens(select);
  const find = (...words: string[]) => tokens.find((token) => tokenIs(token, ...words));
  if (!tokenIs(tokens[0], "select", "with") || find("union", "intersect", "except")) {
    throw new DatabaseError("Criteria need a data source that is one SELECT, with no UNION.");
  }
  const endAt = (...words: string[]) => find(...words, "limit", "for", ";")?.start ?? select.length;
  const [whereEnd, groupEnd, orderEnd] = [
    endAt("group", "having", "order"),
    endAt("order"),
    endAt(),
  ];
  const where = find("where");
  return {
    head: select.slice(0, where?.start ?? whereEnd),
    where: where ? select.slice(where.end, whereEnd) : "",
    grouping: select.slice(whereEnd, groupEnd),
    order: select.slice(groupEnd, orderEnd),
    tail: select.slice(orderEnd),
  };
}

/** A SELECT that also meets the criteria. `bind` turns each piece of its own text into a command. */
export function withCriteria(
  model: Model,
  session: Session | undefined,
  select: string,
  { rows, order = [], values }: Criteria,
  bind: (text: string) => SqlCommand,
): SqlCommand {
  const name = nameWriter(session);
  const nameOf = (column: Column) => name(column.part.text("dbalias") || column.dbName);
  const conditions = rows.flatMap((cells) => rowCondition(model, cells, nameOf, values));
  const keys = model.columns.flatMap((column) => {
    const direction = /^\s*([ad])/i.exec(order[column.index] ?? "")?.[1]?.toLowerCase();
    return direction ? `${nameOf(column)} ${direction === "a" ? "ASC" : "DESC"}` : [];
  });
  if (conditions.length === 0 && keys.length === 0) return bind(select);
  const clauses = clausesOf(select);
  const asked = conditions.flatMap(({ logic, test }, at) => [
    at > 0 ? ` ${logic} ` : "",
    "( ",
    test,
    " )",
  ]);
  // A line ends after each piece of the original, which may end in a comment.
  const tests = [
    ...(clauses.where ? [joinCommands(["(", bind(clauses.where), "\r\n)"])] : []),
    ...(asked.length > 0 ? [joinCommands(["( ", ...asked, " )"])] : []),
  ];
  return joinCommands([
    bind(clauses.head),
    tests.length > 0 ? "\r\nWHERE " : "",
    listOf(tests, " AND "),
    " ",
    bind(clauses.grouping),
    keys.length > 0 ? `\r\nORDER BY ${keys.join(", ")} ` : bind(clauses.order),
    bind(clauses.tail),
  ]);
}
