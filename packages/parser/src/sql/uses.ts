import { isBuiltInValue } from "./translate/functions/calls.js";
import type { Expression, Identifier, Path, Query, Select, SelectItem, Source } from "./tree.js";
import type { SourceDialect, Statement, TableSource } from "./tree.js";
import {
  isOneRowTable,
  joinsOf,
  lastName,
  namesTable,
  nodesOf,
  operandsOf,
  sameName,
  selectsOf,
  tablesOf,
} from "./walk.js";

export interface ColumnUse {
  readonly name: string;
  /** The tables that it may belong to, the nearest first. There are several when the text does not say. */
  readonly tables: readonly Path[];
}

/** What a statement refers to, as far as its text alone tells. */
export interface SqlUses {
  readonly tables: { readonly path: Path; readonly access: "read" | "write" | "create" }[];
  /** Stored procedures, and functions that are called with their owner. */
  readonly procedures: Path[];
  readonly sequences: Path[];
  /** For each reference to a table's column. */
  readonly columns: Map<Expression, ColumnUse>;
  /** What INSERT and UPDATE put into columns. */
  readonly stores: { readonly column: ColumnUse; readonly value: Expression | undefined }[];
  /** Every expression, with those of subqueries. */
  readonly expressions: Expression[];
  /** The conditions of WHERE and ON. */
  readonly filters: Expression[];
}

interface Named {
  readonly alias: Identifier | undefined;
  /** A table's name. A derived table has its select list instead. */
  readonly path?: Path;
  readonly items?: readonly SelectItem[];
}

interface Place {
  readonly named: readonly Named[];
  readonly queries: readonly Named[];
  readonly aliases: readonly SelectItem[];
  readonly outer?: Place;
}

const nameOf = ({ alias, value }: SelectItem) =>
  alias ?? (value.kind === "column" ? value.path.at(-1) : undefined);

class Collector {
  readonly uses: SqlUses = {
    tables: [],
    procedures: [],
    sequences: [],
    columns: new Map(),
    stores: [],
    expressions: [],
    filters: [],
  };

  constructor(private readonly dialect: SourceDialect | undefined) {}

  statement(statement: Statement): void {
    const { uses } = this;
    const top: Place = { named: [], queries: [], aliases: [] };
    switch (statement.kind) {
      case "query":
        return this.#query(statement, top);
      case "insert": {
        const { table, columns = [], rows, query } = statement;
        uses.tables.push({ path: table.path, access: "write" });
        for (const value of rows.flat()) this.#expression(value, top);
        if (query) this.#query(query, top);
        const values = rows[0] ?? (query && selectsOf(query)[0]?.items.map(({ value }) => value));
        for (const [at, { text }] of columns.entries())
          uses.stores.push({ column: { name: text, tables: [table.path] }, value: values?.[at] });
        return;
      }
      case "update":
      case "delete": {
        const { table, from } = statement;
        const isTarget = (each: Source): each is TableSource =>
          each.kind === "table" &&
          (sameName(each.alias, table.path[0]) || namesTable(table.path, each.path));
        const named = from.flatMap(tablesOf).find(isTarget);
        const { path } = named ?? table;
        uses.tables.push({ path, access: "write" });
        const place = this.#from(named ? from : [table, ...from], top, [], named ?? table);
        for (const { column, value } of statement.assignments) {
          this.#expression(value, place);
          uses.stores.push({ column: { name: lastName(column), tables: [path] }, value });
        }
        return this.#filter(statement.where, place);
      }
      case "execute":
        return void uses.procedures.push(statement.path);
      case "create-as":
        this.#query(statement.query, top);
        return void uses.tables.push({ path: statement.path, access: "create" });
      case "create-table":
        return void uses.tables.push({ path: statement.path, access: "create" });
      case "truncate":
        return void uses.tables.push({ path: statement.path, access: "write" });
      case "create-sequence":
      case "drop":
      case "other":
    }
  }

  #query(query: Query, outer: Place, order: readonly Expression[] = []): void {
    const queries = query.with.map(({ name, query: own }) => ({
      alias: name,
      items: selectsOf(own)[0]?.items ?? [],
    }));
    const place = { ...outer, queries: [...queries, ...outer.queries] };
    for (const each of query.with) this.#query(each.query, place);
    const keys =
      query.rest.length > 0 ? [] : [...order, ...query.orderBy.map(({ value }) => value)];
    for (const term of [query.first, ...query.rest.map((each) => each.query)]) {
      if (term.kind === "query") this.#query(term, place, keys);
      else this.#select(term, place, keys);
    }
  }

  #select(select: Select, outer: Place, order: readonly Expression[]): void {
    if (select.into) this.uses.tables.push({ path: select.into, access: "create" });
    // An alias that only repeats a column's name hides nothing.
    const aliases = select.items.filter(
      ({ alias, value }) =>
        alias &&
        !nodesOf(value).some(
          (node) => node.kind === "column" && sameName(alias, lastName(node.path)),
        ),
    );
    const place = this.#from(select.from, outer, aliases);
    const early = this.dialect === "anywhere" ? place : { ...place, aliases: [] };
    for (const { value } of select.items) this.#expression(value, early);
    this.#filter(select.where, early);
    for (const each of [...select.hierarchy, ...select.groupBy, select.having, ...order])
      this.#expression(each, place);
  }

  #from(
    from: readonly Source[],
    outer: Place,
    aliases: readonly SelectItem[],
    written?: Source,
  ): Place {
    const named = from.flatMap(tablesOf).flatMap((source): Named[] => {
      const { alias } = source;
      if (source.kind === "derived") {
        this.#query(source.query, outer);
        const items = selectsOf(source.query)[0]?.items ?? [];
        return [
          {
            alias,
            items: items.map((item, at) => ({
              ...item,
              alias: source.columns?.[at] ?? item.alias,
            })),
          },
        ];
      }
      if (source.kind === "function") {
        this.uses.procedures.push(source.call.path);
        return [{ alias, items: [] }];
      }
      const { path } = source;
      const query = outer.queries.find(
        (each) => path.length === 1 && sameName(each.alias, path[0]),
      );
      if (query) return [{ ...query, alias: alias ?? query.alias }];
      if (isOneRowTable(path)) return [];
      if (source !== written) this.uses.tables.push({ path, access: "read" });
      return [{ alias, path }];
    });
    const place = { named, aliases, queries: outer.queries, outer };
    for (const { on } of from.flatMap(joinsOf)) this.#filter(on, place);
    return place;
  }

  #filter(condition: Expression | undefined, place: Place): void {
    if (condition) this.uses.filters.push(condition);
    this.#expression(condition, place);
  }

  #expression(root: Expression | undefined, place: Place): void {
    const strings = new Set<Expression>();
    for (const node of root ? nodesOf(root) : []) {
      this.uses.expressions.push(node);
      // With no dialect to go by, double quotes at the right of a comparison are taken for a string's.
      const isTest = node.kind === "comparison" || node.kind === "like" || node.kind === "in";
      if (isTest && !this.dialect) for (const each of operandsOf(node).slice(1)) strings.add(each);
      if (
        strings.has(node) &&
        node.kind === "column" &&
        node.path.length === 1 &&
        node.path[0]?.quote === '"'
      )
        continue;
      if ("query" in node) this.#query(node.query, place);
      if (node.kind === "call" && node.path.length > 1) this.uses.procedures.push(node.path);
      const use = node.kind === "column" ? this.#column(node.path, place) : undefined;
      if (use) this.uses.columns.set(node, use);
    }
  }

  #column(path: Path, place: Place): ColumnUse | undefined {
    const [name, qualifier] = [lastName(path), path.slice(0, -1)];
    const all: Named[] = [];
    for (let each: Place | undefined = place; each; each = each.outer) all.push(...each.named);
    const through = ({ items }: Named) => {
      const item = items?.find((each) => sameName(nameOf(each), name));
      return item && { use: this.uses.columns.get(item.value) };
    };
    if (qualifier.length > 0) {
      const owner =
        all.find(({ alias }) => qualifier.length === 1 && sameName(alias, qualifier[0])) ??
        all.find((each) => each.path && namesTable(qualifier, each.path));
      if (!owner && /^(?:next|curr)val$/i.test(name)) this.uses.sequences.push(qualifier);
      return owner?.path ? { name, tables: [owner.path] } : owner && through(owner)?.use;
    }
    const quote = path[0]?.quote;
    const isString = quote === '"' && (this.dialect === "ase" || this.dialect === "mysql");
    const isBuiltIn =
      !quote && (isBuiltInValue(name.toLowerCase()) || /^(?:rownum|rowid)$/i.test(name));
    if (isString || isBuiltIn || place.aliases.some(({ alias }) => sameName(alias, name)))
      return undefined;
    const derived = all.map(through).find(Boolean);
    const tables = all.flatMap((each) => (each.path ? [each.path] : []));
    return derived ? derived.use : tables.length > 0 ? { name, tables } : undefined;
  }
}

export function usesOf(statements: readonly Statement[], dialect?: SourceDialect): SqlUses {
  const collector = new Collector(dialect);
  for (const statement of statements) collector.statement(statement);
  return collector.uses;
}
