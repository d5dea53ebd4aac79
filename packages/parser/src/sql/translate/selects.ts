import type { Expression, Ordering, Query, RowLimit, Select, SelectItem } from "../tree.js";
import { conjunctsOf, lastName, nodesOf, sameName, tablesOf } from "../walk.js";
import { convert } from "./conversions.js";
import { conditionOf, junction, valueOf } from "./expressions.js";
import { countOf, limitOf, orderingOf, rowNumberLimit } from "./ordering.js";
import { joinedBy } from "./outer-joins.js";
import { columnNamed, Scope } from "./scope.js";
import type { Relation } from "./scope.js";
import { fromItem } from "./sources.js";
import { refuse } from "./translation.js";
import type { ColumnFacts, Value, ValueType } from "./translation.js";
import { bare, constantOf, listed } from "./values.js";

/** What the user of a query's rows needs of their columns. */
export interface Wishes {
  readonly types?: readonly ValueType[];
  readonly names?: readonly string[];
  readonly adapt?: (value: Value, column: number) => Value;
}

/** A translated query, which is written once its user knows what it needs. */
export interface Rows {
  /** Undefined when a `*` stands for columns that are not known. */
  readonly columns: readonly ColumnFacts[] | undefined;
  /** Whether it has clauses that a union would take for its own. */
  readonly hasEnding: boolean;
  /** The place, from 0, of the column that an item of ORDER BY means. */
  placeOf(key: Expression): number | undefined;
  write(wishes?: Wishes): string;
}

interface Output {
  readonly value: Value;
  /** Empty for an expression that has no alias. */
  readonly name: string;
  readonly isStar?: boolean;
}

export const whereOf = (conditions: readonly Value[]) =>
  conditions.length > 0 ? ` WHERE ${bare(junction("AND", conditions))}` : "";

function starOutputs(
  scope: Scope,
  path: Extract<Expression, { kind: "star" }>["path"],
  mustQualify: boolean,
  sharesColumns: boolean,
): Output[] {
  const { to } = scope;
  const star = (sql: string): Output => ({
    value: { sql, type: "unknown" },
    name: "",
    isStar: true,
  });
  const named = scope.relationNamed(path) ?? scope.relationNamed(path, true);
  if (path.length > 0 && !named) return [star(`${to.newName(lastName(path))}.*`)];
  const relations = named && path.length > 0 ? [named] : scope.relations;
  // The columns of a derived table need not have names, nor different ones.
  const canBeListed = ({ columns = [] }: Relation) =>
    columns.length > 0 && new Set(["", ...columns.map(({ name }) => name)]).size > columns.length;
  const isKnown = relations.length > 0 && relations.every(canBeListed);
  if (path.length === 0 && (sharesColumns || (!isKnown && !mustQualify))) return [star("*")];
  return relations.flatMap((relation) =>
    relation.columns && canBeListed(relation)
      ? relation.columns.map(({ name }) => ({ value: scope.valueOf(relation, name), name }))
      : [star(`${to.quote(relation.label)}.*`)],
  );
}

function outputOf(scope: Scope, { value: node, alias }: SelectItem): Output {
  const value = valueOf(scope, node);
  if (alias || node.kind !== "column" || value.literal !== undefined)
    return { value, name: alias?.text ?? "" };
  const own = lastName(node.path);
  const facts =
    scope.used.at(-1)?.sql === value.sql
      ? columnNamed(scope.used.at(-1)?.relation.columns, own)
      : undefined;
  return { value, name: facts?.name ?? own.toLowerCase() };
}

function lockOf(scope: Scope, select: Select, asked: Query["lock"]): string {
  const hints = select.from
    .flatMap(tablesOf)
    .flatMap((each) => (each.kind === "table" ? each.hints : []));
  const isPlain =
    !scope.aggregates &&
    !select.distinct &&
    select.groupBy.length === 0 &&
    scope.relations.every(({ isOptional }) => !isOptional);
  const hinted = isPlain && hints.some((each) => each === "updlock" || each === "xlock");
  const lock =
    asked ?? (hinted ? (hints.includes("readpast") ? "update skip locked" : "update") : undefined);
  // SQLite has one writer at a time, and no locks on rows.
  return lock && scope.to.isPostgres ? ` FOR ${lock.toUpperCase()}` : "";
}

const mentionsRowNumber = ({ value }: SelectItem) =>
  nodesOf(value).some((node) => node.kind === "column" && /^rownum$/i.test(lastName(node.path)));

/** One SELECT, with the ORDER BY, the limit and the lock of its query if it is the only one. */
export function selectRows(
  outer: Scope,
  select: Select,
  ending?: Pick<Query, "orderBy" | "limit" | "lock">,
): Rows {
  const { to } = outer;
  if (select.hierarchy.length > 0) refuse("CONNECT BY");
  const scope = new Scope(to, outer);
  const items = select.from.map((source) => fromItem(scope, source));
  const all = conjunctsOf(select.where);
  const counted = to.dialect === "oracle" ? all.find(rowNumberLimit) : undefined;
  const firstRows = counted && rowNumberLimit(counted);
  // SQL Anywhere lets any clause use an alias of the select list.
  if (to.dialect === "anywhere") scope.aliases = select.items;
  const joined = joinedBy(
    scope,
    items,
    all.filter((each) => each !== counted),
  );
  const usedByWhere = scope.used.length;

  scope.rowNumber = { sql: "row_number() OVER ()", type: "integer", notNull: true };
  const sharesColumns = select.from.some(function shares(source): boolean {
    return (
      source.kind === "join" &&
      (source.method === "natural" || !!source.using || shares(source.left) || shares(source.right))
    );
  });
  const outputs = select.items.flatMap((item, at) => {
    if (to.dialect === "anywhere") scope.aliases = select.items.slice(0, at);
    return item.value.kind === "star"
      ? starOutputs(scope, item.value.path, joined.isReordered, sharesColumns)
      : [outputOf(scope, item)];
  });
  scope.rowNumber = undefined;
  scope.aliases = select.items;
  const hasStar = outputs.some(({ isStar }) => isStar);

  const placeOf = (key: Expression): number | undefined => {
    if (key.kind === "literal" && key.type === "number") return Number(key.value) - 1;
    const named =
      key.kind === "column" && key.path.length === 1
        ? outputs.findIndex(({ name }) => sameName(name, key.path[0]))
        : -1;
    const { sql } = named < 0 ? valueOf(scope, key) : { sql: "" };
    const place = named < 0 ? outputs.findIndex(({ value }) => value.sql === sql) : named;
    return place < 0 ? undefined : place;
  };
  /** By place where that can be, since PostgreSQL does not see that two parameters are one. */
  const keyOf = (key: Expression, place: number | undefined): Value => {
    const output = outputs[place ?? -1];
    if (key.kind === "literal" && key.type === "number")
      return { sql: key.value, type: "integer", notNull: !hasStar && output?.value.notNull };
    if (!output) return valueOf(scope, key);
    return hasStar
      ? output.value
      : { sql: String((place ?? 0) + 1), type: "integer", notNull: output.value.notNull };
  };
  const groups = select.groupBy.map((key) => valueOf(scope, key));
  const isRolledUp = groups.some(({ sql }) => /^(?:rollup|cube)\(/.test(sql));
  const groupKeys = groups.map((value) => {
    const place =
      hasStar || value.parameter !== undefined
        ? -1
        : outputs.findIndex((each) => each.value.sql === value.sql);
    const isPosition =
      constantOf(value) !== undefined && to.dialect !== "oracle" && to.dialect !== "ase";
    if (isPosition) return value;
    return place >= 0 && !scope.used.some(({ sql }) => sql === value.sql)
      ? { ...value, open: undefined, sql: String(place + 1) }
      : value;
  });
  const having = select.having ? [conditionOf(scope, select.having)] : [];
  const order = (ending?.orderBy ?? []).map((each: Ordering) => {
    const key = keyOf(each.value, placeOf(each.value));
    return orderingOf(to, isRolledUp ? { ...key, notNull: false } : key, each);
  });

  const isGrouped = scope.aggregates || groups.length > 0;
  if (isGrouped && to.dialect === "oracle" && select.items.some(mentionsRowNumber))
    refuse("ROWNUM beside an aggregate");
  const isLoose = ({ value: { sql } }: Output) =>
    scope.used.some((each) => each.sql === sql) && !groups.some((each) => each.sql === sql);
  // ASE then gives a row for each row of the table, and SQLite one for each group.
  if (isGrouped && to.dialect === "ase" && to.knowsTypes && outputs.some(isLoose))
    refuse("a column that is neither grouped by nor in an aggregate");

  // With nothing to group, ASE and MySQL take HAVING for more of WHERE.
  let from =
    (joined.from && ` FROM ${joined.from}`) +
    whereOf([...joined.conditions, ...(isGrouped ? [] : having)]);
  let limit: RowLimit | undefined = select.top ?? ending?.limit;
  if (firstRows) {
    // ROWNUM counts the rows before they are grouped or sorted.
    const [only, other] = scope.relations;
    const comesFirst =
      isGrouped || select.distinct || limit !== undefined || (order.length > 0 && !other);
    if (!comesFirst) limit = { count: firstRows };
    else if (only && (!other || scope.used.length === usedByWhere)) {
      // Without OFFSET, SQLite may merge this with the query around it and lose the order of a derived table.
      from = ` FROM (SELECT ${other ? "1" : "*"}${from} LIMIT ${countOf(scope, firstRows)} OFFSET 0) AS ${to.quote(only.label)}`;
    } else refuse("ROWNUM over a join whose rows are then grouped");
  }
  const rest = [
    from,
    groups.length > 0 ? ` GROUP BY ${listed(groupKeys)}` : "",
    isGrouped && having[0] ? ` HAVING ${bare(having[0])}` : "",
    order.length > 0 ? ` ORDER BY ${order.join(", ")}` : "",
    limitOf(scope, limit),
    lockOf(scope, select, ending?.lock),
  ].join("");

  return {
    columns: hasStar
      ? undefined
      : outputs.map(({ name, value: { type, length, scale } }) => ({ name, type, length, scale })),
    hasEnding: order.length > 0 || limit !== undefined,
    placeOf,
    write({ types = [], names = [], adapt } = {}) {
      if (hasStar && names.length > 0) refuse("a list of column names for SELECT *");
      const list = outputs.map(({ value: own, name: ownName }, at) => {
        const type = hasStar || own.type === "unknown" ? undefined : types[at];
        const value = adapt && !hasStar ? adapt(own, at) : type ? convert(to, own, type) : own;
        const name = names[at] ?? ownName;
        return !name || value.sql.endsWith(`.${to.quote(name)}`)
          ? bare(value)
          : `${bare(value)} AS ${to.quote(name)}`;
      });
      return `SELECT ${select.distinct ? "DISTINCT " : ""}${list.join(", ")}${rest}`;
    },
  };
}
