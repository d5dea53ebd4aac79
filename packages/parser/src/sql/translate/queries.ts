import type { NamedQuery, Query, Select } from "../tree.js";
import { commonType, convert } from "./conversions.js";
import { limitOf, orderingOf } from "./ordering.js";
import { Scope } from "./scope.js";
import { selectRows } from "./selects.js";
import type { Rows, Wishes } from "./selects.js";
import { refuse } from "./translation.js";
import type { Value } from "./translation.js";

export function rowsOf(outer: Scope, query: Query): Rows {
  const scope = new Scope(outer.to, outer);
  const named = query.with.map((each) => namedQuery(scope, each));
  const isRecursive = named.some((each) => each.isRecursive);
  const prefix =
    named.length > 0
      ? `WITH ${isRecursive ? "RECURSIVE " : ""}${named.map(({ sql }) => sql).join(", ")} `
      : "";
  const { first, rest } = query;
  const rows =
    first.kind === "select" && rest.length === 0
      ? selectRows(scope, first, query)
      : combined(scope, query);
  return {
    ...rows,
    hasEnding: rows.hasEnding || prefix !== "",
    write: (wishes) => prefix + rows.write(wishes),
  };
}

const termRows = (scope: Scope, term: Select | Query) =>
  term.kind === "select" ? selectRows(scope, term) : rowsOf(scope, term);

function namedQuery(
  scope: Scope,
  { name, columns, query }: NamedQuery,
): { sql: string; isRecursive: boolean } {
  const { to } = scope;
  const key = name.text.toLowerCase();
  const names = columns?.map(({ text }) => text.toLowerCase());
  const entryOf = (rows: Rows) => ({
    columns: rows.columns?.map((each, at) => ({ ...each, name: names?.[at] ?? each.name })),
    isUsed: false,
  });
  // The first part of a union tells the columns of a query that reads its own rows.
  const own =
    query.rest.length > 0 && query.with.length === 0
      ? entryOf(termRows(scope, query.first))
      : undefined;
  if (own) scope.namedQueries.set(key, own);
  const rows = rowsOf(scope, query);
  scope.namedQueries.set(key, entryOf(rows));
  const list = names ? ` (${names.map((each) => to.quote(each)).join(", ")})` : "";
  return { sql: `${to.quote(key)}${list} AS (${rows.write()})`, isRecursive: own?.isUsed ?? false };
}

/** A union and its like, or a query in parentheses. */
function combined(scope: Scope, query: Query): Rows {
  const { to } = scope;
  const operators = query.rest.map(({ operator }) => operator);
  // Oracle and SQLite go from left to right, and the others take INTERSECT first.
  const isMixed = operators.some(
    (each, at) => each === "intersect" && at > 0 && operators[at - 1] !== each,
  );
  if (isMixed && (to.dialect === "oracle") === to.isPostgres)
    refuse("INTERSECT after UNION or EXCEPT, with no parentheses");
  const parts = [query.first, ...query.rest.map((each) => each.query)].map((term) =>
    termRows(scope, term),
  );
  const head = parts[0] as Rows;
  const columns = head.columns?.map((column, at) => {
    const all = parts.map(
      (rows) => rows.columns?.[at] ?? { type: "unknown" as const, scale: undefined },
    );
    return {
      name: column.name,
      type: commonType(all),
      scale: all.every(({ scale }) => scale === column.scale) ? column.scale : undefined,
    };
  });
  const order = query.orderBy.map((each) => {
    const place = parts.reduce<number | undefined>(
      (found, rows) => found ?? rows.placeOf(each.value),
      undefined,
    );
    const key =
      each.value.kind === "column" ? to.newName(each.value.path.at(-1)?.text ?? "") : undefined;
    const sql =
      place !== undefined
        ? String(place + 1)
        : (key ?? refuse("a union that is ordered by what it does not select"));
    return orderingOf(to, { sql, type: "unknown" }, each);
  });
  const ending =
    (order.length > 0 ? ` ORDER BY ${order.join(", ")}` : "") + limitOf(scope, query.limit);
  return {
    columns,
    hasEnding: true,
    placeOf: (key) => head.placeOf(key),
    write({ types, names, adapt }: Wishes = {}) {
      const common = (value: Value, at: number) => {
        const type = types?.[at] ?? columns?.[at]?.type ?? "unknown";
        const converted = value.type === "unknown" ? value : convert(to, value, type);
        return adapt ? adapt(converted, at) : converted;
      };
      const texts = parts.map((rows, at) => {
        const text = rows.write({ names, adapt: common });
        // SQLite takes no parentheses around a part.
        const part = !rows.hasEnding
          ? text
          : to.isPostgres
            ? `(${text})`
            : `SELECT * FROM (${text})`;
        return at > 0 ? `${operators[at - 1]?.toUpperCase()} ${part}` : part;
      });
      return texts.join(" ") + ending;
    },
  };
}
