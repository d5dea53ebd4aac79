import { type NameWriter, sqlNameParts } from "./definition/sql-names.js";
import type { PbSelect, PbSelectCondition, PbSelectJoin } from "./pbselect.js";

type Table = PbSelect["tables"][number];

/** A join, with the tables at its ends. For an outer join, `kept` loses no rows. */
interface Link {
  readonly text: string;
  readonly kept: Table | undefined;
  readonly other: Table | undefined;
  readonly kind: "inner" | "left" | "full";
}

function tableOf(select: PbSelect, column: string): Table | undefined {
  const qualifier = sqlNameParts(column).slice(0, -1).join(".").toLowerCase();
  const label = (table: Table) => (table.alias ?? table.name).toLowerCase();
  return (
    select.tables.find((table) => label(table) === qualifier) ??
    select.tables.find((table) => label(table).split(".").at(-1) === qualifier.split(".").at(-1))
  );
}

function linkOf(select: PbSelect, join: PbSelectJoin, name: NameWriter): Link {
  const text = `( ${name(join.left)} ${join.operator} ${name(join.right)} )`;
  const [left, right] = [tableOf(select, join.left), tableOf(select, join.right)];
  const outer = join.outer1 ?? join.outer2;
  if (outer === undefined) return { text, kept: left, other: right, kind: "inner" };
  const kept = tableOf(select, outer);
  const kind = join.outer1 && join.outer2 ? "full" : "left";
  return { text, kept, other: kept === left ? right : left, kind };
}

/** The FROM clause, and the join conditions that are left for WHERE. */
function fromClause(select: PbSelect, name: NameWriter): { from: string; conditions: string[] } {
  const written = ({ name: own, alias }: Table) => name(own) + (alias ? ` ${name(alias)}` : "");
  const links = new Set(select.joins.map((join) => linkOf(select, join, name)));
  if ([...links].every(({ kind }) => kind === "inner")) {
    const from = select.tables.map(written).join(", ");
    return { from, conditions: [...links].map(({ text }) => text) };
  }
  const outerLinksTo = (table: Table) =>
    [...links].filter(({ kind, other }) => kind !== "inner" && other === table);
  const placed = new Set<Table | undefined>();
  let from = "";
  while (placed.size < select.tables.length) {
    const waiting = select.tables.filter((table) => !placed.has(table));
    // Tables that must match come first; an optional one follows those that it depends on.
    const table =
      waiting.find((each) => outerLinksTo(each).length === 0) ??
      waiting.find((each) => outerLinksTo(each).every(({ kept }) => placed.has(kept)));
    if (!table) throw new RangeError("The outer joins of the data source form a circle");
    placed.add(table);
    const outer = outerLinksTo(table);
    const complete = [...links].filter(({ kept, other }) => placed.has(kept) && placed.has(other));
    const on = outer.length > 0 ? outer : complete.filter(({ kept, other }) => kept !== other);
    const own = on.filter(({ kept, other }) => from && (kept === table || other === table));
    for (const link of own) links.delete(link);
    const kind = outer[0] ? `${outer[0].kind.toUpperCase()} OUTER` : "INNER";
    const condition = own.map(({ text }) => text).join(" AND ") || "1 = 1";
    from += from ? ` ${kind} JOIN ${written(table)} ON ${condition}` : written(table);
  }
  return { from, conditions: [...links].map(({ text }) => text) };
}

function conditionsText(conditions: readonly PbSelectCondition[], name: NameWriter): string {
  const texts = conditions.map(({ left, operator, right, logic }, index) => {
    const value = typeof right === "string" ? right : `( ${pbSelectToSql(right, name)} )`;
    const isBareList = /\bin$/i.test(operator.trim()) && !value.trimStart().startsWith("(");
    const isColumn = /^[^\s"'()[\]:@*/+|-]+\.[^\s"'()[\]:@*/+|-]+$/.test(left) && !/^\d/.test(left);
    const test = [isColumn ? name(left) : left, operator, isBareList ? `( ${value} )` : value];
    const next = index < conditions.length - 1 ? ` ${(logic || "and").toUpperCase()}` : "";
    return `( ${test.filter(Boolean).join(" ")} )${next}`;
  });
  return texts.length > 1 ? `( ${texts.join(" ")} )` : texts.join("");
}

function oneSelect(select: PbSelect, name: NameWriter): string {
  const { from, conditions } = fromClause(select, name);
  const columns = select.columns.map((each) => (each.computed ? each.name : name(each.name)));
  const clauses = [
    [select.distinct ? "SELECT DISTINCT" : "SELECT", columns.join(", ")],
    ["FROM", from],
    ["WHERE", [...conditions, conditionsText(select.where, name)].filter(Boolean).join(" AND ")],
    ["GROUP BY", select.groupBy.map((each) => itemText(select, each, name)).join(", ")],
    ["HAVING", conditionsText(select.having, name)],
  ];
  return clauses.flatMap(([keyword, text]) => (text ? `${keyword} ${text}` : [])).join(" ");
}

/** GROUP BY and ORDER BY hold columns, positions and expressions alike. */
function itemText(select: PbSelect, item: string, name: NameWriter): string {
  return /[()*/+|,-]/.test(item) || !tableOf(select, item) ? item : name(item);
}

/**
 * The SQL of a data source that the painter stored in its graphical form.
 * Throws a RangeError for outer joins that form a circle.
 */
export function pbSelectToSql(select: PbSelect, name: NameWriter): string {
  const branches = (each: PbSelect): PbSelect[] => [each, ...each.unions.flatMap(branches)];
  const all = branches(select);
  const order = all.flatMap((branch) =>
    branch.orderBy.map(({ name: item, ascending }) => {
      const place = branch.columns.findIndex((column) => column.name === item);
      // A union has no tables to qualify a name with, and an alias is no part of an expression.
      const byPlace = place >= 0 && (all.length > 1 || branch.columns[place]?.computed);
      return `${byPlace ? place + 1 : itemText(branch, item, name)} ${ascending ? "ASC" : "DESC"}`;
    }),
  );
  const union = all.map((branch) => oneSelect(branch, name)).join(" UNION ");
  return order.length > 0 ? `${union} ORDER BY ${order.join(", ")}` : union;
}
