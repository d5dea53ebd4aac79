import type { Change, Expression, Insert, Source, TableSource } from "../tree.js";
import { conjunctsOf, joinsOf, lastName, namesTable, sameName, tablesOf } from "../walk.js";
import { stored } from "./conversions.js";
import { conditionOf, givenValue, valueOf } from "./expressions.js";
import { limitOf, orderingOf, rowNumberLimit } from "./ordering.js";
import { joinedBy } from "./outer-joins.js";
import { rowsOf } from "./queries.js";
import { columnNamed, Scope } from "./scope.js";
import type { Relation } from "./scope.js";
import { whereOf } from "./selects.js";
import { fromItem, tableItem } from "./sources.js";
import { refuse } from "./translation.js";
import type { ColumnFacts, Translation, Value } from "./translation.js";
import { bare, compound, listed } from "./values.js";

const nameOf = (to: Translation, column: ColumnFacts | undefined, name: string) =>
  column ? to.quote(column.name) : to.newName(name);

export function insert(to: Translation, statement: Insert): string {
  const scope = new Scope(to);
  const facts = to.table(statement.table.path);
  const head = `INSERT INTO ${facts?.sql ?? to.newPath(statement.table.path)}`;
  const rows = statement.query && rowsOf(scope, statement.query);
  const count = rows ? rows.columns?.length : statement.rows[0]?.length;
  if (!rows && count === undefined) return `${head} DEFAULT VALUES`;
  // With no list of columns, Transact-SQL gives no value for the identity column.
  const others = facts?.columns.filter(({ identity }) => !identity);
  const skipsIdentity =
    !statement.columns &&
    to.isTransact &&
    others?.length === count &&
    count !== facts?.columns.length;
  const names =
    statement.columns?.map(({ text }) => text) ??
    (skipsIdentity ? others : facts?.columns)?.map(({ name }) => name);
  const columns = names?.map((name) => columnNamed(facts?.columns, name));
  // A column that every row leaves to its default is left out, since SQLite has no word for that.
  const isDefault = (node: Expression | undefined, at: number) =>
    node?.kind === "default" ||
    (columns?.[at]?.identity === true &&
      node !== undefined &&
      !rows &&
      givenValue(scope, node).type === "null");
  const isLeftOut = (at: number) =>
    !rows && names?.length === count && statement.rows.every((row) => isDefault(row[at], at));
  const kept = <T>(items: readonly T[]) => items.filter((_, at) => !leftOut.has(at));
  const leftOut = new Set(names?.map((_, at) => at).filter(isLeftOut));
  if (leftOut.size === count)
    return statement.rows.length === 1
      ? `${head} DEFAULT VALUES`
      : refuse("several rows of defaults");
  const isListed = names && (statement.columns || skipsIdentity || leftOut.size > 0);
  const list = isListed
    ? ` (${kept(names.map((name, at) => nameOf(to, columns?.[at], name))).join(", ")})`
    : "";
  const adapt = (value: Value, at: number) => stored(to, value, columns?.[at]);
  if (rows) return `${head}${list} ${rows.write({ adapt })}`;
  const write = (row: readonly Expression[]) =>
    `(${listed(row.flatMap((node, at) => (leftOut.has(at) ? [] : [adapt(givenValue(scope, node), at)])))})`;
  return `${head}${list} VALUES ${statement.rows.map(write).join(", ")}`;
}

/** The table of FROM that an UPDATE or DELETE changes, which Transact-SQL names twice. */
function targetIn(from: readonly Source[], { path, alias }: TableSource): TableSource | undefined {
  const tables = from.flatMap(tablesOf).filter((each) => each.kind === "table");
  const byAlias = tables.find((each) =>
    sameName(each.alias, alias ?? (path.length === 1 ? path[0] : undefined)),
  );
  const byName = alias ? [] : tables.filter((each) => namesTable(path, each.path));
  return (
    byAlias ?? byName.find((each) => !each.alias) ?? (byName.length === 1 ? byName[0] : undefined)
  );
}

function assignments(scope: Scope, target: Relation, { assignments: all }: Change): string {
  const { to } = scope;
  const settings = all.map(({ column, value }) => {
    const name = lastName(column);
    const owner = column.length > 1 ? scope.relationNamed(column.slice(0, -1)) : undefined;
    if (name.startsWith("@") || (owner && owner !== target))
      refuse("an UPDATE that sets a variable or a second table");
    const facts = columnNamed(target.columns, name);
    const start = scope.used.length;
    const given = stored(to, givenValue(scope, value), facts);
    return {
      name: nameOf(to, facts, name),
      given,
      reads: scope.used.slice(start).map(({ sql }) => sql),
    };
  });
  // MySQL gives each assignment the results of those before it.
  const readsNewValue = settings.some(({ reads }, at) =>
    settings.slice(0, at).some(({ name }) => reads.includes(`${to.quote(target.label)}.${name}`)),
  );
  if (to.dialect === "mysql" && readsNewValue)
    refuse("an assignment that reads the column of an earlier one");
  return settings.map(({ name, given }) => `${name} = ${bare(given)}`).join(", ");
}

export function change(to: Translation, statement: Change): string {
  const scope = new Scope(to);
  const named = targetIn(statement.from, statement.table);
  const table = named ?? statement.table;
  const joins = statement.from.flatMap(joinsOf);
  const all = conjunctsOf(statement.where);
  const counted = to.dialect === "oracle" ? all.find(rowNumberLimit) : undefined;
  const limit = counted ? { count: rowNumberLimit(counted) } : statement.top;
  const where = all.filter((each) => each !== counted);
  const hasOuterJoin =
    joins.some(
      ({ type, method, using }) => (type !== "inner" && type !== "cross") || method || using,
    ) || where.some((each) => each.kind === "comparison" && each.keeps);
  const rowId = to.isPostgres ? "ctid" : "rowid";

  let [head, from] = ["", ""];
  let conditions: readonly Value[];
  let target: Relation;
  if (hasOuterJoin) {
    // The join stays whole, and each of its rows leads to the row of the table that it holds.
    const sources = named ? statement.from : [table, ...statement.from];
    const joined = joinedBy(
      scope,
      sources.map((source) => fromItem(scope, source)),
      where,
    );
    target = scope.relations[sources.flatMap(tablesOf).indexOf(table)] as Relation;
    head = `${to.table(table.path)?.sql ?? to.newPath(table.path)} AS pb2ts_target`;
    from = joined.from;
    conditions = [
      compound("boolean", `pb2ts_target.${rowId} = ${to.quote(target.label)}.${rowId}`),
      ...joined.conditions,
    ];
  } else {
    head = tableItem(scope, table).sql;
    target = scope.relations[0] as Relation;
    from = statement.from
      .flatMap(tablesOf)
      .filter((each) => each !== table)
      .map((each) => fromItem(scope, each).sql)
      .join(", ");
    conditions = [...joins.flatMap(({ on }) => conjunctsOf(on)), ...where].map((each) =>
      conditionOf(scope, each),
    );
  }
  if (limit) {
    if (from) refuse(`${statement.kind.toUpperCase()} of the first rows of a join`);
    const order = statement.orderBy
      .map((each) => orderingOf(to, valueOf(scope, each.value), each))
      .join(", ");
    const chosen = `SELECT ${rowId} FROM ${head}${whereOf(conditions)}${order && ` ORDER BY ${order}`}${limitOf(scope, limit)}`;
    conditions = [compound("boolean", `${rowId} IN (${chosen})`)];
  }
  if (statement.kind === "update") {
    return `UPDATE ${head} SET ${assignments(scope, target, statement)}${from && ` FROM ${from}`}${whereOf(conditions)}`;
  }
  if (!from) return `DELETE FROM ${head}${whereOf(conditions)}`;
  if (to.isPostgres) return `DELETE FROM ${head} USING ${from}${whereOf(conditions)}`;
  return `DELETE FROM ${head} WHERE EXISTS (SELECT 1 FROM ${from}${whereOf(conditions)})`;
}
