import { SqlFault } from "../lexer.js";
import type { Assignment, Change, Expression, Insert, ProcedureCall } from "../tree.js";
import type { Source, Statement } from "../tree.js";
import { definition } from "./definitions.js";
import { expression } from "./expressions.js";
import { orderBy, query, rowLimit, top } from "./queries.js";
import { wordSet } from "./reader.js";
import type { Reader } from "./reader.js";
import { joinsAfter, source, table } from "./sources.js";

/** The statements that are kept as text. */
const OTHERS = wordSet(`alter analyze backup begin checkpoint comment commit create dbcc drop dump
  end grant load lock pragma release rename revoke rollback save savepoint set start unlock use vacuum`);
const HAVE_BODIES = wordSet("proc procedure function trigger package event");
const NOT_SUPPORTED = wordSet("declare if merge replace while");

/** The statements of a text. Transact-SQL needs no semicolon between them. */
export function statements(reader: Reader): Statement[] {
  const all = [];
  for (;;) {
    while (reader.take(";"));
    if (reader.peek().kind === "end") return all.length > 0 ? all : reader.fail("a statement");
    all.push(statement(reader));
    const isOver = reader.at(";") || reader.peek().kind === "end";
    if (
      !isOver &&
      !/^(?:select|insert|update|delete|exec|execute|commit|rollback)$/.test(reader.peek().key)
    )
      reader.fail();
  }
}

function statement(reader: Reader): Statement {
  const { key, start } = reader.peek();
  if (key === "select" || key === "with" || key === "(") return query(reader);
  if (reader.take("insert")) return insert(reader);
  if (reader.at("update", "statistics")) return other(reader);
  if (reader.take("update")) return update(reader);
  if (reader.take("delete")) return deletion(reader);
  if (reader.takeOne("exec", "execute", "call")) return procedureCall(reader);
  if (reader.take("{")) {
    if (reader.peek().kind === "parameter") reader.next();
    reader.take("=");
    reader.expect("call");
    const call = procedureCall(reader);
    reader.expect("}");
    return call;
  }
  const isBlock =
    key === "begin" &&
    reader.peek(1).kind !== "end" &&
    !/^(?:tran|transaction|work|;)$/.test(reader.peek(1).key);
  if (isBlock || NOT_SUPPORTED.has(key)) {
    throw new SqlFault(
      `The ${isBlock ? "BEGIN ... END" : key.toUpperCase()} statement is not supported.`,
      start,
    );
  }
  return definition(reader) ?? (OTHERS.has(key) ? other(reader) : reader.fail("a statement"));
}

function other(reader: Reader): Statement {
  const { key, start } = reader.peek();
  const namesVerbs = key === "grant" || key === "revoke";
  const hasBody =
    (key === "create" || key === "alter") &&
    [1, 2, 3].some((ahead) => HAVE_BODIES.has(reader.peek(ahead).key));
  let end = start;
  while (reader.peek().kind !== "end" && (hasBody || !reader.at(";"))) {
    // What follows in a batch with no semicolons must not be sent untranslated.
    if (!hasBody && !namesVerbs && end > start && startsChange(reader)) break;
    end = reader.next().end;
  }
  return { kind: "other", text: reader.text.slice(start, end) };
}

function startsChange(reader: Reader): boolean {
  return (
    reader.at("select") ||
    reader.at("insert", "into") ||
    reader.at("delete", "from") ||
    (reader.at("update") && reader.peek(2).key === "set" && reader.atName(1))
  );
}

function insert(reader: Reader): Insert {
  reader.take("into");
  const target = table(reader, reader.path(), false);
  const columns = reader.at("(") && !reader.atEnclosedQuery ? reader.names() : undefined;
  const start = { kind: "insert", table: target, columns } as const;
  if (reader.take("default", "values")) return { ...start, rows: [] };
  if (reader.take("set")) {
    const pairs = reader.list(assignment);
    const names = pairs.flatMap(({ column }) => column.slice(-1));
    return { ...start, columns: names, rows: [pairs.map(({ value }) => value)] };
  }
  if (!reader.take("values")) return { ...start, rows: [], query: query(reader) };
  return { ...start, rows: reader.list(() => reader.enclosed(() => reader.list(expression))) };
}

function assignment(reader: Reader): Assignment {
  const column = reader.path();
  reader.expect("=");
  return { column, value: expression(reader) };
}

/** Oracle's `(a, b) = (SELECT x, y ...)` is one assignment for each column. */
function assignments(reader: Reader): Assignment[] {
  if (!reader.at("(")) return [assignment(reader)];
  const columns = reader.names();
  reader.expect("=");
  const found = reader.enclosed(query);
  const { first } = found;
  if (
    first.kind !== "select" ||
    first.distinct ||
    found.rest.length > 0 ||
    first.items.length !== columns.length
  ) {
    return reader.fail("a plain query with a value for each column");
  }
  return columns.map((column, at) => ({
    column: [column],
    value: {
      kind: "subquery",
      query: { ...found, first: { ...first, items: first.items.slice(at, at + 1) } },
    },
  }));
}

function update(reader: Reader): Change {
  const limit = top(reader);
  const target = table(reader);
  // MySQL and SQL Anywhere name the other tables before SET.
  const joined = joinsAfter(reader, target);
  const before = joined !== target || reader.at(",") ? [joined] : [];
  if (reader.take(",")) before.push(...reader.list(source));
  reader.expect("set");
  const changes = reader.list(assignments).flat();
  return changeOf(
    reader,
    { kind: "update", table: target, assignments: changes, top: limit },
    before,
  );
}

function deletion(reader: Reader): Change {
  const limit = top(reader);
  reader.take("from");
  return changeOf(
    reader,
    { kind: "delete", table: table(reader), assignments: [], top: limit },
    [],
  );
}

function changeOf(
  reader: Reader,
  start: Pick<Change, "kind" | "table" | "assignments" | "top">,
  before: readonly Source[],
): Change {
  const from = reader.takeOne("from", "using") ? [...before, ...reader.list(source)] : before;
  if (from.length > 0) reader.constructs.add(`${start.kind.toUpperCase()} with a join`);
  const where = reader.take("where") ? expression(reader) : undefined;
  return { ...start, from, where, orderBy: orderBy(reader), top: start.top ?? rowLimit(reader) };
}

function procedureCall(reader: Reader): ProcedureCall {
  if (reader.peek(1).key === "=") {
    reader.next();
    reader.next();
  }
  const path = reader.path();
  // The number of a procedure within its group, which the DataWindow painter always writes.
  if (reader.peek(1).kind === "number" && reader.take(";")) reader.next();
  const isOver = () => reader.peek().kind === "end" || /^[;})]$/.test(reader.peek().key);
  const all = () => (isOver() ? [] : reader.list(argument));
  return { kind: "execute", path, arguments: reader.at("(") ? reader.enclosed(all) : all() };
}

function argument(reader: Reader): Expression {
  if (reader.atName() && /^(?:=|=>|:=)$/.test(reader.peek(1).key)) {
    reader.next();
    reader.next();
  }
  const given = expression(reader);
  reader.takeOne("output", "out");
  return given;
}
