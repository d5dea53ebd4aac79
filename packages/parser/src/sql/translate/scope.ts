import type { Identifier, Path, SelectItem } from "../tree.js";
import { lastName, namesTable, sameName } from "../walk.js";
import type { ColumnFacts, Translation, Value } from "./translation.js";

/** A table of FROM, as the translated statement has it. */
export interface Relation {
  /** What qualifies its columns in the translated text. */
  readonly label: string;
  readonly alias?: Identifier;
  readonly path: Path;
  /** Undefined when they are not known. */
  readonly columns: readonly ColumnFacts[] | undefined;
  /** An outer join may put nulls in place of its row. */
  isOptional: boolean;
}

export function columnNamed(
  columns: readonly ColumnFacts[] | undefined,
  name: string,
): ColumnFacts | undefined {
  return (
    columns?.find((each) => each.name === name) ??
    columns?.find((each) => sameName(each.name, name))
  );
}

/** The names that one SELECT, UPDATE or DELETE can see. */
export class Scope {
  readonly relations: Relation[] = [];
  /** The queries of WITH, by lower-case name. */
  readonly namedQueries = new Map<string, { columns?: readonly ColumnFacts[]; isUsed: boolean }>();
  /** The items of the select list, for the clauses that may use their aliases. */
  aliases: readonly SelectItem[] = [];
  /** What ROWNUM stands for, where it can be translated. */
  rowNumber: Value | undefined;
  /** Whether `*=` and `(+)` are taken care of. */
  takesOuterMarks = false;
  /** Whether an aggregate was met. */
  aggregates = false;
  /** The columns of its own tables that were met, with their tables. */
  readonly used: { readonly relation: Relation; readonly sql: string }[] = [];

  constructor(
    readonly to: Translation,
    readonly parent?: Scope,
  ) {}

  /** This scope and those around it, from the inside out. */
  get chain(): Scope[] {
    const all: Scope[] = [this];
    for (let scope = this.parent; scope; scope = scope.parent) all.push(scope);
    return all;
  }

  /** Adds a table under a label of its own, since two owners may each have one of a name. */
  add(
    path: Path,
    alias: Identifier | undefined,
    columns: Relation["columns"],
    name = lastName(path),
  ): Relation {
    const wanted = alias?.text.toLowerCase() ?? (name || "derived");
    const taken = new Set(
      this.chain.flatMap(({ relations }) => relations.map(({ label }) => label.toLowerCase())),
    );
    let label = wanted;
    for (let number = 2; taken.has(label.toLowerCase()); number++) label = `${wanted}_${number}`;
    const relation = { label, alias, path, columns, isOptional: false };
    this.relations.push(relation);
    if (!columns) this.to.knowsTypes = false;
    return relation;
  }

  /** The table of this scope that a qualifier means. Transact-SQL also knows one by its name, despite an alias. */
  relationNamed(qualifier: Path, despiteAlias = false): Relation | undefined {
    return this.relations.find(({ alias, path }) =>
      alias && !despiteAlias
        ? qualifier.length === 1 && sameName(alias, qualifier[0])
        : namesTable(qualifier, path),
    );
  }

  valueOf(relation: Relation, name: string): Value {
    const { to } = this;
    const facts = columnNamed(relation.columns, name);
    if (!facts) to.knowsTypes = false;
    const sql = `${to.quote(relation.label)}.${facts ? to.quote(facts.name) : to.newName(name)}`;
    this.used.push({ relation, sql });
    const { type = "unknown", length, scale, notNull } = facts ?? {};
    return { sql, type, length, scale, notNull: notNull && !relation.isOptional };
  }

  /** The column that a name means. Undefined when no table is known to have it. */
  column(path: Path): Value | undefined {
    const [qualifier, name] = [path.slice(0, -1), lastName(path)];
    for (const despiteAlias of qualifier.length > 0 ? [false, true] : []) {
      for (const scope of this.chain) {
        const relation = scope.relationNamed(qualifier, despiteAlias);
        if (relation) return scope.valueOf(relation, name);
      }
    }
    for (const scope of qualifier.length > 0 ? [] : this.chain) {
      const [relation, other] = scope.relations.filter(({ columns }) => columnNamed(columns, name));
      if (!relation) continue;
      const value = scope.valueOf(relation, name);
      // It is the column of USING, or the database is to say that it is ambiguous.
      return other
        ? {
            ...value,
            sql: this.to.quote(columnNamed(relation.columns, name)?.name ?? name),
            notNull: false,
          }
        : value;
    }
    return undefined;
  }
}
