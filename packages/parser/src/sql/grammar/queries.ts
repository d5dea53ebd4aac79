import { SqlFault } from "../lexer.js";
import type { Expression, NamedQuery, Ordering, Query, RowLimit } from "../tree.js";
import type { Select, SelectItem } from "../tree.js";
import { expression, value } from "./expressions.js";
import { callOf, literal, primary } from "./primaries.js";
import type { Reader } from "./reader.js";
import { alias, source } from "./sources.js";

export function query(reader: Reader): Query {
  return reader.nested(() => {
    const named = reader.take("with") ? namedQueries(reader) : [];
    const first = term(reader);
    const rest = [];
    for (let operator; (operator = setOperator(reader));)
      rest.push({ operator, query: term(reader) });
    const order = orderBy(reader);
    const limit = rowLimit(reader);
    return { kind: "query", with: named, first, rest, orderBy: order, limit, lock: ending(reader) };
  });
}

function namedQueries(reader: Reader): NamedQuery[] {
  reader.take("recursive");
  return reader.list(() => {
    const name = reader.identifier();
    const columns = reader.at("(") ? reader.names() : undefined;
    reader.expect("as");
    return { name, columns, query: reader.enclosed(query) };
  });
}

function setOperator(reader: Reader): Query["rest"][number]["operator"] | undefined {
  if (reader.take("union", "all")) return "union all";
  const operator = reader.takeVendors("minus")
    ? "except"
    : reader.takeOne("union", "intersect", "except");
  if (operator) reader.take("distinct");
  return operator;
}

function term(reader: Reader): Select | Query {
  return reader.at("(") ? reader.enclosed(query) : select(reader);
}

function select(reader: Reader): Select {
  reader.expect("select");
  const distinct = /distinct|unique/.test(reader.takeOne("distinct", "unique", "all") ?? "");
  const limit = top(reader);
  const items = reader.list(selectItem);
  const into = reader.takeVendors("into") ? reader.path() : undefined;
  const from = reader.take("from") ? reader.list(source) : [];
  const where = reader.take("where") ? expression(reader) : undefined;
  const hierarchy = [];
  while (reader.take("start", "with") || reader.takeVendors("connect", "by")) {
    reader.take("nocycle");
    hierarchy.push(expression(reader));
  }
  let having = reader.take("having") ? expression(reader) : undefined;
  const groupBy = grouping(reader);
  having ??= reader.take("having") ? expression(reader) : undefined;
  return {
    kind: "select",
    distinct,
    top: limit,
    items,
    into,
    from,
    where,
    hierarchy,
    groupBy,
    having,
  };
}

function grouping(reader: Reader): Expression[] {
  if (!reader.take("group", "by")) return [];
  const items = reader.list(expression);
  if (reader.take("with", "rollup")) return [callOf(reader, "rollup", ...items)];
  return reader.take("with", "cube") ? [callOf(reader, "cube", ...items)] : items;
}

/** TOP or FIRST. Both are also the names of real columns. */
export function top(reader: Reader): RowLimit | undefined {
  const { kind, key } = reader.peek(1);
  if (
    reader.at("first") &&
    (reader.atName(1) || key === "*" || key === "case" || /number|string/.test(kind))
  ) {
    reader.takeVendors("first");
    return { count: literal("number", "1") };
  }
  if (!(kind === "number" || kind === "parameter" || key === "(") || !reader.takeVendors("top"))
    return undefined;
  const count = primary(reader);
  const percent = reader.take("percent");
  const withTies = reader.take("with", "ties");
  if (!reader.take("start", "at")) return { count, percent, withTies };
  const one = literal("number", "1");
  return { count, offset: { kind: "operation", operator: "-", left: primary(reader), right: one } };
}

function selectItem(reader: Reader): SelectItem {
  if (reader.take("*")) return { value: { kind: "star", path: [] } };
  const first = reader.peek();
  const isNamed = (reader.atName() && !first.key.startsWith("@")) || first.kind === "string";
  if (isNamed && reader.peek(1).key === "=" && reader.dialect !== "mysql") {
    reader.constructs.add("alias = value");
    const name = first.kind === "string" ? { text: reader.next().value } : reader.identifier();
    reader.next();
    return { alias: name, value: expression(reader) };
  }
  return { value: expression(reader), alias: alias(reader, true) };
}

export function orderBy(reader: Reader): Ordering[] {
  if (!reader.take("order", "by") && !reader.take("order", "siblings", "by")) return [];
  return reader.list(() => ({
    value: expression(reader),
    descending: reader.takeOne("asc", "desc") === "desc",
    nulls: reader.take("nulls") ? (reader.takeOne("first", "last") ?? reader.fail()) : undefined,
  }));
}

export function rowLimit(reader: Reader): RowLimit | undefined {
  if (reader.takeVendors("limit")) {
    const first = value(reader);
    if (reader.take(",")) return { offset: first, count: value(reader) };
    return { count: first, offset: reader.take("offset") ? value(reader) : undefined };
  }
  const offset = reader.take("offset") ? value(reader) : undefined;
  if (offset) reader.takeOne("row", "rows");
  if (!reader.take("fetch", "first") && !reader.take("fetch", "next")) return offset && { offset };
  const count = reader.at("row") || reader.at("rows") ? literal("number", "1") : value(reader);
  const percent = reader.take("percent");
  reader.takeOne("row", "rows");
  const withTies = reader.take("with", "ties");
  if (!withTies) reader.expect("only");
  return { count, offset, percent, withTies };
}

/** The clauses about locks and plans. */
function ending(reader: Reader): Query["lock"] {
  let lock: Query["lock"];
  for (;;) {
    if (reader.take("for", "update")) {
      if (reader.take("of")) reader.list(() => reader.path());
      if (reader.take("wait")) reader.integer();
      lock = reader.take("skip", "locked")
        ? "update skip locked"
        : reader.take("nowait")
          ? "update nowait"
          : "update";
    } else if (reader.takeVendors("lock", "in", "share", "mode")) lock = "share";
    else if (reader.takeVendors("at", "isolation")) {
      reader.takeOne("read", "repeatable");
      reader.next();
    } else if (reader.at("option", "(") && reader.takeVendors("option")) reader.skipEnclosed();
    else if (reader.peek(1).kind === "name" && reader.takeVendors("plan")) reader.next();
    else if (reader.at("compute") || reader.at("for", "xml") || reader.at("for", "json")) {
      const clause = reader.at("for") ? `FOR ${reader.peek(1).key.toUpperCase()}` : "COMPUTE";
      throw new SqlFault(`The ${clause} clause is not supported.`, reader.peek().start);
    } else if (!reader.take("for", "read", "only") && !reader.takeVendors("for", "browse"))
      return lock;
  }
}
