import type { Join, Source, TableSource } from "../tree.js";
import { isOneRowTable, lastName } from "../walk.js";
import { conditionOf, valueOf } from "./expressions.js";
import { rowsOf } from "./queries.js";
import { columnNamed, Scope } from "./scope.js";
import type { Relation } from "./scope.js";
import { refuse } from "./translation.js";
import { bare, listed } from "./values.js";

/** One item of FROM. */
export interface FromItem {
  readonly sql: string;
  readonly relations: readonly Relation[];
  readonly isJoin?: boolean;
}

/** The text of an item for the right side of a join. */
export const enclosed = ({ sql, isJoin }: FromItem) => (isJoin ? `(${sql})` : sql);

function labelled(scope: Scope, sql: string, relation: Relation): FromItem {
  const label = scope.to.quote(relation.label);
  return {
    sql: sql === label || sql.endsWith(`.${label}`) ? sql : `${sql} AS ${label}`,
    relations: [relation],
  };
}

export function tableItem(scope: Scope, { path, alias }: TableSource): FromItem {
  const { to } = scope;
  const name = lastName(path).toLowerCase();
  const named =
    path.length === 1
      ? scope.chain.find(({ namedQueries }) => namedQueries.has(name))?.namedQueries.get(name)
      : undefined;
  if (named) {
    named.isUsed = true;
    return labelled(scope, to.quote(name), scope.add(path, alias, named.columns, name));
  }
  const facts = to.table(path);
  if (facts)
    return labelled(scope, facts.sql, scope.add(path, alias, facts.columns, facts.path.at(-1)));
  if (!isOneRowTable(path))
    return labelled(scope, to.newPath(path), scope.add(path, alias, undefined, name));
  return labelled(
    scope,
    name === "dual" ? "(SELECT 'X' AS dummy)" : "(SELECT 0 AS dummy_col)",
    scope.add(path, alias, []),
  );
}

/** Translates an item of FROM, and adds its tables to the scope. */
export function fromItem(scope: Scope, source: Source, seesOthers = false): FromItem {
  const { to } = scope;
  switch (source.kind) {
    case "table":
      return tableItem(scope, source);
    case "join":
      return joinItem(scope, source);
    case "derived": {
      const rows = rowsOf(seesOthers ? scope : (scope.parent ?? new Scope(to)), source.query);
      const names = source.columns?.map(({ text }) => text.toLowerCase());
      const columns = rows.columns?.map((each, at) => ({
        ...each,
        name: names?.[at] ?? each.name,
        identity: false,
      }));
      return labelled(
        scope,
        `${seesOthers ? "LATERAL " : ""}(${rows.write({ names })})`,
        scope.add([], source.alias, columns),
      );
    }
    case "function": {
      const { path, arguments: operands } = source.call;
      if (!to.isPostgres) refuse(`the table function ${lastName(path)}`);
      const sql = `${to.newPath(path)}(${listed(operands.map((each) => valueOf(scope, each)))})`;
      return labelled(scope, sql, scope.add(path, source.alias, undefined));
    }
  }
}

function joinItem(scope: Scope, join: Join): FromItem {
  const { to } = scope;
  const { type, method } = join;
  if (method === "apply" && !to.isPostgres) refuse("APPLY");
  const lacksCondition = !join.on && !join.using && !method && type !== "cross";
  if (method === "key" || (lacksCondition && to.dialect === "anywhere")) refuse("KEY JOIN");
  const left = fromItem(scope, join.left);
  const right = fromItem(scope, join.right, method === "apply");
  if (type === "left" || type === "full")
    for (const each of right.relations) each.isOptional = true;
  if (type === "right" || type === "full")
    for (const each of left.relations) each.isOptional = true;
  const relations = [...left.relations, ...right.relations];
  const spelt = (name: string) => {
    const found = relations.map(({ columns }) => columnNamed(columns, name)).find(Boolean);
    return found ? to.quote(found.name) : to.newName(name);
  };
  let condition = type === "cross" || method === "natural" ? "" : " ON 1 = 1";
  if (join.on) condition = ` ON ${bare(conditionOf(scope, join.on))}`;
  if (join.using) condition = ` USING (${join.using.map(({ text }) => spelt(text)).join(", ")})`;
  const words = `${method === "natural" ? "NATURAL " : ""}${type.toUpperCase()} JOIN`;
  return { sql: `${left.sql} ${words} ${enclosed(right)}${condition}`, relations, isJoin: true };
}

/** SQLite reads a comma as one more join, so an outer join after one needs parentheses. */
export function commaList(scope: Scope, items: readonly FromItem[]): string {
  return items
    .map((item, at) =>
      at > 0 && !scope.to.isPostgres && item.relations[0]?.isOptional ? enclosed(item) : item.sql,
    )
    .join(", ");
}
